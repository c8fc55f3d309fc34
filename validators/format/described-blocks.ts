// A format's blocks as a description speaks of them. One name may be declared in several, with other bounds in each.
import type { FieldSyntax } from "./syntax.js";

const ORDINALS = [
  "first",
  "second",
  "third",
  "fourth",
  "fifth",
  "sixth",
  "seventh",
  "eighth",
  "ninth",
  "tenth",
];

/** As in "the second kind". Places are counted from 0. */
export const nth = (place: number, noun: string): string =>
  place < ORDINALS.length ? `the ${ORDINALS[place]} ${noun}` : `${noun} number ${place + 1}`;

export class DescribedBlock {
  readonly fields = new Map<string, FieldSyntax>();
  private readonly inner: DescribedBlock[] = [];

  /** `words` are such as "$q$ lines" for a repeat, and "`ask` queries" for a branch. */
  constructor(
    readonly kind: "input" | "repeat" | "branch",
    private readonly words = "",
    readonly outer?: DescribedBlock,
  ) {
    outer?.inner.push(this);
  }

  /** Itself first. */
  get chain(): DescribedBlock[] {
    return [this, ...(this.outer?.chain ?? [])];
  }

  /** Itself and those in it, in the order of the input. */
  get all(): DescribedBlock[] {
    return [this, ...this.inner.flatMap((block) => block.all)];
  }

  get round(): DescribedBlock | undefined {
    return this.chain.find(({ kind }) => kind === "repeat");
  }

  get isInBranch(): boolean {
    return this.chain.some(({ kind }) => kind === "branch");
  }

  find(name: string): FieldSyntax | undefined {
    return this.fields.get(name) ?? this.outer?.find(name);
  }

  /** The blocks that have ended and whose values of this name a sum here adds up: those of the latest that has any. */
  summed(name: string): DescribedBlock[] {
    const declaring = (block: DescribedBlock) => block.all.filter(({ fields }) => fields.has(name));
    for (const owner of this.chain) {
      const ended = owner.inner.filter((block) => !this.chain.includes(block) && declaring(block).length > 0);
      const latest = ended.at(-1);
      if (latest)
        return (latest.kind === "branch" ? ended.filter(({ kind }) => kind === "branch") : [latest]).flatMap(
          declaring,
        );
    }
    return [];
  }

  isReused(name: string): boolean {
    return this.everyBlock.filter(({ fields }) => fields.has(name)).length > 1;
  }

  /** It tells the block from all others, so it is right only once the whole format has been walked. */
  get label(): string {
    if (this.kind === "input") return "the lines that are not repeated";
    const alike = this.everyBlock.filter(({ words }) => words === this.words);
    const own = alike.length > 1 ? nth(alike.indexOf(this), `group of ${this.words}`) : `the ${this.words}`;
    const branch = this.outer?.chain.find(({ kind }) => kind === "branch");
    return branch ? `${own} of ${branch.label}` : own;
  }

  /** Says that a constraint about these names is for this block alone. */
  lead(names: readonly string[]): string {
    const isAlsoInner = this.all.slice(1).some(({ fields }) => names.some((name) => fields.has(name)));
    if (this.kind === "input") return `In ${this.label}`;
    return `In ${this.kind === "repeat" ? "each of " : ""}${this.label}${isAlsoInner ? ", outside its inner lines" : ""}`;
  }

  private get everyBlock(): DescribedBlock[] {
    return this.chain[this.chain.length - 1].all;
  }
}
