import {
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  parseDocument,
  Scalar,
  visit,
} from "yaml";
import * as z from "zod/mini";
import { printable } from "../../../validators/quote.js";
import { MOST_PROCESSES } from "../../problem/evaluations/communication.js";
import { messageOf } from "../../system/errors.js";
import { lineAt } from "../../system/lines.js";
import { splitWords } from "./command.js";
import type { PackageFolder } from "./folder.js";
import { describeUnknown, dropKey, findUnknownKeys } from "./unknown-keys.js";

/** Starts a line of our exports that other judges must take for a comment. */
export const OWN_LINE = "#fario ";

export const mapped = <From, To>(schema: z.ZodMiniType<From>, change: (value: From) => To) =>
  z.pipe(schema, z.transform(change));

// Every scalar is read as text, as YAML's versions disagree on what `No`, `010` and `1e-6` are.
export const maybe = <Schema extends z.ZodMiniType>(schema: Schema) =>
  z.pipe(
    z.nullish(schema),
    z.transform((value) => (value ?? undefined) as z.output<Schema> | undefined),
  );

const toNumber = (text: string): number =>
  text.trim() === "" ? Number.NaN : Number(text.replaceAll("_", ""));
export const number = z.pipe(mapped(z.string(), toNumber), z.number());
export const fromZero = number.check(z.refine((value) => value >= 0, "expected a number from 0"));
export const positive = number.check(z.refine((value) => value > 0, "expected a number above 0"));
export const processCount = number.check(
  z.refine(
    (count) => Number.isInteger(count) && count >= 1 && count <= MOST_PROCESSES,
    `expected a whole number from 1 to ${MOST_PROCESSES}`,
  ),
);
export const truth = z.stringbool();

/** A list, or one text of words. */
export const words = z.union([z.array(z.string()), mapped(z.string(), splitWords)]);

/** Each is far beyond any real package, and keeps the parser within a second. */
const MOST_CHARACTERS = 1 << 20;
const MOST_TOKENS = 100_000;
const MOST_DEPTH = 50;
const MOST_ALIASES = 500;

/** Reads the text as a stream, which stops at a limit before the whole tree is built. */
function assertSmall(text: string, language: string, fault: (line: number, cause: string) => Error): void {
  const parser = new Parser();
  let tokens = 0;
  let aliases = 0;
  const refuse = (what: string): never => {
    throw fault(lineAt(text, parser.offset), `too large to read: it ${what}`);
  };
  if (text.length > MOST_CHARACTERS) refuse("is longer than 1 MiB");
  for (const token of new Lexer().lex(text)) {
    // The parser would go on, and keep an error for every later token.
    for (const made of parser.next(token))
      if (made.type === "error") throw fault(lineAt(text, made.offset), `not ${language}: ${made.message}`);
    tokens += token.startsWith('"') ? token.split("\\").length : 1;
    if (tokens > MOST_TOKENS) refuse(`has more than ${MOST_TOKENS} tokens`);
    if (parser.stack.length > MOST_DEPTH) refuse(`is nested more than ${MOST_DEPTH} deep`);
    if (token.startsWith("*") && ++aliases > MOST_ALIASES) refuse(`has more than ${MOST_ALIASES} aliases`);
  }
}

/** A number that was written without quotes, where a format tells that from a text. */
export class Numeral {
  readonly digits: string;

  constructor(written: string) {
    this.digits = written.replaceAll("_", "").replace(/^\+/, "");
  }
}

const NUMERAL = /^[-+]?\d[\d_]*(\.[\d_]*)?$/;

interface YamlOptions {
  /** Changes the text first. */
  edit?(text: string): string;
  /** The top-level key under which numbers are read as `Numeral`s. */
  numeralsIn?: string;
  /** A key that is given twice is a mistake. */
  uniqueKeys?: boolean;
  /** Keys of another version of the format, such as "limits.time_resolution". Each is dropped, with a warning. */
  foreignKeys?: readonly string[];
}

type YamlSource = Pick<PackageFolder, "has" | "text" | "fault" | "warn">;

export interface PlacedYaml<Value> {
  value: Value;
  /** The file and the line of what is under these keys. */
  placeOf(keys: readonly PropertyKey[]): string;
}

/** A file that is absent or empty is an empty map. Each key that the schema lacks gets a warning. JSON is YAML too. */
export function readPlacedYaml<Value>(
  folder: YamlSource,
  name: string,
  schema: z.ZodMiniType<Value>,
  { edit = (text) => text, numeralsIn, uniqueKeys = false, foreignKeys = [] }: YamlOptions = {},
): PlacedYaml<Value> {
  const text = folder.has(name) ? edit(folder.text(name)).replace(new RegExp(`^${OWN_LINE}`, "gm"), "") : "";
  const language = name.endsWith(".json") ? "JSON" : "YAML";
  assertSmall(text, language, (line, cause) => folder.fault(`${name}:${line}`, cause));
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys,
    merge: true,
    prettyErrors: false,
    logLevel: "silent",
    lineCounter,
  });
  const placeOf = (offset: number): string => `${name}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const faultAt = (offset: number, cause: string) => folder.fault(placeOf(offset), printable(cause));
  const [error] = document.errors;
  if (error) throw faultAt(error.pos[0], `not ${language}: ${error.message}`);
  visit(document, {
    Scalar(key, node, ancestors) {
      if (key === "key" || node.type !== Scalar.PLAIN) return;
      const written = String(node.value);
      const topKey = ancestors.find(isPair)?.key;
      if (/^(|~|null)$/i.test(written)) node.value = null;
      else if (isScalar(topKey) && topKey.value === numeralsIn && NUMERAL.test(written))
        node.value = new Numeral(written);
    },
  });
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    throw faultAt(0, `not ${language}: ${messageOf(error)}`);
  }
  // What is missing is blamed on the nearest thing around it.
  const offsetOf = (keys: readonly PropertyKey[]): number => {
    const node = document.getIn(keys, true);
    if (isNode(node) && node.range) return node.range[0];
    return keys.length > 1 ? offsetOf(keys.slice(0, -1)) : 0;
  };
  const warnAt = (path: readonly PropertyKey[], key: string, cause: string): void => {
    const map = document.getIn(path, true);
    const keys = isMap(map) ? map.items.map((pair) => pair.key).filter(isScalar) : [];
    folder.warn(placeOf(keys.find((each) => each.value === key)?.range?.[0] ?? 0), cause);
  };
  for (const dotted of foreignKeys) {
    const path = dotted.split(".");
    const key = path.pop() ?? "";
    if (dropKey(value, path, key))
      warnAt(path, key, `${dotted} is ignored, as it belongs to another version of the format`);
  }
  const parsed = schema.safeParse(value ?? {}, { error: () => "not an allowed value" });
  if (parsed.success) {
    for (const { path, key, known } of findUnknownKeys(schema, value))
      warnAt(path, key, describeUnknown("key", key, known));
    return { value: parsed.data, placeOf: (keys) => placeOf(offsetOf(keys)) };
  }
  const [issue] = parsed.error.issues;
  const node = document.getIn(issue.path, true);
  const wanted = isScalar(node) && node.value === null ? "value" : "expected" in issue && issue.expected;
  const expected =
    "expected" in issue &&
    issue.expected !== "stringbool" &&
    `expected ${/object|record/.test(issue.expected) ? "keys and values" : `a ${wanted === "array" ? "list" : wanted}`}`;
  throw faultAt(
    offsetOf(issue.path),
    `${issue.path.join(".") || "the whole file"}: ${expected || issue.message}`,
  );
}

export const readYaml = <Value>(
  folder: YamlSource,
  name: string,
  schema: z.ZodMiniType<Value>,
  options?: YamlOptions,
): Value => readPlacedYaml(folder, name, schema, options).value;
