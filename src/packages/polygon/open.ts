import { posix } from "node:path";
import { quote } from "../../../validators/quote.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import { runTwiceEvaluation } from "../../problem/evaluations/multi-pass.js";
import type { Problem } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { optionalPart, type PartContext } from "../../problem/programs/part.js";
import type { TaskInfo } from "../../problem/task.js";
import { FILE_NAME } from "../../run/executor.js";
import { counted } from "../../system/figures.js";
import { MIB } from "../../system/read.js";
import { type PackageFolder, safeName } from "../common/folder.js";
import { listedProblem, missingSolution } from "../common/listed-parts.js";
import { assertMakeable, type TestSource, toFamiliesAndPlan } from "../common/made.js";
import { packageChecker } from "../common/problem.js";
import { DESCRIPTOR, type Descriptor, readDescriptor, type Source, type Testset } from "./descriptor.js";
import { knowingAnyInput, mayGivePoints, weighByChecker } from "./points.js";
import { findGraders, listSolutions, loadSource } from "./programs.js";
import { readMarking } from "./scoring.js";
import { readStatements } from "./statement.js";

const numbered = (pattern: string, test: number): string =>
  pattern.replace(/%0?(\d?)d/, (_, width) => String(test).padStart(Number(width), "0"));

const sourcePart = (folder: PackageFolder, source: Source): ProgramPart =>
  partFor({ path: source.path, load: (languages) => loadSource(folder, source, languages, "everything") });

function listTestSources(folder: PackageFolder, { files }: Descriptor, testset: Testset): TestSource[] {
  const generators = new Map(
    files.executables.executable.map(({ source }) => [
      posix.parse(source.path).name,
      sourcePart(folder, source),
    ]),
  );
  const pattern = testset["input-path-pattern"];
  return testset.tests.test.map(({ cmd = "", "from-file": writes }, place) => {
    const [command, ...args] = (cmd.match(/"[^"]*"|\S+/g) ?? []).map((word) =>
      word.replace(/^"(.*)"$/, "$1"),
    );
    const [input, answer] = [pattern, testset["answer-path-pattern"] ?? `${pattern}.a`].map((each) =>
      numbered(each, place + 1),
    );
    const generator = generators.get(command) ?? generators.get(posix.parse(command ?? "").name);
    if (command !== undefined && !generator && !folder.has(input))
      throw folder.fault(
        DESCRIPTOR,
        `test ${place + 1} is made by ${JSON.stringify(command)}, which is not among the executables`,
      );
    if (writes !== undefined && !FILE_NAME.test(writes))
      throw folder.fault(DESCRIPTOR, `test ${place + 1} is from a file that is not a plain name`);
    return { name: numbered("%02d", place + 1), inputs: [input], generator, args, writes, answer };
  });
}

/** Polygon scores by the testset `tests`. */
function chooseTestset(folder: PackageFolder, { judging }: Descriptor): Testset {
  const testset = judging.testset.find(({ name }) => name === "tests") ?? judging.testset.at(0);
  if (!testset?.tests.test.length) throw folder.fault(DESCRIPTOR, "it lists no tests");
  const count = testset.tests.test.length;
  if ((testset["test-count"] ?? count) !== count)
    folder.warn(
      DESCRIPTOR,
      `test-count is ${testset["test-count"]}, but it lists ${counted(count, "test")}, and only those are run`,
    );
  for (const { name = "", tests } of judging.testset.filter((other) => other !== testset))
    if (tests.test.length > 0) folder.warn(DESCRIPTOR, `the testset ${quote(name)} is left out`);
  return testset;
}

/** Only a checker that asks for its test's group is told, as an older testlib would refuse the options. */
const asksForGroup = (folder: PackageFolder, { path }: Source): boolean =>
  /\bchecker\s*\.\s*(group|testset)\s*\(/.test(folder.text(path));

function readRuns(folder: PackageFolder, { judging, assets, tags }: Descriptor) {
  const isTagged = tags.tag.some(({ value }) => value === "run-twice");
  const runCount = judging["run-count"] ?? (isTagged ? 2 : 1);
  const interactiveRuns = assets.interactor.runs.run.map(String).join();
  if (runCount > 2 || !(runCount === 2 ? /^(|1|1,2)$/ : /^1?$/).test(interactiveRuns))
    throw folder.refusal(
      DESCRIPTOR,
      "a multi-pass problem other than run-twice, with the interactor in the first run or in both",
    );
  const interactsTwice =
    interactiveRuns === "1,2" || (interactiveRuns === "" && judging["run-count"] === undefined);
  return { isRunTwice: runCount === 2, interactsTwice };
}

/** Also refuses the assets that we could not run as Polygon does. */
function findChecker(folder: PackageFolder, { assets }: Descriptor): Source {
  if (!assets.checker.source) throw folder.fault(DESCRIPTOR, "it names no source for its checker");
  if (assets.interactor.binary !== undefined && !assets.interactor.source)
    throw folder.fault(DESCRIPTOR, "it names no source for its interactor");
  if ((assets.checker.type ?? "testlib") !== "testlib")
    throw folder.refusal(DESCRIPTOR, `a checker of the type ${quote(assets.checker.type ?? "")}`);
  if (assets.scorer || assets.programs)
    throw folder.refusal(DESCRIPTOR, "a problem that has a scorer or other programs among its assets");
  return assets.checker.source;
}

function readFileNames({ judging }: Descriptor): Problem["files"] {
  const [input, output] = [judging["input-file"], judging["output-file"]].map((name) =>
    /^(|stdin|stdout)$/.test(name ?? "") ? undefined : name,
  );
  return (input ?? output) === undefined ? undefined : { input, output };
}

export function openPolygon(folder: PackageFolder): Problem {
  const descriptor = readDescriptor(folder);
  const { judging, assets, names } = descriptor;
  const { isRunTwice, interactsTwice } = readRuns(folder, descriptor);
  const testset = chooseTestset(folder, descriptor);
  const checkerSource = findChecker(folder, descriptor);
  const files = readFileNames(descriptor);
  if (isRunTwice && files) throw folder.refusal(DESCRIPTOR, "a run-twice problem that uses files");
  const interact = assets.interactor.source && sourcePart(folder, assets.interactor.source);
  const sources = listTestSources(folder, descriptor, testset);
  assertMakeable(folder, sources);
  const tellsGroup = asksForGroup(folder, checkerSource);
  if (tellsGroup && interact)
    throw folder.refusal(DESCRIPTOR, "an interactive problem whose checker asks for the test's group");
  const marking = readMarking(folder, testset);
  const main = assets.solutions.solution.find(({ tag }) => tag === "main")?.source;
  const solution = main
    ? partFor({ path: main.path, load: (languages) => loadSource(folder, main, languages, "headers") })
    : missingSolution(folder, DESCRIPTOR, "it has no main solution to give answers");
  const validators = assets.validators.validator.map(({ source }) => sourcePart(folder, source));
  const id = safeName(descriptor["short-name"] ?? folder.name);
  const givesPercent = judging["treat-points-from-checker-as-percent"] === "true";
  const givesPoints = !givesPercent && mayGivePoints(folder, checkerSource);
  const judgesAlone = !interact && !isRunTwice;
  const interactorGivesPoints = assets.interactor.source && mayGivePoints(folder, assets.interactor.source);
  if (!marking.isScored && !judgesAlone && (givesPoints || interactorGivesPoints))
    folder.warn(
      DESCRIPTOR,
      "its tests have no points, so points from its checker or interactor must be 100 to pass a test",
    );
  const filed = marking.tests.map((test) => ({
    ...test,
    fullPoints: givesPercent ? undefined : test.fullPoints,
    checkerArgs: tellsGroup ? test.validatorArgs : undefined,
  }));
  const stated = {
    id,
    title: (names.name.find(({ language }) => language === "english") ?? names.name.at(0))?.value ?? id,
    limits: {
      timeSeconds: testset["time-limit"] / 1000,
      memoryMiB: testset["memory-limit"] / MIB,
      outputMiB: 256,
    },
    subtasks: marking.subtasks,
    scoring: marking.isScored ? undefined : ("pass-fail" as const),
    files: interact ? undefined : files,
    ...toFamiliesAndPlan(sources, marking.tests, (args) => [...args, "{seed}"]),
    validate: validators.at(0),
    solve: solution,
    check: sourcePart(folder, checkerSource),
    interact,
    graders: findGraders(folder, descriptor),
  };
  const evaluation = (info: TaskInfo, home: PartContext): Evaluation => {
    const basics = { info, builder: graderBuilder(home, stated.graders, { pythonModule: "solution" }) };
    const interactor = optionalPart("interactor", interact, home);
    if (isRunTwice) {
      const checker = optionalPart("checker", stated.check, home);
      return runTwiceEvaluation(basics, { checker, interactor, interactsTwice });
    }
    const checker = packageChecker(stated.check, home, {});
    if (interactor) return interactiveEvaluation(basics, interactor, checker);
    return batchEvaluation(basics, givesPoints ? knowingAnyInput(checker) : checker, stated.files);
  };
  const isWeighedByChecker = givesPoints && judgesAlone && !marking.isScored;
  return listedProblem(folder, stated, {
    evaluation,
    sources,
    fromWindows: true,
    filed,
    groups: marking.groups,
    review: isWeighedByChecker
      ? (tests, scheme, home) =>
          weighByChecker(folder, packageChecker(stated.check, home, {}), home.session.jobs, tests, scheme)
      : undefined,
    validationsOf: (test) => validators.map((validator) => ({ validator, args: filed[test].validatorArgs })),
    solutions: () => listSolutions(folder, descriptor),
    statements: () => readStatements(folder, descriptor),
  });
}
