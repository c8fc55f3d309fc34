import type { CallOptions } from "../../problem/call-options.js";
import { Parser } from "../../problem/functions/parser.js";
import { subtaskNamed } from "../../problem/lookup.js";
import { noParser, SAMPLE } from "../../problem/problem.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { Part, type PartContext } from "../../problem/programs/part.js";
import type { Filed } from "../../problem/scoring.js";
import type { TaskInfo, Validator, ValidatorCall } from "../../problem/task.js";
import { toValidation } from "../../problem/validation.js";
import { createValidator } from "../../problem/validators.js";
import type { Data } from "../../system/data.js";
import { validateUnderAny } from "./validation.js";

/** One run of a validator that a test asks for. */
export interface ValidatorRun {
  validator: ProgramPart;
  args: readonly string[];
}

export interface ListedValidators {
  main?: ProgramPart;
  filed: readonly Filed[];
  validationsOf(test: number): ValidatorRun[];
  partOf(validator: ProgramPart): Part;
}

/** Gives one part for each validator, however many tests use it. */
export function validatorParts(home: PartContext): ListedValidators["partOf"] {
  const parts = new Map<string, Part>();
  return ({ program }) => {
    const key = `${program.protocol} ${program.path}`;
    const part = parts.get(key) ?? new Part("validator", program, home);
    parts.set(key, part);
    return part;
  };
}

/** A test may be in several subtasks, so a subtask's own runs are those that all its tests share. It gives no list if it has no tests. */
function callsOfSubtask({ filed, validationsOf }: ListedValidators, name: string): ValidatorCall[][] {
  const callsOf = (test: number): ValidatorCall[] =>
    validationsOf(test).map(({ validator, args }) => ({ program: validator.program, args }));
  const textOf = ({ program, args }: ValidatorCall): string => JSON.stringify([program.path, args]);
  const members = [...filed.keys()].filter(
    (test) => filed[test].subtask === name || filed[test].alsoIn?.includes(name),
  );
  const last = members.findLast((test) => filed[test].subtask === name) ?? members.at(-1);
  if (last === undefined) return [];
  const asked = members.map((test) => new Set(callsOf(test).map(textOf)));
  const shared = callsOf(last).filter((call) => asked.every((calls) => calls.has(textOf(call))));
  return [shared.length > 0 ? shared : callsOf(last)];
}

/** An input from elsewhere is validated as its subtask's last test is. If it has no subtask, any one will do. */
export function listedValidator(info: TaskInfo, listed: ListedValidators): Validator {
  const { main, filed, validationsOf, partOf } = listed;
  const lastTests = new Map(filed.map(({ subtask }, test) => [subtask, test]));
  async function runAll(
    data: Data,
    name: string,
    { subtask, ...options }: CallOptions & { subtask?: string },
  ): Promise<void> {
    const own = lastTests.get(subtaskNamed(info, subtask)?.name ?? "");
    const groups = (own === undefined ? [...lastTests.values()] : [own]).map((test) =>
      validationsOf(test).map(({ validator, args }) => ({ validator: partOf(validator), args })),
    );
    await validateUnderAny(groups, data, name, options);
  }
  const plain = createValidator(new Parser({ ...info, parse: noParser }));
  return {
    hasParser: false,
    program: main?.program,
    callsFor(subtask) {
      const names = subtask === undefined ? [SAMPLE, ...[...lastTests.keys()].reverse()] : [subtask];
      return names.flatMap((name) => callsOfSubtask(listed, name));
    },
    async accept(data, name, options = {}) {
      const input = await plain.accept(data, name, options);
      await runAll(input.data, name, options);
      return input;
    },
    async validate(data, name, subtask) {
      const validation = await plain.validate(data, name, subtask);
      return validation.valid ? toValidation(runAll(data, name, { subtask }), validation) : validation;
    },
  };
}
