import type { Block, Item } from "../../../validators/format/model.js";
import {
  innerRounds,
  type Round,
  type Single,
  singlesOf,
  type Value,
} from "../../../validators/format/rounds.js";

/** Where one value of an item is kept. */
export interface Cell {
  round: Round;
  place: number;
}

export function copyRound(round: Round): Round {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    return typeof value === "object" && value !== null && "round" in value
      ? { ...value, round: copy(value.round) }
      : value;
  };
  return copy(round) as Round;
}

/** Every value that an item has in a round, at any depth. */
export function cellsOf(wanted: Item, block: Block, round: Round, cells: Cell[] = []): Cell[] {
  if (wanted.slot < block.firstSlot || wanted.slot >= block.endSlot) return cells;
  const place = block.items.findLastIndex(({ slot }) => slot <= wanted.slot);
  if (block.items[place] === wanted) cells.push({ round, place });
  else if (place >= 0)
    for (const inner of innerRounds(block.items[place], round[place]))
      cellsOf(wanted, inner.block, inner.round, cells);
  return cells;
}

export const valueIn = ({ round, place }: Cell): Value => round[place];

export const singlesIn = (cells: readonly Cell[]): Single[] =>
  cells.flatMap((cell) => singlesOf(valueIn(cell)));

/** Changes each value of a field, in an array or alone. `at` counts them all. */
export function mapSingles(cells: readonly Cell[], change: (single: Single, at: number) => Single): void {
  let at = 0;
  for (const { round, place } of cells) {
    const changed = singlesOf(round[place]).map((single) => change(single, at++));
    round[place] = Array.isArray(round[place]) ? changed : changed[0];
  }
}
