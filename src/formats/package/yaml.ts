import { isNode, LineCounter, parseDocument, Scalar, visit } from "yaml";
import * as z from "zod/mini";
import { printable } from "../../../validators/quote.js";
import { messageOf } from "../../system/errors.js";
import type { PackageFolder } from "./folder.js";

/** Starts a line of our exports that other judges must take for a comment. */
export const OWN_LINE = "#fario ";

// Every scalar is read as text, as YAML's versions disagree on what `No`, `010` and `1e-6` are.

export const maybe = <Schema extends z.ZodMiniType>(schema: Schema) =>
  z.pipe(
    z.nullish(schema),
    z.transform((value) => (value ?? undefined) as z.output<Schema> | undefined),
  );

const toNumber = (text: string): number =>
  text.trim() === "" ? Number.NaN : Number(text.replaceAll("_", ""));
export const number = z.pipe(z.pipe(z.string(), z.transform(toNumber)), z.number());
export const positive = number.check(z.refine((value) => value > 0, "expected a number above 0"));
export const truth = z.stringbool();

/** A list, or one text of words. */
export const words = z.union([
  z.array(z.string()),
  z.pipe(
    z.string(),
    z.transform((text) => text.split(/\s+/).filter(Boolean)),
  ),
]);

/** A file that is absent or empty is an empty map. `edit` may change the text first. */
export function readYaml<Value>(
  folder: PackageFolder,
  name: string,
  schema: z.ZodMiniType<Value>,
  edit = (text: string) => text,
): Value {
  const text = folder.has(name) ? edit(folder.text(name)).replace(new RegExp(`^${OWN_LINE}`, "gm"), "") : "";
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    merge: true,
    prettyErrors: false,
    logLevel: "silent",
    lineCounter,
  });
  const faultAt = (offset: number, cause: string) =>
    folder.fault(`${name}:${Math.max(1, lineCounter.linePos(offset).line)}`, printable(cause));
  const [error] = document.errors;
  if (error) throw faultAt(error.pos[0], `not YAML: ${error.message}`);
  visit(document, {
    Scalar(key, node) {
      if (key !== "key" && node.type === Scalar.PLAIN && /^(|~|null)$/i.test(String(node.value)))
        node.value = null;
    },
  });
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    throw faultAt(0, `not YAML: ${messageOf(error)}`);
  }
  const parsed = schema.safeParse(value ?? {}, { error: () => "not an allowed value" });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const node = document.getIn(issue.path, true);
  const expected =
    "expected" in issue &&
    issue.expected !== "stringbool" &&
    `expected ${/object|record/.test(issue.expected) ? "keys and values" : `a ${issue.expected}`}`;
  throw faultAt(
    (isNode(node) && node.range?.[0]) || 0,
    `${issue.path.join(".") || "the whole file"}: ${expected || issue.message}`,
  );
}
