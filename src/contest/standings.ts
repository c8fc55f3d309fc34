import { computeTotals, scoreTest, type TestResult } from "../grade/test-result.js";
import { isBetter, marksOfGap } from "../problem/relative.js";
import { tidy } from "../problem/scoring.js";
import { contentKey, isProgram } from "../problem/submission.js";
import { renameSource } from "../run/languages/as-written.js";
import { mapLimited } from "../system/concurrency.js";
import { keyOf, sha256 } from "../system/hash.js";
import { byName } from "../system/names.js";
import { Packed } from "../system/packed.js";
import type { Attempt } from "./attempt.js";
import type { Entry } from "./hand-in.js";
import type { Participant } from "./participants.js";
import type { ContestProblem, ContestTest, EntryResult, Standing } from "./results.js";
import type { ProblemSetup } from "./setup.js";

export interface Contender extends Participant {
  /** One for each problem. */
  attempts: (Attempt | undefined)[];
}

export interface Holder {
  value: number;
  name: string;
  attempt: Attempt;
}

/**
 * For each test of a relatively scored problem, who has the best value among those that `counts` allows. Only a valid output
 * of a run that kept the limits has a value, and a disqualified contestant's sets no standard for the others.
 */
export function findHolders(
  { pack }: ProblemSetup,
  place: number,
  contenders: readonly Contender[],
  counts: (value: number, test: number) => boolean,
): (Holder | undefined)[] {
  const { relative } = pack.task.scorer;
  const holders: (Holder | undefined)[] = [];
  for (const { name, attempts, disqualified } of contenders) {
    const attempt = attempts[place];
    if (!relative || !attempt || disqualified !== undefined) continue;
    for (const [test, { value }] of attempt.runs().entries()) {
      const holder = holders[test];
      if (value !== undefined && counts(value, test) && (!holder || isBetter(relative, value, holder.value)))
        holders[test] = { value, name, attempt };
    }
  }
  return holders;
}

export async function describeProblem(
  setup: ProblemSetup,
  place: number,
  contenders: readonly Contender[],
): Promise<ContestProblem> {
  const { pack, limits, scheme } = setup;
  const { id, title } = pack.task.info;
  const { relative } = pack.task.scorer;
  const holders = findHolders(setup, place, contenders, (value, test) => {
    const judges = pack.tests[test].best;
    return relative !== undefined && judges !== undefined && isBetter(relative, value, judges);
  });
  const tests = pack.tests.map(
    async ({ name, subtask, weight, input, answer, best: judges, bound }, index): Promise<ContestTest> => {
      const test = { name, subtask, weight, inputHash: input.hash, answerHash: answer.hash };
      if (!relative || judges === undefined) return test;
      const holder = holders[index];
      const best = holder?.value ?? judges;
      const bestOutput = (await holder?.attempt.outputOn(index))?.text();
      const gapMarks = marksOfGap(pack.task.scorer, input, { best, bound });
      return {
        ...test,
        bestBy: holder?.name,
        bestOutput,
        judges,
        best,
        bound,
        optimal: best === bound,
        gapMarks,
      };
    },
  );
  return {
    id,
    title,
    limits,
    valueName: relative?.name,
    void: setup.void.length > 0 ? setup.void : undefined,
    scoringHash: keyOf(scheme.groups.map(({ name, marks, scoring }) => [name, marks, scoring])),
    tests: await Promise.all(tests),
  };
}

function hashOf(entry: Entry): string | undefined {
  if (entry.status !== "graded") return undefined;
  return isProgram(entry.handedIn) ? entry.handedIn.hash : sha256(contentKey(entry.handedIn));
}

/** The tests' results are nearly all of a contest's, so they are unpacked only while they are looked at. */
function withPackedTests(result: Omit<EntryResult, "tests">, tests: Packed<TestResult[]>): EntryResult {
  return {
    ...result,
    get tests() {
      return tests.unpack();
    },
  };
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
      message: ("message" in entry && entry.message) || undefined,
      subtasks: [],
      tests: [],
    };
  }
  const { setup, allowanceKiB } = attempt;
  const { pack, scheme } = setup;
  const runs = attempt
    .runs()
    .map((run) =>
      run.verdict === "CE" && isProgram(attempt.content)
        ? { ...run, message: renameSource(run.message, attempt.content, file) }
        : run,
    );
  const tests = pack.tests.map((test, index) => scoreTest(pack.task, test, runs[index], known[index].best));
  const totals = await computeTotals(scheme, tests);
  const explained = totals.verdict === "CE" || totals.verdict === "JE";
  const message = explained ? runs.find(({ verdict }) => verdict === totals.verdict)?.message : undefined;
  return withPackedTests(
    { status, file, hash: hashOf(entry), ...totals, message, allowanceKiB },
    new Packed(tests),
  );
}

async function scoreContender(contender: Contender, problems: readonly ContestProblem[]): Promise<Standing> {
  const { name, fullName, details, absent, disqualified, entries, attempts, rulings } = contender;
  const results = await Promise.all(
    problems.map((problem, place) => scoreEntry(entries[place], attempts[place], problem)),
  );
  for (const { problem, score, reason } of rulings) {
    const result = results[problems.findIndex(({ id }) => id === problem)];
    Object.assign(result, { score, ruling: { reason, judgedScore: result.score } });
  }
  const isKnown = results.every(({ score }) => score !== null);
  const sum = isKnown ? tidy(results.reduce((total, { score }) => total + (score ?? 0), 0)) : null;
  return {
    name,
    fullName,
    details,
    absent,
    disqualified,
    rank: null,
    total: disqualified === undefined ? sum : 0,
    problems: Object.fromEntries(problems.map(({ id }, place) => [id, results[place]])),
  };
}

/** Best first. Equal totals share a rank, and the ranks after them are skipped. The absent and the disqualified come last. */
export async function rank(
  contenders: readonly Contender[],
  problems: readonly ContestProblem[],
): Promise<Standing[]> {
  const all = await mapLimited(contenders, 4, (contender) => scoreContender(contender, problems));
  const isOut = ({ absent, disqualified }: Standing): boolean =>
    absent === true || disqualified !== undefined;
  const standings = all.filter((standing) => !isOut(standing));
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
  return [...standings, ...all.filter(isOut).sort((a, b) => byName(a.name, b.name))];
}
