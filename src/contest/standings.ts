import { computeTotals, scoreTest } from "../grade/test-result.js";
import { isBetter } from "../problem/relative.js";
import { tidy } from "../problem/scoring.js";
import { isProgram } from "../problem/submission.js";
import { renameSource } from "../run/languages/as-written.js";
import { mapLimited } from "../system/concurrency.js";
import { byName } from "../system/names.js";
import type { Attempt } from "./attempt.js";
import type { Entry } from "./hand-in.js";
import type { ContestProblem, ContestTest, EntryResult, Standing } from "./results.js";
import type { ProblemSetup } from "./setup.js";

export interface Contender {
  name: string;
  /** One of each for each setup. */
  entries: Entry[];
  attempts: (Attempt | undefined)[];
}

/** Finds each test's best value. Only a valid output of a run that kept the limits has a value. */
export async function describeProblem(
  { pack, limits }: ProblemSetup,
  place: number,
  contenders: readonly Contender[],
): Promise<ContestProblem> {
  const { id, title } = pack.task.info;
  const { relative } = pack.task.scorer;
  const tests = pack.tests.map(
    async ({ name, subtask, weight, input, best: judges, bound }, index): Promise<ContestTest> => {
      const test = { name, subtask, weight, inputHash: input.hash };
      if (!relative || judges === undefined) return test;
      let best: { value: number; by?: string; attempt?: Attempt } = { value: judges };
      for (const contender of contenders) {
        const attempt = contender.attempts[place];
        const value = attempt?.runOn(index).value;
        if (value !== undefined && isBetter(relative, value, best.value))
          best = { value, by: contender.name, attempt };
      }
      const bestOutput = (await best.attempt?.outputOn(index))?.text();
      return {
        ...test,
        bestBy: best.by,
        bestOutput,
        judges,
        best: best.value,
        bound,
        optimal: best.value === bound,
      };
    },
  );
  return { id, title, limits, valueName: relative?.name, tests: await Promise.all(tests) };
}

async function scoreEntry(
  entry: Entry,
  attempt: Attempt | undefined,
  { tests: known }: ContestProblem,
): Promise<EntryResult> {
  const { status, file } = entry;
  if (!attempt) {
    return {
      status,
      file,
      score: 0,
      message: "message" in entry ? entry.message : undefined,
      subtasks: [],
      tests: [],
    };
  }
  const { setup, allowanceKiB } = attempt;
  const { pack, scheme } = setup;
  const runs = pack.tests
    .map((_, index) => attempt.runOn(index))
    .map((run) =>
      run.verdict === "CE" && isProgram(attempt.content)
        ? { ...run, message: renameSource(run.message, attempt.content, file) }
        : run,
    );
  const tests = pack.tests.map((test, index) => scoreTest(pack.task, test, runs[index], known[index].best));
  const totals = await computeTotals(scheme, tests);
  const explained = totals.verdict === "CE" || totals.verdict === "JE";
  const message = explained ? runs.find(({ verdict }) => verdict === totals.verdict)?.message : undefined;
  return { status, file, ...totals, message, allowanceKiB, tests };
}

/** Best first. Equal totals share a rank, and the ranks after them are skipped. */
export async function rank(
  contenders: readonly Contender[],
  problems: readonly ContestProblem[],
): Promise<Standing[]> {
  const standings = await mapLimited(
    contenders,
    4,
    async ({ name, entries, attempts }): Promise<Standing> => {
      const results = await Promise.all(
        problems.map((problem, place) => scoreEntry(entries[place], attempts[place], problem)),
      );
      const known = results.every(({ score }) => score !== null);
      return {
        name,
        rank: null,
        total: known ? tidy(results.reduce((sum, { score }) => sum + (score ?? 0), 0)) : null,
        problems: Object.fromEntries(problems.map(({ id }, place) => [id, results[place]])),
      };
    },
  );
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
