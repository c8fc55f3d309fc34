// A package's input validators, as the judge of what may become a test.
import type { CallOptions } from "../../problem/call-options.js";
import { Part, PartFault, toPartContext } from "../../problem/programs/part.js";
import { validateWith } from "../../problem/programs/validator.js";
import type { Task } from "../../problem/task.js";
import { InvalidInput } from "../../problem/validation.js";
import type { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";

/** Every validator's run that the tests of one group must pass. */
export interface Gate {
  /** The subtasks that are validated in this way. A group within one is told by its arguments. */
  names: string[];
  runs: { part: Part; args: readonly string[] }[];
}

export const cannotStrengthen = ({ info }: Task, why: string): FarioError =>
  new FarioError(`${info.id} cannot be strengthened: ${why}`);

/** In the order of the subtasks. A group that has no validator has no gate. */
export function listGates(task: Task): Gate[] {
  const home = toPartContext(task.info, task.session);
  const parts = new Map<string, Part>();
  const gates = new Map<string, Gate>();
  for (const { name } of task.info.subtasks) {
    const ways = task.validator.callsFor(name).filter(({ length }) => length > 0);
    for (const calls of ways.toReversed()) {
      const runs = calls.map(({ program, args }) => {
        const part = parts.get(program.path) ?? new Part("validator", program, home);
        parts.set(program.path, part);
        return { part, args };
      });
      const key = JSON.stringify(calls.map(({ program, args }) => [program.path, args]));
      const gate = gates.get(key) ?? { names: [], runs };
      const told = [...new Set(calls.map(({ args }) => args.join(" ")))].filter(Boolean).join("; ");
      gate.names.push(ways.length > 1 ? `${name} (${told || "no arguments"})` : name);
      gates.set(key, gate);
    }
  }
  return [...gates.values()];
}

/** A validator that crashes on an input has not accepted it. One that cannot be built is thrown. */
export async function passes({ runs }: Gate, input: Data, options: CallOptions = {}): Promise<boolean> {
  try {
    for (const { part, args } of runs) await validateWith(part, input, "a new input", args, options);
    return true;
  } catch (error) {
    if (error instanceof InvalidInput || error instanceof PartFault) return false;
    throw error;
  }
}
