// A seed keeps its bytes in every release. So a format that the first language could say is aimed at only where drawing it as
// before fails, or gives up a size.
import { isGraph } from "../../validators/format/constructs/graph.js";
import { isGrid } from "../../validators/format/constructs/grid.js";
import { partsOf } from "../../validators/format/expressions.js";
import type { Int } from "../../validators/format/integers.js";
import {
  allBlocks,
  type Count,
  type Format,
  type Item,
  isField,
  itemsIn,
} from "../../validators/format/model.js";
import type { Position } from "../../validators/input-reader.js";

function isLaterConstruct(item: Item): boolean {
  if (item.kind === "choose")
    return item.branches.some(({ guards, ownGuards }) => guards.length + ownGuards.length > 0);
  if (item.kind !== "repeat") return item.kind === "text" && item.match !== undefined;
  return (
    item.children !== undefined ||
    (item.structure !== undefined && !isGraph(item.structure) && !isGrid(item.structure))
  );
}

export const isInFirstLanguage = ({ root, tables, measures, sets, rules, sums, needsAim }: Format): boolean =>
  !needsAim &&
  tables.length + measures.length + sets.length + rules.length === 0 &&
  sums.every(({ kind }) => kind === "sum") &&
  !itemsIn(root).some(isLaterConstruct);

/** Those that are about the values of an array. */
export function findRequiresOnArrays({ root }: Format): Position[] {
  const arrays = itemsIn(root)
    .filter(isField)
    .flatMap(({ array }) => array ?? []);
  return [
    ...arrays.flatMap(({ checks }) => checks),
    ...allBlocks(root).flatMap(({ statements }) => statements),
  ].flatMap((check) => {
    if (check.kind !== "require") return [];
    const isOfArray =
      arrays.some(({ checks }) => checks.includes(check)) ||
      partsOf(check.condition).some(({ kind }) => kind === "element");
    return isOfArray ? check.at : [];
  });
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
