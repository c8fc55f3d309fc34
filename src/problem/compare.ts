import { realOf } from "../../checkers/output-reader.js";
import { quote } from "../../validators/quote.js";
import type { Data } from "../system/data.js";
import { isSpace, sameTokens } from "../system/same-tokens.js";
import type { Judgement } from "./judgement.js";

/** How an output is compared with the answer, where there is no checker. */
export interface Comparison {
  ignoresCase?: boolean;
  /** What must match beyond the tokens. */
  spacing?: "lines" | "exact";
  absolute?: number;
  relative?: number;
  /** A module's comparisons do, and no other judge's. */
  skipsByteOrderMark?: boolean;
}

/** Reads bytes as Latin-1, a run of spaces or of anything else at a time. */
class Runs {
  private readonly pieces: Iterator<Buffer>;
  private piece: Buffer = Buffer.alloc(0);
  private at = 0;

  constructor(data: Data, { skipsByteOrderMark }: Comparison) {
    this.pieces = data.pieces(32 << 10);
    if (skipsByteOrderMark && data.head(3).toString() === "\ufeff")
      [this.piece, this.at] = [this.pieces.next().value, 3];
  }

  take(spaces: boolean): string {
    for (let run = ""; ; ) {
      const { piece, at: start } = this;
      while (this.at < piece.length && isSpace(piece[this.at]) === spaces) this.at++;
      run += piece.toString("latin1", start, this.at);
      if (this.at < piece.length) return run;
      const next = this.pieces.next();
      if (next.done) return run;
      [this.piece, this.at] = [next.value, 0];
    }
  }
}

const lowered = (token: string): string => token.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const shown = (token: string): string =>
  token === "" ? "the end of the output" : quote(Buffer.from(token.slice(0, 200), "latin1").toString());

function linesIn(spaces: string): number {
  let count = 0;
  for (let at = spaces.indexOf("\n"); at >= 0; at = spaces.indexOf("\n", at + 1)) count++;
  return count;
}

function matches(
  { ignoresCase, absolute = -1, relative = -1 }: Comparison,
  expected: string,
  found: string,
): boolean {
  if (expected === found) return true;
  const wanted = absolute >= 0 || relative >= 0 ? realOf(expected) : undefined;
  if (wanted === undefined) return ignoresCase === true && lowered(expected) === lowered(found);
  const error = Math.abs(wanted - (realOf(found) ?? Number.NaN));
  return error <= absolute || error <= relative * Math.abs(wanted);
}

/** Kattis's default validator and CMS's white-diff, as `rules` say. */
export function compare(rules: Comparison, output: Data, answer: Data): Judgement {
  const { spacing } = rules;
  const isPlain = !spacing && [output, answer].every((data) => data.head(1)[0] !== 0xef);
  const accepted: Judgement = { verdict: "AC", message: "" };
  if (isPlain ? sameTokens(output, answer) : output.equals(answer)) return accepted;
  const [ours, theirs] = [new Runs(answer, rules), new Runs(output, rules)];
  for (let line = 1; ; ) {
    const [gap, givenGap, expected, found] = [
      ours.take(true),
      theirs.take(true),
      ours.take(false),
      theirs.take(false),
    ];
    const wrong = (cause: string): Judgement => ({ verdict: "WA", message: `line ${line}: ${cause}` });
    line += linesIn(givenGap);
    if (!matches(rules, expected, found)) return wrong(`expected ${shown(expected)}, found ${shown(found)}`);
    if (spacing === "exact" && gap !== givenGap)
      return wrong(`the spacing before ${shown(found)} is not the answer's`);
    if (expected === "") return accepted;
    if (spacing === "lines" && linesIn(gap) !== linesIn(givenGap))
      return wrong(`${shown(found)} is on another line in the answer`);
  }
}
