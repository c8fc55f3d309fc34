import { toInt } from "./integers.js";
import type { ValueSet } from "./model.js";
import type { Single } from "./rounds.js";

/** A pair is kept as one text. No value has a line break in it. */
export function memberOfValues({ isUnordered }: ValueSet, values: Single[]): Single {
  if (values.length === 1) return values[0];
  if (values.length > 2) return (isUnordered ? values.map(String).sort() : values).join("\n");
  const [first, second] = values;
  return isUnordered && second < first ? `${second}\n${first}` : `${first}\n${second}`;
}

export function valuesOfMember({ columns }: ValueSet, member: Single): Single[] {
  if (columns.length === 1) return [member];
  return String(member)
    .split("\n")
    .map((text, column) => {
      if (columns[column].isText) return text;
      return Number.isSafeInteger(Number(text)) ? Number(text) : toInt(BigInt(text));
    });
}

/** A multiset. */
export class Bag {
  size = 0;
  /** In the order in which they came. A value that has left may still be listed. */
  readonly arrivals: Single[] = [];
  private readonly copies = new Map<Single, number>();

  has(value: Single): boolean {
    return this.copies.has(value);
  }

  copiesOf(value: Single): number {
    return this.copies.get(value) ?? 0;
  }

  add(value: Single): void {
    this.copies.set(value, this.copiesOf(value) + 1);
    this.arrivals.push(value);
    this.size++;
  }

  /** It must be there. */
  remove(value: Single): void {
    const left = this.copiesOf(value) - 1;
    if (left > 0) this.copies.set(value, left);
    else this.copies.delete(value);
    if (this.arrivals[this.arrivals.length - 1] === value) this.arrivals.pop();
    this.size--;
  }
}
