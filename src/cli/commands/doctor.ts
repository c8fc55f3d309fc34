import { readSettings } from "../../run/languages/settings.js";
import { DIAGNOSIS_LIMITS, diagnose } from "../../run/local/diagnose.js";
import { showMemory } from "../../system/figures.js";
import { EXIT } from "../contract.js";
import { plain, printJson, printLine } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run(args: ArgsOf<"doctor">): Promise<number> {
  const diagnosis = await diagnose(readSettings(args.languages));
  const { unenforced, whyUnenforced, sandbox, whyNoSandbox, languages, cache, whyCacheMoved } = diagnosis;
  const limits = whyUnenforced
    ? `${whyUnenforced}, so these are not enforced: ${unenforced.join(", ")}`
    : "CPU time, wall time, memory, stack size, output size and processes are all enforced";
  const served = languages.filter(({ forkServer }) => forkServer).map(({ name }) => name);
  const rows = [
    ["limits", limits],
    ["sandbox", whyNoSandbox ? `none: ${whyNoSandbox}` : sandbox],
    ...languages.map(({ name, fault, allowanceKiB }) => [
      name,
      fault ??
        `works${allowanceKiB > 0 ? `; its runtime adds ${showMemory(allowanceKiB)} to a limit of ${DIAGNOSIS_LIMITS.memoryMiB} MiB` : ""}`,
    ]),
    [
      "fork server",
      served.length > 0
        ? `searches use it for ${served.join(", ")}`
        : "none, so searches start each run afresh",
    ],
    ["cache", whyCacheMoved ?? cache],
  ];
  if (args.json) printJson(diagnosis);
  else for (const [label, text] of rows) printLine(plain(`${label.padEnd(11)} ${text}`));
  return EXIT.good;
}
