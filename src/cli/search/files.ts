// Which of the files that a search command is given plays which part.
import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { BUILT_IN } from "../../builtin/builtin.js";
import type { StressFiles } from "../../packages/loose/stress.js";
import { isFormatFile } from "../../packages/module/format-folder.js";
import { findModule } from "../../packages/module/open.js";
import { isZipName } from "../../system/unzip.js";
import type { ArgsOf } from "../usage/arguments.js";
import { number } from "../usage/options.js";
import { usageError } from "../usage/syntax.js";

export type SearchCommand = "fuzz" | "stress" | "hack";
export type SearchArgs = Omit<ArgsOf<"fuzz">, "problem" | "program" | "more">;

/** It has a problem, or else loose files. */
export interface SearchFiles extends StressFiles {
  command: SearchCommand;
  problem?: string;
  like: string[];
  /** The first run's number, or the path of an input to shrink. */
  from?: number;
  fromInput?: string;
}

const SAMPLE_EXTENSIONS = [".in", ".txt"];
const FOR_LOOSE_FILES = ["like", "args", "validator"] as const;
const FOR_A_PROBLEM = ["family", "subtask", "n", "param"] as const;

/** `--from` stands for either. A run's number means something only with a seed, so without one a file of that name comes first. */
function readStart({ firstRun, shrink, from, seed }: SearchArgs): Pick<SearchFiles, "from" | "fromInput"> {
  if ([firstRun, shrink, from].filter((each) => each !== undefined).length > 1)
    throw usageError("give only one of --first-run, --shrink and --from");
  if (from === undefined) return { from: firstRun, fromInput: shrink };
  const isNumber = !Number.isNaN(Number(from)) && (seed !== undefined || !existsSync(from));
  return isNumber ? { from: number("from", "", { whole: true }).coerce(from) } : { fromInput: from };
}

/** Where the first word could be either, `stress` takes it for a program, and the others for a problem. */
function startsWithProblem(
  command: SearchCommand,
  [first, second, third]: readonly string[],
  { like }: SearchArgs,
): boolean {
  const isFile =
    statSync(first, { throwIfNoEntry: false })?.isFile() === true &&
    !isZipName(first) &&
    !isFormatFile(first);
  const isBuiltIn = BUILT_IN.some(({ id }) => id === first.toLowerCase());
  if (command === "stress") return !isFile && (isBuiltIn || existsSync(first));
  const isLoose = third !== undefined || like !== undefined || isFormatFile(second ?? "");
  return !isFile || (!isLoose && (isBuiltIn || findModule(first) !== undefined));
}

function refuseFlags(args: SearchArgs, names: readonly (keyof SearchArgs)[], reason: string): void {
  const given = names.find((name) => args[name] !== undefined);
  if (given) throw usageError(`--${given} is only for ${reason}`);
}

export function assignFiles(
  command: SearchCommand,
  places: readonly (string | undefined)[],
  args: SearchArgs,
): SearchFiles {
  const words = places.filter((word) => word !== undefined);
  const common = { command, ...readStart(args) };
  if (startsWithProblem(command, words, args)) {
    const [problem, program, extra] = words;
    if (program === undefined) throw usageError("Not enough non-option arguments: give <program>");
    if (extra !== undefined) throw usageError(`Unknown argument: ${extra}`);
    refuseFlags(args, FOR_LOOSE_FILES, "loose files, as a problem has its own");
    return { ...common, problem, program, like: [] };
  }

  refuseFlags(args, FOR_A_PROBLEM, "a problem, and not for loose files");
  const [program, ...given] = words;
  // A shell turns `--like *.in` into one value and further arguments.
  const isSample = (path: string): boolean =>
    args.like !== undefined && SAMPLE_EXTENSIONS.includes(extname(path));
  const like = [...(args.like ?? []), ...given.filter(isSample)];
  const [first, second, extra] = given.filter((path) => !isSample(path));
  if (extra !== undefined) throw usageError(`Unknown argument: ${extra}`);
  const loose = { ...common, program, like };
  if (first === undefined || second !== undefined) return { ...loose, reference: first, generator: second };
  const hasInputs = like.length > 0 || loose.fromInput !== undefined;
  return hasInputs && !isFormatFile(first) ? { ...loose, reference: first } : { ...loose, generator: first };
}
