import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { decodeText } from "../../validators/input-text.js";
import type { ExampleSolution, Solutions } from "../problem/contents.js";
import { subtaskNamed } from "../problem/lookup.js";
import type { Expectation } from "../problem/results.js";
import type { Task } from "../problem/task.js";
import { withHeaders } from "../run/assemble.js";
import { languageOf } from "../run/languages/configured.js";
import { findTool } from "../run/languages/toolchain.js";
import { loadProgram, programKind } from "../run/program.js";
import { FarioError, messageOf } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { isFolder, readUpTo } from "../system/read.js";
import { isWrong, parseExpectation } from "./expectations.js";

const HEADER_BYTES = 4096;
const COMMENT = /^\s*(?:\/\/|#|\/\*|\{)\s*(expect|mistake)(?:\s+([\w-]+))?:\s*(.*?)\s*(?:\*\/|\})?\s*$/i;

function readDeclarations(path: string) {
  return decodeText(readUpTo(path, HEADER_BYTES))
    .text.split("\n")
    .flatMap((line, index) => {
      const [, label, subtask, value] = COMMENT.exec(line) ?? [];
      return label ? [{ label: label.toLowerCase(), subtask, value, where: `${path}:${index + 1}` }] : [];
    });
}

const isNamedAccepted = (name: string): boolean =>
  [name, basename(name)].some((each) => /^(accepted|ac|correct)(?![a-z])/i.test(each));

const undeclared = (accepted: boolean): Expectation => ({
  verdicts: accepted ? ["AC"] : [],
  minScore: 0,
  maxScore: 100,
  text: accepted ? "AC" : "wrong",
});

/** What a solution's comments or its name say of its whole result. */
export function declaredExpectation(
  path: string,
  name: string,
  accepted = isNamedAccepted(name),
): Expectation {
  const whole = readDeclarations(path).find(
    ({ label, subtask }) => label === "expect" && subtask === undefined,
  );
  return whole ? parseExpectation(whole.value, whole.where) : undeclared(accepted);
}

function readSolution(task: Task, folder: string, name: string): ExampleSolution {
  const path = join(folder, name);
  const fields = readDeclarations(path);
  const declared = fields.filter(({ label }) => label === "expect");
  const subtasks = declared
    .filter(({ subtask }) => subtask !== undefined)
    .map(({ subtask, value, where }) => {
      try {
        subtaskNamed(task.info, subtask);
      } catch (error) {
        throw new FarioError(`${where}: ${messageOf(error)}`);
      }
      return { subtask, ...parseExpectation(value, where) };
    });
  const accepted =
    subtasks.length > 0
      ? subtasks.length === task.info.subtasks.length && !subtasks.some(isWrong)
      : undefined;
  return {
    name: name.replaceAll(sep, "/"),
    program: withHeaders(loadProgram(path, task.session.languages), task.session.include),
    expected: { ...declaredExpectation(path, name, accepted), subtasks },
    mistake: fields.find(({ label, subtask }) => label === "mistake" && !subtask)?.value,
  };
}

/** The programs in a folder and below it; none if there is no such folder. */
export function readSolutionFolder(task: Task, folder: string): ExampleSolution[] {
  if (!isFolder(folder)) return [];
  const graders = new Set(Object.values(task.evaluation.builder.graders).flat());
  const isSolution = (path: string): boolean =>
    statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
    !graders.has(resolve(path)) &&
    programKind(path, task.session.languages) !== undefined;
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => !name.split(sep).some(isClutter) && isSolution(join(folder, name)),
  );

  return names.sort(byName).map((name) => readSolution(task, folder, name));
}

/** The solutions in the folder that the user gave, or else the problem's own. */
export async function readSolutions(task: Task, given?: string): Promise<Solutions> {
  if (given === undefined) return task.solutions();
  const solutions = readSolutionFolder(task, given);
  if (solutions.length === 0)
    throw new FarioError(`${given}: ${isFolder(given) ? "holds no programs" : "there is no such folder"}`);
  return { solutions, leftOut: [] };
}

/** The same for running. An accepted solution says nothing of a pack's strength, so a compiler that only it needs may be missing. */
export async function runnableSolutions(task: Task, given?: string): Promise<Solutions> {
  const { solutions, leftOut } = await readSolutions(task, given);
  const lacking = solutions.filter(
    ({ program, expected }) =>
      program.kind !== "executable" && !isWrong(expected) && !findTool(languageOf(program)),
  );
  return {
    solutions: solutions.filter((each) => !lacking.includes(each)),
    leftOut: [
      ...leftOut,
      ...lacking.map(({ name, program }) => ({
        name,
        reason: `${languageOf(program).tools[0]} is not installed`,
      })),
    ],
  };
}
