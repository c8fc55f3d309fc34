import { existsSync } from "node:fs";
import { printable } from "../../../validators/quote.js";
import { type HackResult, hack } from "../../hack/hack.js";
import { ifPossible } from "../../system/errors.js";
import { counted } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { toStoredJson } from "../../system/stored-json.js";
import { createAtomically } from "../../system/write.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { excerpt } from "../output/excerpt.js";
import { printJson, printLine, printNote } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { colour } from "../output/style.js";
import { saveInput } from "../search/save-input.js";
import type { ArgsOf } from "../usage/arguments.js";
import { toFlags, toRunOptions } from "../usage/options.js";

/** Saves the input, and beside it what says how it was made. */
function save(result: HackResult): string | undefined {
  const { found, input, formatVersion, problem, about, recipe, recipeSeed, inferredFormat } = result;
  const { saved } = saveInput(found ? "hack" : "hack-slowest", { input });
  const path = saved?.replace(/\.in$/, ".recipe.json");
  if (path !== undefined && !existsSync(path))
    ifPossible(() =>
      createAtomically(
        path,
        toStoredJson({ formatVersion, problem, about, recipe, seed: recipeSeed, inferredFormat }),
      ),
    );
  return saved;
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
  const onInterrupt = (best: HackResult): void => printNote(`${headline(best)}\nsaved: ${save(best)}`);
  const result = await withProblem(args, (task) =>
    withProgress("seconds of hacking", (onProgress) =>
      hack(task, args.program, {
        ...toRunOptions(args),
        seed: args.seed,
        timeSeconds: args.time,
        onProgress,
        onInterrupt,
      }),
    ),
  );
  const [saved, replay] = [save(result), generateCommand(result, args.problem)];
  const { input, ...rest } = result;
  if (args.json) printJson({ ...rest, saved, replay, input: saved === undefined ? input : undefined });
  else {
    printLine(headline(result));
    if (result.found) printLine(excerpt("input", input));
    printLine(printable(`from: ${result.about} (seed ${result.seed})`));
    if (saved !== undefined) printLine(printable(`saved: ${saved}`));
    if (replay !== undefined) printLine(printable(`make it again: ${replay}`));
  }
  return result.found ? EXIT.notGood : EXIT.good;
}
