import { basename } from "node:path";
import type { Checker } from "../../problem/checkers.js";
import type { TestCase } from "../../problem/judgement.js";
import { NONSENSE } from "../../problem/programs/score-printer.js";

/** A checker from elsewhere may give its verdict in a way that we do not know. Before it accepts anything, it is tried on nonsense. */
export function triedOnNonsense(checker: Checker): Checker {
  if (checker.kind !== "program") return checker;
  const { home, spec } = checker.part;
  const tryOn = async (test: TestCase): Promise<void> => {
    const { verdict, score = 100 } = await checker.check(test, NONSENSE);
    if (verdict === "AC" && score === 100)
      home.session.warn(
        `${basename(spec.path)} accepts the output "?" on test ${test.name}, so it may accept everything; a checker rejects by exiting with 1, or prints a score from 0 to 1`,
      );
  };
  let trial: Promise<void> | undefined;
  return {
    ...checker,
    async check(test, output, options) {
      const judgement = await checker.check(test, output, options);
      if (judgement.verdict === "AC") trial ??= tryOn(test);
      await trial;
      return judgement;
    },
  };
}
