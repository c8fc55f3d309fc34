// Inputs that have one value at a bound or just past it, made by running a parser backwards.
import { clampInt, greater, lesser } from "./format/integers.js";
import type { InputReader, Position } from "./input-reader.js";
import { TextInputReader } from "./input-reader.js";
import type { Subtask } from "./subtask.js";

type Numeric = number | bigint;
type Parse = (reader: InputReader) => unknown;

export interface Edge {
  /** As in "just past its greatest". */
  label: string;
  valueIn(min: Numeric, max: Numeric, isReal: boolean): Numeric;
}

const beyond = (bound: Numeric, direction: 1 | -1, isReal: boolean): Numeric =>
  isReal ? Number((Number(bound) + direction / 1000).toFixed(3)) : BigInt(bound) + BigInt(direction);

/** Each throws for a bound that is infinite, or a fraction where an integer is read. */
export const EDGES: readonly Edge[] = [
  { label: "at its least", valueIn: (min, _, isReal) => (isReal ? min : BigInt(min)) },
  { label: "at its greatest", valueIn: (_, max, isReal) => (isReal ? max : BigInt(max)) },
  { label: "just under its least", valueIn: (min, _, isReal) => beyond(min, -1, isReal) },
  { label: "just past its greatest", valueIn: (_, max, isReal) => beyond(max, 1, isReal) },
];

const MOST_READS = 3e6;
const MOST_NAMES = 24;

/** Notes what a parser reads under each name. */
class Recorder extends TextInputReader {
  readonly seen = new Map<string, (Numeric | string)[]>();

  override int = (name: string, min: number, max: number) => this.note(name, super.int(name, min, max));
  override bigint = (name: string, min: Numeric, max: Numeric) =>
    this.note(name, super.bigint(name, min, max));
  override real = (name: string, min: number, max: number) => this.note(name, super.real(name, min, max));
  override word = (name: string, pattern: RegExp) => this.note(name, super.word(name, pattern));
  override line = (name: string, pattern?: RegExp) => this.note(name, super.line(name, pattern));

  private note<Value extends Numeric | string>(name: string, value: Value): Value {
    this.seen.get(name)?.push(value) ?? this.seen.set(name, [value]);
    return value;
  }
}

/** Answers a parser's reads with what was recorded, but for one value, and writes down what it has said. */
class Forger implements InputReader {
  private readonly pieces: string[] = [];
  private readonly reads = new Map<string, number>();
  private isLineOpen = false;
  private isLineJustRead = false;

  constructor(
    private readonly seen: Recorder["seen"],
    private readonly target: { name: string; edge: Edge },
    private readonly subtask?: Subtask,
  ) {}

  get text(): string {
    return this.pieces.join("") + (this.isLineOpen ? "\n" : "");
  }

  int = (name: string, min: number, max: number): number => Number(this.number(name, min, max, false));
  bigint = (name: string, min: Numeric, max: Numeric): bigint => BigInt(this.number(name, min, max, false));
  real = (name: string, min: number, max: number): number => Number(this.number(name, min, max, true));
  word = (name: string): string => this.write(String(this.next(name).value));
  position = (): Position => ({ line: 0, column: 0 });
  atEnd = (): boolean => [...this.seen].every(([name, { length }]) => (this.reads.get(name) ?? 0) >= length);

  line(name: string): string {
    const line = this.word(name);
    this.endLine();
    this.isLineJustRead = true;
    return line;
  }

  endLine(): void {
    if (!this.isLineJustRead) this.pieces.push("\n");
    this.isLineJustRead = false;
    this.isLineOpen = false;
  }

  fail(message: string): never {
    throw new Error(message);
  }

  private write(token: string): string {
    if (this.pieces.length > MOST_READS) this.fail("it would be too large");
    this.pieces.push(this.isLineOpen ? ` ${token}` : token);
    this.isLineOpen = true;
    this.isLineJustRead = false;
    return token;
  }

  private next(name: string): { value?: Numeric | string; turn: number; isNew: boolean } {
    const [values = [], turn] = [this.seen.get(name), this.reads.get(name) ?? 0];
    this.reads.set(name, turn + 1);
    return { value: values[turn % values.length], turn, isNew: turn >= values.length };
  }

  private number(name: string, least: Numeric, most: Numeric, isReal: boolean): Numeric {
    const [floor = least, cap = most] = [this.subtask?.min?.[name], this.subtask?.max?.[name]];
    const [min, max] = [greater(floor, least), lesser(cap, most)];
    const { value: recorded, turn, isNew } = this.next(name);
    // Further values count upwards, in case they must be different or in order.
    const usual =
      isNew || typeof recorded === "string"
        ? Number(min) + (turn % (Number(max) - Number(min) + 1))
        : (recorded ?? min);
    const value =
      name === this.target.name && turn === 0
        ? this.target.edge.valueIn(min, max, isReal)
        : clampInt(usual, min, max);
    this.write(isReal ? String(value) : String(BigInt(value)));
    return value;
  }
}

/** Variants of a valid input. Those that the parser cannot be led through are left out. */
export function* inputsNearBounds(
  parse: Parse,
  text: string,
  subtask?: Subtask,
): Generator<{ label: string; text: string }> {
  const recorder = new Recorder(text);
  parse(recorder);
  for (const name of [...recorder.ranges.keys()].slice(0, MOST_NAMES)) {
    for (const edge of EDGES) {
      const forger = new Forger(recorder.seen, { name, edge }, subtask);
      try {
        parse(forger);
      } catch {
        continue;
      }
      yield { label: `${name} ${edge.label}`, text: forger.text };
    }
  }
}
