import { decodeText, MAX_INPUT_BYTES } from "../../validators/input-text.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput, type ValidInput } from "../problem/functions/input.js";
import { OUTPUT_LIMIT_BYTES } from "../run/executor.js";
import { readStdinUpTo, readUpTo, tooLarge } from "../system/read.js";
import { STDIN } from "./contract.js";

/** A file or stdin, read to just past `limit`. */
export async function readSource(path: string, limit: number): Promise<Buffer> {
  return path === STDIN ? readStdinUpTo(limit) : readUpTo(path, limit);
}

export async function readInput(problem: Problem, path: string): Promise<ValidInput> {
  return acceptInput(problem, await readSource(path, MAX_INPUT_BYTES), path);
}

/** An output or answer that a user saved, in whichever encoding. */
export async function readOutput(path: string): Promise<string> {
  const bytes = await readSource(path, OUTPUT_LIMIT_BYTES);
  if (bytes.length > OUTPUT_LIMIT_BYTES) throw tooLarge(path, OUTPUT_LIMIT_BYTES);
  return decodeText(bytes).text;
}
