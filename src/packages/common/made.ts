import { posix } from "node:path";
import { asPlainText } from "../../problem/line-ends.js";
import type { Problem } from "../../problem/problem.js";
import type { ProgramPart } from "../../problem/program-part.js";
import type { PartContext } from "../../problem/programs/part.js";
import { type Call, describeFailure, optionalPart, type Part } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import { remembered } from "../../system/cache-blobs.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { keyOf } from "../../system/hash.js";
import { type PackageFolder, safeName } from "./folder.js";

/** How a test comes to be: from the files that the package has, or else by running its programs. */
export interface TestSource {
  name: string;
  /** The first of these that is there is the input. */
  inputs: readonly string[];
  generator?: ProgramPart;
  args?: readonly string[];
  /** The files of the package that the generator reads, each under the path by which it knows that file. */
  files?: Readonly<Record<string, string>>;
  /** The file that the generator writes, in place of stdout. */
  writes?: string;
  /** Its stored answer. */
  answer?: string;
  /** Changes an input that has no stored answer, as its judge does after making it. */
  finish?(input: Data): Data;
}

/** Run once and remembered, as many packages' generators take no seed. */
async function runOnce(part: Part, call: Call, test: string): Promise<Data> {
  return remembered(keyOf(await part.keyOf(call), test), async () => {
    const run = await part.run({ ...call, outputBytes: MAX_DATA_BYTES });
    if (run.failure) throw part.fault(describeFailure(run), `test ${test}`, run);
    if (run.ifWrong && run.output.size === 0)
      throw part.fault(`failed: ${run.ifWrong.message}`, `test ${test}`, run);
    return run.output;
  });
}

/** Those of these words that are the paths of files below `home`, where a generator runs. */
export function filesNamedBy(
  folder: PackageFolder,
  home: string,
  words: readonly string[] = [],
): Record<string, string> {
  const named = words
    .map((word) => word.replace(/^\.\//, ""))
    .filter((name) => /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(name))
    .map((name) => [name, posix.join(home, name)]);
  return Object.fromEntries(named.filter(([, path]) => folder.has(path) && !folder.isFolder(path)));
}

/** A generator finds the files that it is told of in its working folder. Its arguments stay, as they may be its seed. */
function generatorCall(folder: PackageFolder, { args, files = {}, writes }: TestSource): Call {
  return {
    args,
    files: Object.fromEntries(Object.entries(files).map(([name, path]) => [name, folder.data(path)])),
    streams: writes === undefined ? undefined : { output: writes },
  };
}

/** Refuses, before anything runs, a package that lacks what a test needs. */
export function assertMakeable(folder: PackageFolder, sources: readonly TestSource[]): void {
  for (const { inputs, generator } of sources)
    folder.path(
      inputs.find((each) => folder.has(each)) ?? generator?.program.path ?? inputs[inputs.length - 1],
    );
}

/** `fromWindows` gives stored files LF line ends, as the judge's own export for Linux does. */
export function makeTests(
  { solver, evaluation }: Pick<Task, "solver" | "evaluation">,
  home: PartContext,
  folder: PackageFolder,
  sources: readonly TestSource[],
  { fromWindows }: { fromWindows?: boolean } = {},
): Promise<{ name: string; input: Data; answer: Data }[]> {
  const generators = new Map(
    sources.map(({ generator }) => [generator, optionalPart("generator", generator, home)]),
  );
  const stored = (name: string): Data =>
    fromWindows ? asPlainText(folder.data(name)).kept() : folder.data(name);
  const answerTo = async (input: Data, name: string): Promise<Data> =>
    evaluation.checker.kind !== "none" && solver.program
      ? runOnce(solver.program, { input, streams: evaluation.streams }, name)
      : (await solver.solve(input, `test ${name}`, { cache: true })).output;
  // A manager never sees an answer.
  const needsAnswers = evaluation.setup.kind !== "communication";
  const make = async (source: TestSource) => {
    const { name, inputs, generator, answer } = source;
    const file = inputs.find((each) => folder.has(each));
    const part = generators.get(generator);
    const raw =
      file === undefined && part
        ? await runOnce(part, generatorCall(folder, source), name)
        : stored(file ?? inputs[0]);
    // An answer is only as good as the input that it was made for.
    if (file !== undefined && answer !== undefined && folder.has(answer))
      return { name, input: raw, answer: stored(answer) };
    const input = source.finish?.(raw) ?? raw;
    return { name, input, answer: needsAnswers ? await answerTo(input, name) : Data.EMPTY };
  };
  let done = 0;
  return home.session.withProgress("making tests", (onProgress) =>
    mapLimited(sources, 2 * home.session.jobs, async (source) => {
      const test = await make(source);
      onProgress(++done, sources.length);
      return test;
    }),
  );
}

/** The generators as families, and their tests as a plan, for `generate` and `fuzz`. `vary` may put a seed in the arguments. */
export function toFamiliesAndPlan(
  sources: readonly TestSource[],
  filed: readonly { subtask: string }[],
  vary = (args: readonly string[]) => args,
): Required<Pick<Problem, "families" | "plan">> {
  const nameOf = ({ program }: ProgramPart): string => safeName(posix.parse(program.path).name);
  const made = sources.flatMap(({ name, generator, args = [], files = {}, writes }, place) =>
    generator && writes === undefined && Object.keys(files).length === 0
      ? {
          generator,
          test: { name, family: nameOf(generator), args: vary(args), subtask: filed[place].subtask },
        }
      : [],
  );
  return {
    families: [...new Map(made.map(({ generator }) => [nameOf(generator), generator]))].map(
      ([name, generate]) => ({ name, generate }),
    ),
    plan: made.map(({ test }) => test),
  };
}
