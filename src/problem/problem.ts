import { checkInteger, checkTokens } from "../../checkers/exact.js";
import type { OutputReader } from "../../checkers/output-reader.js";
import type { Family, PlannedFile, PlannedTest } from "../../generators/family.js";
import type { InputReader } from "../../validators/input-reader.js";
import type { Subtask } from "../../validators/subtask.js";
import type { StreamFiles } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import type { Comparison } from "./compare.js";
import type { ProgramPart } from "./program-part.js";

export interface Limits {
  /** CPU time. */
  timeSeconds: number;
  /** Peak resident memory. */
  memoryMiB: number;
  /** By default 8 MiB or twice the answer, whichever is more. */
  outputMiB?: number;
  /** The largest input that is taken: 256 MiB by default, and at most. */
  inputMiB?: number;
}

/** An output with, for a relatively scored problem, a value that no output can beat. */
export interface BoundedOutput {
  output: string;
  bound: number;
}

/** For problems where any valid output earns marks, by how near it comes to the best one known. */
export interface RelativeScoring<Input> {
  /** What the value is called, such as "tax". */
  name: string;
  prefer: "lower" | "higher";
  /** Reads a whole output, fails it if it is invalid, and returns its value. */
  measure(input: Input, output: OutputReader): number;
  /** From 0 to 100; `value` is never better than `best`. */
  score(input: Input, value: number, best: number): number;
}

/** `pass-fail` gives 100 for full marks on every test, samples included, and otherwise 0. */
export type Scoring = "sum" | "min" | "pass-fail";

export interface CommunicationDefinition {
  /** Talks with every process, and prints a score from 0 to 1. */
  manager: ProgramPart;
  /** How many copies of a submission run at once; 1 by default. */
  processes?: number;
  /** How each talks with the manager. By default through FIFOs if there are stubs, and otherwise its standard streams. */
  io?: "fifos" | "streams";
}

/** A method, so that a problem of any input is still a `Problem`. */
interface InputRule<Input> {
  call(input: Input): boolean | string | undefined;
}

export interface ProblemDefinition<Input> {
  /** Names folders and submissions. A module's default is its file's name, or its folder's for `problem.ts`. */
  id?: string;
  title?: string;
  /** Where the problem comes from, for exported packages. */
  source?: string;
  /** 1 second and 256 MiB by default. */
  limits?: Limits;
  /** Tightest first; their marks total 100. */
  subtasks?: readonly Subtask<NoInfer<Input>>[];
  /** For the subtasks that state none; `sum` by default. */
  scoring?: Scoring;
  /** Inputs that go into every pack with weight 0. */
  samples?: readonly string[];
  /** The path of a format file. It stands for `parse`, and plans tests of its own. Functions are given its values by name. */
  format?: string;
  /** How many tests the format gives a pack. By default they are 100 with the samples, and with 0 there are none. */
  automatic?: number;
  /** Without it or a format, the other functions are given the input's text. */
  parse?(reader: InputReader): Input;
  /** A program. Beside a format it may also be a function, which refuses an input by returning false or a reason. */
  validate?: ProgramPart | InputRule<NoInfer<Input>>["call"];
  families?: readonly Family[];
  /** The tests of a pack. By default, each family at several sizes in each subtask. */
  plan?: readonly (PlannedTest | PlannedFile)[];
  /** The judges' output. A search may take `effort` times its usual steps. */
  solve(input: Input, effort: number): string | BoundedOutput;
  /** A slow solver that is plainly right. It throws when the input is too large for it. */
  brute?(input: Input): string;
  /** Calls `output.fail` for a wrong output. By default the tokens must be the answer's. */
  check?(input: Input, output: OutputReader, answer: OutputReader): void;
  /** Makes the problem interactive: it talks with each submission, and judges it. */
  interact?: ProgramPart;
  /** Makes it a communication task, as in CMS. Its stubs are the `graders`. */
  communicate?: CommunicationDefinition;
  /** Makes it multi-pass: each test takes at most this many runs, with the checker or interactor between them. */
  passes?: number;
  /** Contestants hand in an output for each test, and no program. */
  outputOnly?: boolean;
  /** Takes the place of `check`. */
  relative?: RelativeScoring<Input>;
  /** By language id, the files that are built with each submission. A source among them is where it starts. */
  graders?: Readonly<Record<string, readonly string[]>>;
  /** Files that submissions use in place of standard input and output. */
  files?: Pick<StreamFiles, "input" | "output">;
  /** Smaller inputs to try, the boldest first. Invalid ones are passed over. */
  shrink?(input: Input): Iterable<string>;
  /** An SVG picture of the input, the judges' answer and, if given, someone's output. */
  draw?(input: Input, answer: OutputReader, output?: OutputReader): string;
}

type Defaulted = "id" | "title" | "limits" | "subtasks" | "samples" | "parse" | "families" | "check";

export interface Problem<Input = unknown> extends Omit<ProblemDefinition<Input>, Defaulted> {
  id: string;
  title: string;
  limits: Limits;
  subtasks: readonly Subtask<Input>[];
  samples: readonly string[];
  parse(reader: InputReader): Input;
  families: readonly Family[];
  check(input: Input, output: OutputReader, answer: OutputReader): void;
}

export const UNNAMED = "problem";
/** The group of the tests that weigh nothing. */
export const SAMPLE = "sample";
/** Ids, subtasks, families and tests all become parts of file names. */
export const SAFE_NAME = /^[A-Za-z0-9][\w-]*$/;

export function noParser(): never {
  throw new FarioError("this problem has no `parse`");
}

export const hasParser = ({ parse }: Pick<Problem, "parse">): boolean => parse !== noParser;

export const toleranceOf = ({ check }: Problem): number | undefined =>
  "tolerance" in check && typeof check.tolerance === "number" ? check.tolerance : undefined;

/** One of ours, which never looks at the input. */
export const hasStockChecker = (problem: Problem): boolean =>
  !problem.relative &&
  (problem.check === checkTokens || problem.check === checkInteger || toleranceOf(problem) !== undefined);

/** A `check` that stands for a way to compare. It works on bytes, so it is never called as a function. */
export const comparing = (comparison: Comparison): Problem["check"] & { comparison: Comparison } =>
  Object.assign(
    (): never => {
      throw new FarioError("this problem's outputs are compared by `check` or `checkAsync`");
    },
    { comparison },
  );

export const comparisonRules = ({ check, relative }: Problem): Comparison | undefined =>
  relative ? undefined : (check as Partial<ReturnType<typeof comparing>>).comparison;
