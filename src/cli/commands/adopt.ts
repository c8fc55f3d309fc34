import { printable } from "../../../validators/quote.js";
import { adopt } from "../../contest/adopt.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { cleanUpOnInterrupt } from "../interrupt.js";
import { printJson, printLine, warn } from "../print.js";

export async function run(args: ArgsOf<"adopt">): Promise<number> {
  cleanUpOnInterrupt();
  const adopted = await adopt(args.results, { pack: args.pack, problems: args.problem, warn });
  const lines = adopted.map(
    ({ problem, test, contestant, before, after }) =>
      `${problem} ${test}: ${before} became ${after}, from ${contestant}`,
  );
  if (args.json) printJson({ adopted });
  else printLine(lines.map(printable).join("\n") || "nothing in these results beats the pack's answers");
  return EXIT.good;
}
