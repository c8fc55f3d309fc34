import type { Recipe } from "../../generators/family.js";
import type { FuzzFailure } from "../fuzz/failures.js";
import type { Setup } from "../fuzz/setup.js";
import type { Entry } from "../search/pool.js";
import type { Failure } from "../search/subject.js";
import type { HackInputs } from "./sources.js";

/** A wrong answer or a crash also has what `fuzz` gives of a failure, such as `expected` and `original`. */
export interface HackResult extends Partial<Omit<FuzzFailure, "run" | "seed" | "repeats">> {
  formatVersion: 1;
  problem: string;
  seed: string;
  found: boolean;
  /** `AC` where nothing was found. */
  verdict: Failure["verdict"];
  message: string;
  /** The input that breaks the program, or else the one that it was slowest on. */
  input: string;
  /** The program's CPU time on that input before it was shrunk, and its limit. */
  slowestSeconds: number;
  timeLimitSeconds: number;
  runs: number;
  /** Where the input comes from, in words, and how `generate` makes it again, if it can. */
  about: string;
  recipe?: Recipe;
  recipeSeed?: string;
  /** The format that was guessed from a package's tests, or from a generator's inputs. */
  inferredFormat?: string;
  /** Nothing was found, but the search hardly ran. */
  inconclusive?: boolean;
  whyInconclusive?: string;
}

/** A timeout is a better test the further past the limit it is, and each step of shrinking it would be slow. */
export const UNSHRUNK = ["TLE", "MLE"];

/** `entry` is the input that failed or was slowest, and `failure` what became of it. A failure of the corpus has no entry. */
export function toResult(
  { subject: { task, limits }, seed }: Setup,
  { inferredFormat }: Partial<HackInputs>,
  runs: number,
  entry?: Entry,
  failure: Failure | FuzzFailure | undefined = entry?.failure,
): HackResult {
  const input = failure?.input ?? entry?.input.text() ?? "";
  const isRepeatable =
    inferredFormat === undefined && (failure === undefined || failure.input === entry?.failure?.input);
  return {
    formatVersion: 1,
    problem: task.info.id,
    seed,
    found: failure !== undefined,
    ...(failure &&
      (UNSHRUNK.includes(failure.verdict)
        ? { test: "test" in failure ? failure.test : undefined }
        : failure)),
    verdict: failure?.verdict ?? "AC",
    message: failure?.message ?? "",
    input,
    slowestSeconds: entry?.features.seconds ?? 0,
    timeLimitSeconds: limits.timeSeconds,
    runs,
    about: entry ? (entry.about ?? "the generator") : failure ? "the corpus" : "nothing",
    ...(isRepeatable && { recipe: entry?.recipe, recipeSeed: entry?.seed }),
    inferredFormat,
  };
}
