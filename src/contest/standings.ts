import { scoreTest, tidy, totalsOf } from "../grade/test-result.js";
import { isBetter } from "../problem/functions/judge.js";
import { byName } from "../system/names.js";
import type { Entry } from "./hand-in.js";
import type { ContestProblem, ContestTest, EntryResult, Standing } from "./results.js";
import type { Round } from "./round.js";
import type { Submission } from "./run-all.js";
import type { RunStore } from "./run-store.js";

export interface Contender {
  name: string;
  /** One of each for each round. */
  entries: Entry[];
  submissions: (Submission | undefined)[];
}

/** Finds each test's best value. Only a valid output of a run that kept the limits has a value. */
export function describeRound(
  { pack, limits, inputHashes }: Round,
  place: number,
  contenders: readonly Contender[],
  store: RunStore,
): ContestProblem {
  const { id, title, relative } = pack.problem;
  const tests = pack.tests.map(({ name, subtask, weight, best: judges, bound }, index) => {
    const test: ContestTest = { name, subtask, weight, inputHash: inputHashes[index] };
    if (!relative || judges === undefined) return test;
    let best = judges;
    for (const contender of contenders) {
      const submission = contender.submissions[place];
      const value = submission?.runs[index].value;
      if (!submission || value === undefined || !isBetter(relative, value, best)) continue;
      best = value;
      test.bestBy = contender.name;
      test.bestOutput = store.get(submission.keyOf(index))?.output;
    }
    return { ...test, judges, best, bound, optimal: best === bound };
  });
  return { id, title, limits, valueName: relative?.name, tests };
}

function scoreEntry(
  entry: Entry,
  submission: Submission | undefined,
  { tests: known }: ContestProblem,
): EntryResult {
  const { status, file } = entry;
  if (!submission) {
    return {
      status,
      file,
      score: 0,
      message: "message" in entry ? entry.message : undefined,
      subtasks: [],
      tests: [],
    };
  }
  const { round, runs, allowanceKiB } = submission;
  const { pack, inputs } = round;
  const tests = pack.tests.map((test, index) =>
    scoreTest(pack.problem, test, inputs[index], runs[index], known[index].best),
  );
  const totals = totalsOf(pack, tests);
  const explained = totals.verdict === "CE" || totals.verdict === "JE";
  const message = explained ? runs.find(({ verdict }) => verdict === totals.verdict)?.message : undefined;
  return { status, file, ...totals, message, allowanceKiB, tests };
}

/** Best first. Equal totals share a rank, and the ranks after them are skipped. */
export function rank(contenders: readonly Contender[], problems: readonly ContestProblem[]): Standing[] {
  const standings = contenders.map(({ name, entries, submissions }): Standing => {
    const results = problems.map((problem, place) => scoreEntry(entries[place], submissions[place], problem));
    const known = results.every(({ score }) => score !== null);
    return {
      name,
      rank: null,
      total: known ? tidy(results.reduce((sum, { score }) => sum + (score ?? 0), 0)) : null,
      problems: Object.fromEntries(problems.map(({ id }, place) => [id, results[place]])),
    };
  });
  // Each problem's score is tidied on its own, so equal totals can still differ in the last digit kept.
  const lead = (a: Standing, b: Standing): number => {
    const difference = (a.total ?? -1) - (b.total ?? -1);
    return Math.abs(difference) < 1e-8 ? 0 : difference;
  };
  standings.sort((a, b) => lead(b, a) || byName(a.name, b.name));
  for (const [place, standing] of standings.entries()) {
    const tied = place > 0 && lead(standings[place - 1], standing) === 0;
    if (standing.total !== null) standing.rank = tied ? standings[place - 1].rank : place + 1;
  }
  return standings;
}
