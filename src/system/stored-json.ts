import type { ZodMiniType } from "zod/mini";
import { decodeText } from "../../validators/input-text.js";
import { printable } from "../../validators/quote.js";
import { FarioError, messageOf } from "./errors.js";
import { lineAt } from "./lines.js";
import { MIB, readLimited } from "./read.js";

type Keys = readonly PropertyKey[];

export interface JsonFile {
  json: unknown;
  /** The file, and the line and name of the value under these keys. */
  placeOf(keys: Keys): string;
  /** Holds the whole file, or the value found under `keys`, to a schema. */
  as<Value>(schema: ZodMiniType<Value>, keys?: Keys, value?: unknown): Value;
}

/** V8 gives no position for an unexpected token, so this finds the shortest start of the text that has one. */
function unexpectedAt(text: string): number {
  let [clean, faulty] = [0, text.length];
  while (clean + 1 < faulty) {
    const middle = (clean + faulty) >> 1;
    try {
      JSON.parse(text.slice(0, middle));
      clean = middle;
    } catch (error) {
      if (messageOf(error).startsWith("Unexpected token")) faulty = middle;
      else clean = middle;
    }
  }
  return clean;
}

export function readJsonFile(path: string, text = decodeText(readLimited(path, 256 * MIB)).text): JsonFile {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? unexpectedAt(text));
    throw new FarioError(`${path}:${lineAt(text, offset)}: not JSON: ${printable(messageOf(error))}`);
  }
  const placeOf = (keys: Keys): string => {
    // Within a list, the line is that of the list.
    const listAt = keys.findIndex((key) => typeof key === "number");
    const offset = keys
      .slice(0, listAt < 0 ? undefined : listAt)
      .reduce<number>((from, key) => Math.max(from, text.indexOf(JSON.stringify(key), from)), 0);
    return `${path}:${lineAt(text, offset)}: ${keys.join(".") || "the whole file"}`;
  };
  return {
    json,
    placeOf,
    as(schema, keys = [], value = json) {
      const parsed = schema.safeParse(value, { error: () => "not an allowed value" });
      if (parsed.success) return parsed.data;
      const { issues } = parsed.error;
      const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
      const at = [...keys, ...issue.path];
      if (issue.code === "unrecognized_keys")
        throw new FarioError(`${placeOf([...at, issue.keys[0]])}: unknown key`);
      throw new FarioError(
        `${placeOf(at)}: ${"expected" in issue ? `expected ${issue.expected}` : issue.message}`,
      );
    },
  };
}

/** Reads back a JSON file that a release of ours wrote, and says plainly when a later release did. */
export function readStoredJson<Stored>(
  path: string,
  version: number,
  schema: ZodMiniType<Stored>,
  text?: string,
): Stored {
  const file = readJsonFile(path, text);
  const { json } = file;
  const found = typeof json === "object" && json !== null && "formatVersion" in json && json.formatVersion;
  if (typeof found === "number" && found > version) {
    throw new FarioError(
      `${path}: format version ${found} needs a newer fario-kit; this one reads ${version}`,
    );
  }
  return file.as(schema);
}

export const toStoredJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
