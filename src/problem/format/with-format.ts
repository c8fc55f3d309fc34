import { relative, resolve } from "node:path";
import { itemsIn } from "../../../validators/format/model.js";
import type { Subtask } from "../../../validators/subtask.js";
import { FarioError } from "../../system/errors.js";
import type { Problem } from "../problem.js";
import { DeclaredFormat, FORMAT_FAMILY } from "./declared.js";

/** It stands where a parser would. The format is read from bytes, so it is never called as a function. */
export const parsingBy = (declared: DeclaredFormat): Problem["parse"] & { declared: DeclaredFormat } =>
  Object.assign(
    (): never => {
      throw new FarioError(
        `this problem's inputs are read by ${declared.label}; call \`validate\` or \`solve\``,
      );
    },
    { declared },
  );

export const declaredFormatOf = ({ parse }: Pick<Problem, "parse">): DeclaredFormat | undefined =>
  (parse as Partial<ReturnType<typeof parsingBy>>).declared;

/** A bound on a string is one on its length. */
function withLengths(subtask: Subtask, { format }: DeclaredFormat): Subtask {
  const items = itemsIn(format.root);
  const isText = (name: string): boolean =>
    items.some((item) => item.name === name) &&
    items.every((item) => item.name !== name || item.kind === "text");
  const rename = (bounds?: Subtask["max"]): Subtask["max"] =>
    bounds &&
    Object.fromEntries(
      Object.entries(bounds).map(([name, bound]) => [
        isText(name) ? `len(${name})` : name.replace(/\s+/g, ""),
        bound,
      ]),
    );
  return {
    ...subtask,
    ...(subtask.min && { min: rename(subtask.min) }),
    ...(subtask.max && { max: rename(subtask.max) }),
  };
}

/** Gives a problem the parser and the family of a format. */
export function withDeclaredFormat(problem: Problem, declared: DeclaredFormat): Problem {
  if (problem.families.some(({ name }) => name === FORMAT_FAMILY))
    throw new FarioError(`${problem.id}: the family name "${FORMAT_FAMILY}" is the format's own`);
  const [first, ...others] = problem.subtasks;
  const hasOwnSubtasks =
    others.length > 0 || Object.keys(first).some((key) => key !== "name" && key !== "marks");
  const { subtasks } = declared;
  if (subtasks.length > 0 && hasOwnSubtasks)
    throw new FarioError(`${problem.id}: ${declared.label} declares subtasks, so the module must give none`);
  return {
    ...problem,
    parse: parsingBy(declared),
    families: [declared.family, ...problem.families],
    subtasks:
      subtasks.length > 0 ? subtasks : problem.subtasks.map((subtask) => withLengths(subtask, declared)),
  };
}

const expanded = new WeakMap<Problem, Problem>();

/** Reads the format file that a problem names, unless it has been read. */
export function withFormat(problem: Problem, folder = "."): Problem {
  if (problem.format === undefined || declaredFormatOf(problem)) return problem;
  const path = resolve(folder, problem.format);
  const known =
    expanded.get(problem) ?? withDeclaredFormat(problem, DeclaredFormat.read(path, relative(".", path)));
  expanded.set(problem, known);
  return known;
}
