import { checkTokens } from "../../checkers/exact.js";
import { FILE_NAME, MAX_OUTPUT_BYTES } from "../run/executor.js";
import { MAX_DATA_BYTES } from "../system/data.js";
import { MIB } from "../system/read.js";
import { FORMAT_FAMILY } from "./format/declared.js";
import { declaredFormatOf } from "./format/with-format.js";
import { hasParser, type Problem, SAFE_NAME, SAMPLE } from "./problem.js";
import { specOf } from "./program-part.js";

const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((each) => typeof each === "string");

function checkParts(problem: Problem): string | undefined {
  const { families, plan = [], relative, graders = {}, files = {} } = problem;
  if (typeof problem.parse !== "function" || specOf(problem.parse)) return "`parse` must be a function";
  if (typeof problem.solve !== "function") return "`solve` must be a function, or program(path)";
  if (typeof problem.check !== "function") return "`check` must be a function, tolerance(ε) or program(path)";
  const hasFormat = problem.format !== undefined;
  if (hasFormat && hasParser(problem) && !declaredFormatOf(problem))
    return "`format` takes the place of `parse`, so give only one";
  if (
    problem.validate !== undefined &&
    !specOf(problem.validate) &&
    !(hasFormat && typeof problem.validate === "function")
  )
    return `\`validate\` must be ${hasFormat ? "a function, or " : ""}program(path)`;
  const interactor = specOf(problem.interact);
  if (
    problem.interact !== undefined &&
    (!interactor || interactor.protocol === "cms" || relative || problem.files)
  )
    return "`interact` must be program(path) in testlib's or Kattis's protocol, and cannot go with `relative` or `files`";
  if (relative && specOf(problem.check))
    return "`relative` takes the place of `check`, so it cannot go with a checker";
  if (!Array.isArray(families) || (families.length === 0 && plan.length === 0 && !hasFormat))
    return "`families` must list at least one family, unless there is a `format`";
  if (families.some((family) => typeof family?.generate !== "function"))
    return "each family needs `generate`";
  if (!Object.values(graders).every(isTexts)) return "`graders` must give a list of paths for each language";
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

function checkLimits({
  limits: { timeSeconds, memoryMiB, outputMiB = 1, inputMiB = 1 },
}: Problem): string | undefined {
  if (!(timeSeconds > 0 && memoryMiB > 0)) return "`limits` needs timeSeconds and memoryMiB above 0";
  if (!(outputMiB > 0 && outputMiB * MIB <= MAX_OUTPUT_BYTES))
    return `outputMiB must be above 0 and at most ${MAX_OUTPUT_BYTES / MIB}`;
  if (!(inputMiB > 0 && inputMiB * MIB <= MAX_DATA_BYTES))
    return `inputMiB must be above 0 and at most ${MAX_DATA_BYTES / MIB}`;
}

function checkSubtasks(problem: Problem): string | undefined {
  const { subtasks, scoring = "sum" } = problem;
  const names = [SAMPLE, ...subtasks.map(({ name }) => name)];
  const marks = subtasks.reduce((sum, subtask) => sum + subtask.marks, 0);
  if (!(Math.abs(marks - 100) < 1e-9)) return `the subtasks' marks total ${marks}, not 100`;
  if (names.lastIndexOf(SAMPLE) > 0) return 'the subtask name "sample" is reserved';
  if (!["sum", "min", "pass-fail"].includes(scoring)) return '`scoring` must be "sum", "min" or "pass-fail"';
  for (const { name, scoring: own = "sum", includes = [], min, max } of subtasks) {
    if (!["sum", "min"].includes(own)) return `the scoring of subtask ${name} must be "sum" or "min"`;
    if (!isTexts(includes)) return `\`includes\` of subtask ${name} must be a list of names`;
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
    if (!isTexts(test.args)) return `the args of ${test.name} must be a list of strings`;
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

/** What makes a problem unusable. */
export const findMistake = (problem: Problem): string | undefined =>
  checkParts(problem) ??
  checkKind(problem) ??
  checkLimits(problem) ??
  checkSubtasks(problem) ??
  checkPlan(problem) ??
  checkNames(problem);

const KEYS = {
  problem:
    "id title source limits subtasks scoring samples format parse validate families plan solve brute check interact communicate passes outputOnly relative graders files shrink draw",
  limits: "timeSeconds memoryMiB outputMiB inputMiB",
  subtask: "name marks max min accepts about scoring includes validatorArgs",
  family: "name about parameters generate",
  parameter: "about min max default governs whenFuzzing",
  test: "name family parameters args file subtask",
  relative: "name prefer measure score",
  files: "input output",
  communicate: "manager processes io",
  program: "path protocol args include files timeSeconds",
};

/** A warning for each key that nothing reads, as a misspelt one would change results in silence. */
export function listUnknownKeys(problem: Problem): string[] {
  const unknown = (known: string, place: string, value: object = {}): string[] =>
    Object.keys(value)
      .filter((key) => !known.split(" ").includes(key))
      .map(
        (key) =>
          `${problem.id}: unknown key "${key}" in ${place} is ignored (it takes: ${known.replaceAll(" ", ", ")})`,
      );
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
    unknown(KEYS.problem, "the definition", problem),
    unknown(KEYS.limits, "limits", problem.limits),
    unknown(KEYS.relative, "relative", problem.relative),
    unknown(KEYS.files, "files", problem.files),
    unknown(KEYS.communicate, "communicate", problem.communicate),
    ...subtasks.map((subtask) => unknown(KEYS.subtask, `subtask ${subtask.name}`, subtask)),
    ...families.flatMap((family) => [
      unknown(KEYS.family, `family ${family.name}`, family),
      ...Object.entries(family.parameters ?? {}).map(([name, each]) =>
        unknown(KEYS.parameter, `parameter ${name} of ${family.name}`, each),
      ),
    ]),
    ...plan.map((test) => unknown(KEYS.test, `test ${test.name}`, test)),
    ...parts.map(specOf).map((spec) => unknown(KEYS.program, `program ${spec?.path}`, spec)),
  ].flat();
}
