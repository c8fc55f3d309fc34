import { inputsNearBounds } from "../../validators/near-bounds.js";
import type { Data } from "../system/data.js";
import type { CallOptions } from "./call-options.js";
import { declaredFormatOf } from "./format/with-format.js";
import type { Parser } from "./functions/parser.js";
import { asPlainText } from "./line-ends.js";
import { subtaskNamed } from "./lookup.js";
import { hasParser } from "./problem.js";
import type { Part } from "./programs/part.js";
import { subtaskArgs, validateWith } from "./programs/validator.js";
import type { Validator } from "./task.js";
import { toValidation } from "./validation.js";

/** A validator made of a parser, a program, both or neither. */
export function createValidator(parser: Parser, program?: Part): Validator {
  const { rules } = parser;
  const argsFor = ({ spec }: Part, subtask?: string): readonly string[] =>
    subtaskArgs(spec.protocol ?? "testlib", rules.subtasks, subtaskNamed(rules, subtask));
  const runProgram = async (
    data: Data,
    name: string,
    { subtask, cache, executor }: CallOptions & { subtask?: string },
  ): Promise<void> => {
    if (program) await validateWith(program, data, name, argsFor(program, subtask), { cache, executor });
  };
  return {
    hasParser: hasParser(rules),
    declared: declaredFormatOf(rules),
    parser,
    program: program?.spec,
    callsFor: (subtask) => [program ? [{ program: program.spec, args: argsFor(program, subtask) }] : []],
    async accept(data, name, options = {}) {
      // A generator's bytes stay as they are, and only a file that a user saved has its line ends mended.
      const isMended = !hasParser(rules) && !options.onRespaced;
      const input = parser.accept(
        isMended ? asPlainText(data) : data,
        name,
        options.subtask,
        options.onRespaced,
      );
      await runProgram(input.data, name, options);
      return input;
    },
    nearBounds:
      hasParser(rules) && !declaredFormatOf(rules)
        ? (data, subtask) =>
            inputsNearBounds(
              rules.parse,
              data.text(),
              rules.subtasks.find(({ name }) => name === subtask),
            )
        : undefined,
    async validate(data, name, subtask) {
      const validation = parser.validate(data, name, subtask);
      return validation.valid ? toValidation(runProgram(data, name, { subtask }), validation) : validation;
    },
  };
}
