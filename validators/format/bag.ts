import type { Single } from "./rounds.js";

/** A multiset. */
export class Bag {
  size = 0;
  /** In the order in which they came. A value that has left may still be listed. */
  readonly arrivals: Single[] = [];
  private readonly copies = new Map<Single, number>();

  has(value: Single): boolean {
    return this.copies.has(value);
  }

  add(value: Single): void {
    this.copies.set(value, (this.copies.get(value) ?? 0) + 1);
    this.arrivals.push(value);
    this.size++;
  }

  /** It must be there. */
  remove(value: Single): void {
    const left = (this.copies.get(value) as number) - 1;
    if (left > 0) this.copies.set(value, left);
    else this.copies.delete(value);
    if (this.arrivals[this.arrivals.length - 1] === value) this.arrivals.pop();
    this.size--;
  }
}
