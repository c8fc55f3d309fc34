import type { SwingTable } from "../../../reference/monkey.js";
import type { Nest } from "../../../validators/monkey.js";
import { slipTables } from "../slips.js";
import { swingsOver } from "./offsets.js";

/** Counts the wrong ways of counting swings that give another answer, as the links are laid. */
export class Exposure {
  private readonly slipped: readonly SwingTable[];
  /** The group needs every link, so a rule's answer is its dearest link, unless it finds a rival cheaper. */
  private answers: number[];

  constructor(
    reach: number,
    private readonly fatigue: number,
  ) {
    this.slipped = slipTables(reach).slice(1);
    this.answers = this.slipped.map(() => 0);
  }

  withLink = (offset: Nest): number => this.countWrong(this.answersWith(offset, Math.max));

  withRival = (offset: Nest): number => this.countWrong(this.answersWith(offset, Math.min));

  addLink(offset: Nest): void {
    this.answers = this.answersWith(offset, Math.max);
  }

  addRival(offset: Nest): void {
    this.answers = this.answersWith(offset, Math.min);
  }

  private countWrong(answers: readonly number[]): number {
    return answers.filter((swings) => swings !== this.fatigue).length;
  }

  private answersWith(offset: Nest, combine: (one: number, other: number) => number): number[] {
    return this.slipped.map((table, slip) => combine(this.answers[slip], swingsOver(table, offset)));
  }
}
