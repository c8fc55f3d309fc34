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
    if (args.json) printJson(description);
    else printLine(printDescription(description).trimEnd());
    return EXIT.good;
  });
}
