import { type Statement, USUAL_TIME_RULE } from "../../problem/contents.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import { outputOnlyEvaluation } from "../../problem/evaluations/output-only.js";
import { createGenerators } from "../../problem/generators.js";
import { comparing, type Problem, SAMPLE } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { optionalPart } from "../../problem/programs/part.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import type { GivenTests } from "../../problem/task.js";
import { programValidator } from "../../problem/validators.js";
import { groupBy } from "../../system/group.js";
import { declaredCommunication } from "../module/evaluation.js";
import { type PackageFolder, safeName } from "../package/folder.js";
import { assertMakeable, makeTests, type TestSource, toFamiliesAndPlan } from "../package/made.js";
import { givenTests, packageChecker, packageProblem, UNSTATED_SECONDS } from "../package/problem.js";
import { loadOwn, ownPart } from "../package/programs.js";
import { readListed } from "../package/solutions.js";
import { runTrials } from "../package/validation.js";
import { type Line, readSections, type Section } from "./gen.js";
import { asCmsBuilds, findGraders, findProgram, listSolutions } from "./programs.js";
import { codename, readSubtasks } from "./scoring.js";
import { readSettings, type Settings } from "./settings.js";

const WHITE_DIFF = { spacing: "lines" } as const;
const WITH_NEIGHBOURS = { takes: "everything" } as const;

function readStatement(folder: PackageFolder, { primary_language = "it" }: Settings): Statement {
  const first = (extension: string): string | undefined =>
    ["english", "statement", "testo", "italian"]
      .flatMap((name) => [`statement/${name}${extension}`, `testo/${name}${extension}`])
      .find((path) => folder.has(path));
  const [markdown, pdf] = [first(".md"), first(".pdf")];
  return {
    language: (pdf ?? markdown)?.includes("english") ? "en" : primary_language,
    markdown: markdown && folder.text(markdown),
    pdf: pdf ? folder.data(pdf) : undefined,
  };
}

function listTestSources(
  folder: PackageFolder,
  settings: Settings,
  sections?: readonly Section[],
): TestSource[] {
  const stored = folder.list("input").filter((path) => /\/input\d+\.txt$/.test(path)).length;
  const listed = sections?.flatMap(({ lines }) => lines);
  const isOverridden = settings.score_type_parameters !== undefined;
  if (listed && !isOverridden && (settings.n_input ?? listed.length) !== listed.length)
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
      ownPart(folder, { path, timeSeconds: 120 }, WITH_NEIGHBOURS),
    ]),
  );
  return lines.map(({ copy, generator = only, args }, test) => ({
    name: codename(test),
    inputs: [`input/input${test}.txt`, ...(copy === undefined ? [] : [copy])],
    generator: args && generators.get(generator),
    args,
    // A generator may be told to print a file of the task.
    files: args?.filter((arg) => /^\w[\w.-]*(\/\w[\w.-]*)*\.\w+$/.test(arg) && folder.has(arg)),
    answer: `output/output${test}.txt`,
  }));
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
  const homes = groupBy(
    groups.flatMap((group) => group.tests.map((test) => ({ test, group }))),
    ({ test }) => test,
  );
  const sectionPlaces = sections?.flatMap(({ lines }, place) => lines.map(() => place)) ?? [];
  const filed = sources.map((_, test) => {
    const [subtask = SAMPLE, ...alsoIn] = (homes.get(test) ?? [])
      .map(({ group }) => group)
      .sort((a, b) => a.tests.length - b.tests.length)
      .map(({ name }) => name);
    return { subtask, alsoIn, validatorArgs: [String((sectionPlaces[test] ?? -1) + 1)] };
  });
  const official = findProgram(folder, "sol/solution", "sol/soluzione");
  const solution = partFor({
    path: official ?? "sol",
    load: (languages) =>
      official
        ? loadOwn(folder, official, languages, { takes: "headers" })
        : Promise.reject(folder.fault("sol", "there is no solution.* or soluzione.* to give answers")),
  });
  const own = (path?: string): ProgramPart | undefined =>
    path === undefined ? undefined : ownPart(folder, { path, protocol: "cms" }, WITH_NEIGHBOURS);
  const checker = own(findProgram(folder, "check/checker", "cor/correttore"));
  const manager = own(findProgram(folder, "check/manager", "cor/manager"));
  const communicate = settings.output_only
    ? undefined
    : manager && { manager, processes: settings.num_processes, io: settings.io };
  // Our exports have one that speaks Kattis's protocol, and no gen/GEN.
  const usualValidator = sections && findProgram(folder, "gen/validator", "gen/valida");
  const validatorOf = (test: number): string | undefined =>
    sections?.[sectionPlaces[test]]?.validator ?? usualValidator;
  const id = safeName(settings.name);
  const stated = {
    id,
    title: settings.title ?? id,
    limits: {
      timeSeconds: settings.seconds ?? UNSTATED_SECONDS,
      memoryMiB: settings.memoryMiB,
      outputMiB: 256,
    },
    subtasks: groups
      .filter(({ name }) => name !== SAMPLE)
      .map(({ name, marks, scoring, tests }) => ({
        name,
        marks,
        scoring: scoring === "sum" ? scoring : ("min" as const),
        validatorArgs: filed[tests.find((test) => filed[test].subtask === name) ?? tests[0]].validatorArgs,
      })),
    files: communicate ? undefined : settings.files,
    communicate,
    ...toFamiliesAndPlan(sources, filed),
    validate: own(validatorOf(sources.length - 1)),
    solve: solution,
    check: checker ?? comparing(WHITE_DIFF),
    graders: findGraders(folder, communicate ? "stub" : "grader"),
    timeRule:
      settings.seconds === undefined ? { ...USUAL_TIME_RULE, derived: true, stepSeconds: 1 } : undefined,
  };

  return packageProblem(folder, stated, (info, home) => {
    const basics = { info, builder: graderBuilder(home, stated.graders, asCmsBuilds) };
    const outputChecker = packageChecker(checker, home, WHITE_DIFF);
    const checked = settings.output_only
      ? outputOnlyEvaluation(basics, outputChecker)
      : batchEvaluation(basics, outputChecker, settings.files);
    const evaluation = communicate ? declaredCommunication(basics, communicate, home) : checked;
    const solver = programSolver(solutionPart("solution", solution.program, home, evaluation), evaluation);
    const validator = programValidator(info, optionalPart("validator", stated.validate, home));
    const readTests = async () => {
      const made = await makeTests({ solver, evaluation }, home, folder, sources);
      return { tests: made.map((test, place) => ({ ...test, ...filed[place] })), scheme: { groups } };
    };
    const validateTests: GivenTests["validate"] = (tests) => {
      const trials = [...groupBy(tests.keys(), validatorOf)].flatMap(([path, places]) => {
        const part = optionalPart("validator", own(path), home);
        return places.flatMap((test) =>
          part
            ? {
                validator: part,
                name: `test ${tests[test].name}`,
                input: tests[test].input,
                args: filed[test].validatorArgs,
              }
            : [],
        );
      });
      return runTrials(home.session, trials);
    };
    return {
      tests: givenTests(readTests, validateTests),
      generators: createGenerators(home, stated, validator),
      validator,
      solver,
      evaluation,
      solutions: () => readListed(listSolutions(folder, official, groups), home.session.languages),
      statement: () => readStatement(folder, settings),
    };
  });
}
