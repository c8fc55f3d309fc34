import { boundsOf, fitsSubtask } from "../../validators/bounds.js";
import { tidy } from "../grade/test-result.js";
import type { Pack, Test } from "../pack/pack.js";
import { acceptInput, type ValidInput } from "../problem/functions/input.js";
import { judge, scoreAccepted } from "../problem/functions/judge.js";
import { groupBy } from "../system/group.js";
import { damagedCopies } from "./damage.js";

/** What can be said of a pack without running any program. */
export interface Inspection {
  /** Under "overall" and each subtask's name, the bounds that no scoring test touches. */
  untouchedBounds: Record<string, string[]>;
  /** Groups of tests with the same input. */
  duplicates: string[][];
  constantOutput: { output: string; score: number };
  checker: { damagedOutputs: number; notRefused: { test: string; damage: string; verdict: string }[] };
}

const MOST_CONSTANTS_TRIED = 50;

type ReadTest = Test & { parsed: ValidInput };

const weightOf = (tests: readonly Test[]): number => tests.reduce((sum, { weight }) => sum + weight, 0);

function untouchedBounds({ problem }: Pack, tests: readonly ReadTest[]): Record<string, string[]> {
  const all = new Set(tests.flatMap(({ parsed }) => [...boundsOf(parsed.ranges).keys()]));
  const entries = [undefined, ...problem.subtasks].map((subtask) => {
    const touched = tests
      .filter(({ weight, parsed }) => weight > 0 && (!subtask || fitsSubtask(parsed.ranges, subtask)))
      // A test earns a restricted subtask's marks only if it is filed under it.
      .filter((test) => !subtask?.max || test.subtask === subtask.name)
      .map(({ parsed }) => boundsOf(parsed.ranges, subtask));
    return [
      subtask?.name ?? "overall",
      [...all].filter((bound) => !touched.some((bounds) => bounds.get(bound))),
    ];
  });
  return Object.fromEntries(entries);
}

/** Tries the answers that carry the most marks as the output for every test. */
function bestConstant({ problem }: Pack, tests: readonly ReadTest[]): Inspection["constantOutput"] {
  const scoreOf = (output: string): number =>
    tests.reduce((sum, test) => {
      const { verdict, value } = judge(problem, test.parsed.value, output, test.answer);
      return verdict === "AC"
        ? sum + (test.weight * scoreAccepted(problem, test.parsed.value, value, test).score) / 100
        : sum;
    }, 0);
  return [...groupBy(tests, ({ answer }) => answer).values()]
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_CONSTANTS_TRIED)
    .map(([{ answer }]) => ({ output: answer, score: tidy(scoreOf(answer)) }))
    .reduce((best, each) => (each.score > best.score ? each : best));
}

function tryChecker({ problem }: Pack, tests: readonly ReadTest[]): Inspection["checker"] {
  const trials = tests.flatMap(({ name, parsed, answer }) =>
    damagedCopies(answer).map(([damage, output]) => ({
      test: name,
      damage,
      verdict: judge(problem, parsed.value, output, answer).verdict,
    })),
  );
  return { damagedOutputs: trials.length, notRefused: trials.filter(({ verdict }) => verdict !== "WA") };
}

export function inspect(pack: Pack): Inspection {
  const tests = pack.tests.map((test) => ({
    ...test,
    parsed: acceptInput(pack.problem, test.input, test.name),
  }));
  return {
    untouchedBounds: untouchedBounds(pack, tests),
    duplicates: [...groupBy(tests, ({ input }) => input).values()]
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ name }) => name)),
    constantOutput: bestConstant(pack, tests),
    checker: tryChecker(pack, tests),
  };
}
