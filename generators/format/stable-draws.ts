// A seed keeps its bytes in every release. So a format that the first language could say is aimed at only where drawing it as
// before fails, or gives up a size.
import { variablesIn } from "../../validators/format/expressions.js";
import type { Int } from "../../validators/format/integers.js";
import {
  allBlocks,
  type Count,
  type Format,
  itemsIn,
  type Obligation,
} from "../../validators/format/model.js";
import { ofBlock } from "../../validators/format/obligations.js";
import type { Position } from "../../validators/input-reader.js";
import { pinnedIndices } from "./pins.js";

export const isInFirstLanguage = ({ tables, measures, sets, rules, sums, needsAim }: Format): boolean =>
  !needsAim &&
  tables.length + measures.length + sets.length + rules.length === 0 &&
  sums.every(({ kind }) => kind === "sum");

/** Those on a single element, and those on each value of a `distinct` array. */
export function findNarrowRequires({ root }: Format): Position[] {
  const arrays = itemsIn(root).filter((item) => item.kind === "number");
  const pins = ({ condition }: Obligation): boolean =>
    arrays.some(
      (field) =>
        field.array &&
        (pinnedIndices(condition, field, field.array).length > 0 ||
          (field.order === "distinct" && !field.role && variablesIn(condition).includes(field))),
    );
  return allBlocks(root)
    .flatMap(ofBlock)
    .filter(pins)
    .map(({ at }) => at);
}

const LONGEST_OF_NO_MATTER = 8;

/** Ends an attempt that has given up a size. */
export class SizeGivenUp {}

/** Watches the tries at one round, or at a whole input. */
export class SizeWatch {
  /** The array that was being drawn when one of the requires was first in the way. */
  private wanted?: { count: Count; length: Int };

  constructor(private readonly requires?: ReadonlySet<Position>) {}

  get hasFailed(): boolean {
    return this.wanted !== undefined;
  }

  seeFailure(at: Position, count: Count | undefined, slots: readonly Int[]): void {
    if (count && this.requires?.has(at)) this.wanted ??= { count, length: slots[count.slot] };
  }

  seeSuccess(slots: readonly Int[]): void {
    const { wanted } = this;
    this.wanted = undefined;
    if (
      wanted &&
      wanted.length > LONGEST_OF_NO_MATTER &&
      2 * Number(slots[wanted.count.slot]) < wanted.length
    )
      throw new SizeGivenUp();
  }
}
