// Finds where nearly all tests have one answer, so that few of them try anything else.
import { quote } from "../../validators/quote.js";
import type { Pack } from "../pack/pack.js";
import { type AnswerShare, varietyOf } from "../pack/variety.js";
import { type Group, scoringTests } from "../problem/scoring.js";

const MOST_SHARE = 0.8;
const LEAST_TESTS = 5;

/** Why the pack's answers say nothing of its variety, if they do not. */
export function whyNoVariety({ task, tests }: Pack): string | undefined {
  const { checker } = task.evaluation;
  if (checker.kind === "none") return checker.reason;
  if (task.scorer.relative) return "outputs are scored against the best one known";
  // A checker that works from the input alone needs no answers.
  const hasNoAnswers = checker.kind === "program" && tests.every(({ answer }) => answer.size === 0);
  return hasNoAnswers ? "every answer is empty" : undefined;
}

function dominantAnswer({ task, tests }: Pack, places: readonly number[]): AnswerShare | undefined {
  if (places.length < LEAST_TESTS) return undefined;
  return varietyOf({ task, tests: places.map((place) => tests[place]) }).find(
    ({ fixed, share }) => fixed && share > MOST_SHARE,
  );
}

/** A message for the whole pack, and one for each subtask that leans to another answer than the pack does. */
export function describeOneSided(pack: Pack, groups: readonly Group[]): string[] {
  if (whyNoVariety(pack) !== undefined) return [];
  const describe = ({ answer, tests }: AnswerShare, of: number): string =>
    `the answer is ${quote(answer)} in ${tests} of ${of} scoring tests`;
  const scoring = [...scoringTests(groups)];
  const overall = dominantAnswer(pack, scoring);
  const inSubtasks = groups
    .filter(({ marks }) => marks > 0)
    .flatMap(({ name, tests }) => {
      const own = tests.filter((place) => {
        const { subtask, alsoIn } = pack.tests[place];
        return subtask === name || alsoIn?.includes(name);
      });
      const found = dominantAnswer(pack, own);
      return found && found.answer !== overall?.answer ? `${name}: ${describe(found, own.length)}` : [];
    });
  return [...(overall ? [`overall: ${describe(overall, scoring.length)}`] : []), ...inSubtasks];
}
