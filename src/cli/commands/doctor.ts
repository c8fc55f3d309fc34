import { showMemory } from "../../report/figures.js";
import { diagnose } from "../../run/local/diagnose.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { cleanUpOnInterrupt } from "../interrupt.js";
import { plain, printJson, printLine } from "../print.js";

export async function run(args: ArgsOf<"doctor">): Promise<number> {
  cleanUpOnInterrupt();
  const diagnosis = await diagnose();
  const { unenforced, whyUnenforced, sandbox, whyNoSandbox, languages, cache } = diagnosis;
  const limits = whyUnenforced
    ? `only wall time and output size; ${whyUnenforced}, so these are not enforced: ${unenforced.join(", ")}`
    : "CPU time, wall time, memory, stack size, output size and processes are all enforced";
  const rows = [
    ["limits", limits],
    ["sandbox", whyNoSandbox ? `none: ${whyNoSandbox}` : sandbox],
    ...languages.map(({ name, fault, allowanceKiB }) => [
      name,
      fault ??
        `works${allowanceKiB > 0 ? `; its runtime adds ${showMemory(allowanceKiB)} to the memory limit` : ""}`,
    ]),
    ["cache", cache],
  ];
  if (args.json) printJson(diagnosis);
  else for (const [label, text] of rows) printLine(plain(`${label.padEnd(11)} ${text}`));
  return EXIT.good;
}
