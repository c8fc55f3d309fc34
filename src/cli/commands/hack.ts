import { printable } from "../../../validators/quote.js";
import { type HackResult, hack } from "../../hack/hack.js";
import { counted } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { toStoredJson } from "../../system/stored-json.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { excerpt } from "../output/excerpt.js";
import { printJson, printLine, printNote } from "../output/print.js";
import { colour } from "../output/style.js";
import { type SavedPaths, saveInput } from "../search/save-input.js";
import type { ArgsOf } from "../usage/arguments.js";
import { toFlags, toRunOptions } from "../usage/options.js";

/** Saves the input, and beside it what says how it was made. */
function save(result: HackResult): SavedPaths {
  const { found, input, formatVersion, problem, about, recipe, recipeSeed, inferredFormat } = result;
  if (!found && input === "") return {};
  const origin = toStoredJson({ formatVersion, problem, about, recipe, seed: recipeSeed, inferredFormat });
  return saveInput(found ? "hack" : "hack-slowest", { ...result, origin });
}

function generateCommand({ recipe, recipeSeed }: HackResult, problem: string): string | undefined {
  if (!recipe) return undefined;
  const { family, subtask, parameters = {}, args } = recipe;
  return shellCommand([
    ...["fario", "generate", problem],
    ...toFlags({ family, subtask, args: args?.length ? args.join(" ") : undefined, seed: recipeSeed }),
    ...Object.entries(parameters).flatMap(([name, value]) => ["--param", `${name}=${value}`]),
  ]);
}

function headline({ found, verdict, message, runs, slowestSeconds, timeLimitSeconds }: HackResult): string {
  if (found) return colour.red.bold(printable(`${verdict}: ${message}`));
  const share = Math.round((100 * slowestSeconds) / timeLimitSeconds);
  return `no hack found in ${counted(runs, "run")}; the slowest took ${slowestSeconds.toFixed(2)} s, which is ${share}% of the limit`;
}

export async function run(args: ArgsOf<"hack">): Promise<number> {
  const onInterrupt = (best: HackResult): void => printNote(`${headline(best)}\nsaved: ${save(best).saved}`);
  const result = await withProblem(args, (task) =>
    hack(task, args.program, {
      ...toRunOptions(args),
      seed: args.seed,
      timeSeconds: args.time,
      runs: args.runs,
      onInterrupt,
    }),
  );
  const [saved, replay] = [save(result).saved, generateCommand(result, args.problem)];
  const { input, ...rest } = result;
  if (args.json) printJson({ ...rest, saved, replay, input: saved === undefined ? input : undefined });
  else {
    printLine(headline(result));
    if (result.found) printLine(excerpt("input", input));
    printLine(printable(`from: ${result.about} (seed ${result.seed})`));
    if (saved !== undefined) printLine(printable(`saved: ${saved}`));
    if (replay !== undefined) printLine(printable(`make it again: ${replay}`));
  }
  if (result.inconclusive) return EXIT.unusable;
  return result.found ? EXIT.notGood : EXIT.good;
}
