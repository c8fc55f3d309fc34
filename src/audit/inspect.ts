import { isWithin } from "../../checkers/tolerance.js";
import { boundsOf, fitsSubtask, type ValueRanges } from "../../validators/bounds.js";
import { Scoresheet } from "../grade/scoresheet.js";
import { computeTotals, SKIPPED, scoreTest } from "../grade/test-result.js";
import type { Pack, Test } from "../pack/pack.js";
import { type AnswerShare, varietyOf } from "../pack/variety.js";
import type { Checker } from "../problem/checkers.js";
import type { Scheme } from "../problem/contents.js";
import { type Group, scoringTests } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { groupBy } from "../system/group.js";
import { MIB } from "../system/read.js";
import { damagedCopies, isRespelling } from "./damage.js";
import { whyNoVariety } from "./one-sided.js";

/** What can be said of a pack without running any solution. */
export interface Inspection {
  /** Under "overall" and each subtask's name, the bounds that no scoring test touches. */
  untouchedBounds: Record<string, string[]>;
  /** Groups of tests with the same input. */
  duplicates: string[][];
  constantOutput: { output: string; score: number };
  /** The classes of the answers, the commonest first. */
  variety: AnswerShare[];
  checker: { damagedOutputs: number; notRefused: { test: string; damage: string; verdict: string }[] };
  /** What a package's own validators say against its tests. */
  invalidInputs: string[];
  /** The checks that could not be made, and why. */
  leftOut: { check: string; reason: string }[];
}

/** Each try of a checker that is a program is a run, so it gets fewer. */
const MOST_TRIED = { constants: 50, constantsOnProgram: 4, damagedOnProgram: 8, damagedOnPackage: 2 };
const LARGEST_TRIED = MIB;
const LONGEST_CONSTANT_SHOWN = 1 << 16;

const isCostly = ({ evaluation: { checker } }: Task): boolean =>
  checker.kind === "program" || checker.isForeign === true;

const totalWeight = (tests: readonly Test[]): number => tests.reduce((sum, { weight }) => sum + weight, 0);

async function untouchedBounds(
  { task, tests }: Pack,
  groups: readonly Group[],
): Promise<Record<string, string[]>> {
  const ranges: ValueRanges[] = [];
  for (const { input, name } of tests)
    ranges.push((await task.validator.accept(input, name, { cache: true })).ranges ?? new Map());
  const all = new Set(ranges.flatMap((each) => [...boundsOf(each).keys()]));
  const scoring = [...scoringTests(groups)];
  const entries = [undefined, ...task.info.subtasks].map((subtask) => {
    // A test earns a restricted subtask's marks only if it is in that subtask.
    const hasRule =
      subtask?.accepts || task.validator.declared?.declaredSubtask(subtask)?.hasOnlyCaps === false;
    const isRestricted = subtask && (subtask.max || subtask.min || hasRule);
    const own =
      (isRestricted && groups.find(({ name }) => name === subtask.name)?.tests) ||
      scoring.filter((test) => !isRestricted || tests[test].subtask === subtask.name);
    const touched = own
      .filter((test) => !subtask || fitsSubtask(ranges[test], subtask))
      .map((test) => boundsOf(ranges[test], subtask));
    // Nothing says which bounds a predicate rules out.
    const wanted = hasRule ? [] : [...all];
    return [
      subtask?.name ?? "overall",
      wanted.filter((bound) => !touched.some((bounds) => bounds.get(bound))),
    ];
  });
  return Object.fromEntries(entries);
}

/** The answers that are small enough to try, or else the smallest. */
function smallEnoughToTry(tests: readonly Test[]): Test[] {
  const least = Math.min(...tests.map(({ answer }) => answer.size));
  return tests.filter(({ answer }) => answer.size <= Math.max(least, LARGEST_TRIED));
}

/** Tries the answers that carry the most marks as the output for every test. */
async function bestConstant({ task, tests }: Pack, scheme: Scheme): Promise<Inspection["constantOutput"]> {
  const candidates = [...groupBy(smallEnoughToTry(tests), ({ answer }) => answer.hash).values()]
    .sort((a, b) => totalWeight(b) - totalWeight(a))
    .slice(0, isCostly(task) ? MOST_TRIED.constantsOnProgram : MOST_TRIED.constants);
  let best = { output: "", score: -1 };
  for (const [{ answer: output }] of candidates) {
    const sheet = new Scoresheet(scheme.groups);
    await mapLimited(tests, task.session.jobs, async (test, place) => {
      if (sheet.at(place)) return;
      const judgement = await task.evaluation.checker.check(test, output);
      sheet.record(place, { ...SKIPPED, ...judgement, verdict: judgement.verdict === "AC" ? "AC" : "WA" });
    });
    const { score } = await computeTotals(
      scheme,
      tests.map((test, place) => scoreTest(task, test, sheet.at(place) ?? SKIPPED)),
    );
    if (score !== null && score > best.score)
      best = { output: output.head(LONGEST_CONSTANT_SHOWN).toString(), score };
  }
  return best;
}

function isHarmless(checker: Checker, damage: string, answer: string, damaged: string): boolean {
  if (checker.isForeign) return damage.startsWith("last number") || damage.endsWith("dropped");
  if (checker.kind === "program") return isRespelling(damage);
  if (checker.kind !== "tolerance" || !damage.startsWith("last number")) return false;
  const [before, after] = [answer, damaged].map((text) => Number(text.trim().split(/\s+/).at(-1)));
  return isRespelling(damage) || isWithin(checker.epsilon, before, after);
}

async function tryChecker({ task, tests }: Pack): Promise<Inspection["checker"]> {
  const { checker } = task.evaluation;
  const small = smallEnoughToTry(tests);
  const chosen = isCostly(task)
    ? small
        .toSorted((a, b) => a.input.size - b.input.size)
        .slice(0, checker.isForeign ? MOST_TRIED.damagedOnPackage : MOST_TRIED.damagedOnProgram)
    : small;
  const trials = await mapLimited(chosen, task.session.jobs, async (test) => {
    const answer = test.answer.text();
    // A package's answer may be only a note for its checker.
    if (checker.isForeign && (await task.evaluation.checker.check(test, test.answer)).verdict !== "AC")
      return [];
    const harmful = damagedCopies(answer).filter(
      ([damage, output]) => !isHarmless(checker, damage, answer, output),
    );
    return mapLimited(harmful, 1, async ([damage, output]) => ({
      test: test.name,
      damage,
      verdict: (await task.evaluation.checker.check(test, Data.of(output))).verdict,
    }));
  });
  return {
    damagedOutputs: trials.flat().length,
    notRefused: trials.flat().filter(({ verdict }) => verdict !== "WA"),
  };
}

export async function inspect(pack: Pack, scheme: Scheme): Promise<Inspection> {
  const {
    tests,
    validator: { hasParser },
    evaluation: { checker },
  } = pack.task;
  const given = tests.kind === "given" ? tests : undefined;
  // Given tests may mean to repeat a sample, or a test of another subtask.
  const sameness = ({ input, subtask }: Test): string => (given ? `${subtask} ${input.hash}` : input.hash);
  const validated = pack.scheme && (await given?.validate(pack.tests));
  const whyNoOutputs = checker.kind === "none" ? checker.reason : undefined;
  const whyNoClasses = whyNoVariety(pack);
  return {
    untouchedBounds: hasParser ? await untouchedBounds(pack, scheme.groups) : {},
    duplicates: [...groupBy(pack.tests, sameness).values()]
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ name }) => name)),
    constantOutput: whyNoOutputs ? { output: "", score: 0 } : await bestConstant(pack, scheme),
    variety: whyNoClasses ? [] : varietyOf(pack),
    checker: whyNoOutputs ? { damagedOutputs: 0, notRefused: [] } : await tryChecker(pack),
    invalidInputs: validated?.faults ?? [],
    leftOut: [
      ...(hasParser ? [] : [{ check: "bounds", reason: "it needs a parser, and this problem has none" }]),
      ...(whyNoOutputs ? ["constant", "checker"].map((check) => ({ check, reason: whyNoOutputs })) : []),
      ...(whyNoClasses ? [{ check: "variety", reason: whyNoClasses }] : []),
      ...(validated?.leftOut ?? []).map(({ name, reason }) => ({ check: name, reason })),
    ],
  };
}
