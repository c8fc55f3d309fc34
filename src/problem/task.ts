import type { Family, PlannedFile, PlannedTest, Recipe } from "../../generators/family.js";
import type { Subtask } from "../../validators/subtask.js";
import type { Data } from "../system/data.js";
import type { CallOptions, SolveOptions } from "./call-options.js";
import type { LeftOut, OwnTest, Scheme, Solutions, Statement, TimeRule } from "./contents.js";
import type { Evaluation } from "./evaluations/evaluation.js";
import type { AutomaticTests } from "./format/automatic-tests.js";
import type { DeclaredFormat } from "./format/declared.js";
import type { Parser } from "./functions/parser.js";
import type { Limits, RelativeScoring, Scoring } from "./problem.js";
import type { ProgramSpec } from "./program-part.js";
import type { Part } from "./programs/part.js";
import type { Session } from "./session.js";
import type { Input, Validation } from "./validation.js";

export interface TaskInfo {
  id: string;
  title: string;
  source?: string;
  limits: Limits;
  timeRule: TimeRule;
  subtasks: readonly Subtask[];
  scoring?: Scoring;
  /** Where its files are, and the path or id that opens it again. A problem that a program defined has neither. */
  folder?: string;
  reference?: string;
}

/** Tests that are made from a plan. Without one, each family is used at several sizes. */
export interface PlannedTests {
  kind: "planned";
  samples: readonly string[];
  /** For each sample, the path of the answer that the setter wrote, if any. */
  sampleAnswers?: readonly (string | undefined)[];
  plan?: readonly (PlannedTest | PlannedFile)[];
  /** What a format plans, whether or not the setter plans more. */
  automatic?(): AutomaticTests[];
  /** Where the tests that strengthening finds are kept. */
  addedTestsFile?: string;
  shippedPack?: string;
  /** Changes when whatever makes or validates its inputs does. It is undefined where that is not known. */
  inputsKey(): Promise<string | undefined>;
}

/** Tests that come with the problem, with its own way to score them. */
export interface GivenTests {
  kind: "given";
  read(): Promise<{ tests: OwnTest[]; scheme: Scheme }>;
  /** Runs the problem's validators on them. */
  validate(tests: readonly OwnTest[]): Promise<{ faults: string[]; leftOut: LeftOut[] }>;
}

export interface FamilyInfo extends Omit<Family, "generate"> {
  /** Set for a generator that takes arguments; `own` when it has some for the tests that give none. */
  takesArgs?: "own" | "planned";
}

export interface Generators {
  /** Empty for a problem that has none. */
  families: readonly FamilyInfo[];
  /** How the setter's own tests are made, if that is known. */
  recipes?(): readonly Recipe[];
  generate(recipe: Recipe, seed: string, options?: CallOptions & { name?: string }): Promise<Input>;
  /** Whether a family might take its seed from the time of day. */
  mayReadClock?(family: string): Promise<boolean>;
  shrink?(input: Data): Iterable<string>;
}

export interface ValidatorCall {
  program: ProgramSpec;
  args: readonly string[];
}

/** With neither a parser nor a program, it accepts every input. */
export interface Validator {
  /** A format counts as one. */
  hasParser: boolean;
  declared?: DeclaredFormat;
  /** The part of it that runs no program. */
  parser?: Parser;
  program?: ProgramSpec;
  /**
   * The programs' runs that an input of this subtask must pass, or a sample without one. Where a package's tests differ in
   * that, there is a list for each way, and the likeliest to suit them all is first.
   */
  callsFor(subtask?: string): ValidatorCall[][];
  /** Reads an input as if it were clean. An invalid one throws `InvalidInput`. */
  accept(
    data: Data,
    name: string,
    options?: CallOptions & { subtask?: string; onRespaced?(how: string): void },
  ): Promise<Input>;
  /** Variants of a valid input, at and just past each bound that a parser reads it with. */
  nearBounds?(data: Data, subtask: string): Iterable<{ label: string; text: string }>;
  /** Holds an input strictly to the format and to every constraint. */
  validate(data: Data, name: string, subtask?: string): Promise<Validation>;
}

/** The judges' output. The rest is for relatively scored problems. */
export interface Answer {
  /** It came from a fork server, so no failure may rest on it. */
  forked?: boolean;
  output: Data;
  value?: number;
  /** No output has a better value. */
  bound?: number;
}

export interface Solver {
  program?: Part;
  /** The files that it and the brute-force solver are written in, as far as those are known. */
  sourcePaths?: readonly string[];
  /** The checker has seen the result. `name` says which input in errors. */
  solve(input: Data, name: string, options?: CallOptions & SolveOptions): Promise<Answer>;
  /** Changes when the solver does. It is undefined for a function whose source is not known. */
  key(): Promise<string | undefined>;
  /** What an earlier release answered, where that may differ. */
  formerAnswers?: readonly ((input: Data, effort?: number) => Data)[];
}

export interface Scorer {
  /** Set where outputs are scored against the best one known. */
  relative?: Pick<RelativeScoring<unknown>, "name" | "prefer">;
  /** From 0 to 100. */
  scoreValue(input: Data, value: number, best: number): number;
}

/** For a problem whose checker alone says what an output is worth. */
export const ABSOLUTE_SCORER: Scorer = { scoreValue: () => 100 };

/**
 * A problem as every job sees it. Each source of problems builds one from these parts. A fault of the problem's own is
 * thrown, except for a checker's, which is a `JE`.
 */
export interface Task {
  readonly session: Session;
  readonly info: TaskInfo;
  readonly tests: PlannedTests | GivenTests;
  readonly generators: Generators;
  readonly validator: Validator;
  readonly solver: Solver;
  readonly evaluation: Evaluation;
  readonly scorer: Scorer;
  solutions(): Promise<Solutions>;
  /** One for each language, the main one first. */
  statements(): Statement[];
  /** `output.name` is blamed when that output cannot be read. */
  draw?(input: Data, answer: Data, output?: { name: string; data: Data }): string;
}

/** The subtask that a test's name starts with, as in "small-1". */
export const subtaskInName = ({ info }: Task, testName: string): string | undefined =>
  info.subtasks
    .map(({ name }) => name)
    .filter((name) => testName.startsWith(`${name}-`))
    .sort((a, b) => b.length - a.length)
    .at(0);

/** The tightest subtask that an input fits. Where no parser can tell, the start of the test's name may. */
export function tightestSubtask(task: Task, { fits }: Input, testName = ""): string {
  const { subtasks } = task.info;
  const named = task.validator.hasParser ? undefined : subtaskInName(task, testName);
  return named ?? fits.at(0) ?? subtasks[subtasks.length - 1].name;
}
