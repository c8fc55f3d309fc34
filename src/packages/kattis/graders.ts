import { describeFailure, type Part } from "../../problem/programs/part.js";
import { Data } from "../../system/data.js";

/** A test's or a group's result, in Kattis's words. */
export interface Grade {
  verdict: string;
  score: number;
}

const WORST_FIRST = ["JE", "RTE", "MLE", "TLE", "OLE", "WA"];

export const aggregatorOf = (flags: readonly string[]): string =>
  flags.findLast((flag) => /^(sum|avg|min|max)$/.test(flag)) ?? "sum";

export function aggregate(flags: readonly string[], all: readonly number[]): number {
  const scores = flags.includes("ignore_sample") ? all.slice(-1) : all;
  const way = aggregatorOf(flags);
  if (way === "min" || way === "max") return scores.reduce((a, b) => Math[way](a, b));
  return scores.reduce((a, b) => a + b) / (way === "avg" ? scores.length : 1);
}

export function gradeByDefault(flags: readonly string[], grades: readonly Grade[]): Grade {
  const verdicts = (flags.includes("ignore_sample") ? grades.slice(-1) : grades).map(
    ({ verdict }) => verdict,
  );
  const mode = flags.findLast((flag) => /^(worst_error|no_errors|first_error|always_accept)$/.test(flag));
  const isForgiven =
    mode === "always_accept" || (flags.includes("accept_if_any_accepted") && verdicts.includes("AC"));
  const error =
    mode === "first_error"
      ? verdicts.find((each) => each !== "AC")
      : WORST_FIRST.find((each) => verdicts.includes(each));
  return {
    verdict: (!isForgiven && error) || "AC",
    score: aggregate(
      flags,
      grades.map(({ score }) => score),
    ),
  };
}

/** A package's own grader. It is asked each question once. */
export function customGrader(
  part: Part,
): (flags: readonly string[], grades: readonly Grade[], group: string) => Promise<Grade> {
  const answers = new Map<string, Promise<Grade>>();
  const ask = async (args: readonly string[], lines: string, group: string): Promise<Grade> => {
    const run = await part.run({ args, input: Data.of(lines) });
    if (run.failure) throw part.fault(describeFailure(run), group, run);
    const [, verdict, score] =
      /^(AC|WA|TLE|RTE|MLE|OLE)\s+(\S+)\s*$/.exec(run.output.head(200).toString()) ?? [];
    if (!Number.isFinite(Number(score))) throw part.fault("prints no verdict and score", group, run);
    return { verdict, score: Number(score) };
  };
  return (flags, grades, group) => {
    const lines = grades
      .map(({ verdict, score }) => `${verdict} ${Number.isInteger(score) ? score.toFixed(1) : score}\n`)
      .join("");
    const key = JSON.stringify([flags, lines]);
    const answer = answers.get(key) ?? ask(flags, lines, group);
    answers.set(key, answer);
    return answer;
  };
}
