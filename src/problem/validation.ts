import type { ValueRanges } from "../../validators/bounds.js";
import type { Fault } from "../../validators/input-text.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";

/** A valid input, as programs receive it. */
export interface Input {
  data: Data;
  /** The subtasks that it is known to fit, and the values that a parser read. */
  fits: readonly string[];
  ranges?: ValueRanges;
}

export interface Validation {
  valid: boolean;
  /** Flaws of spacing or encoding are `fixable`; reading stops at the first of any other kind. */
  faults: (Fault & { fixable: boolean })[];
  /** The subtasks that the input fits, and the bounds that it touches, such as "N max". */
  subtasks: string[];
  bounds: string[];
}

/** An input that is not valid. The generator or validator that found it out is not at fault. */
export class InvalidInput extends FarioError {
  constructor(
    name: string,
    readonly fault: Fault,
    /** Only a subtask's `accepts` has anything against it. */
    readonly unaccepted = false,
  ) {
    super(describeFault(name, fault));
  }
}

/** How a validator's run ends, as a validation. `passed` is what is known of a valid input. */
export async function toValidation(
  run: Promise<void>,
  passed: Validation = { valid: true, faults: [], subtasks: [], bounds: [] },
): Promise<Validation> {
  try {
    await run;
    return passed;
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    return { valid: false, faults: [{ ...error.fault, fixable: false }], subtasks: [], bounds: [] };
  }
}

/** A validator that is a program names no place, and its faults are at line 0. */
export const describeFault = (name: string, { line, column, message }: Fault): string =>
  line === 0 ? `${name}: ${message}` : `${name}:${line}:${column}: ${message}`;
