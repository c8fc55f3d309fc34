import { checkTokens } from "../../checkers/exact.js";
import { FILE_NAME } from "../run/executor.js";
import * as schema from "./definition-schema.js";
import { FORMAT_FAMILY } from "./format/declared.js";
import { declaredFormatOf } from "./format/with-format.js";
import { hasParser, type Problem, SAFE_NAME, SAMPLE } from "./problem.js";
import { specOf } from "./program-part.js";

function checkParts(problem: Problem): string | undefined {
  const { families, plan = [], relative, files = {} } = problem;
  const hasFormat = problem.format !== undefined;
  if (hasFormat && hasParser(problem) && !declaredFormatOf(problem))
    return "`format` takes the place of `parse`, so give only one";
  if (
    problem.validate !== undefined &&
    !specOf(problem.validate) &&
    !(hasFormat && typeof problem.validate === "function")
  )
    return `\`validate\` must be ${hasFormat ? "a function, or " : ""}program(path)`;
  if (problem.automatic !== undefined && !hasFormat)
    return "`automatic` counts the tests of a `format`, and there is none";
  const interactor = specOf(problem.interact);
  if (
    problem.interact !== undefined &&
    (!interactor || interactor.protocol === "cms" || relative || problem.files)
  )
    return "`interact` must be program(path) in testlib's or Kattis's protocol, and cannot go with `relative` or `files`";
  if (relative && specOf(problem.check))
    return "`relative` takes the place of `check`, so it cannot go with a checker";
  if (families.length === 0 && plan.length === 0 && !hasFormat)
    return "`families` must list at least one family, unless there is a `format`";
  if (
    !Object.values(files).every((name) => FILE_NAME.test(name ?? "-") && typeof name === "string") ||
    (files.input && files.input === files.output)
  )
    return '`files` must name two different files, such as { input: "in.txt", output: "out.txt" }';
}

/** Each kind of task has no use for some keys, which would otherwise be ignored. */
function checkKind(problem: Problem): string | undefined {
  const { communicate, interact, relative, files, passes = 1 } = problem;
  const hasCheck = problem.check !== checkTokens;
  if (communicate && (interact || relative || files || hasCheck))
    return "with `communicate` the manager alone judges, so it cannot go with `check`, `interact`, `relative` or `files`";
  if (problem.outputOnly && (communicate || interact || files || problem.graders || passes > 1))
    return "with `outputOnly` no program is handed in, so it cannot go with `communicate`, `interact`, `passes`, `files` or `graders`";
  if (passes === 1) return undefined;
  const judge = specOf(interact ?? problem.check);
  const protocol = judge?.protocol ?? "testlib";
  if (!judge || protocol === "cms" || files || (hasCheck && !specOf(problem.check)))
    return "`passes` needs `check` or `interact` to be a program in Kattis's or testlib's protocol, and cannot go with `files`";
  if (protocol === "testlib" && passes > 2) return 'more than 2 `passes` need { protocol: "kattis" }';
  if (protocol === "kattis" && interact && hasCheck)
    return "with `passes`, an interactor in Kattis's protocol cannot go with `check`";
}

function checkSubtasks(problem: Problem): string | undefined {
  const { subtasks } = problem;
  const names = [SAMPLE, ...subtasks.map(({ name }) => name)];
  const marks = subtasks.reduce((sum, subtask) => sum + subtask.marks, 0);
  if (!(Math.abs(marks - 100) < 1e-9)) return `the subtasks' marks total ${marks}, not 100`;
  if (names.lastIndexOf(SAMPLE) > 0) return 'the subtask name "sample" is reserved';
  for (const { name, includes = [], min, max } of subtasks) {
    const unknown = includes.find((other) => !names.includes(other));
    if (unknown !== undefined) return `subtask ${name} includes "${unknown}", which is no subtask`;
    if (
      (min || max) &&
      !hasParser(problem) &&
      !problem.validate &&
      problem.format === undefined &&
      problem.families.every(({ parameters }) => !parameters)
    )
      return `the bounds of subtask ${name} need \`parse\`, \`validate\` or a family's parameters to hold them`;
  }
}

function checkPlan({ plan = [], families, format }: Problem): string | undefined {
  for (const test of plan) {
    if ("file" in test ? "family" in test : !("family" in test))
      return `the test ${test.name} needs either \`family\` or \`file\``;
    if ("file" in test || test.args === undefined) continue;
    const family = families.find(({ name }) => name === test.family);
    if (family && !specOf(family.generate) && !(format !== undefined && family.name === FORMAT_FAMILY))
      return `the test ${test.name} has args, which only a program takes`;
  }
}

function checkNames({ id, families, subtasks, plan = [] }: Problem): string | undefined {
  for (const named of [[{ name: id }], families, subtasks, plan]) {
    const names = named.map(({ name }) => name);
    const bad = names.findIndex((name, index) => !SAFE_NAME.test(name ?? "") || names.indexOf(name) < index);
    if (bad >= 0)
      return `the name ${JSON.stringify(names[bad])} must be unique, and only letters, digits, - and _`;
  }
}

/** What makes a problem unusable, though each key by itself holds what it should. */
export const findMistake = (problem: Problem): string | undefined =>
  checkParts(problem) ??
  checkKind(problem) ??
  checkSubtasks(problem) ??
  checkPlan(problem) ??
  checkNames(problem);

const PROGRAM_KEYS = ["path", "protocol", "args", "include", "files", "timeSeconds"];

/** A warning for each key that nothing reads, as a misspelt one would change results in silence. */
export function listUnknownKeys(problem: Problem): string[] {
  const unknownAmong = (known: readonly string[], place: string, value: object = {}): string[] =>
    Object.keys(value)
      .filter((key) => !known.includes(key))
      .map(
        (key) => `${problem.id}: unknown key "${key}" in ${place} is ignored (it takes: ${known.join(", ")})`,
      );
  const unknown = ({ shape }: { shape: object }, place: string, value?: object): string[] =>
    unknownAmong(Object.keys(shape), place, value);
  const { subtasks, families, plan = [] } = problem;
  const parts = [
    problem.validate,
    problem.solve,
    problem.brute,
    problem.check,
    problem.interact,
    problem.communicate?.manager,
    ...families.map(({ generate }) => generate),
  ];
  const isCheckIgnored = problem.relative && problem.check !== checkTokens;
  return [
    isCheckIgnored ? [`${problem.id}: \`check\` is ignored, as \`relative\` takes its place`] : [],
    unknown(schema.DEFINITION, "the definition", problem),
    unknown(schema.LIMITS, "limits", problem.limits),
    unknown(schema.RELATIVE, "relative", problem.relative),
    unknown(schema.FILES, "files", problem.files),
    unknown(schema.COMMUNICATION, "communicate", problem.communicate),
    ...subtasks.map((subtask) => unknown(schema.SUBTASK, `subtask ${subtask.name}`, subtask)),
    ...families.flatMap((family) => [
      unknown(schema.FAMILY, `family ${family.name}`, family),
      ...Object.entries(family.parameters ?? {}).map(([name, each]) =>
        unknown(schema.PARAMETER, `parameter ${name} of ${family.name}`, each),
      ),
    ]),
    ...plan.map((test) => unknown(schema.PLANNED_TEST, `test ${test.name}`, test)),
    ...parts.map(specOf).map((spec) => unknownAmong(PROGRAM_KEYS, `program ${spec?.path}`, spec)),
  ].flat();
}
