import { posix } from "node:path";
import { type Statement, USUAL_TIME_RULE } from "../../problem/contents.js";
import { comparing, type Problem } from "../../problem/problem.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { languageCodeOf, mainFirst } from "../../statement/languages.js";
import { type PackageFolder, safeName } from "../common/folder.js";
import { fileTests, listedProblem, missingSolution, toSubtasks } from "../common/listed-parts.js";
import { assertMakeable, filesNamedBy, type TestSource, toFamiliesAndPlan } from "../common/made.js";
import { UNSTATED_SECONDS } from "../common/problem.js";
import { ownPart } from "../common/programs.js";
import { cmsEvaluation, WHITE_DIFF } from "./evaluation.js";
import { type Line, readSections, type Section } from "./gen.js";
import { findGraders, findProgram, limitFiles, listSolutions } from "./programs.js";
import { codename, hasOwnScoring, readSubtasks } from "./scoring.js";
import { readSettings, type Settings } from "./settings.js";
import { listValidations } from "./validators.js";

const WITH_NEIGHBOURS = { takes: "everything" } as const;

/** A statement is named after its language, or is in the primary one. */
function readStatements(folder: PackageFolder, { primary_language = "it" }: Settings): Statement[] {
  const byLanguage = new Map<string, Statement>();
  for (const path of ["statement", "testo"].flatMap((home) => folder.list(home))) {
    const { name, ext } = posix.parse(path);
    const language = ["statement", "testo"].includes(name) ? primary_language : languageCodeOf(name);
    if (language === undefined || ![".md", ".pdf"].includes(ext)) continue;
    const found =
      ext === ".md" ? { markdown: folder.text(path), paths: { markdown: path } } : { pdf: folder.data(path) };
    byLanguage.set(language, { ...found, ...byLanguage.get(language), language });
  }
  return mainFirst([...byLanguage.values()], primary_language);
}

function listTestSources(
  folder: PackageFolder,
  settings: Settings,
  sections?: readonly Section[],
): TestSource[] {
  const stored = folder.list("input").filter((path) => /\/input\d+\.txt$/.test(path)).length;
  const listed = sections?.flatMap(({ lines }) => lines);
  if (listed && !hasOwnScoring(settings) && (settings.n_input ?? listed.length) !== listed.length)
    throw folder.fault(
      settings.file,
      `n_input is ${settings.n_input}, and gen/ lists ${listed.length} tests`,
    );
  const lines: Line[] = Array.from(
    { length: settings.n_input ?? listed?.length ?? stored },
    (_, test) => listed?.[test] ?? {},
  );
  if (lines.length === 0) throw folder.fault(settings.file, "the task has no tests, in gen/GEN or in input/");
  const only = findProgram(folder, "gen/generator", "gen/generatore") ?? "gen/generator";
  const generators = new Map(
    [...new Set(lines.map(({ generator = only }) => generator))].map((path) => [
      path,
      ownPart(folder, { path, timeSeconds: 120, files: limitFiles(folder) }, WITH_NEIGHBOURS),
    ]),
  );
  return lines.map(({ copy, generator = only, args }, test) => ({
    name: codename(test),
    inputs: [`input/input${test}.txt`, ...(copy === undefined ? [] : [copy])],
    generator: args && generators.get(generator),
    args,
    // A generator may be told to print a file of the task.
    files: filesNamedBy(folder, ".", args),
    answer: `output/output${test}.txt`,
  }));
}

/** A checker or manager under a wrong name would leave the task to be judged by comparison. */
function warnOfUnusedJudges(folder: PackageFolder): void {
  const [source] = ["check", "cor"]
    .flatMap((home) => folder.list(home))
    .filter((path) => /\.(c|cc|cpp|py|pas|rs)$/.test(path));
  if (source)
    folder.warn(
      source,
      "it is not check/checker, cor/correttore or a manager, so it is ignored and outputs are compared",
    );
}

export function openCms(folder: PackageFolder): Problem {
  const settings = readSettings(folder);
  const controller = findProgram(folder, "check/controller", "cor/controller");
  if (controller)
    throw folder.refusal(
      controller,
      "a task with task-maker's controller, which starts processes as it goes",
    );
  const sections = readSections(folder);
  const sources = listTestSources(folder, settings, sections);
  assertMakeable(folder, sources);
  const groups = readSubtasks(folder, settings, sections, sources.length);
  // Our exports have a validator that speaks Kattis's protocol, and no gen/GEN.
  const bySection = listValidations(folder, sections ?? []);
  const validations = sections?.flatMap(({ lines }, place) => lines.map(() => bySection[place])) ?? [];
  const filed = fileTests(groups, sources.length).map((test, place) => ({
    ...test,
    validatorArgs: validations[place]?.args,
  }));
  const official = findProgram(folder, "sol/solution", "sol/soluzione");
  const own = (path?: string): ProgramPart | undefined =>
    path === undefined ? undefined : ownPart(folder, { path, protocol: "cms" }, WITH_NEIGHBOURS);
  const checker = own(findProgram(folder, "check/checker", "cor/correttore"));
  const manager = own(findProgram(folder, "check/manager", "cor/manager"));
  const communicate = settings.output_only
    ? undefined
    : manager && { manager, processes: settings.num_processes, io: settings.io };
  if (!checker && !manager) warnOfUnusedJudges(folder);
  const id = safeName(settings.name);
  const stated = {
    id,
    title: settings.title ?? id,
    limits: {
      timeSeconds: settings.seconds ?? UNSTATED_SECONDS,
      memoryMiB: settings.memoryMiB,
      outputMiB: 256,
    },
    subtasks: toSubtasks(
      groups,
      ({ name, tests }) =>
        filed[tests.find((test) => filed[test].subtask === name) ?? tests[0]].validatorArgs,
    ),
    files: communicate ? undefined : settings.files,
    communicate,
    ...toFamiliesAndPlan(sources, filed),
    validate: validations.at(-1)?.validator,
    solve: official
      ? ownPart(folder, { path: official }, { takes: "headers" })
      : missingSolution(folder, "sol", "there is no solution.* or soluzione.* to give answers"),
    check: checker ?? comparing(WHITE_DIFF),
    graders: findGraders(folder, communicate ? "stub" : "grader"),
    timeRule:
      settings.seconds === undefined ? { ...USUAL_TIME_RULE, derived: true, stepSeconds: 1 } : undefined,
  };

  return listedProblem(folder, stated, {
    evaluation: (info, home) =>
      cmsEvaluation(info, home, { ...stated, checker, isOutputOnly: settings.output_only }),
    sources,
    filed,
    groups,
    validationsOf: (test) => [validations[test] ?? []].flat(),
    solutions: () => listSolutions(folder, official, groups),
    statements: () => readStatements(folder, settings),
  });
}
