// What `fuzz`, `stress` and `hack` do alike: open their files, and try again on each save.
import type { FuzzOptions } from "../../fuzz/fuzz.js";
import type { SearchControls } from "../../fuzz/setup.js";
import { withTask } from "../../packages/load.js";
import { openLooseFiles } from "../../packages/loose/stress.js";
import { judgesOutput, withInteractor } from "../../packages/loose/task.js";
import { withSession } from "../../problem/session.js";
import type { Task } from "../../problem/task.js";
import { EXIT } from "../contract.js";
import { loadProblem } from "../input/problems.js";
import { printNote } from "../output/print.js";
import { parseParameters, splitWords } from "../usage/options.js";
import type { SearchArgs, SearchFiles } from "./files.js";
import { savedPaths, saveInput } from "./save-input.js";

/** One search, which prints what it finds. `saved` is the file of a failure. */
export type SearchOnce = (
  given: SearchFiles,
  args: SearchArgs,
) => Promise<{ exitCode: number; saved?: string }>;

function noteFormat(format: string): void {
  const indented = format.trimEnd().replace(/^/gm, "  ");
  printNote(`guessed this format; to correct it, save it as input.format and give that file:\n${indented}`);
}

/** Opens the problem or the loose files. `format` is the one that was guessed from samples. */
export async function withSearchTask<Result>(
  given: SearchFiles,
  args: SearchArgs,
  use: (task: Task, options: FuzzOptions & SearchControls, format?: string) => Promise<Result>,
): Promise<Result> {
  const options = {
    ...args,
    ...(given.command === "stress" && {
      saveJuryInput: (texts: { input: string }) => saveInput("stress-failure", texts).saved,
    }),
    ...given,
    from: given.from,
    args: splitWords(args.args),
    timeSeconds: args.time,
    parameters: parseParameters(args),
  };
  const { interactor } = args;
  if (given.problem !== undefined)
    return withTask(await loadProblem(given.problem, args), options, (task) =>
      use(interactor === undefined ? task : withInteractor(task, interactor), options),
    );
  return withSession(options, (session) => {
    const { task, sourceFor, inferredFormat } = openLooseFiles(session, given, options);
    if (inferredFormat !== undefined) noteFormat(inferredFormat);
    return use(task, { ...options, sourceFor }, inferredFormat);
  });
}

async function watch(given: SearchFiles, args: SearchArgs, searchOnce: SearchOnce): Promise<never> {
  const { problem, program, reference, generator, like } = given;
  const { checker, interactor, validator, corpus, junit } = args;
  const judged = [program, reference, checker, interactor];
  const { homeOf, onEachSave } = await import("../input/watch.js");
  const watched = {
    ...args,
    programs: [...judged, generator, ...like, validator].filter((path) => path !== undefined),
    files: () => (problem === undefined ? [] : [homeOf(problem)]),
    written: () => [corpus, junit, ...savedPaths],
  };
  let failing: string | undefined;
  return onEachSave(`${program} and the other files`, watched, async (changed) => {
    // An old input says nothing once the inputs are made in another way.
    if (changed.some((path) => !judged.includes(path))) failing = undefined;
    const again =
      failing === undefined ? undefined : await searchOnce({ ...given, fromInput: failing }, args);
    failing =
      again && again.exitCode !== EXIT.good
        ? (again.saved ?? failing)
        : (await searchOnce(given, args)).saved;
  });
}

/** Someone who forgot the generator must see that the brute force has been taken for one. */
function noteWhatIsSought(
  { problem, reference, generator, fromInput, like }: SearchFiles,
  args: SearchArgs,
): void {
  const source = fromInput ?? generator ?? like.at(0);
  if (problem !== undefined || source === undefined || judgesOutput({ ...args, reference })) return;
  printNote(
    `inputs come from ${source}, and nothing judges the output:\nlooking only for crashes, sanitizer reports and timeouts`,
  );
}

/** Returns the exit code. */
export async function runSearch(
  given: SearchFiles,
  args: SearchArgs,
  searchOnce: SearchOnce,
): Promise<number> {
  noteWhatIsSought(given, args);
  return args.watch ? watch(given, args, searchOnce) : (await searchOnce(given, args)).exitCode;
}
