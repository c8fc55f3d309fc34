// One search of `fuzz` or `stress`, which differ only in how many failures they look for.
import { type FuzzResult, fuzz } from "../../fuzz/fuzz.js";
import { isFormatFile } from "../../packages/module/format-folder.js";
import { EXIT } from "../contract.js";
import { printNote } from "../output/print.js";
import { toFlags, toRunFlags } from "../usage/options.js";
import { type SearchOnce, withSearchTask } from "./command.js";
import { keepingFailures } from "./failure-keeper.js";
import { type Shown, settingOf } from "./failure-text.js";
import { junitCases, openJunit, type ShownResult, showFailures } from "./failures.js";
import type { SearchArgs, SearchFiles } from "./files.js";
import { lastSaved, saveInput } from "./save-input.js";

const stemOf = ({ command }: SearchFiles): string => `${command}-failure`;

function replayCommand(
  { run, repeats, test, saved }: Shown,
  seed: string,
  given: SearchFiles,
  args: SearchArgs,
): string[] | undefined {
  const { command, problem, program, reference, generator, like } = given;
  const { checker, interactor, validator, tolerance, corpus, minScore, family, subtask, n, param } = args;
  const again = (
    name: string,
    source: string | undefined,
    flags: Parameters<typeof toFlags>[0],
  ): string[] => [
    ...["fario", name, problem, program, reference, source].filter((word) => word !== undefined),
    ...toFlags({ checker, interactor, validator, tolerance, "min-score": minScore, ...flags }),
    ...toRunFlags(args),
  ];
  if (test !== undefined && problem !== undefined && (minScore ?? interactor) === undefined)
    return again("grade", undefined, { pack: corpus, test });
  if (repeats)
    return [
      ...again(command, generator, { args: args.args, seed, "first-run": run, runs: 1, family, subtask, n }),
      ...toFlags({ param }),
    ];
  if (test !== undefined)
    return again(command, generator, { args: args.args, like: like.at(0), corpus, runs: 0 });
  if (repeats === false || saved === undefined) return undefined;
  return again(command, generator && isFormatFile(generator) ? generator : undefined, { shrink: saved });
}

function withFilesSaved(result: FuzzResult, given: SearchFiles, args: SearchArgs): ShownResult {
  const failures = result.failures.map((failure): Shown => {
    const { verdict, run, repeats, test } = failure;
    if (verdict === "CE" && given.problem === undefined) return failure;
    // A problem's failure needs no file while its seed or the corpus has it.
    const needsFile =
      run !== undefined && (given.problem === undefined || args.watch || !(repeats || test !== undefined));
    // The user has the input that they gave.
    const files = given.fromInput === undefined ? failure : { ...failure, original: undefined };
    const shown = { ...failure, ...(needsFile && saveInput(stemOf(given), files)) };
    return { ...shown, replay: replayCommand(shown, result.seed, given, args) };
  });
  return { ...result, failures };
}

export const fuzzOnce: SearchOnce = async (given, args) => {
  const stem = stemOf(given);
  const isLooseSearch = given.problem === undefined && given.fromInput === undefined;
  const wantsBest = given.command === "stress" && args.maxFailures === undefined;
  const setting = settingOf(given, args);
  const junit = await openJunit(args);
  const found = await keepingFailures({ stem, savesAtOnce: isLooseSearch }, (listeners) =>
    withSearchTask(given, args, async (task, options, format) => ({
      ...(await fuzz(task, given.program, { ...options, ...listeners, wantsBest })),
      format,
    })),
  );
  const result = withFilesSaved(found, given, args);
  const exitCode = await showFailures(result, setting, args);
  junit?.(result.problem, junitCases(result, setting));
  const old = exitCode === EXIT.good && isLooseSearch && !args.watch ? lastSaved(stem) : undefined;
  if (old !== undefined) printNote(`note: an earlier run left a failure; --shrink ${old} tries it again`);
  return { exitCode, saved: result.failures.at(0)?.saved };
};
