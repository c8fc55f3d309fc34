import { isWithin } from "../../checkers/tolerance.js";
import { boundsOf, fitsSubtask, type ValueRanges } from "../../validators/bounds.js";
import type { Pack, Test } from "../pack/pack.js";
import { scoreAccepted } from "../problem/relative.js";
import { type Group, scoringTests, totalOf } from "../problem/scoring.js";
import type { CheckerInfo } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { groupBy } from "../system/group.js";
import { MIB } from "../system/read.js";
import { damagedCopies, isRespelling } from "./damage.js";

/** What can be said of a pack without running any solution. */
export interface Inspection {
  /** Under "overall" and each subtask's name, the bounds that no scoring test touches. */
  untouchedBounds: Record<string, string[]>;
  /** Groups of tests with the same input. */
  duplicates: string[][];
  constantOutput: { output: string; score: number };
  checker: { damagedOutputs: number; notRefused: { test: string; damage: string; verdict: string }[] };
  /** The checks that could not be made, and why. */
  leftOut: { check: string; reason: string }[];
}

/** Each try of a checker that is a program is a run, so it gets fewer. */
const MOST_TRIED = { constants: 50, constantsOnProgram: 4, damagedOnProgram: 8 };
const LARGEST_TRIED = MIB;
const LONGEST_CONSTANT_SHOWN = 1 << 16;

const weightOf = (tests: readonly Test[]): number => tests.reduce((sum, { weight }) => sum + weight, 0);

async function untouchedBounds(
  { task, tests }: Pack,
  groups: readonly Group[],
): Promise<Record<string, string[]>> {
  const ranges: ValueRanges[] = [];
  for (const { input, name } of tests)
    ranges.push((await task.accept(input, name, { lasting: true })).ranges ?? new Map());
  const all = new Set(ranges.flatMap((each) => [...boundsOf(each).keys()]));
  const scoring = [...scoringTests(groups)];
  const entries = [undefined, ...task.subtasks].map((subtask) => {
    // A test earns a restricted subtask's marks only if it is in that subtask.
    const isRestricted = subtask && (subtask.max || subtask.min || subtask.accepts);
    const own =
      (isRestricted && groups.find(({ name }) => name === subtask.name)?.tests) ||
      scoring.filter((test) => !isRestricted || tests[test].subtask === subtask.name);
    const touched = own
      .filter((test) => !subtask || fitsSubtask(ranges[test], subtask))
      .map((test) => boundsOf(ranges[test], subtask));
    // Nothing says which bounds a predicate rules out.
    const wanted = subtask?.accepts ? [] : [...all];
    return [
      subtask?.name ?? "overall",
      wanted.filter((bound) => !touched.some((bounds) => bounds.get(bound))),
    ];
  });
  return Object.fromEntries(entries);
}

/** The answers that are small enough to try, or else the smallest. */
function triable(tests: readonly Test[]): Test[] {
  const least = Math.min(...tests.map(({ answer }) => answer.size));
  return tests.filter(({ answer }) => answer.size <= Math.max(least, LARGEST_TRIED));
}

/** Tries the answers that carry the most marks as the output for every test. */
async function bestConstant(
  { task, tests }: Pack,
  groups: readonly Group[],
): Promise<Inspection["constantOutput"]> {
  const candidates = [...groupBy(triable(tests), ({ answer }) => answer.hash).values()]
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, task.checker.kind === "program" ? MOST_TRIED.constantsOnProgram : MOST_TRIED.constants);
  let best = { output: "", score: -1 };
  for (const [{ answer: output }] of candidates) {
    const scores = await mapLimited(tests, task.session.jobs, async (test) => {
      const judgement = await task.check(test, output);
      return judgement.verdict === "AC" ? scoreAccepted(task, test.input, judgement, test).score : 0;
    });
    const score = totalOf(groups, scores);
    if (score > best.score) best = { output: output.head(LONGEST_CONSTANT_SHOWN).toString(), score };
  }
  return best;
}

function isHarmless(checker: CheckerInfo, damage: string, answer: string, damaged: string): boolean {
  if (checker.kind === "program") return isRespelling(damage);
  if (checker.kind !== "tolerance" || !damage.startsWith("last number")) return false;
  const [before, after] = [answer, damaged].map((text) => Number(text.trim().split(/\s+/).at(-1)));
  return isRespelling(damage) || isWithin(checker.epsilon, before, after);
}

async function tryChecker({ task, tests }: Pack): Promise<Inspection["checker"]> {
  const small = triable(tests);
  const chosen =
    task.checker.kind === "program"
      ? small.toSorted((a, b) => a.input.size - b.input.size).slice(0, MOST_TRIED.damagedOnProgram)
      : small;
  const trials = await mapLimited(chosen, task.session.jobs, async (test) => {
    const answer = test.answer.text();
    const harmful = damagedCopies(answer).filter(
      ([damage, output]) => !isHarmless(task.checker, damage, answer, output),
    );
    return mapLimited(harmful, 1, async ([damage, output]) => ({
      test: test.name,
      damage,
      verdict: (await task.check(test, Data.of(output))).verdict,
    }));
  });
  return {
    damagedOutputs: trials.flat().length,
    notRefused: trials.flat().filter(({ verdict }) => verdict !== "WA"),
  };
}

export async function inspect(pack: Pack, groups: readonly Group[]): Promise<Inspection> {
  const { hasParser } = pack.task;
  return {
    untouchedBounds: hasParser ? await untouchedBounds(pack, groups) : {},
    duplicates: [...groupBy(pack.tests, ({ input }) => input.hash).values()]
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ name }) => name)),
    constantOutput: await bestConstant(pack, groups),
    checker: await tryChecker(pack),
    leftOut: hasParser ? [] : [{ check: "bounds", reason: "it needs a parser, and this problem has none" }],
  };
}
