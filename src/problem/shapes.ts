import { MOST_PROCESSES } from "./evaluations/communication.js";
import { MOST_PASSES } from "./evaluations/multi-pass.js";
import { specOf } from "./program-part.js";

/** What a key of a definition must hold. It gives the mistake, where there is one. */
type Shape = (value: unknown, place: string) => string | undefined;

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 20))}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

const is =
  (wanted: string, test: (value: unknown) => boolean): Shape =>
  (value, place) =>
    test(value) ? undefined : `\`${place}\` must be ${wanted}, and is ${describe(value)}`;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const optional =
  (shape: Shape): Shape =>
  (value, place) =>
    value === undefined ? undefined : shape(value, place);

const listOf =
  (shape: Shape): Shape =>
  (value, place) =>
    Array.isArray(value)
      ? value.map((item, index) => shape(item, `${place}[${index}]`)).find(Boolean)
      : is("a list", () => false)(value, place);

const objectWith =
  (shapes: Record<string, Shape>): Shape =>
  (value, place) =>
    isObject(value)
      ? Object.entries(shapes)
          .map(([key, shape]) => shape(value[key], place ? `${place}.${key}` : key))
          .find(Boolean)
      : is("an object", () => false)(value, place);

const mapOf =
  (shape: Shape): Shape =>
  (value, place) =>
    objectWith(Object.fromEntries(Object.keys(value ?? {}).map((key) => [key, shape])))(value, place);

const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);
const isText = (value: unknown): boolean => typeof value === "string";

const text = is("a string", isText);
const number = is("a number", isNumber);
const bound = is("a number", (value) => isNumber(value) || typeof value === "bigint");
const func = is("a function", (value) => typeof value === "function" && !specOf(value));

const countUpTo = (most: number): Shape =>
  is(
    `a whole number from 1 to ${most}`,
    (value) => isNumber(value) && Number.isInteger(value) && value >= 1 && value <= most,
  );

const DEFINITION = objectWith({
  id: optional(text),
  title: optional(text),
  format: optional(is("the path of a format file", isText)),
  limits: optional(objectWith({ timeSeconds: number, memoryMiB: number })),
  samples: optional(listOf(is("an input's text (the solver gives its answer)", isText))),
  subtasks: optional(
    listOf(
      objectWith({
        name: text,
        marks: is("a number from 0", (value) => isNumber(value) && value >= 0),
        min: optional(mapOf(bound)),
        max: optional(mapOf(bound)),
        accepts: optional(func),
        about: optional(text),
        validatorArgs: optional(listOf(text)),
      }),
    ),
  ),
  families: optional(
    listOf(objectWith({ name: text, parameters: optional(mapOf(objectWith({ min: number, max: number }))) })),
  ),
  plan: optional(
    listOf(
      objectWith({
        name: text,
        family: optional(text),
        file: optional(text),
        subtask: optional(text),
        parameters: optional(mapOf(optional(number))),
      }),
    ),
  ),
  relative: optional(
    objectWith({
      name: text,
      prefer: is('"lower" or "higher"', (value) => value === "lower" || value === "higher"),
      measure: func,
      score: func,
    }),
  ),
  brute: optional(is("a function, or program(path)", (value) => typeof value === "function")),
  communicate: optional(
    objectWith({
      manager: is("program(path)", (value) => specOf(value) !== undefined),
      processes: optional(countUpTo(MOST_PROCESSES)),
      io: optional(is('"fifos" or "streams"', (value) => value === "fifos" || value === "streams")),
    }),
  ),
  passes: optional(countUpTo(MOST_PASSES)),
  outputOnly: optional(is("true or false", (value) => typeof value === "boolean")),
  graders: optional(objectWith({})),
  files: optional(objectWith({})),
  shrink: optional(func),
  draw: optional(func),
});

/** A module is loaded without its types being checked, so any key may hold anything. */
export const findWrongShape = (definition: unknown): string | undefined =>
  isObject(definition) ? DEFINITION(definition, "") : "give it an object, such as { families, solve }";
