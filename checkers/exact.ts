import { quote } from "../validators/quote.js";
import type { OutputReader } from "./output-reader.js";

/** The answer is one integer, never negative, and the output must be the same. */
export function checkInteger(_input: unknown, output: OutputReader, answer: OutputReader): void {
  const expected = answer.int("the answer");
  if (expected < 0) answer.fail(`the answer cannot be negative, found ${expected}`);
  if (!answer.atEnd()) answer.fail(`expected one integer, found extra ${quote(answer.word(""))}`);
  const found = output.int(String(expected));
  if (found !== expected) output.fail(`expected ${expected}, found ${found}`);
}

/** The output must have the answer's tokens. */
export function checkTokens(_input: unknown, output: OutputReader, answer: OutputReader): void {
  while (!answer.atEnd()) {
    const expected = answer.word("a token");
    const found = output.word(output.atEnd() ? quote(expected) : "");
    if (found !== expected) output.fail(`expected ${quote(expected)}, found ${quote(found)}`);
  }
}
