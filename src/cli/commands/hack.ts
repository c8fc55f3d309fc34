import { printable } from "../../../validators/quote.js";
import { hack } from "../../hack/hack.js";
import type { HackResult } from "../../hack/result.js";
import { counted } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { toStoredJson } from "../../system/stored-json.js";
import { EXIT } from "../contract.js";
import { excerpt } from "../output/excerpt.js";
import { printJson, printLine, printNote } from "../output/print.js";
import { colour } from "../output/style.js";
import { runSearch, type SearchOnce, withSearchTask } from "../search/command.js";
import { settingOf } from "../search/failure-text.js";
import { openJunit, printFailure } from "../search/failures.js";
import { assignFiles, type SearchArgs, type SearchFiles } from "../search/files.js";
import { type SavedPaths, saveInput } from "../search/save-input.js";
import type { ArgsOf } from "../usage/arguments.js";
import { toFlags } from "../usage/options.js";

/** Saves the input, and beside it what says how it was made. */
function save(result: HackResult): SavedPaths {
  const { found, input, formatVersion, problem, about, recipe, recipeSeed, inferredFormat } = result;
  if (!found && input === "") return {};
  const origin = toStoredJson({ formatVersion, problem, about, recipe, seed: recipeSeed, inferredFormat });
  return saveInput(found ? "hack" : "hack-slowest", { ...result, origin });
}

function generateCommand({ recipe, recipeSeed }: HackResult, problem?: string): string | undefined {
  if (!recipe || problem === undefined) return undefined;
  const { family, subtask, parameters = {}, args } = recipe;
  return shellCommand([
    ...["fario", "generate", problem],
    ...toFlags({ family, subtask, args: args?.length ? args.join(" ") : undefined, seed: recipeSeed }),
    ...Object.entries(parameters).flatMap(([name, value]) => ["--param", `${name}=${value}`]),
  ]);
}

function headline(result: HackResult, { fromInput }: SearchFiles): string {
  const { found, verdict, message, runs, slowestSeconds, timeLimitSeconds, whyInconclusive } = result;
  if (found) return printable(`${verdict}: ${message}`);
  if (whyInconclusive) return `inconclusive: ${whyInconclusive}`;
  if (fromInput !== undefined) return printable(`${fromInput} does not fail`);
  const share = Math.round((100 * slowestSeconds) / timeLimitSeconds);
  return `no hack found in ${counted(runs, "run")}; the slowest took ${slowestSeconds.toFixed(2)} s, which is ${share}% of the limit`;
}

async function print(result: HackResult & SavedPaths, given: SearchFiles, args: SearchArgs): Promise<void> {
  const { found, input, expected, actual = "", score = 0, saved, about, seed } = result;
  const head = headline(result, given);
  if (expected !== undefined)
    await printFailure(head, { ...result, expected, actual, score }, settingOf(given, args));
  else {
    printLine(found ? `${colour.red.bold(head)}\n${excerpt("input", input)}` : head);
    if (saved !== undefined) printLine(printable(`saved: ${saved}`));
  }
  if (input !== "") printLine(printable(`from: ${about} (seed ${seed})`));
  const replay = generateCommand(result, given.problem);
  if (replay !== undefined) printLine(printable(`make it again: ${replay}`));
}

const hackOnce: SearchOnce = async (given, args) => {
  const junit = await openJunit(args);
  const onInterrupt = (best: HackResult): void =>
    printNote(`stopped; so far: ${headline(best, given)}\nsaved: ${save(best).saved}`);
  const result = await withSearchTask(given, args, (task, options) =>
    hack(task, given.program, { ...options, onInterrupt }),
  );
  const { found, inconclusive, input, original, ...rest } = result;
  const paths = found || given.fromInput === undefined ? save(result) : {};
  const replay = generateCommand(result, given.problem);
  if (args.json)
    printJson({
      ...rest,
      found,
      inconclusive,
      ...paths,
      replay,
      ...(paths.saved === undefined && { input, original }),
    });
  else await print({ ...result, ...paths }, given, args);
  const verdict = inconclusive ? "JE" : found && result.verdict === "AC" ? "LOW" : result.verdict;
  junit?.(result.problem, [{ name: `seed ${result.seed}`, verdict, message: headline(result, given) }]);
  if (found) return { exitCode: EXIT.notGood, saved: paths.saved };
  return { exitCode: inconclusive ? EXIT.unusable : EXIT.good };
};

export const run = (args: ArgsOf<"hack">): Promise<number> =>
  runSearch(assignFiles("hack", [args.problem, args.program, ...(args.more ?? [])], args), args, hackOnce);
