import { posix } from "node:path";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import { runTwiceEvaluation } from "../../problem/evaluations/multi-pass.js";
import { createGenerators } from "../../problem/generators.js";
import type { Problem } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { optionalPart, Part } from "../../problem/programs/part.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import type { GivenTests } from "../../problem/task.js";
import { programValidator } from "../../problem/validators.js";
import { FILE_NAME } from "../../run/executor.js";
import { MIB } from "../../system/read.js";
import { type PackageFolder, safeName } from "../package/folder.js";
import { assertMakeable, makeTests, type TestSource, toFamiliesAndPlan } from "../package/made.js";
import { givenTests, packageChecker, packageProblem } from "../package/problem.js";
import { readListed } from "../package/solutions.js";
import { runTrials } from "../package/validation.js";
import { DESCRIPTOR, type Descriptor, readDescriptor, type Source, type Testset } from "./descriptor.js";
import { findGraders, listSolutions, loadSource } from "./programs.js";
import { readMarking } from "./scoring.js";
import { readStatement } from "./statement.js";

const numbered = (pattern: string, test: number): string =>
  pattern.replace(/%0?(\d?)d/, (_, width) => String(test).padStart(Number(width), "0"));

const sourcePart = (folder: PackageFolder, source: Source): ProgramPart =>
  partFor({ path: source.path, load: (languages) => loadSource(folder, source, languages, "everything") });

function listTestSources(folder: PackageFolder, { files }: Descriptor, testset: Testset): TestSource[] {
  const generators = new Map(
    files.executables.executable.map(({ source }) => [
      posix.parse(source.path).name,
      sourcePart(folder, source),
    ]),
  );
  const pattern = testset["input-path-pattern"];
  return testset.tests.test.map(({ cmd = "", "from-file": writes }, place) => {
    const [command, ...args] = (cmd.match(/"[^"]*"|\S+/g) ?? []).map((word) =>
      word.replace(/^"(.*)"$/, "$1"),
    );
    const [input, answer] = [pattern, testset["answer-path-pattern"] ?? `${pattern}.a`].map((each) =>
      numbered(each, place + 1),
    );
    const generator = generators.get(command) ?? generators.get(posix.parse(command ?? "").name);
    if (command !== undefined && !generator && !folder.has(input))
      throw folder.fault(
        DESCRIPTOR,
        `test ${place + 1} is made by ${JSON.stringify(command)}, which is not among the executables`,
      );
    if (writes !== undefined && !FILE_NAME.test(writes))
      throw folder.fault(DESCRIPTOR, `test ${place + 1} is from a file that is not a plain name`);
    return { name: numbered("%02d", place + 1), inputs: [input], generator, args, writes, answer };
  });
}

export function openPolygon(folder: PackageFolder): Problem {
  const descriptor = readDescriptor(folder);
  const { judging, assets, names } = descriptor;
  const isTagged = descriptor.tags.tag.some(({ value }) => value === "run-twice");
  const runCount = judging["run-count"] ?? (isTagged ? 2 : 1);
  const interactiveRuns = assets.interactor.runs.run.map(String).join();
  if (runCount > 2 || !(runCount === 2 ? /^(|1|1,2)$/ : /^1?$/).test(interactiveRuns))
    throw folder.refusal(
      DESCRIPTOR,
      "a multi-pass problem other than run-twice, with the interactor in the first run or in both",
    );
  const interactsTwice =
    interactiveRuns === "1,2" || (interactiveRuns === "" && judging["run-count"] === undefined);
  const testset = judging.testset.find(({ name }) => name === "tests") ?? judging.testset.at(0);
  if (!testset?.tests.test.length) throw folder.fault(DESCRIPTOR, "it lists no tests");
  if (!assets.checker.source) throw folder.fault(DESCRIPTOR, "it names no source for its checker");
  const [input, output] = [judging["input-file"], judging["output-file"]].map((name) =>
    /^(|stdin|stdout)$/.test(name ?? "") ? undefined : name,
  );
  if (runCount === 2 && (input ?? output) !== undefined)
    throw folder.refusal(DESCRIPTOR, "a run-twice problem that uses files");
  const interact = assets.interactor.source && sourcePart(folder, assets.interactor.source);
  const sources = listTestSources(folder, descriptor, testset);
  assertMakeable(folder, sources);
  folder.path(assets.checker.source.path);
  const marking = readMarking(folder, testset);
  const main = assets.solutions.solution.find(({ tag }) => tag === "main")?.source;
  const solution = partFor({
    path: main?.path ?? DESCRIPTOR,
    load: (languages) =>
      main
        ? loadSource(folder, main, languages, "headers")
        : Promise.reject(folder.fault(DESCRIPTOR, "it has no main solution to give answers")),
  });
  const validators = assets.validators.validator.map(({ source }) => sourcePart(folder, source));
  const id = safeName(descriptor["short-name"] ?? folder.name);
  const givesPercent = judging["treat-points-from-checker-as-percent"] === "true";
  const stated = {
    id,
    title: (names.name.find(({ language }) => language === "english") ?? names.name.at(0))?.value ?? id,
    limits: {
      timeSeconds: testset["time-limit"] / 1000,
      memoryMiB: testset["memory-limit"] / MIB,
      outputMiB: 256,
    },
    subtasks: marking.subtasks,
    scoring: marking.isScored ? undefined : ("pass-fail" as const),
    files: interact || (input ?? output) === undefined ? undefined : { input, output },
    ...toFamiliesAndPlan(sources, marking.tests, (args) => [...args, "{seed}"]),
    validate: validators.at(0),
    solve: solution,
    check: sourcePart(folder, assets.checker.source),
    interact,
    graders: findGraders(folder, descriptor),
  };
  return packageProblem(folder, stated, (info, home) => {
    const basics = { info, builder: graderBuilder(home, stated.graders) };
    const checker = packageChecker(stated.check, home, {});
    const interactor = optionalPart("interactor", interact, home);
    const once = interactor
      ? interactiveEvaluation(basics, interactor, checker)
      : batchEvaluation(basics, checker, stated.files);
    const evaluation =
      runCount === 2
        ? runTwiceEvaluation(basics, {
            checker: optionalPart("checker", stated.check, home),
            interactor,
            interactsTwice,
          })
        : once;
    const solver = programSolver(solutionPart("solution", solution.program, home, evaluation), evaluation);
    const validatorParts = validators.map(({ program }) => new Part("validator", program, home));
    const validator = programValidator(info, validatorParts.at(0));
    const readTests = async () => {
      const made = await makeTests({ solver, evaluation }, home, folder, sources, { fromWindows: true });
      const tests = made.map((test, place) => ({
        ...test,
        ...marking.tests[place],
        ...(givesPercent && { fullPoints: undefined }),
      }));
      return { tests, scheme: { groups: marking.groups } };
    };
    const validateTests: GivenTests["validate"] = (tests) => {
      const trials = validatorParts.flatMap((part) =>
        tests.map(({ name, input, validatorArgs = [] }) => ({
          validator: part,
          name: `test ${name}`,
          input,
          args: validatorArgs,
        })),
      );
      return runTrials(home.session, trials);
    };
    return {
      tests: givenTests(readTests, validateTests),
      generators: createGenerators(home, stated, validator),
      validator,
      solver,
      evaluation,
      solutions: () => readListed(listSolutions(folder, descriptor), home.session.languages),
      statement: () => readStatement(folder, descriptor),
    };
  });
}
