import { widenedFor } from "../../grade/limits.js";
import { canBeSanitized, sanitized } from "../../grade/sanitize.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import type { Session } from "../../problem/session.js";
import { isProgram } from "../../problem/submission.js";

/** Also runs C and C++ with the sanitizers. The plain build still runs, as only its time means anything. */
export function alsoSanitized(evaluation: Evaluation, { warn }: Session): Evaluation {
  return {
    ...evaluation,
    async evaluate(submission, test, executor, options) {
      const { content, limits } = submission;
      const plain = await evaluation.evaluate(submission, test, executor, options);
      const mayShowMore = plain.judged.verdict === "AC" || plain.judged.verdict === "RE";
      if (!mayShowMore || !isProgram(content) || !canBeSanitized(content)) return plain;
      const guarded = await evaluation.evaluate(
        { content: sanitized(content, test.name), limits: widenedFor(limits, { sanitize: true }) },
        test,
        executor,
        options,
      );
      const { verdict, message } = guarded.judged;
      if (verdict === "CE" || verdict === "JE")
        warn(`the sanitizers cannot be used, so only plain crashes are found: ${message}`);
      const [kept, dropped] = verdict === "RE" ? [guarded, plain] : [plain, guarded];
      dropped.output?.discard();
      return kept;
    },
  };
}
