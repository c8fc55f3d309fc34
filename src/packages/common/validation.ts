import type { CallOptions } from "../../problem/call-options.js";
import type { LeftOut } from "../../problem/contents.js";
import type { Part } from "../../problem/programs/part.js";
import { validateWith } from "../../problem/programs/validator.js";
import type { Session } from "../../problem/session.js";
import type { GivenTests } from "../../problem/task.js";
import { InvalidInput } from "../../problem/validation.js";
import { mapLimited } from "../../system/concurrency.js";
import type { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { groupBy } from "../../system/group.js";
import { usable } from "./solutions.js";

/** One run of a validator that a package asks for. */
export interface Trial {
  validator: Part;
  name: string;
  input: Data;
  args: readonly string[];
}

const NO_VALIDATOR: LeftOut = { name: "inputs", reason: "the package has no validator" };

/** Accepts an input that passes every run of some one group. The last group is usually the loosest, so it is tried first. */
export async function validateUnderAny(
  groups: readonly Pick<Trial, "validator" | "args">[][],
  input: Data,
  name: string,
  options: CallOptions = {},
): Promise<void> {
  let refusal: InvalidInput | undefined;
  for (const runs of groups.toReversed()) {
    try {
      for (const { validator, args } of runs) await validateWith(validator, input, name, args, options);
      return;
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** A validator that cannot be run is left out, and does not stop the others. */
export async function runTrials(
  session: Session,
  trials: readonly Trial[],
): ReturnType<GivenTests["validate"]> {
  const faults: string[] = [];
  const leftOut: LeftOut[] = trials.length === 0 ? [NO_VALIDATOR] : [];
  for (const [validator, own] of groupBy(trials, (trial) => trial.validator)) {
    try {
      const program = await usable(validator.program());
      if (typeof program === "string") throw new FarioError(program);
      const found = await mapLimited(own, 4 * session.jobs, ({ name, input, args }) =>
        validateWith(validator, input, name, args, { cache: true }).then(
          () => [],
          (error: unknown) => (error instanceof InvalidInput ? [error.message] : Promise.reject(error)),
        ),
      );
      faults.push(...found.flat());
    } catch (error) {
      if (!(error instanceof FarioError)) throw error;
      leftOut.push({ name: `inputs by ${validator.spec.path}`, reason: error.message });
    }
  }
  return { faults, leftOut };
}
