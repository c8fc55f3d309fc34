import { inputLimitOf } from "../../problem/functions/parser.js";
import { subtaskNamed } from "../../problem/lookup.js";
import type { Task } from "../../problem/task.js";
import { describeFault, type Validation } from "../../problem/validation.js";
import { FarioError } from "../../system/errors.js";
import { writeAtomically } from "../../system/write.js";
import { EXIT, STDIN } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { readSource } from "../input/sources.js";
import { plain, printData, printError, printJson, printLine, printNote } from "../output/print.js";
import { validateForJudge } from "../protocols.js";
import type { ArgsOf } from "../usage/arguments.js";

type Report = Validation & { file: string; fixed: boolean };

async function validateFile(task: Task, file: string, { subtask, fix }: ArgsOf<"validate">): Promise<Report> {
  const given = await readSource(file, inputLimitOf(task.info.limits));
  const validation = await task.validator.validate(given, file, subtask);
  // A file with a real fault is left as it is, so that the lines named are still its lines.
  if (!fix || validation.faults.some(({ fixable }) => !fixable)) return { file, ...validation, fixed: false };
  const { data } = await task.validator.accept(given, file);
  if (file === STDIN) printData(data);
  else if (!validation.valid) writeAtomically(file, data.bytes());
  return { file, ...validation, valid: true, fixed: !validation.valid };
}

function describe(
  { validator: { hasParser } }: Task,
  { file, valid, fixed, faults, subtasks, bounds }: Report,
): string[] {
  const lines = faults.map(
    (fault) =>
      describeFault(file, fault) + (fixed ? " (mended)" : fault.fixable ? " (--fix mends this)" : ""),
  );
  return valid
    ? [
        ...lines,
        `${file}: valid${hasParser ? `; fits ${subtasks.join(", ") || "no subtask"}; touches ${bounds.join(", ") || "no bound"}` : ""}`,
      ]
    : lines;
}

async function validate(task: Task, args: ArgsOf<"validate">): Promise<number> {
  subtaskNamed(task.info, args.subtask);
  if (args.protocol) return validateForJudge(args.protocol, task, args);
  const files = args.files?.length ? args.files : [STDIN];
  const stdoutIsTaken = args.fix && files.includes(STDIN);
  if (stdoutIsTaken && args.json)
    throw new FarioError("--fix prints the mended stdin, so it cannot go with --json");
  const reports: Report[] = [];
  for (const file of files) {
    try {
      const report = await validateFile(task, file, args);
      reports.push(report);
      if (!args.json) (stdoutIsTaken ? printNote : printLine)(describe(task, report).map(plain).join("\n"));
    } catch (error) {
      printError(error);
    }
  }
  const valid = reports.length === files.length && reports.every((report) => report.valid);
  if (args.json) printJson({ valid, files: reports });
  return reports.length < files.length ? EXIT.unusable : valid ? EXIT.good : EXIT.notGood;
}

export const run = (args: ArgsOf<"validate">): Promise<number> =>
  withProblem(args, (task) => validate(task, args));
