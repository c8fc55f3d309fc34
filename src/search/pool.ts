import type { Failure, TrialInput } from "./subject.js";

/** What was seen of an input, by name. More is always more interesting. */
export type Features = Readonly<Record<string, number>>;

/** An input that was run, and what was seen of it. */
export type Entry<Made extends TrialInput = TrialInput> = Made & {
  index: number;
  features: Features;
  failure?: Failure;
};

/** The inputs that a search has kept, in the order of their runs. */
export class Pool<Made extends TrialInput = TrialInput> {
  readonly entries: Entry<Made>[] = [];
  private readonly highest = new Map<string, number>();

  add(entry: Entry<Made>): void {
    this.entries.push(entry);
    for (const [name, value] of Object.entries(entry.features))
      this.highest.set(name, Math.max(value, this.highest.get(name) ?? value));
  }

  /** Whether one of these features is new, or higher than in any entry. */
  isRaisedBy(features: Features): boolean {
    return Object.entries(features).some(
      ([name, value]) => value > (this.highest.get(name) ?? Number.NEGATIVE_INFINITY),
    );
  }

  /** The entries that have this feature, the highest first. */
  rankedBy(name: string): Entry<Made>[] {
    return this.entries
      .filter(({ features }) => name in features)
      .sort((a, b) => b.features[name] - a.features[name] || a.index - b.index);
  }
}
