import type { SeenLine } from "./line-shapes.js";
import { encode, printLines } from "./proposals.js";

/** The layout of a long sample is guessed from some evenly spaced lines, and the first few of each block and of each kind. */
const STUDIED = { spaced: 200, first: 32, kinds: 200 };

/** The same tokens with single spaces between them, and an end to the last line. */
export const tidy = (input: string): string =>
  printLines([input.replace(/\r?\n$/, "")])
    .replace(/[^\S\n]{2,}|[^\S\n ]/g, " ")
    .replace(/^ | $/gm, "");

/** An input that a format is learnt from. */
export class Sample {
  readonly bytes: Uint8Array;
  readonly lines: string[][];
  private readonly studied: number[];

  constructor(input: string) {
    const text = tidy(input);
    this.bytes = encode(text);
    this.lines = text
      .slice(0, -1)
      .split("\n")
      .map((line) => (line === "" ? [] : line.split(" ")));
    const spacing = Math.ceil(this.lines.length / STUDIED.spaced);
    const timesSeen = new Map<string, number>();
    this.studied = [...this.lines.keys()].filter((at) => {
      const tokens = this.lines[at];
      const mayBeTag = /^(\d|\D+)$/.test(tokens[0]) && timesSeen.size < STUDIED.kinds;
      const kind = `${tokens.length} ${mayBeTag ? tokens[0] : ""}`;
      const times = timesSeen.get(kind) ?? 0;
      timesSeen.set(kind, times + 1);
      return times < STUDIED.first || at % spacing === 0;
    });
  }

  /** The lines to study in a block, each with its place there. */
  study(sample: number, from: number, count: number): SeenLine[] {
    const seen: SeenLine[] = [];
    const see = (at: number) => seen.push({ sample, place: at - from, tokens: this.lines[at] });
    for (let place = 0; place < Math.min(count, STUDIED.first); place++) see(from + place);
    if (count > STUDIED.first)
      for (const at of this.studied) if (at >= from + STUDIED.first && at < from + count) see(at);
    return seen;
  }
}
