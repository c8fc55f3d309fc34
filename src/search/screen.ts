import { basename } from "node:path";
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
    !trial.answer?.forked || (await answerOf(task, trial)).output.text() === quick.failure.expected;
  if (isAnswerSound && !quick.forked) return quick;
  const ordinary = await measure(subject, trial);
  if (isAnswerSound && !ordinary.failure) {
    // It may fail only by chance, and an ordinary run that does so is proof enough.
    task.session.forkRecords.bar(program);
    task.session.warn(
      `${basename(program.path ?? "the program")} failed once in the fork server, and passed when it was started afresh; it may depend on chance, or on memory that it never set`,
    );
  }
  return ordinary;
}
