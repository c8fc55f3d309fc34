// An input that the jury's solution fails usually breaks a guarantee that the format lacks. A small one shows which.
import { shorten } from "../../validators/quote.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { Deadline } from "./deadline.js";
import { JuryFault } from "./jury-fault.js";
import { shrink, type Tester } from "./shrink.js";
import type { ShrinkerFor } from "./shrinker.js";
import { answerOf, type Failure } from "./subject.js";

const SHRINKING_SECONDS = 10;
const MOST_LINES_SHOWN = 12;

const asFailure = ({ input, message }: JuryFault): Failure => ({
  input,
  message,
  verdict: "RE",
  score: 0,
  actual: "",
});

/** A timeout is left as it is, since each step would take as long. */
async function shrinkInput(
  task: Task,
  fault: JuryFault,
  shrinkerFor: ShrinkerFor,
  deadline: Deadline,
): Promise<string> {
  if (fault.cause === undefined || fault.timedOut) return fault.input;
  const failureOn: Tester["failureOn"] = (trial, options) =>
    answerOf(task, trial, options).then(
      () => undefined,
      (error: unknown) => (error instanceof JuryFault && !error.timedOut ? asFailure(error) : undefined),
    );
  const shrinker = await deadline.race(shrinkerFor([fault.input]), undefined);
  const tester = { task, failureOn, timeSeconds: 0 };
  return (await shrink(tester, asFailure(fault), shrinker, { deadline })).failure.input;
}

/** Shrinks the fault's input, has it saved, and gives the fault's message with both. */
export async function describeJuryFault(
  task: Task,
  fault: JuryFault,
  shrinkerFor: ShrinkerFor,
  deadline = Deadline.in(task.session, SHRINKING_SECONDS),
): Promise<string> {
  const input = await shrinkInput(task, fault, shrinkerFor, deadline);
  const saved = task.session.saveJuryInput({ input, original: fault.input });
  const lines = input.trimEnd().split("\n", MOST_LINES_SHOWN + 1);
  return [
    fault.message,
    input === fault.input ? "the input:" : "the input, shrunk:",
    ...lines.map((line, place) => `  ${place < MOST_LINES_SHOWN ? shorten(line, 200) : "…"}`),
    ...(fault.cause
      ? ["if the statement rules this input out, the format or the validator must do so too"]
      : []),
    ...(saved === undefined ? [] : [`the input is in ${saved}`]),
  ].join("\n");
}

/** For `catch`: throws the error again, with its input if it is the jury's fault. */
export const showingJuryFault =
  (task: Task, shrinkerFor: ShrinkerFor, deadline?: Deadline) =>
  async (error: unknown): Promise<never> => {
    if (!(error instanceof JuryFault)) throw error;
    throw new FarioError(await describeJuryFault(task, error, shrinkerFor, deadline), { cause: error });
  };
