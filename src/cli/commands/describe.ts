import { describeFormat, printDescription } from "../../../validators/format/describe.js";
import { FarioError } from "../../system/errors.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { printJson, printLine } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export function run(args: ArgsOf<"describe">): Promise<number> {
  return withProblem(args, async ({ info, validator: { declared } }) => {
    if (!declared) throw new FarioError(`${info.id} has no format file to describe`);
    const description = describeFormat(declared.format);
    const subtasks = declared.subtasks
      .map(({ name, marks, about = "no more constraints" }) => `- ${name} (${marks} marks): ${about}\n`)
      .join("");
    if (args.json) printJson({ ...description, ...(subtasks && { subtasks }) });
    else printLine(`${printDescription(description)}${subtasks && `\n## Subtasks\n\n${subtasks}`}`.trimEnd());
    return EXIT.good;
  });
}
