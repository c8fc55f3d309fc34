import { EDGES } from "../validators/near-bounds.js";
import { type Bounds, type OutputReader, TextOutputReader } from "./output-reader.js";

interface BoundedRead {
  expected: string;
  token: number;
  bounds: Bounds;
  isReal: boolean;
}

const MOST_READS = 12;

/** Notes the first number that a checker reads under each description. */
class Recorder extends TextOutputReader {
  readonly reads = new Map<string, BoundedRead>();
  private tokens = 0;

  override word(expected: string, pattern?: RegExp): string {
    this.tokens++;
    return super.word(expected, pattern);
  }

  override line(expected: string, pattern?: RegExp): string {
    const line = super.line(expected, pattern);
    this.tokens += line.split(/\s+/).filter(Boolean).length;
    return line;
  }

  override int = (expected: string, ...bounds: Bounds) =>
    super.int(this.note(expected, bounds, false), ...bounds);
  override bigint = (expected: string, ...bounds: Bounds) =>
    super.bigint(this.note(expected, bounds, false), ...bounds);
  override real = (expected: string, ...bounds: Bounds) =>
    super.real(this.note(expected, bounds, true), ...bounds);

  private note(expected: string, bounds: Bounds, isReal: boolean): string {
    if (!this.reads.has(expected) && this.reads.size < MOST_READS)
      this.reads.set(expected, { expected, token: this.tokens, bounds, isReal });
    return expected;
  }
}

/** Variants of a right output, with one number at a bound that the checker reads it with, or just past it. Without one, 0 is tried. */
export function* outputsNearBounds(
  check: (output: OutputReader) => unknown,
  text: string,
): Generator<{ label: string; text: string }> {
  const recorder = new Recorder(text);
  check(recorder);
  for (const { expected, token, bounds, isReal } of recorder.reads.values()) {
    const [min, max] = [0, 1].map((end) =>
      Number.isFinite(Number(bounds[end])) && (isReal || Number.isInteger(Number(bounds[end])))
        ? bounds[end]
        : undefined,
    );
    for (const edge of EDGES) {
      const value = edge.valueIn(min ?? 0, max ?? 0, isReal);
      let seen = 0;
      yield {
        label: `${expected} set to ${value}`,
        text: text.replace(/\S+/g, (each) => (seen++ === token ? String(value) : each)),
      };
    }
  }
}
