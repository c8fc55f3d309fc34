// Makes an input larger by a rule that is the same at any scale. So a rule can be tried cheaply on a small input first.
import { isGrid } from "../../../validators/format/constructs/grid.js";
import { add, greater, type Int, lesser, multiply } from "../../../validators/format/integers.js";
import { exactly } from "../../../validators/format/intervals.js";
import {
  type Count,
  countsOf,
  type Field,
  type Format,
  isField,
  itemsIn,
} from "../../../validators/format/model.js";
import { type Round, roundsOf, type Single, singlesOf } from "../../../validators/format/rounds.js";
import { createRandom, type Random } from "../../random.js";
import type { Lookahead } from "../lookahead.js";
import type { Outline } from "../outline.js";
import { type Cell, cellsOf, copyRound, mapSingles, singlesIn, valueIn } from "../shrink/cells.js";
import { type Dimension, dimensionsOf, lengthOf, type Member } from "../shrink/dimensions.js";
import { estimateBytes } from "../sizes.js";
import { columnOf, columnsOf, freeFields, hasNumbers } from "./columns.js";
import { type Copying, type Fill, fillerOf, LAYOUTS, type Layout, originsIn, someFill } from "./copying.js";
import { knowing, mainBlocks, type Scalar, scalarsOf } from "./scalars.js";

/** How a number that is not copied, such as a target or a budget, keeps up. */
const FOLLOWINGS = ["same", "same", "same", "scaled", "scaled", "moved", "squared"] as const;
const MOST_FACTOR = 1e7;

export interface Growth {
  dimensions: readonly Dimension[];
  layout: Layout;
  /** From 0 to 1, where padding goes. Below 0 it goes before everything. */
  place: number;
  fills: ReadonlyMap<Field, Fill>;
  followings: ReadonlyMap<Field, (typeof FOLLOWINGS)[number]>;
  seed: string;
}

export class Grower {
  constructor(
    private readonly outline: Outline,
    private readonly hasCases: boolean,
  ) {}

  /** Those of the input or of its one test case, and not the number of cases. */
  dimensionsIn(round: Round): Dimension[] {
    const { block, round: values } = mainBlocks(this.outline, round, this.hasCases)[Number(this.hasCases)];
    const isExact = ({ field }: Dimension): boolean =>
      !field || typeof values[block.items.indexOf(field)] === "number";
    return dimensionsOf(block).filter(isExact);
  }

  someGrowth(random: Random, dimensions: readonly Dimension[]): Growth {
    const fields = freeFields(this.outline.format);
    const layout = random.pick(LAYOUTS);
    // Fields that belong together, as two arrays to be matched do, mostly need the same rule.
    const [usual, usualForIndices] = [someFill(random, layout, false), someFill(random, layout, true)];
    const isUniform = random.chance(0.6);
    const fillOf = (field: Field): Fill => {
      if (this.indexOf(field, dimensions)) return usualForIndices;
      return isUniform ? usual : someFill(random, layout, false);
    };
    const usualFollowing = random.pick(FOLLOWINGS);
    return {
      dimensions,
      layout,
      place: random.pick([-1, 0, 1, 1, random.float()]),
      fills: new Map(fields.map((field) => [field, fillOf(field)])),
      followings: new Map(
        fields.map((field) => [field, isUniform ? usualFollowing : random.pick(FOLLOWINGS)]),
      ),
      seed: String(random.float()),
    };
  }

  /** The most that the format's bounds allow, and that keeps the input to about `mostBytes`. It need not be whole. */
  greatestFactor(round: Round, growth: Growth, mostBytes: number, most = MOST_FACTOR): number {
    const { choices, format } = this.outline;
    const sizes = this.sizesOf(round, growth);
    const scalars = scalarsOf(this.outline, round, this.hasCases);
    const lengths = meanLengths(format, round);
    const fits = (factor: number): boolean => {
      const grown = grownSizes(sizes, growth, factor);
      const lookahead = this.lookaheadAt(scalars, growth, grown);
      for (const [count, length] of lengths) {
        const place = growth.dimensions.findIndex(({ members }) =>
          members.some((each) => each.count === count),
        );
        if (place < 0 || !count.isStated) lookahead.set(count, place < 0 ? length : grown[place]);
      }
      return growth.dimensions.every(({ field, members }, place) => {
        const size = field ?? members[0].count;
        const isInRange =
          Number.isSafeInteger(grown[place]) &&
          grown[place] <= size.hull.high &&
          grown[place] <= lookahead.values.evaluate(size.high);
        return (
          isInRange &&
          lookahead.supposing(
            size,
            exactly(grown[place]),
            () =>
              lookahead.mayMeet(choices[size.slot].ceilings) &&
              estimateBytes(format.root, lookahead) <= mostBytes,
          )
        );
      });
    };
    if (fits(most)) return most;
    let [good, bad] = [1, most];
    for (let step = 0; step < 50; step++) {
      const middle = (good + bad) / 2;
      if (fits(middle)) good = middle;
      else bad = middle;
    }
    return good;
  }

  /** Whether some value, rising or falling as it does at first, would be past its bound at this factor. */
  outgrowsBounds(round: Round, growth: Growth, factor: number): boolean {
    const { format } = this.outline;
    const [twice, thrice] = [2, 3].map((times) => {
      const copy = copyRound(round);
      this.grow(copy, growth, times);
      return columnsOf(format, copy).filter(hasNumbers);
    });
    return twice.some(({ field, values }, place) => {
      if (growth.fills.get(field) === "random" || growth.fills.get(field) === "drawn") return false;
      const [least, most] = [lesser, greater].map((end) => {
        const [before, after] = [values, thrice[place].values].map((all: Int[]) => Number(all.reduce(end)));
        return before + (after - before) * Math.max(0, factor - 4);
      });
      return least < Number(field.hull.low) || most > Number(field.hull.high);
    });
  }

  /** Changes the round in place. It may then be invalid. */
  grow(round: Round, growth: Growth, factor: number): void {
    const { format } = this.outline;
    const sizes = this.sizesOf(round, growth);
    const grown = grownSizes(sizes, growth, factor);
    const scalars = scalarsOf(this.outline, round, this.hasCases);
    const lookahead = this.lookaheadAt(scalars, growth, grown);
    const random = createRandom(growth.seed);
    const copied = new Set<Field>();
    for (const [place, { members }] of growth.dimensions.entries())
      for (const member of members) {
        const { item, count } = member;
        const length = Number(count.isStated ? lookahead.rangeOf(count).high : grown[place]);
        const isOfVertices = growth.dimensions[place].indices.length > 0;
        const copying = (field: Field, from: number): Copying => {
          const index = this.indexOf(field, growth.dimensions);
          const places = index && { size: sizes[index.dimension], base: index.base };
          const { layout, fills } = growth;
          const isFirstOfRow = item.kind === "repeat" && item.body.items[0] === field;
          const fill = fills.get(field) ?? "same";
          return {
            field,
            fill,
            layout,
            from,
            factor,
            places,
            isFirstOfRow,
            random,
            once: onceIn(field, this.outline),
          };
        };
        const origins = (from: number) =>
          originsIn(growth, from, length, isOfVertices && from === sizes[place]);
        for (const cell of cellsOf(item, format.root, round)) growMember(member, cell, origins, copying);
        for (const each of item.kind === "repeat" ? itemsIn(item.body) : [item])
          if (isField(each)) copied.add(each);
      }
    for (const { field, cell } of scalars) cell.round[cell.place] = lookahead.values.slots[field.slot];
    const isGrown = (field: Field): boolean =>
      growth.dimensions.some((dimension) => dimension.field === field);
    for (const field of freeFields(format)) {
      if (field.kind !== "number" || isGrown(field)) continue;
      const following = copied.has(field) || field.role ? "same" : growth.followings.get(field);
      if (following === "same" && !field.order && field.role !== "permutation") continue;
      const column = columnOf(field, format, round);
      const times = Math.floor(factor) ** (following === "squared" ? 2 : Number(following === "scaled"));
      const more = following === "moved" ? grown[0] - sizes[0] : 0;
      for (const [at, value] of column.values.entries())
        column.values[at] = add(multiply(value as Int, times), more);
      column.write();
    }
  }

  private indexOf(
    field: Field,
    dimensions: readonly Dimension[],
  ): { dimension: number; base: number } | undefined {
    for (const [dimension, { indices }] of dimensions.entries()) {
      const index = indices.find((each) => each.field === field);
      if (index) return { dimension, base: index.base };
    }
    return undefined;
  }

  private sizesOf(round: Round, { dimensions }: Growth): number[] {
    const { root } = this.outline.format;
    return dimensions.map(({ field, members: [member] }) => {
      const cell = cellsOf(field ?? member.item, root, round).at(0);
      if (!cell) return 0;
      return field ? Number(valueIn(cell)) : lengthOf(member, cell);
    });
  }

  private lookaheadAt(
    scalars: readonly Scalar[],
    { dimensions }: Growth,
    sizes: readonly number[],
  ): Lookahead {
    const resized = scalars.map((scalar) => {
      const place = dimensions.findIndex(({ field }) => field === scalar.field);
      return place < 0 ? scalar : { ...scalar, value: sizes[place] };
    });
    return knowing(this.outline, resized);
  }
}

/** For each count, how long the things are that it counts. */
function meanLengths({ root }: Format, round: Round): [Count, number][] {
  return itemsIn(root).flatMap((item) =>
    countsOf(item).map((count): [Count, number] => {
      const lengths = cellsOf(item, root, round).map((cell) => lengthOf({ item, count }, cell));
      return [count, Math.ceil(lengths.reduce((a, b) => a + b, 0) / Math.max(1, lengths.length))];
    }),
  );
}

function grownSizes(sizes: readonly number[], { layout, dimensions }: Growth, factor: number): number[] {
  // A size that counts nothing on the page may be far larger than those that do.
  const counting = sizes.filter((_, place) => dimensions[place].members.length > 0);
  const padding = Math.floor((factor - 1) * Math.max(1, ...(counting.length > 0 ? counting : sizes)));
  return sizes.map((size, place) => {
    if (layout === "pad") return size + padding;
    const shared = layout === "chain" && dimensions[place].indices.length > 0 ? 1 : 0;
    return shared + Math.floor((size - shared) * factor);
  });
}

/** The characters that a copy may not have again. */
function onceIn(field: Field, { format }: Outline): string {
  if (field.kind !== "text") return "";
  const grid = itemsIn(format.root).find((item) => item.kind === "repeat" && item.body.items[0] === field);
  return grid?.kind === "repeat" && isGrid(grid.structure) ? grid.structure.once : field.once;
}

function growMember(
  member: Member,
  cell: Cell,
  origins: (from: number) => [source: number, copy: number][],
  copying: (field: Field, from: number) => Copying,
): void {
  const { item, count } = member;
  const grownList = (field: Field, values: Single[], isCharacters: boolean): Single[] => {
    const fill = fillerOf(copying(field, values.length), values, isCharacters);
    return origins(values.length).map(([source, copy]) => fill(values[source], copy));
  };
  if (item.kind === "text" && item.length === count)
    mapSingles([cell], (text) => grownList(item, [...String(text)], true).join(""));
  else if (isField(item)) cell.round[cell.place] = grownList(item, singlesOf(valueIn(cell)), false);
  else if (item.kind === "repeat") {
    const rows = roundsOf(valueIn(cell));
    const fillers = itemsIn(item.body)
      .filter(isField)
      .map((field) => {
        const firsts = rows.flatMap((row) => singlesIn(cellsOf(field, item.body, row)).slice(0, 1));
        return { field, fill: fillerOf(copying(field, rows.length), firsts, false) };
      });
    cell.round[cell.place] = origins(rows.length).map(([source, copy]) => {
      const row = copyRound(rows[source]);
      for (const { field, fill } of fillers)
        mapSingles(cellsOf(field, item.body, row), (value) => fill(value, copy));
      return row;
    });
  }
}
