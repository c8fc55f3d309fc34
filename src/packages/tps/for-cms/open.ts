// What `tps export CMS` writes, read as CMS's loader for it reads it.

import { posix } from "node:path";
import type { Statement } from "../../../problem/contents.js";
import { comparing, type Problem } from "../../../problem/problem.js";
import { mainFirst } from "../../../statement/languages.js";
import { cmsEvaluation, WHITE_DIFF } from "../../cms/evaluation.js";
import { type PackageFolder, safeName } from "../../common/folder.js";
import { fileTests, listedProblem, missingSolution, toSubtasks } from "../../common/listed-parts.js";
import type { TestSource } from "../../common/made.js";
import { ownPart } from "../../common/programs.js";
import { judgeProgram } from "../programs.js";
import { chooseConnection, findChecker, listGraders, listSolutions, MODEL_SOLUTIONS } from "./programs.js";
import { readSubtasks } from "./scoring.js";
import { PROBLEM, readSettings } from "./settings.js";

/** An export need not have subtasks, and other judges have a problem.json too. */
export const isTpsExport = (folder: PackageFolder): boolean =>
  folder.has(PROBLEM) && !folder.isFolder(PROBLEM) && /"task_type"\s*:/.test(folder.startOf(PROBLEM));

function listTestSources(folder: PackageFolder, needsAnswers: boolean): TestSource[] {
  const inputs = folder.list("tests").filter((path) => path.endsWith(".in"));
  if (inputs.length === 0) throw folder.fault("tests", "there are no tests here");
  const names = inputs.map((path) => posix.basename(path, ".in")).sort();
  return names.map((name) => {
    const answer = `tests/${name}.out`;
    if (needsAnswers) folder.path(answer);
    return { name, inputs: [`tests/${name}.in`], answer };
  });
}

/** A statement is named after its language, as en_US.pdf is. */
function readStatements(folder: PackageFolder): Statement[] {
  const paths = folder.list("statements").filter((path) => path.endsWith(".pdf"));
  const byLanguage = new Map(paths.map((path) => [posix.basename(path, ".pdf").replace(/_.*/, ""), path]));
  return mainFirst([...byLanguage].map(([language, path]) => ({ language, pdf: folder.data(path) })));
}

export function openTpsExport(folder: PackageFolder): Problem {
  const settings = readSettings(folder);
  const isCommunication = settings.type === "Communication";
  const sources = listTestSources(folder, !isCommunication);
  const groups = readSubtasks(
    folder,
    sources.map(({ name }) => name),
  );
  const checker = findChecker(folder, settings);
  const graders = listGraders(folder, settings);
  const [model] = folder.list(MODEL_SOLUTIONS);
  const stated = {
    id: safeName(settings.code),
    title: settings.title,
    limits: settings.limits,
    subtasks: toSubtasks(groups),
    files: settings.files,
    communicate: isCommunication
      ? {
          manager: judgeProgram(folder, "graders/manager"),
          processes: settings.processes ?? 1,
          io: chooseConnection(folder, settings, graders),
        }
      : undefined,
    solve: model
      ? ownPart(folder, { path: model }, { takes: "headers" })
      : missingSolution(folder, MODEL_SOLUTIONS, "there is no solution here to give answers"),
    check: checker ?? comparing(WHITE_DIFF),
    graders,
  };
  return listedProblem(folder, stated, {
    evaluation: (info, home) =>
      cmsEvaluation(info, home, {
        ...stated,
        checker,
        isOutputOnly: settings.type === "OutputOnly",
      }),
    sources,
    filed: fileTests(groups, sources.length),
    groups,
    solutions: () => listSolutions(folder),
    statements: () => readStatements(folder),
  });
}
