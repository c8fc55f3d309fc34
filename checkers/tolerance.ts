import { quote } from "../validators/quote.js";
import { type OutputReader, realOf } from "./output-reader.js";

/** Decimals such as 0.1 are not exact, so an error of just the tolerance could otherwise fall either way. */
const SLACK = 1e-15;

export const isWithin = (epsilon: number, expected: number, found: number): boolean =>
  Math.abs(expected - found) <= (epsilon + SLACK) * Math.max(1, Math.abs(expected));

/** The output must have the answer's tokens, but for an absolute or relative error of `epsilon` in a number. */
export function checkWithin(epsilon: number, output: OutputReader, answer: OutputReader): void {
  while (!answer.atEnd()) {
    const expected = answer.word("a token");
    const found = output.word(output.atEnd() ? quote(expected) : "");
    if (found === expected) continue;
    const [wanted, given] = [realOf(expected), realOf(found)];
    if (wanted !== undefined && given !== undefined && isWithin(epsilon, wanted, given)) continue;
    const allowance = wanted === undefined ? "" : ` to within ${epsilon}`;
    output.fail(`expected ${quote(expected)}${allowance}, found ${quote(found)}`);
  }
}
