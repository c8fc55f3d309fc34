import { PLAIN_DECIMAL, type ValueRange } from "../input-reader.js";
import { isPrime } from "../primes.js";
import { quote, shorten } from "../quote.js";
import type { Subtask } from "../subtask.js";
import { describeChange } from "./constructs/sets.js";
import { capsOn } from "./declarations.js";
import { type Int, printDecimal, remainder, toInt } from "./integers.js";
import {
  type Change,
  type Count,
  type Field,
  type Format,
  hasCases,
  type NumberField,
  type Repeat,
  type Sum,
  type TextField,
  type WordField,
} from "./model.js";
import type { Single } from "./rounds.js";
import type { Scanner } from "./scanner.js";
import { SeenRange } from "./seen-ranges.js";
import { findTextFault } from "./text-faults.js";
import { Values } from "./values.js";

/** What is thrown while a line is only being tried. Making a real fault would take too long. */
export const MISFIT = new Error("the line does not fit");

const ORDER_RULES = {
  sorted: { words: "at least", holds: (value: Single, previous: Single) => value >= previous },
  increasing: { words: "greater than", holds: (value: Single, previous: Single) => value > previous },
  falling: { words: "at most", holds: (value: Single, previous: Single) => value <= previous },
  decreasing: { words: "less than", holds: (value: Single, previous: Single) => value < previous },
};

const LONGEST_REAL = 2000;

/** What has been seen of one variable, and the subtask's caps on it. */
interface Watch {
  range: SeenRange;
  floor: Int;
  cap: Int;
}

/** The earlier values of a field that has an order. */
interface History {
  previous?: Single;
  positions: Map<Single, Int>;
}

const showSingle = (field: Field, value: Single): string =>
  typeof value === "string" ? quote(value) : printDecimal(value, field.kind === "number" ? field.places : 0);

/** Reads single values, and words what is wrong with them. */
export class ValueReader {
  readonly values: Values;
  /** The repeats that are being read, the outermost first. */
  readonly repeats: Repeat[] = [];
  /** A line is only being tried, so nothing is remembered. */
  isTrying = false;
  private readonly watches: Watch[] = [];
  private readonly sumWatches: Watch[];
  private readonly histories: (History | undefined)[] = [];
  private readonly alphabets: Uint8Array[] = [];

  constructor(
    format: Format,
    readonly scanner: Scanner,
    private readonly subtask?: Pick<Subtask, "name" | "min" | "max">,
  ) {
    this.values = new Values(format);
    this.sumWatches = format.sums.map(({ name, places }) => this.watch(name, places, false));
  }

  get ranges(): Map<string, ValueRange> {
    const ranges = new Map<string, ValueRange>();
    for (const watch of [...this.watches, ...this.sumWatches]) watch?.range.addTo(ranges);
    return ranges;
  }

  /** As in "case 3, ". */
  get context(): string {
    return this.repeats
      .filter(hasCases)
      .map(({ position }, depth) => `${depth === 0 ? "case" : "round"} ${this.values.slots[position.slot]}, `)
      .join("");
  }

  /** As in "a[1207]". `at` takes the place of the last subscript. */
  label(field: Field, at?: Int): string {
    const loops = [
      ...this.repeats.filter((repeat) => !hasCases(repeat)),
      ...(field.array ? [field.array] : []),
    ];
    const positions = loops.map(({ position }) => this.values.slots[position.slot]);
    if (at !== undefined && positions.length === 0) return `${field.name} of round ${at}`;
    const subscripts = at === undefined ? positions : positions.with(-1, at);
    return field.name + subscripts.map((subscript) => `[${subscript}]`).join("");
  }

  fail(describe: () => string, offset?: number): never {
    throw this.isTrying ? MISFIT : this.scanner.fault(this.context + describe(), offset);
  }

  failMissing(what: () => string): never {
    const { separator, offset, lineStart } = this.scanner;
    if (separator && offset > lineStart) this.fail(() => `expected ${quote(separator)} and then ${what()}`);
    const ended = this.scanner.start < this.scanner.bytes.length ? "line" : "file";
    return this.fail(() => `expected ${what()}, found the end of the ${ended}`);
  }

  read(field: Field): Single {
    const value =
      field.kind === "number"
        ? this.number(field)
        : field.kind === "text"
          ? this.text(field)
          : this.word(field);
    if (field.order && !this.isTrying) this.checkOrder(field, value);
    const refused = field.steps && this.values.see(field, value, this.isTrying);
    if (refused) this.rejectChange(refused);
    return value;
  }

  private rejectChange(change: Change): never {
    const found = change.fields
      .map((field) => showSingle(field, this.values.latest[field.slot] as Single))
      .join(" ");
    return this.fail(
      () =>
        `line ${change.at.line} of the format requires that ${describeChange(change)}${found && `, found ${found}`}`,
    );
  }

  /** An order holds within one array, or one run of a repeat. */
  restartOrder({ slot }: Field): void {
    if (!this.isTrying) this.histories[slot] = undefined;
  }

  /** Holds a count that has been found, or that the input states, to its bounds. */
  setCount(count: Count, value: Int, what: () => string): void {
    const { values } = this;
    const [low, high] = [values.evaluate(count.low), values.evaluate(count.high)];
    if (value < low || value > high)
      this.fail(() => `${what()} must be ${low === high ? low : `from ${low} to ${high}`}, found ${value}`);
    if (value < 0) this.fail(() => `${what()} cannot be ${value}`);
    values.slots[count.slot] = value;
    if (this.isTrying || count.name === "") return;
    this.watches[count.slot] ??= this.watch(count.name, 0, !count.isStated);
    const watch = this.watches[count.slot];
    if (value < watch.floor || value > watch.cap) this.failCap(watch, value, 0, what());
    watch.range.see(value, low, high);
  }

  finishSum({ index, name, places }: Sum): void {
    const [total, watch] = [this.values.sums[index], this.sumWatches[index]];
    if (total < watch.floor || total > watch.cap) this.failCap(watch, total, places, name);
    watch.range.see(total, total, total);
  }

  private watch(name: string, places: number, isListed: boolean, only?: NumberField["only"]): Watch {
    const { low, high } = capsOn(this.subtask ?? {}, name, places);
    return {
      range: new SeenRange(name, places, isListed, only),
      floor: low ? this.values.evaluate(low) : Number.NEGATIVE_INFINITY,
      cap: high ? this.values.evaluate(high) : Number.POSITIVE_INFINITY,
    };
  }

  private failCap({ floor, cap }: Watch, value: Int, places: number, label: string): never {
    const bound =
      value < floor ? `at least ${printDecimal(floor, places)}` : `at most ${printDecimal(cap, places)}`;
    const found = printDecimal(value, places);
    return this.fail(() => `${label} must be ${bound} in subtask ${this.subtask?.name}, found ${found}`);
  }

  /** The arguments are plain values, as a closure would cost the caller time on every call. */
  private reject(field: Field, demand: string, isQuoted = true): never {
    const token = this.isTrying ? "" : this.scanner.token();
    const found = isQuoted || token.length > 20 ? quote(token) : token;
    return this.fail(() => `${this.label(field)} must be ${demand}, found ${found}`);
  }

  private reach(field: Field): void {
    if (!this.scanner.reachToken()) this.rejectMissing(field);
  }

  private rejectMissing(field: Field): never {
    return this.failMissing(() =>
      field.kind === "word" ? field.words.map(quote).join(" or ") : this.label(field),
    );
  }

  private real(field: NumberField): Int {
    this.scanner.skipToken();
    const token = this.scanner.token();
    if (!PLAIN_DECIMAL.test(token) || /^-[0.]+$/.test(token)) this.reject(field, "a plain decimal");
    const [whole, fraction = ""] = token.split(".");
    const { places, isPadded } = field;
    if (isPadded ? fraction.length !== places : fraction.length > places)
      this.reject(field, `written with ${isPadded ? "exactly" : "at most"} ${places} decimal places`, false);
    const digits = whole.slice(0, LONGEST_REAL) + fraction.padEnd(field.places, "0");
    return Number.isSafeInteger(Number(digits)) ? Number(digits) : toInt(BigInt(digits));
  }

  private number(field: NumberField): Int {
    const { values } = this;
    this.reach(field);
    const value = field.isReal
      ? this.real(field)
      : (this.scanner.integer() ?? this.reject(field, "a plain integer"));
    const low = values.evaluate(field.low);
    const high = values.evaluate(field.high);
    if (value < low || value > high) {
      const [least, most] = [printDecimal(low, field.places), printDecimal(high, field.places)];
      this.reject(field, low === high ? least : `from ${shorten(least, 40)} to ${shorten(most, 40)}`, false);
    }
    if (field.only && !isAllowed(field.only, value)) this.reject(field, field.only, false);
    values.slots[field.slot] = value;
    if (this.isTrying || field.role === "vertex") return value;
    this.watches[field.slot] ??= this.watch(field.name, field.places, !field.role, field.only);
    const watch = this.watches[field.slot];
    if (value < watch.floor || value > watch.cap) this.failCap(watch, value, field.places, this.label(field));
    watch.range.see(value, low, high);
    return value;
  }

  private word(field: WordField): string {
    this.reach(field);
    this.scanner.skipToken();
    const token = this.scanner.token();
    if (field.words.includes(token)) return token;
    // A line that is only being tried needs no message, and a long list makes a slow one.
    const wanted = this.isTrying ? "" : field.words.map(quote).join(" or ");
    if (field.name !== "") this.reject(field, wanted);
    return this.fail(() => `expected ${wanted}, found ${quote(token)}`);
  }

  /** An empty string takes no token. One that could be empty is so when its line has ended. */
  private takeText({ isLine, length, array }: TextField): boolean {
    const { scanner, values } = this;
    if (isLine) {
      const isThere = scanner.offset < scanner.bytes.length || scanner.offset > scanner.lineStart;
      scanner.restOfLine();
      return isThere;
    }
    const mayBeEmpty = !array && values.evaluate(length.low) <= 0;
    const isFound = (!mayBeEmpty || values.evaluate(length.high) > 0) && scanner.reachToken(!mayBeEmpty);
    if (isFound) scanner.skipToken();
    else if (mayBeEmpty) scanner.start = scanner.offset;
    return isFound || mayBeEmpty;
  }

  private text(field: TextField): string {
    const { scanner } = this;
    if (!this.takeText(field)) this.rejectMissing(field);
    const { bytes, start, offset } = scanner;
    this.alphabets[field.slot] ??= tableOf(field);
    const allowed = this.alphabets[field.slot];
    let length = 0;
    for (let at = start; at < offset; at++) {
      if (!allowed[bytes[at]]) {
        const [character] = scanner.textBetween(at, at + 4);
        this.fail(() => `${this.label(field)} cannot have the character ${quote(character)}`, at);
      }
      if (bytes[at] >> 6 !== CONTINUATION) length++;
    }
    this.setCount(field.length, length, () => `the length of ${this.label(field)}`);
    const text = scanner.token();
    const fault = findTextFault(text, field);
    if (fault) this.fail(() => `${this.label(field)} ${fault.message}`, start + fault.place);
    return text;
  }

  private checkOrder(field: Field, value: Single): void {
    this.histories[field.slot] ??= { positions: new Map() };
    const history = this.histories[field.slot] as History;
    if (field.order === "distinct") {
      const earlier = history.positions.get(value);
      if (earlier !== undefined) this.rejectRepeated(field, value, earlier);
      const { position } = field.array ?? this.repeats[this.repeats.length - 1];
      history.positions.set(value, this.values.slots[position.slot]);
    } else if (field.order) {
      const { words, holds } = ORDER_RULES[field.order];
      const { previous } = history;
      if (previous !== undefined && !holds(value, previous))
        this.reject(field, `${words} the one before it, ${showSingle(field, previous)}`, false);
      history.previous = value;
    }
  }

  private rejectRepeated(field: Field, value: Single, earlier: Int): never {
    return this.fail(
      () =>
        `${this.label(field)} is ${showSingle(field, value)}, a duplicate of ${this.label(field, earlier)}`,
    );
  }
}

/** The top two bits of a byte that does not start a character. */
const CONTINUATION = 0b10;

/** For each byte, whether a text may have it. */
function tableOf({ alphabet, once }: TextField): Uint8Array {
  const table = new Uint8Array(256);
  if (alphabet === undefined) return table.fill(1, 32).fill(0, 127, 128);
  for (const character of alphabet + once) table[character.charCodeAt(0)] = 1;
  return table;
}

export const isAllowed = (only: NonNullable<NumberField["only"]>, value: Int): boolean =>
  only === "prime" ? isPrime(value) : remainder(value, 2) === (only === "odd" ? 1 : 0);
