import type { Int } from "../../../validators/format/integers.js";
import type { Block, Repeat } from "../../../validators/format/model.js";
import { type Round, roundsOf, type Single, singlesOf } from "../../../validators/format/rounds.js";
import { cellsOf, copyRound, mapSingles, singlesIn, valueIn } from "./cells.js";
import { cutMember, type Dimension, type Index, lengthOf, type Member } from "./dimensions.js";

/**
 * What becomes of an index whose place is removed: it goes, with its row; it joins a neighbour in the graph; it moves to the place
 * before or after; the indices at the removed places say which values go, as in a permutation; it points nowhere, as a missing
 * child does; or it was no index, and stays.
 */
export const REPAIRS = ["drop", "merge", "down", "up", "values", "nowhere", "keep"] as const;

export interface Removal {
  dimension: Dimension;
  gone: ReadonlySet<number>;
  repair: (typeof REPAIRS)[number];
  /** A member that is still too large loses its first places, not its last. One of twice the size is paired off the other way. */
  keepsEnd: boolean;
  /** The one member that loses those very places. */
  only?: Member;
}

export function sizeOf({ field, members }: Dimension, block: Block, round: Round): number {
  if (field) return Number(round[block.items.indexOf(field)]);
  const lengths = new Set(cellsOf(members[0].item, block, round).map((cell) => lengthOf(members[0], cell)));
  return lengths.size === 1 ? [...lengths][0] : 0;
}

/** The two indices in each round of a repeat that lists edges, or ranges. */
function endsIn({ indices }: Dimension, rows: Repeat): Index[] {
  const ends = indices.filter(({ field }) => !field.array && rows.body.items.includes(field));
  return ends.length >= 2 ? ends.slice(0, 2) : [];
}

const placeOf = (single: Single, { base }: Index): number => Number(single) - base;

/** Takes some places of a dimension out of one round, and repairs what pointed at them. */
class Remover {
  readonly round: Round;
  private readonly size: number;
  private readonly edgeLists: Repeat[];

  constructor(
    private readonly block: Block,
    private readonly original: Round,
    private readonly removal: Removal,
  ) {
    const { dimension } = removal;
    this.round = copyRound(original);
    this.size = sizeOf(dimension, block, original);
    const rows = new Set(dimension.indices.flatMap((index) => index.rows ?? []));
    this.edgeLists = [...rows].filter((each) => endsIn(dimension, each).length > 0);
  }

  run(): Round {
    const { dimension, gone, repair, only } = this.removal;
    const heirOf = repair === "merge" ? this.findHeirs() : (place: number) => place;
    for (const member of only ? [only] : dimension.members.filter((each) => !this.shrinksByIndex(each)))
      this.cut(member);
    if (repair === "drop") for (const index of dimension.indices) this.dropPointers(index);
    if (repair !== "keep") for (const index of dimension.indices) this.renumber(index, heirOf);
    if (repair === "merge") for (const rows of this.edgeLists) this.tidyEdges(rows);
    if (dimension.field) this.round[this.block.items.indexOf(dimension.field)] = this.size - gone.size;
    return this.round;
  }

  private shrinksByIndex({ item }: Member): boolean {
    const { repair, dimension } = this.removal;
    if (item.kind === "repeat")
      return this.edgeLists.includes(item) && !["keep", "values", "nowhere"].includes(repair);
    return repair === "drop" && dimension.indices.some(({ field }) => field === item);
  }

  private cut(member: Member): void {
    const { gone, keepsEnd } = this.removal;
    for (const cell of cellsOf(member.item, this.block, this.round)) {
      const length = lengthOf(member, cell);
      const times = length <= this.size + 1 ? 1 : Math.round(length / this.size);
      // One that is a place short, as a list of parents is, lacks the first.
      const shift = (times > 1 && keepsEnd ? 1 : 0) + (length === times * this.size - 1 ? 1 : 0);
      cutMember(member, cell, (place) => gone.has(Math.floor((place + shift) / times)));
    }
  }

  private edgesOf(rows: Repeat, row: Round): number[] {
    return endsIn(this.removal.dimension, rows).map((end) =>
      placeOf(row[rows.body.items.indexOf(end.field)] as Single, end),
    );
  }

  /** For each removed vertex, the vertex that it is joined into: a neighbour along some edge, or its parent. */
  private findHeirs(): (place: number) => number {
    const { dimension, gone } = this.removal;
    const heirs = new Map<number, number>();
    const heirOf = (place: number): number => {
      let heir = place;
      while (heirs.has(heir)) heir = heirs.get(heir) ?? heir;
      // Or a long path would be walked again for each of its vertices.
      for (let step = place; step !== heir; ) {
        const next = heirs.get(step) ?? heir;
        heirs.set(step, heir);
        step = next;
      }
      return heir;
    };
    const join = (a: number, b: number): void => {
      const [one, other] = [heirOf(a), heirOf(b)];
      if (one !== other && Math.min(one, other) >= 0 && (gone.has(one) || gone.has(other)))
        heirs.set(gone.has(one) ? one : other, gone.has(one) ? other : one);
    };
    for (const rows of this.edgeLists) {
      for (const row of cellsOf(rows, this.block, this.round).flatMap((cell) => roundsOf(valueIn(cell)))) {
        const [from, to] = this.edgesOf(rows, row);
        join(from, to);
      }
    }
    for (const index of dimension.indices) {
      const { field, rows } = index;
      const isPerPlace = dimension.members.some(
        ({ item }) => item === field || (item === rows && !this.edgeLists.includes(rows)),
      );
      const parents = isPerPlace ? singlesIn(cellsOf(field, this.block, this.round)) : [];
      const first = parents.length < this.size ? 1 : 0;
      for (const [place, parent] of parents.entries())
        if (gone.has(place + first)) join(place + first, placeOf(parent, index));
    }
    return heirOf;
  }

  private dropPointers(index: Index): void {
    const { field, rows } = index;
    const isGone = (single: Single): boolean => this.removal.gone.has(placeOf(single, index));
    const holder = field.array ? field : rows;
    if (!holder) return;
    for (const { round, place } of cellsOf(holder, this.block, this.round))
      round[place] =
        holder.kind === "repeat"
          ? roundsOf(round[place]).filter((row) => !singlesIn(cellsOf(field, holder.body, row)).some(isGone))
          : singlesOf(round[place]).filter((single) => !isGone(single));
  }

  private renumber(index: Index, heirOf: (place: number) => number): void {
    const { gone, repair } = this.removal;
    const { field, base } = index;
    const cells = cellsOf(field, this.block, this.round);
    const left = new Set(repair === "values" ? singlesIn(cells) : []);
    const lost =
      repair === "values"
        ? singlesIn(cellsOf(field, this.block, this.original)).flatMap((single) =>
            left.has(single) ? [] : placeOf(single, index),
          )
        : gone;
    const sorted = [...new Set(lost)].sort((a, b) => a - b);
    mapSingles(cells, (single): Int => {
      const place = heirOf(placeOf(single, index));
      if (place < 0) return single as Int;
      if (repair === "nowhere" && gone.has(place)) return base - 1;
      let [before, high] = [0, sorted.length];
      while (before < high) {
        const middle = (before + high) >> 1;
        if (sorted[middle] < place + (repair === "down" ? 1 : 0)) before = middle + 1;
        else high = middle;
      }
      return base + Math.max(0, Math.min(this.size - gone.size - 1, place - before));
    });
  }

  /** Drops the edges that merging has made loops or twins of. */
  private tidyEdges(rows: Repeat): void {
    for (const { round, place } of cellsOf(rows, this.block, this.round)) {
      const seen = new Set<string>();
      round[place] = roundsOf(round[place]).filter((row) => {
        const pair = this.edgesOf(rows, row).sort();
        return pair[0] !== pair[1] && !seen.has(String(pair)) && seen.add(String(pair));
      });
    }
  }
}

/** A copy of the round without some places. Its counts and bounds are still to be mended, and it may be past mending. */
export const removed = (block: Block, round: Round, removal: Removal): Round =>
  new Remover(block, round, removal).run();
