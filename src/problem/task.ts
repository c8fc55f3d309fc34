import type { Family, PlannedFile, PlannedTest, Recipe } from "../../generators/family.js";
import type { ValueRanges } from "../../validators/bounds.js";
import type { Fault } from "../../validators/input-text.js";
import type { Subtask } from "../../validators/subtask.js";
import type { Interactor, StreamFiles } from "../run/executor.js";
import type { Program } from "../run/program.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { Contents } from "./contents.js";
import type { Judgement, Question } from "./judgement.js";
import type { Limits, RelativeScoring, Scoring } from "./problem.js";
import type { ProgramSpec } from "./program-part.js";
import type { Session } from "./session.js";

/** A valid input, as programs receive it. */
export interface Input {
  data: Data;
  /** The subtasks that it is known to fit, and the values that a parser read. */
  fits: readonly string[];
  ranges?: ValueRanges;
}

export interface Validation {
  valid: boolean;
  /** Flaws of spacing or encoding are `fixable`; reading stops at the first of any other kind. */
  faults: (Fault & { fixable: boolean })[];
  /** The subtasks that the input fits, and the bounds that it touches, such as "N max". */
  subtasks: string[];
  bounds: string[];
}

/** The judges' output. The rest is for relatively scored problems. */
export interface Answer {
  output: Data;
  value?: number;
  /** No output has a better value. */
  bound?: number;
}

export interface Care {
  /** It is for a pack: a program's results are remembered, and are made twice to see that they repeat. */
  lasting?: boolean;
  /** It may take long enough to be worth another thread. */
  heavy?: boolean;
}

export interface SolveOptions {
  /** Use the brute-force solver. */
  brute?: boolean;
  /** How many times its usual steps a search may take. */
  effort?: number;
}

export interface FamilyInfo extends Omit<Family, "generate"> {
  /** Set for a generator that takes arguments; `own` when it has some for the tests that give none. */
  takesArgs?: "own" | "planned";
}

export type Planned = PlannedTest | PlannedFile;

/** How another judge compares when a package has no checker. */
export interface Comparison {
  ignoresCase?: boolean;
  /** What must match beyond the tokens. */
  spacing?: "lines" | "exact";
  absolute?: number;
  relative?: number;
}

/** The checker as an audit or an export must know it. */
export type CheckerInfo =
  | { kind: "tokens" | "integer" | "function" }
  | { kind: "tolerance"; epsilon: number }
  | { kind: "comparison"; rules: Comparison }
  | { kind: "program"; spec: ProgramSpec }
  | { kind: "interactor"; spec: ProgramSpec; alsoChecks: boolean };

/** A submission that its problem cannot take, such as one in a language without a grader. */
export interface Unfit {
  compileError: string;
}

/** An input that is not valid. The generator or validator that found it out is not at fault. */
export class InvalidInput extends FarioError {
  constructor(
    name: string,
    readonly fault: Fault,
    /** Only a subtask's `accepts` has anything against it. */
    readonly unaccepted = false,
  ) {
    super(describeFault(name, fault));
  }
}

/** How a validator's run ends, as a validation. `passed` is what is known of a valid input. */
export async function validationOf(
  run: Promise<void>,
  passed: Validation = { valid: true, faults: [], subtasks: [], bounds: [] },
): Promise<Validation> {
  try {
    await run;
    return passed;
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    return { valid: false, faults: [{ ...error.fault, fixable: false }], subtasks: [], bounds: [] };
  }
}

/** A generated input that is valid, but that its subtask's `accepts` turns down. */
export class RefusedBySubtask extends FarioError {}

/** No input has the parameters asked for. The family is not at fault. */
export class ImpossibleRecipe extends FarioError {}

/** A validator that is a program names no place, and its faults are at line 0. */
export const describeFault = (name: string, { line, column, message }: Fault): string =>
  line === 0 ? `${name}: ${message}` : `${name}:${line}:${column}: ${message}`;

/**
 * A problem as every job sees it. Each operation is served by a function or by a program, and the jobs
 * cannot tell which. A fault of the problem's own is thrown, but for a checker's, which is a `JE`.
 */
export interface Task {
  readonly session: Session;
  readonly id: string;
  readonly title: string;
  readonly source?: string;
  readonly limits: Limits;
  readonly streams?: StreamFiles;
  readonly subtasks: readonly Subtask[];
  readonly scoring?: Scoring;
  readonly relative?: Pick<RelativeScoring<unknown>, "name" | "prefer">;
  readonly samples: readonly string[];
  readonly families: readonly FamilyInfo[];
  /** Absent when the setter wrote none. Files' paths start at `folder`. */
  readonly plan?: readonly Planned[];
  /** Where its statement and example solutions are, and its pack if it comes with one. */
  readonly folder?: string;
  readonly shippedPack?: string;
  /** The path or id that opens it again. */
  readonly reference?: string;
  readonly hasParser: boolean;
  readonly checker: CheckerInfo;
  readonly validator?: ProgramSpec;
  readonly solver?: ProgramSpec;
  /** By language id, the paths of the files that are built with a submission. */
  readonly graders: Readonly<Record<string, readonly string[]>>;
  /** What a package comes with, and a module has not. */
  readonly contents?: Contents;

  generate(recipe: Recipe, seed: string, care?: Care & { name?: string }): Promise<Input>;
  /** Says what will soon be asked of `generate`, where making inputs together is quicker. */
  foresee?(orders: readonly { recipe: Recipe; seed: string }[]): void;
  /** Reads an input as if it were clean. An invalid one throws `InvalidInput`. */
  accept(data: Data, name: string, options?: Care & { subtask?: string }): Promise<Input>;
  /** Holds an input strictly to the format and to every constraint. */
  validate(data: Data, name: string, subtask?: string): Promise<Validation>;
  /** The checker has seen the result. `name` says which input in errors. */
  solve(input: Data, name: string, options?: Care & SolveOptions): Promise<Answer>;
  /** Changes when the solver does. It is undefined for a function whose source is not known. */
  solverKey(): Promise<string | undefined>;
  /** What an earlier release answered, where that may differ. */
  formerAnswer?(input: Data, effort?: number): Data;
  check(question: Question, output: Data, care?: Care): Promise<Judgement>;
  /** For an interactive problem: what a run needs, whose output `check` then takes. */
  interactorFor?(question: Question): Promise<Interactor>;
  /** For a relatively scored problem: from 0 to 100. */
  scoreValue(input: Data, value: number, best: number): number;
  /** Adds what the problem supplies to a submission. */
  submit(program: Program): Promise<Program | Unfit>;
  shrink?(input: Data): Iterable<string>;
  /** `output.name` is blamed when that output cannot be read. */
  draw?(input: Data, answer: Data, output?: { name: string; data: Data }): string;
}

export function named<Item extends { name: string }>(
  owner: string,
  kind: string,
  items: readonly Item[],
  name: string,
): Item {
  const item = items.find((each) => each.name === name);
  if (item) return item;
  const names = items.map((each) => each.name).join(", ") || "none";
  throw new FarioError(`${owner} has no ${kind} "${name}" (it has: ${names})`);
}

export const subtaskNamed = (
  { id, subtasks }: Pick<Task, "id" | "subtasks">,
  name: string | undefined,
): Subtask | undefined => (name === undefined ? undefined : named(id, "subtask", subtasks, name));

/** The tightest subtask that an input fits. Where no parser can tell, the start of the test's name may. */
export function subtaskOf({ subtasks, hasParser }: Task, { fits }: Input, testName = ""): string {
  const byName = subtasks
    .filter(({ name }) => !hasParser && testName.startsWith(`${name}-`))
    .sort((a, b) => b.name.length - a.name.length);
  return byName.at(0)?.name ?? fits.at(0) ?? subtasks[subtasks.length - 1].name;
}
