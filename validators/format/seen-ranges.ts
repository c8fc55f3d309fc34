import type { ValueRange } from "../input-reader.js";
import { isPrime } from "../primes.js";
import { add, greater, type Int, lesser, printDecimal, subtract } from "./integers.js";
import type { NumberField } from "./model.js";

/** The values that one variable or sum has had, in units of its last decimal place. */
export class SeenRange {
  least: Int = Number.POSITIVE_INFINITY;
  greatest: Int = Number.NEGATIVE_INFINITY;
  private lowestAllowed: Int = Number.POSITIVE_INFINITY;
  private allowed: Int = Number.NEGATIVE_INFINITY;
  private touchesMin = false;
  private touchesMax = false;

  constructor(
    private readonly name: string,
    private readonly places: number,
    /** The setter wrote its bounds, so a pack should reach them. */
    private readonly isListed: boolean,
    private readonly only?: NumberField["only"],
  ) {}

  see(value: Int, low: Int, high: Int): void {
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
    if (low < this.lowestAllowed) this.lowestAllowed = low;
    if (high > this.allowed) this.allowed = high;
    const isParity = this.only === "odd" || this.only === "even";
    if (value <= (isParity ? add(low, 1) : low)) this.touchesMin = true;
    if (value >= (isParity ? subtract(high, 1) : high)) this.touchesMax = true;
  }

  /** Variables that share a name share a range. */
  addTo(ranges: Map<string, ValueRange>): void {
    if (this.least > this.greatest) return;
    const plain = (units: Int): Int => (this.places === 0 ? units : Number(printDecimal(units, this.places)));
    const own: ValueRange = {
      least: plain(this.least),
      greatest: plain(this.greatest),
      lowestAllowed: Number(plain(this.lowestAllowed)),
      allowed: Number(plain(this.allowed)),
      touchesMin: this.touchesMin || this.isLastPrime(this.least, this.lowestAllowed, -1),
      touchesMax: this.touchesMax || this.isLastPrime(this.greatest, this.allowed, 1),
      isUnlisted: !this.isListed,
    };
    const other = ranges.get(this.name) ?? own;
    ranges.set(this.name, {
      least: lesser(other.least, own.least),
      greatest: greater(other.greatest, own.greatest),
      lowestAllowed: Math.min(other.lowestAllowed, own.lowestAllowed),
      allowed: Math.max(other.allowed, own.allowed),
      touchesMin: other.touchesMin || own.touchesMin,
      touchesMax: other.touchesMax || own.touchesMax,
      isUnlisted: other.isUnlisted && own.isUnlisted,
    });
  }

  private isLastPrime(prime: Int, bound: Int, step: 1 | -1): boolean {
    if (this.only !== "prime") return false;
    let value = add(prime, step);
    while (value >= 2 && value !== add(bound, step) && !isPrime(value)) value = add(value, step);
    return value < 2 || value === add(bound, step);
  }
}
