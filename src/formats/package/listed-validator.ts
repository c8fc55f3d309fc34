import { subtaskNamed } from "../../problem/lookup.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { Part, type PartContext } from "../../problem/programs/part.js";
import type { Filed } from "../../problem/scoring.js";
import type { TaskInfo, Validator } from "../../problem/task.js";
import { toValidation } from "../../problem/validation.js";
import { programValidator } from "../../problem/validators.js";
import type { Data } from "../../system/data.js";
import { validateUnderAny } from "./validation.js";

/** One run of a validator that a test asks for. */
export interface ValidatorRun {
  validator: ProgramPart;
  args: readonly string[];
}

export interface ListedValidators {
  /** The one that an export carries. */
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

/** An input from elsewhere is validated as its subtask's last test is. If it has no subtask, any one will do. */
export function listedValidator(
  info: TaskInfo,
  { main, filed, validationsOf, partOf }: ListedValidators,
): Validator {
  const lastTests = new Map(filed.map(({ subtask }, test) => [subtask, test]));
  async function runAll(data: Data, name: string, subtask?: string, cache?: boolean): Promise<void> {
    const own = lastTests.get(subtaskNamed(info, subtask)?.name ?? "");
    const groups = (own === undefined ? [...lastTests.values()] : [own]).map((test) =>
      validationsOf(test).map(({ validator, args }) => ({ validator: partOf(validator), args })),
    );
    await validateUnderAny(groups, data, name, { cache });
  }
  const plain = programValidator(info);
  const paths = new Set(
    [...lastTests.values()].flatMap(validationsOf).map(({ validator }) => validator.program.path),
  );
  return {
    hasParser: false,
    program: main?.program,
    otherPaths: [...paths].filter((path) => path !== main?.program.path),
    async accept(data, name, options = {}) {
      const input = await plain.accept(data, name, options);
      await runAll(input.data, name, options.subtask, options.cache);
      return input;
    },
    async validate(data, name, subtask) {
      const validation = await plain.validate(data, name, subtask);
      return validation.valid ? toValidation(runAll(data, name, subtask), validation) : validation;
    },
  };
}
