import { UNFINISHED } from "../../run/executor.js";
import type { Checker } from "../checkers.js";
import { asUtf8 } from "../line-ends.js";
import { isProgram, isRejected } from "../submission.js";
import { batchEvaluation } from "./batch.js";
import type { Basics, Evaluation } from "./evaluation.js";
import { toEvaluated } from "./evaluation.js";
import { matchToTests } from "./output-names.js";

/** Contestants hand in an output for each test. A setter's own solutions are programs, which are run to make theirs. */
export function outputOnlyEvaluation(basics: Basics, checker: Checker): Evaluation {
  const batch = batchEvaluation(basics, checker);
  return {
    ...batch,
    setup: { kind: "output-only" },
    takes: "outputs",
    async submit(handedIn, context) {
      if (!isProgram(handedIn)) return matchToTests(handedIn, context);
      context.warn(
        `${basics.info.id} is output-only, and a contest takes no program for it; this one is run to make its outputs`,
      );
      return batch.submit(handedIn, context);
    },
    async evaluate(submission, test, executor) {
      const { content } = submission;
      if (isProgram(content) || isRejected(content)) return batch.evaluate(submission, test, executor);
      const saved = content.files.get(test.name);
      if (!saved)
        return toEvaluated(UNFINISHED, { verdict: "WA", message: "no output was handed in for this test" });
      const output = asUtf8(saved);
      return { ...toEvaluated(UNFINISHED, await checker.check(test, output)), output };
    },
  };
}

/** For an output-only package that states no limit. Only its setter's own programs are held to it. */
export const OUTPUT_ONLY_SECONDS = 60;
