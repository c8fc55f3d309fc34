// Which of the files that `stress` is given plays which part.
import { existsSync } from "node:fs";
import { extname } from "node:path";
import type { StressFiles } from "../../packages/loose/stress.js";
import { isFormatFile } from "../../packages/module/format-folder.js";
import type { ArgsOf } from "../usage/arguments.js";
import { number } from "../usage/options.js";
import { usageError } from "../usage/syntax.js";

export interface Cast extends StressFiles {
  like: string[];
  /** What `--from` gives: a run's number, or an input's path. */
  from?: number;
  fromInput?: string;
}

const SAMPLE_EXTENSIONS = [".in", ".txt"];

/** A run's number means something only with a seed, so without one a file of that name comes first. */
function readFrom({ from, seed }: ArgsOf<"stress">): Pick<Cast, "from" | "fromInput"> {
  if (from === undefined) return {};
  const isNumber = !Number.isNaN(Number(from)) && (seed !== undefined || !existsSync(from));
  return isNumber ? { from: number("from", "", { whole: true }).coerce(from) } : { fromInput: from };
}

export function castFiles(args: ArgsOf<"stress">): Cast {
  const given = [args.reference, args.generator, ...(args.samples ?? [])].filter(
    (path) => path !== undefined,
  );
  // A shell turns `--like *.in` into one value and further arguments.
  const isSample = (path: string): boolean =>
    args.like !== undefined && SAMPLE_EXTENSIONS.includes(extname(path));
  const like = [...(args.like ?? []), ...given.filter(isSample)];
  const [first, second, extra] = given.filter((path) => !isSample(path));
  if (extra !== undefined) throw usageError(`Unknown argument: ${extra}`);
  const cast = { program: args.program, like, ...readFrom(args) };
  if (first === undefined || second !== undefined) return { ...cast, reference: first, generator: second };
  const hasInputs = like.length > 0 || cast.fromInput !== undefined;
  return hasInputs && !isFormatFile(first) ? { ...cast, reference: first } : { ...cast, generator: first };
}
