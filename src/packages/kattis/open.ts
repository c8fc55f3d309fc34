import type { OwnTest, Statement } from "../../problem/contents.js";
import { createGenerators } from "../../problem/generators.js";
import { subtaskNamed } from "../../problem/lookup.js";
import { comparing, type Problem } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import { optionalPart, Part } from "../../problem/programs/part.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import type { SettingsById } from "../../run/languages/settings.js";
import type { Program } from "../../run/program.js";
import { plainProblemName } from "../../statement/from-latex/title.js";
import { mainFirst } from "../../statement/languages.js";
import { type PackageFolder, safeName } from "../common/folder.js";
import { givenTests, packageProblem, UNSTATED_SECONDS } from "../common/problem.js";
import { loadOwn, ownPart } from "../common/programs.js";
import { readListed, usable } from "../common/solutions.js";
import { runTrials, type Trial } from "../common/validation.js";
import { type Config, readConfig } from "./config.js";
import { defaultRules, kattisEvaluation } from "./evaluation.js";
import { includedFiles } from "./languages.js";
import { legacyScorer } from "./legacy-scoring.js";
import { runOwnChecks } from "./own-checks.js";
import { plainScorer } from "./scoring.js";
import { reportSlips } from "./slips.js";
import { listSubmissions } from "./submissions.js";
import { checkerArgsOf, type Places, readTests, validatorArgsOf } from "./tests.js";
import { type Leaf, listGroups, listTests, type Node, readTree, type Settings } from "./tree.js";
import { findOutputValidator, kattisValidator, programsIn } from "./validators.js";

/** Drafts were published with either way of scoring. */
function isScoredAsLegacy({ version }: Config, root: Node): boolean {
  return (
    version === "legacy" ||
    (version === "draft" &&
      listGroups(root).some(
        ({ own }) => own.grader_flags || own.range || own.accept_score !== undefined || own.grading,
      ))
  );
}

function readStatements(folder: PackageFolder, config: Config): Statement[] {
  const files = ["statement", "problem_statement"].flatMap((home) => folder.walk(home));
  const found = [...files, ...["problem.pdf"].filter((name) => folder.has(name))].flatMap((path) => {
    const [, language = "en", extension] =
      /^(?:\w+\/)?problem(?:\.([a-z-]+))?\.(tex|md|pdf)$/i.exec(path) ?? [];
    return extension ? [{ path, language, extension }] : [];
  });
  const withConstants = (path: string): string =>
    config.withConstants(folder.text(path).replace(/\\constant\{([\w.]+)\}/g, "{{$1}}"));
  const figures = files.filter((path) => found.every((each) => each.path !== path));
  const statementIn = (language: string): Statement => {
    const [markdown, latex, pdf] = ["md", "tex", "pdf"].map(
      (wanted) => found.find((each) => each.language === language && each.extension === wanted)?.path,
    );
    return {
      language,
      title: config.titles[language],
      markdown: markdown && withConstants(markdown),
      latex: latex && withConstants(latex),
      paths: { markdown, latex },
      pdf: pdf ? folder.data(pdf) : undefined,
      figures: new Map(figures.map((path) => [path.replace(/^[^/]+\//, ""), folder.data(path)])),
    };
  };
  return mainFirst([...new Set(found.map(({ language }) => language))].map(statementIn));
}

function readTitle(folder: PackageFolder, config: Config): string {
  if (config.title !== undefined) return config.title;
  const paths = folder.list("problem_statement").filter((path) => path.endsWith(".tex"));
  return plainProblemName(paths.map((path) => folder.text(path)).join("\n")) ?? folder.name;
}

/** The accepted submission that gives answers to new inputs: one in C++ if there is one, as it is the quickest. */
async function modelSolution(
  folder: PackageFolder,
  config: Config,
  languages: SettingsById,
): Promise<Program> {
  const isCpp = (path: string): number => Number(/\.(cc|cpp)$/.test(path));
  for (const path of folder.list("submissions/accepted").sort((a, b) => isCpp(b) - isCpp(a))) {
    const program = await usable(loadOwn(folder, path, languages, { edit: config.withConstants }));
    if (typeof program !== "string") return program;
  }
  throw folder.fault("submissions/accepted", "holds no solution that can be run here");
}

function findGrader(folder: PackageFolder, root: Node): string | undefined {
  if (listGroups(root).every(({ settings }) => settings.grading !== "custom")) return undefined;
  const graders = programsIn(folder, "graders");
  if (graders.length !== 1) throw folder.fault("graders", "custom grading needs exactly one program here");
  return graders[0];
}

/** A test that stands in several groups is validated once for each list of arguments. */
function listTrials(
  validators: readonly Part[],
  leaves: readonly Leaf[],
  places: Places,
  tests: readonly OwnTest[],
): Trial[] {
  const trials = new Map<string, Trial>();
  for (const validator of validators) {
    for (const leaf of leaves) {
      const place = places.get(leaf) ?? 0;
      const args = validatorArgsOf(leaf.settings, validator.spec.path);
      const trial = { validator, name: leaf.name, input: tests[place].input, args };
      trials.set(JSON.stringify([validator.label, place, args]), trial);
    }
  }
  return [...trials.values()];
}

export function openKattis(folder: PackageFolder): Problem {
  const config = readConfig(folder);
  const root = readTree(folder, config);
  const own = (path: string): ProgramPart =>
    ownPart(
      folder,
      { path, protocol: "kattis", timeSeconds: config.validationSeconds },
      { edit: config.withConstants },
    );
  const judgePath = findOutputValidator(folder, config);
  const judge = judgePath === undefined ? undefined : own(judgePath);
  const isLegacyScoring = isScoredAsLegacy(config, root);
  reportSlips(folder, config, root, isLegacyScoring);
  const scorer = isLegacyScoring
    ? legacyScorer(folder, config, root, judge !== undefined)
    : plainScorer(folder, config, root);
  const graderPath = findGrader(folder, root);
  const validators = programsIn(folder, "input_validators", "input_format_validators").map(own);
  const validate = validators.find(({ program }) => !/\.(ctd|viva)$/.test(program.path));
  const leaves = listTests(root);
  if (!judge)
    for (const { name, settings } of leaves) defaultRules(folder, checkerArgsOf(config, settings), name);
  // An input from elsewhere is judged as the last test is.
  const last = leaves[leaves.length - 1];
  const usual = { checkerArgs: checkerArgsOf(config, last.settings), fullPoints: scorer.fullPointsOf(last) };

  const stated = {
    id: safeName(folder.name),
    title: readTitle(folder, config),
    source: config.source,
    limits: {
      timeSeconds: config.seconds ?? UNSTATED_SECONDS,
      memoryMiB: config.memoryMiB,
      outputMiB: config.outputMiB,
    },
    subtasks: scorer.subtasks.map(({ node, ...subtask }) => ({
      ...subtask,
      validatorArgs: validatorArgsOf(listTests(node)[0].settings, validate?.program.path),
    })),
    scoring: config.isScored ? undefined : ("pass-fail" as const),
    validate,
    solve: partFor({
      path: "submissions/accepted",
      load: (languages) => modelSolution(folder, config, languages),
    }),
    graders: includedFiles(folder),
    check: judge ?? comparing(defaultRules(folder, usual.checkerArgs)),
    interact: config.isInteractive ? judge : undefined,
    timeRule: config.timeRule,
  };

  return packageProblem(folder, stated, (info, home) => {
    const { session } = home;
    const filing = judge ? scorer : { ...scorer, fullPointsOf: () => usual.fullPoints };
    const { tests, places } = readTests(folder, config, root, filing, validate?.program.path);
    if (folder.has("generators/generators.yaml"))
      session.warn(`${folder.label}: generators.yaml is not run, so the tests are those that lie in data/`);
    const parts = validators.map(({ program }) => new Part("validator", program, home));
    const groupsIn = (subtask?: string): Settings[] => {
      const name = subtaskNamed(info, subtask)?.name;
      return listTests(scorer.subtasks.find((each) => each.name === name)?.node ?? root).map(
        ({ settings }) => settings,
      );
    };
    const validator = { ...kattisValidator(parts, groupsIn), program: validate?.program };
    const evaluation = kattisEvaluation(folder, config, home, judge, usual);
    const grader = optionalPart("grader", graderPath && own(graderPath), home);
    const validateTests = async () => {
      const onTests = await runTrials(session, listTrials(parts, leaves, places, tests));
      const onOwnChecks = await runOwnChecks(folder, config, parts, evaluation.checker);
      return {
        faults: [...onTests.faults, ...onOwnChecks.faults],
        leftOut: [...onTests.leftOut, ...onOwnChecks.leftOut],
      };
    };
    return {
      tests: givenTests(async () => ({ tests, scheme: scorer.schemeOf(places, grader) }), validateTests),
      generators: createGenerators(home, { ...info, families: [] }, validator),
      validator,
      solver: programSolver(solutionPart("solution", stated.solve.program, home, evaluation), evaluation),
      evaluation,
      solutions: () => readListed(listSubmissions(folder, config, scorer, places), session.languages),
      statements: () => readStatements(folder, config),
    };
  });
}
