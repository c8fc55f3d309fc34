import type { ZodMiniType } from "zod/mini";
import { decodeText } from "../../validators/input-text.js";
import { FarioError, messageOf } from "../errors.js";
import { MIB, readLimited } from "./read.js";

/** Reads back a JSON file that a release of ours wrote, and says plainly when a later release did. */
export function readStoredJson<Stored>(path: string, version: number, schema: ZodMiniType<Stored>): Stored {
  const { text } = decodeText(readLimited(path, 256 * MIB));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? text.length);
    throw new FarioError(
      `${path}:${text.slice(0, offset).split("\n").length}: not JSON: ${messageOf(error)}`,
    );
  }
  const found = typeof json === "object" && json !== null && "formatVersion" in json && json.formatVersion;
  if (typeof found === "number" && found > version) {
    throw new FarioError(
      `${path}: format version ${found} needs a newer fario-kit; this one reads ${version}`,
    );
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const expected = "expected" in issue ? `expected ${issue.expected}` : "not an allowed value";
  throw new FarioError(`${path}: ${issue.path.join(".") || "the whole file"}: ${expected}`);
}

export const toStoredJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
