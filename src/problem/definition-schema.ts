// What each key of a definition must hold. A module is loaded without its types being checked.
import * as z from "zod/mini";
import { MAX_OUTPUT_BYTES } from "../run/executor.js";
import { MAX_DATA_BYTES } from "../system/data.js";
import { MIB } from "../system/read.js";
import { MOST_PROCESSES } from "./evaluations/communication.js";
import { MOST_PASSES } from "./evaluations/multi-pass.js";
import { specOf } from "./program-part.js";

const { optional } = z;

// Each message says what is wanted. Unlike zod's own number, these allow an infinite bound.
const numberThat = (test: (value: number) => boolean, wanted: string) =>
  z.custom((value) => typeof value === "number" && test(value), wanted);
const number = numberThat((value) => !Number.isNaN(value), "a number");
const positive = numberThat((value) => value > 0, "a number above 0");
const bound = z.union([number, z.bigint()], "a number");
const countUpTo = (max: number) =>
  numberThat(
    (value) => Number.isInteger(value) && value >= 1 && value <= max,
    `a whole number from 1 to ${max}`,
  );
const mibUpTo = (bytes: number) =>
  z.custom((mib) => Number(mib) > 0 && Number(mib) * MIB <= bytes, `above 0 and at most ${bytes / MIB}`);

const text = z.string("a string");
const oneOf = (...words: string[]) => z.enum(words, words.map((word) => `"${word}"`).join(" or "));
const listOf = (item: z.ZodMiniType) => z.array(item, "a list");
const object = (shape: z.core.$ZodShape) => z.object(shape, "an object");
const mapOf = (value: z.ZodMiniType) => z.catchall(object({}), value);

const func = z.custom((value) => typeof value === "function" && !specOf(value), "a function");
const part = (wanted: string) => z.custom((value) => typeof value === "function", wanted);
const funcOrProgram = part("a function, or program(path)");
/** Any value, or one whose rule depends on other keys. */
const unchecked = optional(z.unknown());

export const LIMITS = object({
  timeSeconds: positive,
  memoryMiB: positive,
  outputMiB: optional(mibUpTo(MAX_OUTPUT_BYTES)),
  inputMiB: optional(mibUpTo(MAX_DATA_BYTES)),
});

export const SUBTASK = object({
  name: text,
  marks: numberThat((value) => value >= 0, "a number from 0"),
  max: optional(mapOf(bound)),
  min: optional(mapOf(bound)),
  accepts: optional(func),
  about: optional(text),
  scoring: optional(oneOf("sum", "min")),
  includes: optional(listOf(text)),
  validatorArgs: optional(listOf(text)),
});

export const PARAMETER = object({
  about: unchecked,
  min: number,
  max: number,
  default: unchecked,
  governs: unchecked,
  whenFuzzing: unchecked,
});

export const FAMILY = object({
  name: text,
  about: unchecked,
  parameters: optional(mapOf(PARAMETER)),
  generate: funcOrProgram,
});

export const PLANNED_TEST = object({
  name: text,
  family: optional(text),
  parameters: optional(mapOf(optional(number))),
  args: optional(listOf(text)),
  file: optional(text),
  subtask: optional(text),
});

export const RELATIVE = object({ name: text, prefer: oneOf("lower", "higher"), measure: func, score: func });

export const FILES = object({ input: unchecked, output: unchecked });

export const COMMUNICATION = object({
  manager: z.custom((value) => specOf(value) !== undefined, "program(path)"),
  processes: optional(countUpTo(MOST_PROCESSES)),
  io: optional(oneOf("fifos", "streams")),
});

export const DEFINITION = object({
  id: optional(text),
  title: optional(text),
  source: unchecked,
  limits: optional(LIMITS),
  subtasks: optional(listOf(SUBTASK)),
  scoring: optional(oneOf("sum", "min", "pass-fail")),
  samples: optional(listOf(z.string("an input's text (the solver gives its answer)"))),
  format: optional(z.string("the path of a format file")),
  parse: z.nullish(func),
  validate: unchecked,
  families: optional(listOf(FAMILY)),
  plan: optional(listOf(PLANNED_TEST)),
  automatic: optional(
    numberThat(
      (value) => Number.isInteger(value) && value >= 0 && value <= 1000,
      "a whole number from 0 to 1000",
    ),
  ),
  solve: funcOrProgram,
  brute: optional(funcOrProgram),
  check: z.nullish(part("a function, tolerance(ε) or program(path)")),
  interact: unchecked,
  communicate: optional(COMMUNICATION),
  passes: optional(countUpTo(MOST_PASSES)),
  outputOnly: optional(z.boolean("true or false")),
  relative: optional(RELATIVE),
  graders: optional(mapOf(z.array(text, "a list of paths"))),
  files: optional(FILES),
  shrink: optional(func),
  draw: optional(func),
});

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 20))}`;
  if (typeof value === "function") return specOf(value) ? "a program" : "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function findWrongKey(definition: unknown): string | undefined {
  const issue = DEFINITION.safeParse(definition, { reportInput: true }).error?.issues[0];
  if (!issue) return undefined;
  if (issue.path.length === 0) return "give it an object, such as { families, solve }";
  return `\`${z.core.toDotPath(issue.path)}\` must be ${issue.message}, and is ${describe(issue.input)}`;
}
