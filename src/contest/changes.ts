// Whose score or rank differs from the results that are about to be replaced, and why.
import * as z from "zod/mini";
import { nameSome, showScore } from "../system/figures.js";
import {
  type Change,
  type ContestProblem,
  type ContestResults,
  type Placing,
  RESULTS_VERSION,
  type Standing,
} from "./results.js";
import { readResultsOutline } from "./stored-results.js";

const score = z.nullable(z.number());
const maybeText = z.optional(z.string());

/** What is optional here was not written by every release. */
const earlierSchema = z.object({
  formatVersion: z.literal(RESULTS_VERSION),
  contestants: z.array(
    z.object({
      name: z.string(),
      rank: score,
      total: score,
      absent: z.optional(z.boolean()),
      disqualified: maybeText,
      problems: z.record(
        z.string(),
        z.object({
          status: z.string(),
          score,
          hash: maybeText,
          ruling: z.optional(z.object({ reason: z.string() })),
        }),
      ),
    }),
  ),
  problems: z.array(
    z.object({
      id: z.string(),
      limits: z.object({ timeSeconds: z.number(), memoryMiB: z.number() }),
      void: z.optional(z.array(z.string())),
      scoringHash: maybeText,
      tests: z.array(
        z.object({
          name: z.string(),
          subtask: z.string(),
          inputHash: z.string(),
          answerHash: maybeText,
          best: z.optional(z.number()),
        }),
      ),
    }),
  ),
});

export type EarlierResults = z.infer<typeof earlierSchema>;
type EarlierStanding = EarlierResults["contestants"][number];
type EarlierProblem = EarlierResults["problems"][number];

export const readEarlierResults = (path: string): EarlierResults => readResultsOutline(path, earlierSchema);

const differs = (before: string | undefined, now: string | undefined): boolean =>
  before !== undefined && before !== now;

const listTests = (names: readonly string[], what: string): string[] =>
  names.length === 0 ? [] : [`${what}: ${nameSome(names)}`];

/** What is new in a problem, for everyone alike. */
function problemNews(before: EarlierProblem, now: ContestProblem): string[] {
  const earlier = new Map(before.tests.map((test) => [test.name, test]));
  const names = new Set(now.tests.map(({ name }) => name));
  const gone = before.tests.map(({ name }) => name).filter((name) => !names.has(name));
  const where = (
    holds: (old: EarlierProblem["tests"][number], test: ContestProblem["tests"][number]) => boolean,
  ): string[] =>
    now.tests.flatMap((test) => {
      const old = earlier.get(test.name);
      return old && holds(old, test) ? [test.name] : [];
    });
  const changed = where(
    (old, test) =>
      old.inputHash !== test.inputHash ||
      old.subtask !== test.subtask ||
      differs(old.answerHash, test.answerHash),
  );
  const limit = (name: string, key: "timeSeconds" | "memoryMiB", unit: string): string[] =>
    before.limits[key] === now.limits[key]
      ? []
      : [`the ${name} limit went from ${before.limits[key]} to ${now.limits[key]} ${unit}`];
  return [
    ...limit("time", "timeSeconds", "s"),
    ...limit("memory", "memoryMiB", "MiB"),
    ...listTests(
      gone.filter((name) => now.void?.includes(name)),
      "void tests",
    ),
    ...listTests(
      gone.filter((name) => !now.void?.includes(name)),
      "removed tests",
    ),
    ...listTests(
      [...names].filter((name) => !earlier.has(name)),
      "added tests",
    ),
    ...listTests(changed, "changed tests"),
    ...listTests(
      where((old, test) => old.best !== test.best && !changed.includes(test.name)),
      `another best ${now.valueName} on`,
    ),
    ...(differs(before.scoringHash, now.scoringHash) ? ["the scoring changed"] : []),
  ];
}

function entryReasons(
  before: EarlierStanding["problems"][string],
  now: Standing["problems"][string],
  news: string[],
): string[] {
  if (now.ruling) return [`ruling: ${now.ruling.reason}`];
  const reasons = [
    ...(before.ruling ? ["the ruling was withdrawn"] : []),
    ...(before.status !== now.status || differs(before.hash, now.hash) ? ["the submission changed"] : []),
    ...(before.score === null ? ["the grader's fault is gone"] : []),
    ...(now.score === null ? ["a fault of the grader"] : []),
    ...(now.status === "graded" ? news : []),
  ];
  if (reasons.length > 0) return reasons;
  return [
    before.hash === undefined ? "it was judged again, or the submission changed" : "it was judged again",
  ];
}

function reasonsFor(before: EarlierStanding, now: Standing, news: ReadonlyMap<string, string[]>): string[] {
  const reasons: string[] = [];
  if (before.disqualified === undefined && now.disqualified !== undefined)
    reasons.push(`disqualified: ${now.disqualified}`);
  if (before.disqualified !== undefined && now.disqualified === undefined)
    reasons.push("no longer disqualified");
  if (before.absent !== now.absent) reasons.push(now.absent ? "now absent" : "no longer absent");
  for (const id of new Set([...Object.keys(now.problems), ...Object.keys(before.problems)])) {
    const [old, entry] = [before.problems[id], now.problems[id]];
    if (!old || !entry) {
      if ((old ?? entry).score !== 0)
        reasons.push(`${id} was ${entry ? "added to" : "taken out of"} the contest`);
    } else if (old.score !== entry.score) {
      const why = entryReasons(old, entry, news.get(id) ?? []).join("; ");
      reasons.push(`${id} ${showScore(old.score)} → ${showScore(entry.score)} (${why})`);
    }
  }
  return reasons.length === 0 && before.rank !== now.rank ? ["others' results changed"] : reasons;
}

const placingOf = ({ rank, total }: Placing): Placing => ({ rank, total });

export function listChanges(
  earlier: EarlierResults,
  { contestants, problems }: Pick<ContestResults, "contestants" | "problems">,
): Change[] {
  const news = new Map(
    problems.map((problem) => {
      const before = earlier.problems.find(({ id }) => id === problem.id);
      return [problem.id, before ? problemNews(before, problem) : []];
    }),
  );
  const left = new Map(earlier.contestants.map((each) => [each.name, each]));
  const changes = contestants.map((now): Change => {
    const before = left.get(now.name);
    left.delete(now.name);
    const reasons = before ? reasonsFor(before, now, news) : ["new to the contest"];
    return { name: now.name, before: before ? placingOf(before) : null, after: placingOf(now), reasons };
  });
  const removed = [...left.values()].map(
    (before): Change => ({
      name: before.name,
      before: placingOf(before),
      after: null,
      reasons: ["no longer in the contest"],
    }),
  );
  return [...changes.filter(({ reasons }) => reasons.length > 0), ...removed];
}

export function describeChange({ name, before, after, reasons }: Change): string {
  const both = (show: (placing: Placing) => string): string =>
    [...new Set([before, after].map((placing) => (placing ? show(placing) : "–")))].join(" → ");
  const [total, rank] = [both((each) => showScore(each.total)), both((each) => String(each.rank ?? "–"))];
  return `${name}: total ${total}, rank ${rank}: ${reasons.join("; ")}`;
}
