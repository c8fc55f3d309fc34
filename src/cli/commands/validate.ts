import { MAX_INPUT_BYTES } from "../../../validators/input-text.js";
import { loadProblem } from "../../formats/load.js";
import type { Problem } from "../../problem/definition.js";
import {
  acceptInput,
  describeFault,
  subtaskNamed,
  type Validation,
  validate,
} from "../../problem/functions/input.js";
import { FarioError } from "../../system/errors.js";
import { writeAtomically } from "../../system/write.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT, STDIN } from "../contract.js";
import { plain, printError, printJson, printLine, printNote } from "../print.js";
import { validateForJudge } from "../protocols.js";
import { readSource } from "../sources.js";

type Report = Validation & { file: string; fixed: boolean };

async function validateFile(
  problem: Problem,
  file: string,
  { subtask, fix }: ArgsOf<"validate">,
): Promise<Report> {
  const bytes = await readSource(file, MAX_INPUT_BYTES);
  const validation = validate(problem, bytes, { subtask, name: file });
  // A file with a real fault is left as it is, so that the lines named are still its lines.
  if (!fix || validation.faults.some(({ fixable }) => !fixable)) return { file, ...validation, fixed: false };
  const { text } = acceptInput(problem, bytes, file);
  if (file === STDIN) process.stdout.write(text);
  else if (!validation.valid) await writeAtomically(file, text);
  return { file, ...validation, valid: true, fixed: !validation.valid };
}

function describe({ file, valid, fixed, faults, subtasks, bounds }: Report): string[] {
  const lines = faults.map(
    (fault) =>
      describeFault(file, fault) + (fixed ? " (mended)" : fault.fixable ? " (--fix mends this)" : ""),
  );
  return valid
    ? [...lines, `${file}: valid; fits ${subtasks.join(", ")}; touches ${bounds.join(", ") || "no bound"}`]
    : lines;
}

export async function run(args: ArgsOf<"validate">): Promise<number> {
  const problem = await loadProblem(args.problem);
  subtaskNamed(problem, args.subtask);
  if (args.protocol) return validateForJudge(args.protocol, problem, args.subtask, args.files ?? []);
  const files = args.files?.length ? args.files : [STDIN];
  const stdoutIsTaken = args.fix && files.includes(STDIN);
  if (stdoutIsTaken && args.json)
    throw new FarioError("--fix prints the mended stdin, so it cannot go with --json");
  const reports: Report[] = [];
  for (const file of files) {
    try {
      const report = await validateFile(problem, file, args);
      reports.push(report);
      if (!args.json) (stdoutIsTaken ? printNote : printLine)(describe(report).map(plain).join("\n"));
    } catch (error) {
      printError(error);
    }
  }
  const valid = reports.length === files.length && reports.every((report) => report.valid);
  if (args.json) printJson({ valid, files: reports });
  return reports.length < files.length ? EXIT.unusable : valid ? EXIT.good : EXIT.notGood;
}
