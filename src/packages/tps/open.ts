import type { Statement } from "../../problem/contents.js";
import { comparing, type Problem } from "../../problem/problem.js";
import { isFigureName } from "../../statement/figures.js";
import { cmsEvaluation, WHITE_DIFF } from "../cms/evaluation.js";
import { type PackageFolder, safeName } from "../common/folder.js";
import { fileTests, listedProblem, missingSolution, toSubtasks } from "../common/listed-parts.js";
import type { ValidatorRun } from "../common/listed-validator.js";
import { assertMakeable, toFamiliesAndPlan } from "../common/made.js";
import { ownPart } from "../common/programs.js";
import { readGenData } from "./gen-data.js";
import { findGraders, judgeProgram } from "./programs.js";
import { listSubtasks } from "./scoring.js";
import { readSettings, readSubtasks } from "./settings.js";
import { listSolutions, readSolutions } from "./solutions.js";
import { listTestSources } from "./tests.js";
import { listValidations } from "./validators.js";

const STATEMENT = "statement/index.md";

function readStatements(folder: PackageFolder): Statement[] {
  if (!folder.has(STATEMENT)) return [];
  const figures = folder.walk("statement").filter(isFigureName);
  return [
    {
      language: "en",
      markdown: folder.text(STATEMENT),
      paths: { markdown: STATEMENT },
      figures: new Map(figures.map((path) => [path.replace("statement/", ""), folder.data(path)])),
    },
  ];
}
const HOOKS = ["scripts/templates/pre_compile.sh", "scripts/templates/post_compile.sh"];

/** TPS's own hooks hold nothing but comments and shell options. */
function warnOfHooks(folder: PackageFolder): void {
  for (const hook of HOOKS.filter((path) => folder.has(path)))
    if (/^\s*(?!set -)[^#\s]/m.test(folder.text(hook)))
      folder.warn(hook, "this script is not run, so solutions may be built otherwise than in TPS");
}

export function openTps(folder: PackageFolder): Problem {
  const settings = readSettings(folder);
  const given = readSubtasks(folder);
  const data = readGenData(folder, settings.isOutputOnly);
  const groups = listSubtasks(folder, data, given);
  const sources = listTestSources(folder, data);
  assertMakeable(folder, sources);
  warnOfHooks(folder);
  const declared = readSolutions(folder);
  const model = Object.keys(declared).find((name) => declared[name].verdict === "model_solution");
  const validationsOf = (test: number): ValidatorRun[] => {
    const homes = groups.filter(({ tests }) => tests.includes(test)).map((group) => group.stated);
    return listValidations(folder, given, homes);
  };
  const [usual] = listValidations(
    folder,
    given,
    groups.slice(-1).map((group) => group.stated),
  );
  const usualArgsIn = (name: string): readonly string[] =>
    listValidations(folder, given, [name]).find(
      ({ validator }) => validator.program.path === usual?.validator.program.path,
    )?.args ?? [];
  const filed = fileTests(groups, sources.length);
  const checker = settings.hasChecker ? judgeProgram(folder, "checker/checker") : undefined;
  const communicate = settings.communication && {
    ...settings.communication,
    manager: judgeProgram(folder, "grader/manager"),
  };
  const stated = {
    id: safeName(settings.name),
    title: settings.title,
    limits: settings.limits,
    subtasks: toSubtasks(groups, (group) => usualArgsIn(group.stated)),
    communicate,
    ...toFamiliesAndPlan(sources, filed),
    validate: usual?.validator,
    solve: model
      ? ownPart(folder, { path: `solution/${model}` }, { takes: "headers" })
      : missingSolution(folder, "solutions.json", "it has no model_solution to give answers"),
    check: checker ?? comparing(WHITE_DIFF),
    graders: findGraders(folder, settings),
  };
  return listedProblem(folder, stated, {
    evaluation: (info, home) =>
      cmsEvaluation(info, home, { ...stated, checker, isOutputOnly: settings.isOutputOnly }),
    sources,
    filed,
    groups,
    validationsOf,
    solutions: () => listSolutions(folder, declared, groups),
    statements: () => readStatements(folder),
  });
}
