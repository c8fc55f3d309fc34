import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { decodeText } from "../../validators/input-text.js";
import { subtaskNamed, type Task } from "../problem/task.js";
import { withHeaders } from "../run/assemble.js";
import { loadProgram, type Program, programKind } from "../run/program.js";
import { FarioError, messageOf } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { readUpTo } from "../system/read.js";
import { type Expectation, isWrong, parseExpectation } from "./expectations.js";

export interface ExampleSolution {
  /** Its path under the folder of solutions. */
  name: string;
  /** As it was written, without what the problem supplies. */
  program: Program;
  expected: Expectation;
  mistake?: string;
}

const HEADER_BYTES = 4096;
const COMMENT = /^\s*(?:\/\/|#|\/\*|\{)\s*(expect|mistake)(?:\s+([\w-]+))?:\s*(.*?)\s*(?:\*\/|\})?\s*$/i;

function readSolution(task: Task, folder: string, name: string): ExampleSolution {
  const path = join(folder, name);
  const fields = decodeText(readUpTo(path, HEADER_BYTES))
    .text.split("\n")
    .flatMap((line, index) => {
      const [, label, subtask, value] = COMMENT.exec(line) ?? [];
      return label ? [{ label: label.toLowerCase(), subtask, value, where: `${path}:${index + 1}` }] : [];
    });
  const declared = fields.filter(({ label }) => label === "expect");
  const subtasks = declared
    .filter(({ subtask }) => subtask !== undefined)
    .map(({ subtask, value, where }) => {
      try {
        subtaskNamed(task, subtask);
      } catch (error) {
        throw new FarioError(`${where}: ${messageOf(error)}`);
      }
      return { subtask, ...parseExpectation(value, where) };
    });
  const whole = declared.find(({ subtask }) => subtask === undefined);
  const accepted =
    subtasks.length > 0
      ? subtasks.length === task.subtasks.length && !subtasks.some(isWrong)
      : [name, basename(name)].some((each) => /^(accepted|ac|correct)(?![a-z])/i.test(each));
  const undeclared: Expectation = {
    verdicts: accepted ? ["AC"] : [],
    minScore: 0,
    maxScore: 100,
    text: accepted ? "AC" : "wrong",
  };
  return {
    name: name.replaceAll(sep, "/"),
    program: withHeaders(loadProgram(path, task.session.languages)),
    expected: { ...(whole ? parseExpectation(whole.value, whole.where) : undeclared), subtasks },
    mistake: fields.find(({ label, subtask }) => label === "mistake" && !subtask)?.value,
  };
}

/** The programs in a folder and below it; by default, the problem's own examples, if it has any. */
export function readSolutions(task: Task, given?: string): ExampleSolution[] {
  const folder = given ?? (task.folder && join(task.folder, "solutions"));
  if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    if (given !== undefined) throw new FarioError(`${given}: there is no such folder`);
    return [];
  }
  const graders = new Set(Object.values(task.graders).flat());
  const isSolution = (path: string): boolean =>
    statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
    !graders.has(resolve(path)) &&
    programKind(path, task.session.languages) !== undefined;
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => !name.split(sep).some(isClutter) && isSolution(join(folder, name)),
  );
  if (names.length === 0 && given !== undefined) throw new FarioError(`${given}: holds no programs`);
  return names.sort(byName).map((name) => readSolution(task, folder, name));
}
