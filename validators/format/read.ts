import { InputFault, type ValueRange } from "../input-reader.js";
import { quote } from "../quote.js";
import type { Subtask } from "../subtask.js";
import { unlessThrown } from "../unless-thrown.js";
import { watchChildren } from "./constructs/children.js";
import { findBranch } from "./constructs/choose.js";
import { watchDistinct } from "./distinct-rounds.js";
import { ArithmeticFault, type Int, printDecimal } from "./integers.js";
import {
  type ArrayLoop,
  type Block,
  type Check,
  type Field,
  type Format,
  type Line,
  orderedFieldsIn,
  type Repeat,
  type Require,
  type Scaled,
} from "./model.js";
import type { Round, Single } from "./rounds.js";
import { Scanner } from "./scanner.js";
import { ValueReader } from "./value-reader.js";

export interface ReadOptions {
  subtask?: Pick<Subtask, "name" | "min" | "max">;
  /** Without this, a large input takes little more memory than its bytes. */
  keepsValues?: boolean;
  /** Collects the format's lines whose `require` is not met, which is then no fault. So one reading tests many. */
  unmetLines?: Set<number>;
}

export interface FormatReading {
  /** Reading stops at the first. */
  fault?: InputFault;
  /** Empty unless the values were kept. */
  round: Round;
  ranges: Map<string, ValueRange>;
  /** Whether the spacing of what was read is clean. */
  isTidy: boolean;
  verbatimLines(): Map<number, number>;
}

class FormatReader {
  readonly reader: ValueReader;
  /** Wrong spacing kept a line from being taken for an ending or for one kind of line. */
  wasSwayedBySpacing = false;
  private readonly keepsValues: boolean;
  private readonly unmetLines?: Set<number>;

  constructor(
    format: Format,
    private readonly scanner: Scanner,
    { subtask, keepsValues = false, unmetLines }: ReadOptions,
    /** Whether a line is taken for what it would be with its spacing mended. */
    private readonly isLenient: boolean,
  ) {
    this.reader = new ValueReader(format, scanner, subtask);
    this.keepsValues = keepsValues;
    this.unmetLines = unmetLines;
  }

  block(block: Block): Round | undefined {
    const { reader } = this;
    const round: Round | undefined = this.keepsValues ? [] : undefined;
    reader.values.startBlock(block);
    for (const statement of block.statements) {
      if (statement.kind === "line") this.line(statement, round);
      else if (statement.kind === "repeat") {
        const rounds = this.repeat(statement);
        round?.push(rounds);
      } else if (statement.kind === "choose") {
        const branch = findBranch(statement, this);
        const taken = this.block(statement.branches[branch].body);
        round?.push({ branch, round: taken ?? [] });
      } else this.check(statement);
    }
    for (const sum of block.sums) reader.finishSum(sum);
    return round;
  }

  rejectExtra(what: "line" | "file"): never {
    this.scanner.skipToken();
    return this.reader.fail(() => `expected the end of the ${what}, found ${quote(this.scanner.token())}`);
  }

  line({ fields, separator }: Line, round?: Round): void {
    const { scanner, reader } = this;
    if (separator) scanner.separateBy(separator);
    for (let column = 0; column < fields.length; column++) {
      const field = fields[column];
      const value = field.array ? this.array(field, field.array) : reader.read(field);
      round?.push(value);
    }
    if (separator) scanner.separateBy(undefined);
    if (scanner.offset === scanner.lineStart) this.expectEmptyLine(fields.at(0));
    if (!scanner.endLine()) this.rejectExtra("line");
  }

  private expectEmptyLine(field?: Field): void {
    const wanted = field ? `an empty line for ${field.name}` : "an empty line";
    const { scanner, reader } = this;
    const hasToken = scanner.reachToken(false);
    if (!hasToken && scanner.offset < scanner.bytes.length) return;
    if (!hasToken) reader.failMissing(() => wanted);
    scanner.skipToken();
    reader.fail(() => `expected ${wanted}, found ${quote(scanner.token())}`);
  }

  private countTokensLeft(mayBeNone: boolean): number {
    const { scanner } = this;
    return scanner.peek(() => {
      let count = 0;
      for (; scanner.reachToken(!mayBeNone); count++) scanner.skipToken();
      return count;
    });
  }

  private array(field: Field, { count, position, checks, isIndexed }: ArrayLoop): Single[] {
    const { reader } = this;
    const { values } = reader;
    const least = values.evaluate(count.low);
    const size = count.isStated ? least : this.countTokensLeft(least <= 0);
    reader.setCount(count, size, () => `the number of values in ${field.name}`);
    reader.restartOrder(field);
    const singles: Single[] = [];
    if (isIndexed) values.arrays[field.slot] = singles as Int[];
    for (let place = 1; place <= size; place++) {
      values.slots[position.slot] = place;
      const single = reader.read(field);
      if (isIndexed || this.keepsValues) singles.push(single);
      if (!reader.isTrying) for (const check of checks) this.check(check, field);
    }
    return singles;
  }

  private check(check: Check, array?: Field): void {
    const { values } = this.reader;
    if (check.kind !== "require") values.take(check);
    else if (this.unmetLines?.has(check.at.line) || values.meets(check)) return;
    else if (this.unmetLines) this.unmetLines.add(check.at.line);
    else this.rejectUnmet(check, array);
  }

  /** Nothing, for a comparison that has no value here. */
  private showComparison({ left, comparator, right }: Require["shown"][number]): string[] {
    const show = ({ value, places }: Scaled): string =>
      printDecimal(this.reader.values.evaluate(value), places);
    return unlessThrown(ArithmeticFault, () => [`${show(left)} ${comparator} ${show(right)}`]) ?? [];
  }

  private rejectUnmet({ text, shown, at, over }: Require, array?: Field): never {
    const { reader } = this;
    return reader.fail(() => {
      const place =
        over?.map(({ position: { name, slot } }) => `${name} = ${reader.values.slots[slot]}`).join(", ") ??
        (array && reader.label(array));
      const where = place ? `at ${place}, ` : "";
      const sides = shown.flatMap((comparison) => this.showComparison(comparison));
      const here = sides.length > 0 ? `, and here that is ${sides.join(", ")}` : "";
      return `${where}line ${at.line} of the format requires ${text}${here}`;
    });
  }

  /** Whether what comes next passes `read`, which then has taken nothing. */
  comesNext(read: () => boolean): boolean {
    const { scanner } = this;
    return scanner.peek(() => {
      scanner.isTidy = true;
      if (!read()) return false;
      if (scanner.isTidy || this.isLenient) return true;
      this.wasSwayedBySpacing = true;
      return false;
    });
  }

  /** Takes the line that ends the rounds, if it comes next. */
  private takesEnding(ending: string): boolean {
    const { scanner } = this;
    if (ending === "") return this.comesNext(() => !scanner.reachToken());
    const take = (): boolean =>
      ending.split(" ").every((word) => {
        if (!scanner.reachToken()) return false;
        scanner.skipToken();
        return scanner.token() === word;
      }) && scanner.endLine();
    if (this.comesNext(take)) return take();
    if (scanner.isAtEnd() && !scanner.reachToken())
      this.reader.failMissing(() => `the line ${quote(ending)}`);
    return false;
  }

  private repeat(repeat: Repeat): Round[] {
    const { reader, scanner } = this;
    const { count, position, body, until } = repeat;
    const most = reader.values.evaluate(count.high);
    const what = (): string =>
      `the number of ${repeat.structure || repeat.isMatrix ? "lines" : "rounds"} for line ${repeat.at.line} of the format`;
    if (until === undefined) reader.setCount(count, most, what);
    orderedFieldsIn(body).forEach(reader.restartOrder, reader);
    const watcher = repeat.isDistinct
      ? watchDistinct(repeat, reader)
      : repeat.structure?.watch(repeat, reader);
    const ofChildren = repeat.children && watchChildren(repeat, repeat.children, reader);
    const rounds: Round[] = [];
    let done = 0;
    while (until === undefined ? done < most : !this.takesEnding(until)) {
      const start = scanner.offset;
      if (done >= most) reader.fail(() => `${what()} must be at most ${most}`, start);
      reader.values.slots[position.slot] = ++done;
      reader.repeats.push(repeat);
      const round = this.block(body);
      reader.repeats.pop();
      if (round) rounds.push(round);
      watcher?.see(start);
      ofChildren?.see(start);
      if (scanner.offset === start && done > scanner.bytes.length + MOST_EMPTY_ROUNDS)
        reader.fail(() => `the rounds for line ${repeat.at.line} of the format have no lines`, start);
    }
    if (until !== undefined) reader.setCount(count, done, what);
    watcher?.finish?.();
    ofChildren?.finish?.();
    return rounds;
  }
}

/** A round may be a repeat of no rounds. So many of those would only waste time. */
const MOST_EMPTY_ROUNDS = 1e6;

/** Holds an input to a format. Its lines end in LF. */
export const readInput = (format: Format, bytes: Uint8Array, options: ReadOptions = {}): FormatReading =>
  readWhole(format, bytes, options, false);

function readWhole(format: Format, bytes: Uint8Array, options: ReadOptions, lenient: boolean): FormatReading {
  const scanner = new Scanner(bytes);
  const formatReader = new FormatReader(format, scanner, options, lenient);
  const { reader } = formatReader;
  let [round, fault]: [Round, InputFault?] = [[]];
  try {
    round = formatReader.block(format.root) ?? [];
    if (scanner.reachToken()) formatReader.rejectExtra("file");
  } catch (error) {
    if (error instanceof ArithmeticFault)
      fault = scanner.fault(`${reader.context}the format ${error.message}`);
    else if (error instanceof InputFault) fault = error;
    else throw error;
  }
  // An empty line may be a round of its own, so it is taken for a stray one only where the input is not valid as it stands.
  if (formatReader.wasSwayedBySpacing && (fault || !scanner.isTidy))
    return readWhole(format, bytes, options, true);
  const { isTidy } = scanner;
  return { fault, round, ranges: reader.ranges, isTidy, verbatimLines: () => scanner.verbatimLines() };
}
