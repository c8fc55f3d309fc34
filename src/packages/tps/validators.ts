import { quote } from "../../../validators/quote.js";
import { splitCommand } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";
import type { ValidatorRun } from "../common/listed-validator.js";
import { findNamed, findRunnable, ownProgram } from "./programs.js";
import type { Subtasks } from "./settings.js";

const PLACE = "subtasks.json";

/** What the shell's `read` does to a line. TPS passes each command through it twice, and then to `eval`. */
const afterRead = (line: string): string => line.replace(/\\(.?)/g, "$1");

/** Whether a shell would do more with a command than split it. */
function needsShell(command: string): boolean {
  const bare = command.replace(/\\.|'[^']*'|"(?:\\.|[^"\\$`])*"|(^|\s)#.*/g, "");
  return /[$`|&;<>()]/.test(bare);
}

function toRun(folder: PackageFolder, given: string): ValidatorRun[] {
  const command = afterRead(afterRead(given));
  const [name, ...args] = splitCommand(command, "shell", (cause) => {
    throw folder.fault(PLACE, `the validator ${quote(given)}: ${cause}`);
  });
  if (name === undefined) return [];
  const stated = `validator/${name}`;
  const path = name.includes(".") ? (findNamed(folder, stated) ?? stated) : findRunnable(folder, stated);
  if (path !== undefined && !needsShell(command)) return [{ validator: ownProgram(folder, { path }), args }];
  folder.warn(PLACE, `the validator ${quote(given)} is a command for a shell, so it is left out`);
  return [];
}

/** The validators' runs for a test that is in these subtasks. Only the subtask-sensitive ones are told a subtask's name. */
export function listValidations(
  folder: PackageFolder,
  given: Subtasks,
  subtasks: readonly string[],
): ValidatorRun[] {
  const { global_validators: global = [], subtask_sensitive_validators: sensitive = [] } = given;
  const ofSubtasks = subtasks.flatMap((name) => [
    ...sensitive.map((each) =>
      each.replace(/\{\{|\}\}|\{subtask\}/g, (found) => (found === "{subtask}" ? name : found[0])),
    ),
    ...(given.subtasks[name].validators ?? []),
  ]);
  return [...new Set([...global, ...ofSubtasks])].flatMap((command) => toRun(folder, command));
}
