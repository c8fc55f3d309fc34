import type { Subtask } from "../../../validators/subtask.js";
import type { LeftOut, OwnTest, Scheme, Statement } from "../../problem/contents.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import { createGenerators } from "../../problem/generators.js";
import { type Problem, SAMPLE } from "../../problem/problem.js";
import { type ProgramPart, partFor } from "../../problem/program-part.js";
import type { PartContext } from "../../problem/programs/part.js";
import type { Filed, Group } from "../../problem/scoring.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import type { GivenTests, TaskInfo } from "../../problem/task.js";
import type { PackageFolder } from "./folder.js";
import { listedValidator, type ValidatorRun, validatorParts } from "./listed-validator.js";
import { makeTests, type TestSource } from "./made.js";
import { type Description, givenTests, packageProblem } from "./problem.js";
import { type Listed, readListed } from "./solutions.js";
import { runTrials } from "./validation.js";

/** A package whose descriptor lists its tests, each stored or made by a generator. */
interface Listing {
  evaluation(info: TaskInfo, home: PartContext): Evaluation;
  sources: readonly TestSource[];
  /** Stored tests may have CRLF line ends, which its judge would not give a program. */
  fromWindows?: boolean;
  /** For each source, where it counts and what its checker and validator are told. */
  filed: readonly Omit<OwnTest, "name" | "input" | "answer">[];
  groups: Group[];
  /** For what can be known only when the tests have been made. */
  review?(tests: OwnTest[], scheme: Scheme, home: PartContext): Promise<{ tests: OwnTest[]; scheme: Scheme }>;
  validationsOf?(test: number): ValidatorRun[];
  solutions?(): (Listed | LeftOut)[];
  statements?(): Statement[];
}

/** Stands for the solution of a package that has none, and fails when one is needed. */
export const missingSolution = (folder: PackageFolder, place: string, cause: string): ProgramPart =>
  partFor({ path: place, load: () => Promise.reject(folder.fault(place, cause)) });

export function listedProblem(
  folder: PackageFolder,
  stated: Description & { solve: ProgramPart; validate?: ProgramPart },
  listing: Listing,
): Problem {
  const { sources, filed, groups, fromWindows } = listing;
  const { validationsOf = () => [], solutions = () => [], statements = () => [] } = listing;
  return packageProblem(folder, stated, (info, home) => {
    const evaluation = listing.evaluation(info, home);
    const solver = programSolver(
      solutionPart("solution", stated.solve.program, home, evaluation),
      evaluation,
    );
    const partOf = validatorParts(home);
    const validator = listedValidator(info, { filed, validationsOf, main: stated.validate, partOf });
    const readTests: GivenTests["read"] = async () => {
      const made = await makeTests({ solver, evaluation }, home, folder, sources, { fromWindows });
      const tests = made.map((test, place) => ({ ...test, ...filed[place] }));
      return listing.review?.(tests, { groups }, home) ?? { tests, scheme: { groups } };
    };
    const validateTests: GivenTests["validate"] = (tests) => {
      const trials = tests.flatMap(({ name, input }, test) =>
        validationsOf(test).map(({ validator, args }) => ({
          validator: partOf(validator),
          name: `test ${name}`,
          input,
          args,
        })),
      );
      return runTrials(home.session, trials);
    };
    return {
      tests: givenTests(readTests, validateTests),
      generators: createGenerators(home, { families: [], ...info, ...stated }, validator),
      validator,
      solver,
      evaluation,
      solutions: () => readListed(solutions(), home.session.languages),
      statements,
    };
  });
}

/** The subtasks of a judge whose groups are summed or else earn their worst test's share. */
export const toSubtasks = <Own extends Group>(
  groups: readonly Own[],
  validatorArgsOf?: (group: Own) => readonly string[] | undefined,
): Subtask[] =>
  groups
    .filter(({ name }) => name !== SAMPLE)
    .map((group) => ({
      name: group.name,
      marks: group.marks,
      scoring: group.scoring === "sum" ? "sum" : "min",
      ...(validatorArgsOf && { validatorArgs: validatorArgsOf(group) }),
    }));

/** Files each test under the smallest group that holds it. One that no group holds is worth nothing, like a sample. */
export function fileTests(groups: readonly Group[], count: number): Filed[] {
  const homes = Array.from({ length: count }, (): string[] => []);
  for (const { name, tests } of groups.toSorted((a, b) => a.tests.length - b.tests.length))
    for (const test of tests) homes[test].push(name);
  return homes.map((names) => ({
    subtask: names.at(0) ?? SAMPLE,
    alsoIn: names.slice(1),
    isSample: names.includes(SAMPLE),
  }));
}
