import type { Data } from "../system/data.js";
import { counted } from "../system/figures.js";

/** A generator that gives no more inputs than this, in many more runs, is not using its seed. */
const FEW_INPUTS = 12;
const RUNS_PER_INPUT = 10;

/** Counts how many different inputs a search has drawn. */
export class Variety {
  private readonly seen = new Set<number>();
  private drawn = 0;

  largestBytes = 0;

  see({ hash, size }: Data): void {
    this.largestBytes = Math.max(this.largestBytes, size);
    this.drawn++;
    this.seen.add(Number.parseInt(hash.slice(0, 12), 16));
  }

  get distinct(): number {
    return this.seen.size;
  }

  /** Every input was the same, so passing them all shows no more than passing one. */
  get isConstant(): boolean {
    return this.distinct === 1 && this.drawn > 1;
  }

  get warning(): string | undefined {
    const isPoor =
      this.distinct <= FEW_INPUTS && this.drawn >= RUNS_PER_INPUT * this.distinct && this.drawn > 0;
    if (!this.isConstant && !isPoor) return undefined;
    return `${this.drawn} runs had only ${counted(this.distinct, "different input")}: does the generator use its seed? A program gets one where its arguments have {seed}`;
  }
}
