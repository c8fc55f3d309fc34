import { PartFault } from "../problem/programs/part.js";
import { FarioError } from "../system/errors.js";

/** The jury's solution or checker failed on a valid input, which nothing else may have kept. */
export class JuryFault extends FarioError {
  /** `cause` is the solution's fault. A checker's has none. */
  constructor(
    message: string,
    readonly input: string,
    cause?: Error,
  ) {
    super(message, { cause });
  }

  /** The solution is a program, and its run failed. */
  get isFailedRun(): boolean {
    return this.cause instanceof PartFault;
  }

  get timedOut(): boolean {
    return this.cause instanceof PartFault && this.cause.timedOut;
  }
}
