import type { CallOptions } from "../problem/call-options.js";
import { JuryFault } from "./jury-fault.js";
import { answerOf, type Measured, measure, type Subject, type TrialInput } from "./subject.js";

/** Measures as quickly as `options` allow. A failure stands only if no fork server had a part in it. */
export async function screen(
  subject: Subject,
  trial: TrialInput,
  options: CallOptions = {},
): Promise<Measured> {
  const { task, program } = subject;
  const quick = await measure(subject, trial, options).catch((error: unknown) => {
    const isCheckersFault = error instanceof JuryFault && error.cause === undefined;
    if (!isCheckersFault || !options.executor) throw error;
    return measure(subject, trial);
  });
  if (!quick.failure) return quick;
  const isAnswerSound =
    !quick.isAnswerForked || (await answerOf(task, trial)).output.text() === quick.failure.expected;
  if (isAnswerSound && !quick.forked) return quick;
  const ordinary = await measure(subject, trial);
  if (ordinary.failure || !isAnswerSound) return ordinary;
  const failed = await task.session.forkRecords.failAgain({ program, input: trial.input }, async () => {
    // The program is forked no more, and `options` let the search drop these runs when it is over.
    const again = await measure(subject, trial, options);
    return again.failure && again;
  });
  return failed ?? ordinary;
}
