// Moves each bound of an inferred format to where the validators have it.
import { furthest } from "./furthest.js";
import type { Questioner } from "./questioner.js";
import { type End, nameOf, numberIn, rangesIn, withRange } from "./ranges.js";

/** Room for values that must differ. */
const WINDOW = 16n;
/** A question about a size takes an input of that size, so its bound is found only to this many digits. */
const DIGITS_OF_A_SIZE = 2;
const NEAREST_NAMES = 3;
const OUTWARD = { low: -1n, high: 1n };

const plus = (term: string, offset: bigint): string =>
  offset === 0n ? term : `${term}${offset > 0n ? "+" : ""}${offset}`;

export class BoundsLearner {
  /** The validators take any value on some side of a range, where the tests' own bound is kept. */
  hasEndlessRange = false;

  constructor(
    private readonly questioner: Questioner,
    public text: string,
  ) {}

  private get places(): number[] {
    return [...rangesIn(this.text).keys()];
  }

  /** Replaces a number by an earlier value that bounds the range, as in `r: 0..m-1`. */
  async addRelations(): Promise<void> {
    for (const place of this.places)
      for (const end of ["high", "low"] as const) {
        const ranges = rangesIn(this.text);
        if (numberIn(ranges[place][end]) === undefined) continue;
        const names = ranges
          .slice(0, place)
          .filter(({ low, high }) => low !== high)
          .flatMap((range) => nameOf(this.text, range) ?? []);
        for (const name of names.slice(-NEAREST_NAMES).reverse())
          if (await this.relate(place, end, name)) break;
      }
  }

  /** The reverse, for a bound that the tests keep only by chance. */
  async dropRelations(): Promise<void> {
    for (const place of this.places)
      for (const end of ["high", "low"] as const) {
        const term = rangesIn(this.text)[place][end];
        if (numberIn(term) !== undefined || !(await this.takesTerm(place, end, plus(term, OUTWARD[end]))))
          continue;
        const numbers = rangesIn(this.text).flatMap((range) => numberIn(range[end]) ?? []);
        const nearestFirst = numbers.sort((a, b) => Number(OUTWARD[end] * (a - b)));
        const texts = nearestFirst.map((value) => withRange(this.text, place, { [end]: value }));
        this.text = texts.find((text) => this.questioner.fitsTests(text)) ?? this.text;
      }
  }

  /** The last range is first, as a size can fall only once what it bounds has. */
  async lower(): Promise<void> {
    for (const place of this.places.reverse()) await this.extend(place, "low");
  }

  async raise(): Promise<void> {
    for (const place of this.places) await this.extend(place, "high");
  }

  /** Test cases seldom may all be as large as one of them. */
  async limitSums(): Promise<void> {
    if (!this.text.startsWith("T: ")) return;
    const twoCases = withRange(this.text, 0, { low: 2n, high: 2n });
    for (const [place, range] of rangesIn(this.text).entries()) {
      const { high } = range;
      if (place === 0 || !this.isSize(place) || numberIn(high) === undefined) continue;
      const limited = `${this.text}require sum(${nameOf(this.text, range)}) <= ${high}\n`;
      if (
        this.questioner.fitsTests(limited) &&
        !(await this.questioner.takesAny(withRange(twoCases, place, { low: high })))
      )
        this.text = limited;
    }
  }

  private isSize(place: number): boolean {
    const name = nameOf(this.text, rangesIn(this.text)[place]);
    return name !== undefined && /^[Tnmqkp]\d*$/.test(name);
  }

  private async relate(place: number, end: End, name: string): Promise<boolean> {
    const step = OUTWARD[end];
    const bounded = (offset: bigint): string => withRange(this.text, place, { [end]: plus(name, offset) });
    if (!this.questioner.fitsTests(bounded(0n)) || (await this.takesTerm(place, end, plus(name, step))))
      return false;
    for (const offset of [0n, -step]) {
      if (
        !this.questioner.fitsTests(bounded(offset)) ||
        !(await this.takesTerm(place, end, plus(name, offset)))
      )
        continue;
      this.text = bounded(offset);
      return true;
    }
    return false;
  }

  /** Whether some valid input has this value at this end of a range. */
  private takesTerm(place: number, end: End, term: string): Promise<boolean> {
    const { text, questioner } = this;
    const range = rangesIn(text)[place];
    const [step, other] = [OUTWARD[end], end === "low" ? "high" : "low"] as const;
    // An end that names another value still holds.
    const inner = (own: string): string =>
      numberIn(range[other]) === undefined
        ? `${end === "low" ? "min" : "max"}(${own}, ${range[other]})`
        : own;
    if (!range.isDistinct)
      return questioner.takesAny(withRange(text, place, { [end]: term, [other]: inner(term) }));
    const ends = { [end]: term, [other]: inner(plus(term, -step * WINDOW)) };
    return questioner.takesAny(
      withRange(text, place, ends),
      withRange(text, place, { ...ends, [end]: plus(term, -step) }),
    );
  }

  private async extend(place: number, end: End): Promise<void> {
    const from = numberIn(rangesIn(this.text)[place][end]);
    if (from === undefined) return;
    const step = OUTWARD[end];
    const takes = (value: bigint) => this.takesTerm(place, end, String(step * value));
    const bound = await furthest(takes, step * from, this.isSize(place) ? DIGITS_OF_A_SIZE : undefined);
    if (bound === undefined) this.hasEndlessRange = true;
    else this.text = withRange(this.text, place, { [end]: step * bound });
  }
}
