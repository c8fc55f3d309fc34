import { describeFormat, printDescription } from "../../../validators/format/describe.js";
import { FarioError } from "../../system/errors.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { printJson, printLine } from "../print.js";
import { withProblem } from "../problems.js";

export function run(args: ArgsOf<"describe">): Promise<number> {
  return withProblem(args, async ({ info, validator: { declared } }) => {
    if (!declared) throw new FarioError(`${info.id} has no format file to describe`);
    const description = describeFormat(declared.format);
    if (args.json) printJson(description);
    else printLine(printDescription(description).trimEnd());
    return EXIT.good;
  });
}
