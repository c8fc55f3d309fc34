import { boundsOf, fitsSubtask, type ValueRanges } from "../../../validators/bounds.js";
import { InputFault, TextInputReader } from "../../../validators/input-reader.js";
import { cleanText, decodeText, type Fault, MAX_INPUT_BYTES } from "../../../validators/input-text.js";
import type { Subtask } from "../../../validators/subtask.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { readUpTo, tooLarge } from "../../system/read.js";
import type { Problem } from "../definition.js";

export interface Parsed<Input = unknown> {
  value: Input;
  ranges: ValueRanges;
}

export interface ValidInput<Input = unknown> extends Parsed<Input> {
  /** As programs receive it. */
  text: string;
}

export interface Validation {
  valid: boolean;
  /** Flaws of spacing or encoding are `fixable`; reading stops at the first of any other kind. */
  faults: (Fault & { fixable: boolean })[];
  /** The subtasks that the input fits, and the bounds that it touches, such as "N max". */
  subtasks: string[];
  bounds: string[];
}

export const describeFault = (name: string, { line, column, message }: Fault): string =>
  `${name}:${line}:${column}: ${message}`;

export function subtaskNamed(problem: Problem, name: string | undefined): Subtask | undefined {
  const subtask = problem.subtasks.find((each) => each.name === name);
  if (subtask || name === undefined) return subtask;
  const names = problem.subtasks.map((each) => each.name).join(", ");
  throw new FarioError(`${problem.id} has no subtask "${name}" (it has: ${names})`);
}

/** The tightest subtask that an input fits. */
export function subtaskOf(problem: Problem, ranges: ValueRanges): Subtask {
  const { subtasks } = problem;
  return subtasks.find((subtask) => fitsSubtask(ranges, subtask)) ?? subtasks[subtasks.length - 1];
}

/** Returns the fault of an invalid input; a parser that breaks is thrown, with `origin` to name the input. */
export function parseInput<Input>(
  problem: Problem<Input>,
  text: string,
  origin: string,
  subtask?: Subtask,
): Parsed<Input> | InputFault {
  const reader = new TextInputReader(text, subtask);
  try {
    const value = problem.parse(reader);
    reader.endFile();
    return { value, ranges: reader.ranges };
  } catch (error) {
    if (error instanceof InputFault) return error;
    throw new FarioError(`${problem.id}: the parser threw: ${messageOf(error)} (${origin})`);
  }
}

function decodeInput(content: string | Uint8Array, name: string) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (bytes.length > MAX_INPUT_BYTES) throw tooLarge(name, MAX_INPUT_BYTES);
  return decodeText(bytes);
}

/** Reads an input as if it were clean, and refuses an invalid one under this name. */
export function acceptInput<Input>(
  problem: Problem<Input>,
  content: string | Uint8Array,
  name = "input",
): ValidInput<Input> {
  const decoded = decodeInput(content, name);
  const parsed = parseInput(problem, decoded.text, name);
  if (parsed instanceof InputFault) throw new FarioError(describeFault(name, parsed));
  return { ...parsed, text: cleanText(decoded) };
}

export function readInputFile(problem: Problem, path: string): ValidInput {
  return acceptInput(problem, readUpTo(path, MAX_INPUT_BYTES), path);
}

/** Holds an input strictly to the format and to every constraint, the subtask's included. */
export function validate(
  problem: Problem,
  input: string | Uint8Array,
  options: { subtask?: string; name?: string } = {},
): Validation {
  const subtask = subtaskNamed(problem, options.subtask);
  const { name: origin = "input" } = options;
  const { text, blemishes } = decodeInput(input, origin);
  const faults = blemishes.map((fault) => ({ ...fault, fixable: true }));
  const parsed = parseInput(problem, text, origin, subtask);
  if (parsed instanceof InputFault) {
    faults.push({ line: parsed.line, column: parsed.column, message: parsed.message, fixable: false });
    return { valid: false, faults, subtasks: [], bounds: [] };
  }
  return {
    valid: faults.length === 0,
    faults,
    subtasks: problem.subtasks.filter((each) => fitsSubtask(parsed.ranges, each)).map(({ name }) => name),
    bounds: [...boundsOf(parsed.ranges, subtask)].filter(([, touched]) => touched).map(([bound]) => bound),
  };
}
