// What a twin in C++ is compared with the module on, besides the pack's own files.
import { runnableSolutions } from "../../audit/solutions.js";
import type { Pack, Test } from "../../pack/pack.js";
import { isRejected } from "../../problem/submission.js";
import type { RunLimits } from "../../run/executor.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { groupBy } from "../../system/group.js";

export interface Trial {
  test: Test;
  label: string;
  data: Data;
}

const LARGEST_VARIED = 64 << 10;
const TESTS_FOR_EXAMPLES = 12;

const smallTests = ({ tests }: Pack): Test[] =>
  tests
    .filter(({ input, answer }) => Math.max(input.size, answer.size) <= LARGEST_VARIED)
    .sort((a, b) => a.input.size - b.input.size);

function toTrials(
  test: Test,
  part: string,
  variants: Iterable<{ label: string; text: string }> = [],
): Trial[] {
  const byText = new Map([...variants].map(({ label, text }) => [text, label]));
  return [...byText].map(([text, label]) => ({
    test,
    label: `the ${part} of ${test.name} with ${label}`,
    data: Data.of(text),
  }));
}

/** The smallest and a middling test of each subtask. */
const testsToVary = (pack: Pack): Test[] =>
  [...groupBy(smallTests(pack), ({ subtask }) => subtask).values()].flatMap((own) => [
    ...new Set([own[0], own[own.length >> 1]]),
  ]);

export const inputsAtBounds = (pack: Pack): Trial[] =>
  testsToVary(pack).flatMap((test) =>
    toTrials(test, "input", pack.task.validator.nearBounds?.(test.input, test.subtask)),
  );

export const outputsAtBounds = (pack: Pack): Trial[] =>
  testsToVary(pack).flatMap((test) =>
    toTrials(test, "answer", pack.task.evaluation.checker.nearBounds?.(test)),
  );

/** What the example solutions print on the small tests. The wrong ones break the very rules that a twin may lack. */
export async function outputsOfExamples(
  pack: Pack,
  folder: string | undefined,
  limits: RunLimits,
): Promise<Trial[]> {
  const { task } = pack;
  const small = smallTests(pack);
  const tests = small.filter((_, place) => place % Math.ceil(small.length / TESTS_FOR_EXAMPLES) === 0);
  const executor = await task.session.fairExecutor();
  const trials = await mapLimited(
    (await runnableSolutions(task, folder)).solutions,
    task.session.jobs,
    async ({ name, program }) => {
      const content = await task.evaluation.builder.build(program);
      if (isRejected(content)) return [];
      const own: Trial[] = [];
      for (const test of tests) {
        const { judged, output } = await task.evaluation.evaluate({ content, limits }, test, executor);
        if (judged.verdict !== "AC" && judged.verdict !== "WA") break;
        if (output && !output.equals(test.answer))
          own.push({ test, label: `the output of ${name} on ${test.name}`, data: output });
      }
      return own;
    },
  );
  return trials.flat();
}
