import { OutputFault, TextOutputReader } from "../../../checkers/output-reader.js";
import { FarioError, messageOf } from "../../system/errors.js";
import type { Problem, RelativeScoring } from "../definition.js";

export interface Judgement {
  verdict: "AC" | "WA" | "JE";
  message: string;
  /** A valid output's value, in a relatively scored problem. */
  value?: number;
  /** The output could not even be read. */
  malformed?: boolean;
}

export interface Standard {
  /** The best value known before this output, and one that none can beat. */
  best?: number;
  bound?: number;
}

/** Says whether an output is right, or valid. A relatively scored problem does not look at `answer`. */
export function judge(problem: Problem, input: unknown, output: string, answer: string): Judgement {
  const reader = new TextOutputReader(output);
  try {
    let value: number | undefined;
    if (problem.relative) {
      value = problem.relative.measure(input, reader);
      if (!Number.isFinite(value)) throw new Error(`it measured ${value}`);
    } else problem.check(input, reader, new TextOutputReader(answer));
    reader.expectEnd();
    return { verdict: "AC", message: "", value };
  } catch (error) {
    if (!(error instanceof OutputFault))
      return { verdict: "JE", message: `the checker threw: ${messageOf(error)}` };
    if (error.reader !== reader)
      return { verdict: "JE", message: `the judges' answer is broken: ${error.message}` };
    return { verdict: "WA", message: error.message, malformed: error.malformed };
  }
}

export function isBetter({ prefer }: RelativeScoring<unknown>, value: number, than: number): boolean {
  return prefer === "lower" ? value < than : value > than;
}

/** How far the best value may still be from the optimum. */
export function gapOf({ best, bound }: Standard): number | undefined {
  return best === undefined || bound === undefined ? undefined : Math.abs(best - bound);
}

export function describeProof(standard: Standard): string {
  const gap = gapOf(standard);
  if (gap === undefined) return "no bound known";
  return gap === 0 ? "proved optimal" : `gap ${gap} to the bound ${standard.bound}`;
}

/** The score of an accepted output, and what to say of it. */
export function scoreAccepted(
  problem: Problem,
  input: unknown,
  value: number | undefined,
  standard: Standard,
): { score: number; message: string; newBest?: boolean } {
  const { relative } = problem;
  if (!relative || value === undefined) return { score: 100, message: "correct" };
  const { best = value, bound } = standard;
  const said = `${relative.name} ${value}`;
  if (isBetter(relative, value, best)) {
    const proof = bound === undefined ? "" : `, ${describeProof({ best: value, bound })}`;
    return { score: 100, message: `${said}, a new best: the judges have ${best}${proof}`, newBest: true };
  }
  const proof = bound === undefined ? "" : ` (${describeProof({ best, bound })})`;
  let score: number;
  try {
    score = relative.score(input, value, best);
    if (!(score >= 0 && score <= 100)) throw new Error(`it gave ${score}, which is not from 0 to 100`);
  } catch (error) {
    throw new FarioError(
      `${problem.id}: relative.score failed on ${said} against ${best}: ${messageOf(error)}`,
    );
  }
  return { score, message: value === best ? `${said}, the best${proof}` : `${said}, best ${best}${proof}` };
}
