import { checkTokens } from "../../checkers/exact.js";
import type { OutputReader } from "../../checkers/output-reader.js";
import type { Family, PlannedTest } from "../../generators/family.js";
import type { InputReader } from "../../validators/input-reader.js";
import type { Subtask } from "../../validators/subtask.js";
import { FarioError } from "../system/errors.js";

export interface Limits {
  /** CPU time. */
  timeSeconds: number;
  /** Peak resident memory. */
  memoryMiB: number;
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

export interface ProblemDefinition<Input> {
  /** Names folders and submissions. A module's default is its file's name, or its folder's for `problem.ts`. */
  id?: string;
  title?: string;
  /** Where the problem comes from, for exported packages. */
  source?: string;
  /** 1 second and 256 MiB by default. */
  limits?: Limits;
  /** Tightest first; their marks total 100. */
  subtasks?: readonly Subtask[];
  /** Inputs that go into every pack with weight 0. */
  samples?: readonly string[];
  parse(reader: InputReader): Input;
  families: readonly Family[];
  /** The tests of a pack. By default, each family at several sizes in each subtask. */
  plan?: readonly PlannedTest[];
  /** The judges' output. A search may take `effort` times its usual steps. */
  solve(input: Input, effort: number): string | BoundedOutput;
  /** A slow solver that is plainly right. It throws when the input is too large for it. */
  brute?(input: Input): string;
  /** Calls `output.fail` for a wrong output. By default the tokens must be the answer's. */
  check?(input: Input, output: OutputReader, answer: OutputReader): void;
  /** Takes the place of `check`. */
  relative?: RelativeScoring<Input>;
  /** Smaller inputs to try, the boldest first. Invalid ones are passed over. */
  shrink?(input: Input): Iterable<string>;
  /** An SVG picture of the input, the judges' answer and, if given, someone's output. */
  draw?(input: Input, answer: OutputReader, output?: OutputReader): string;
}

type Defaulted = "id" | "title" | "limits" | "subtasks" | "samples" | "check";

export interface Problem<Input = unknown> extends Omit<ProblemDefinition<Input>, Defaulted> {
  id: string;
  title: string;
  limits: Limits;
  subtasks: readonly Subtask[];
  samples: readonly string[];
  check(input: Input, output: OutputReader, answer: OutputReader): void;
}

export const UNNAMED = "problem";
/** Ids, subtasks, families and tests all become parts of file names. */
export const SAFE_NAME = /^[A-Za-z0-9][\w-]*$/;

function flawOf(problem: Problem): string | undefined {
  const { families, subtasks, limits, plan = [] } = problem;
  if (typeof problem.parse !== "function") return "`parse` must be a function";
  if (typeof problem.solve !== "function") return "`solve` must be a function";
  if (!Array.isArray(families) || families.length === 0) return "`families` must list at least one family";
  if (families.some((family) => typeof family?.generate !== "function"))
    return "each family needs `generate`";
  if (!(limits.timeSeconds > 0 && limits.memoryMiB > 0))
    return "`limits` needs timeSeconds and memoryMiB above 0";
  const marks = subtasks.reduce((sum, subtask) => sum + subtask.marks, 0);
  if (!(Math.abs(marks - 100) < 1e-9)) return `the subtasks' marks total ${marks}, not 100`;
  if (subtasks.some(({ name }) => name === "sample")) return 'the subtask name "sample" is reserved';
  for (const named of [[{ name: problem.id }], families, subtasks, plan]) {
    const names = named.map(({ name }) => name);
    const bad = names.findIndex((name, index) => !SAFE_NAME.test(name ?? "") || names.indexOf(name) < index);
    if (bad >= 0)
      return `the name ${JSON.stringify(names[bad])} must be unique, and only letters, digits, - and _`;
  }
}

/** Fills in a problem's defaults, and refuses one that lacks a part. */
export function defineProblem<Input>(definition: ProblemDefinition<Input>): Problem<Input> {
  const id = definition.id ?? UNNAMED;
  const problem = {
    ...definition,
    id,
    title: definition.title ?? id,
    limits: definition.limits ?? { timeSeconds: 1, memoryMiB: 256 },
    subtasks: definition.subtasks ?? [{ name: "full", marks: 100 }],
    samples: definition.samples ?? [],
    check: definition.check ?? checkTokens,
  };
  const flaw = flawOf(problem);
  if (flaw) throw new FarioError(`defineProblem: ${flaw}`);
  return problem;
}
