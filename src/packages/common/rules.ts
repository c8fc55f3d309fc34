import type { Expectation, Outcome } from "../../problem/results.js";
import type { Verdict } from "../../run/executor.js";
import { showScore } from "../../system/figures.js";

/** One thing that a package declares of a solution. */
export interface Rule {
  /** The tests that it speaks of, by their places, and the subtask whose score it means. All by default. */
  scope?: { name: string; tests: readonly number[]; subtask?: string };
  /** No test has another verdict, and some test has one of `required`. */
  permitted?: readonly Verdict[];
  required?: readonly Verdict[];
  score?: readonly [least: number, most: number];
  /** Some test gets less than full marks, whatever its verdict. */
  losesMarks?: boolean;
  /** It is part of some test's message. */
  message?: string;
}

export const FAILURES: readonly Verdict[] = ["WA", "TLE", "MLE", "OLE", "RE"];
/** The most that a solution may score which must lose something. */
export const UNDER_FULL = 100 - 1e-3;
const SLACK = 1e-4;

const either = (verdicts: readonly Verdict[]): string => verdicts.join(" or ");
const showRange = (scores: readonly number[]): string => [...new Set(scores.map(showScore))].join(" to ");

function findBreach(
  { scope, permitted, required, score, losesMarks, message }: Rule,
  outcome: Outcome,
): string | undefined {
  const tests = (scope ? scope.tests.map((test) => outcome.tests[test]) : outcome.tests).filter(
    ({ verdict }) => verdict !== "SKIP",
  );
  const where = scope ? ` on ${scope.name}` : "";
  const stray = tests.find(({ verdict }) => permitted && !permitted.includes(verdict));
  if (stray) return `should get only ${either(permitted ?? [])}${where}, but gets ${stray.verdict}`;
  const failing = tests.filter(({ verdict }) => verdict !== "AC");
  if (required && !tests.some(({ verdict }) => required.includes(verdict)))
    return `should get ${either(required)}${where}, but is ${failing.at(0)?.verdict ?? (tests.length > 0 ? "AC" : "not run")}`;
  if (losesMarks && tests.every((test) => test.score === 100))
    return `should lose marks${where}, but loses none`;
  const earned = scope ? outcome.subtasks.find(({ name }) => name === scope.subtask)?.score : outcome.score;
  if (score && typeof earned === "number" && (earned < score[0] - SLACK || earned > score[1] + SLACK))
    return `should score ${showRange(score)}${where}, but scores ${showScore(earned)}`;
  // Only failing tests keep their checker's words, and only the start of them.
  const isKnown = failing.length > 0 && failing.every((test) => !test.message.includes("…"));
  if (message && isKnown && !failing.some((test) => test.message.includes(message.trim())))
    return `should get the message "${message}"${where}, but gets "${failing[0].message}"`;
}

/** The verdicts of which the rule demands one, if those are all failures. */
function failuresDemandedBy({ required, permitted }: Rule): readonly Verdict[] | undefined {
  const demanded = required?.includes("AC") === false ? required : permitted;
  return demanded?.includes("AC") === false ? demanded : undefined;
}

/** A rule names the package's tests by their places. This much of it holds for any other pack too. */
function ofSubtask(rule: Rule, text: string): NonNullable<Expectation["subtasks"]> {
  const { scope, permitted = ["AC", ...FAILURES], score: [minScore, maxScore] = [0, 100], losesMarks } = rule;
  if (scope?.subtask === undefined) return [];
  const verdicts = [...(failuresDemandedBy(rule) ?? (losesMarks ? [] : permitted))];
  const parts = [
    ...(verdicts.length > 0 && verdicts.length <= FAILURES.length ? [either(verdicts)] : []),
    ...(rule.score ? [`score ${showRange(rule.score)}`] : []),
  ];
  return [{ subtask: scope.subtask, verdicts, minScore, maxScore, text: parts.join(", ") || text }];
}

/** `text` is what the package calls it. With no rule, any result will do. */
export function toExpectation(text: string, rules: readonly Rule[]): Expectation {
  const whole = rules.filter(({ scope }) => !scope);
  const demanded = [...whole, ...rules].map(failuresDemandedBy).find(Boolean);
  const allowed = ["AC" as const, ...FAILURES].filter((verdict) =>
    whole.every(({ permitted }) => permitted?.includes(verdict) ?? true),
  );
  return {
    text,
    verdicts: [...(demanded ?? allowed)],
    minScore: Math.max(0, ...whole.map(({ score }) => score?.[0] ?? 0)),
    maxScore: Math.min(100, ...whole.map(({ score }) => score?.[1] ?? 100)),
    subtasks: rules.flatMap((rule) => ofSubtask(rule, text)),
    unmetBy: (outcome) => rules.map((rule) => findBreach(rule, outcome)).find(Boolean),
  };
}
