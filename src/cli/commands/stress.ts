import { type StressResult, stress } from "../../packages/loose/stress.js";
import { judgesOutput } from "../../packages/loose/task.js";
import { isFormatFile } from "../../packages/module/format-folder.js";
import { withSession } from "../../problem/session.js";
import { EXIT } from "../contract.js";
import { printError, printNote } from "../output/print.js";
import { keepingFailures } from "../search/failure-keeper.js";
import type { Setting, Shown } from "../search/failure-text.js";
import { type ShownResult, showFailures } from "../search/failures.js";
import { type Cast, castFiles } from "../search/files.js";
import { lastSaved, saveInput } from "../search/save-input.js";
import type { ArgsOf } from "../usage/arguments.js";
import { splitWords, toFlags, toRunFlags, toRunOptions } from "../usage/options.js";

type Args = ArgsOf<"stress">;

const STEM = "stress-failure";

function replayCommand(
  { run, repeats, test, saved }: Shown,
  seed: string,
  cast: Cast,
  args: Args,
): string[] | undefined {
  const { program, reference, generator, like } = cast;
  const { checker, interactor, validator, tolerance, corpus, minScore } = args;
  const command = (files: (string | undefined)[], flags: Parameters<typeof toFlags>[0]): string[] => [
    ...["fario", "stress", program, ...files.filter((path) => path !== undefined)],
    ...toFlags({ checker, interactor, validator, tolerance, "min-score": minScore, ...flags }),
    ...(args.ignoreCase ? ["--ignore-case"] : []),
    ...toRunFlags(args),
  ];
  if (repeats) return command([reference, generator], { args: args.args, seed, from: run, runs: 1 });
  if (test !== undefined)
    return command([reference, generator], { args: args.args, like: like.at(0), corpus, runs: 0 });
  if (repeats === false || saved === undefined) return undefined;
  return command([reference, generator && isFormatFile(generator) ? generator : undefined], { from: saved });
}

function noteFormat(format: string): void {
  const indented = format.trimEnd().replace(/^/gm, "  ");
  printNote(`guessed this format; to correct it, save it as input.format and give that file:\n${indented}`);
}

function search(cast: Cast, args: Args): Promise<StressResult> {
  const options = {
    ...args,
    ...toRunOptions(args),
    ...cast,
    args: splitWords(args.args),
    timeSeconds: args.time,
    saveJuryInput: (texts: { input: string }) => saveInput(STEM, texts).saved,
  };
  return keepingFailures({ stem: STEM, savesAtOnce: cast.fromInput === undefined }, (listeners) =>
    withSession(options, (session) =>
      stress(session, cast, { ...options, from: cast.from, ...listeners, onFormat: noteFormat }),
    ),
  );
}

function withFilesSaved(result: StressResult, cast: Cast, args: Args): ShownResult {
  const failures = result.failures.map((failure): Shown => {
    if (failure.verdict === "CE") return failure;
    // The user has the input that they gave.
    const files = cast.fromInput === undefined ? failure : { ...failure, original: undefined };
    const shown = { ...failure, ...(failure.run !== undefined && saveInput(STEM, files)) };
    return { ...shown, replay: replayCommand(shown, result.seed, cast, args) };
  });
  return { ...result, failures };
}

function settingOf(
  { reference, generator, like, fromInput }: Cast,
  { tolerance, ignoreCase }: Args,
): Setting {
  const source =
    like.length > 0 ? "the samples" : generator === undefined ? "the given input" : "the generator's inputs";
  return { tolerance, ignoreCase, source, hasNoReference: reference === undefined, inputName: fromInput };
}

/** Gives the exit code, and the file of a failure that was found. */
async function stressOnce(cast: Cast, args: Args): Promise<{ exitCode: number; saved?: string }> {
  let saved: string | undefined;
  const exitCode = await showFailures(args, settingOf(cast, args), async () => {
    const result = withFilesSaved(await search(cast, args), cast, args);
    saved = result.failures.at(0)?.saved;
    return result;
  });
  return { exitCode, saved };
}

async function watch(cast: Cast, args: Args): Promise<never> {
  const { program, reference, generator, like } = cast;
  const paths = [program, reference, generator, ...like, args.checker, args.interactor, args.validator];
  const { watchSaves } = await import("../input/watch.js");
  const saves = watchSaves({ ...args, programs: paths.filter((path) => path !== undefined) });
  let failing: string | undefined;
  for (let isFirst = true; ; isFirst = false) {
    const changed = await saves.next();
    // An old input says nothing once the inputs are made in another way.
    if (changed.value.some((path) => path === generator || like.includes(path))) failing = undefined;
    try {
      const again =
        failing === undefined ? undefined : await stressOnce({ ...cast, fromInput: failing }, args);
      failing =
        again && again.exitCode !== EXIT.good
          ? (again.saved ?? failing)
          : (await stressOnce(cast, args)).saved;
    } catch (error) {
      // What fails from the start is no matter of the next save.
      if (isFirst) throw error;
      printError(error);
    }
    printNote(`watching ${program} and the other files; Ctrl-C stops`);
  }
}

/** Someone who forgot the generator must see that the brute force has been taken for one. */
function noteWhatIsSought({ reference, generator, fromInput, like }: Cast, args: Args): void {
  const source = fromInput ?? generator ?? like.at(0);
  if (source === undefined || judgesOutput({ ...args, reference })) return;
  printNote(
    `inputs come from ${source}, and nothing judges the output:\nlooking only for crashes, sanitizer reports and timeouts`,
  );
}

export async function run(args: Args): Promise<number> {
  const cast = castFiles(args);
  noteWhatIsSought(cast, args);
  if (args.watch) return watch(cast, args);
  const { exitCode } = await stressOnce(cast, args);
  const old = exitCode === EXIT.good && cast.fromInput === undefined ? lastSaved(STEM) : undefined;
  if (old !== undefined) printNote(`note: an earlier run left a failure; --from ${old} tries it again`);
  return exitCode;
}
