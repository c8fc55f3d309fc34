import { rangeOf } from "./column-invariants.js";
import { buildModel, type Model } from "./columns.js";
import { findRegularities } from "./graph-invariants.js";
import { type Count, type Layout, type Row, readUnits, UNSTATED, type Unit } from "./layout.js";
import { findLayouts } from "./layout-search.js";

/** One way to understand the samples. */
export interface Reading {
  model: Model;
  units: Unit[];
}

const MOST_COMPARED = 8;

/** How odd a count is. One less than the first number is usual, as a tree's edges are. */
function oddnessOf(count: Count | undefined): number {
  if (count === UNSTATED) return 100;
  if (!count || (count.times === 1 && count.offset === 0)) return 0;
  if (count.times > 1 || count.offset > 0) return 6;
  return count.scalars.some(({ field }) => field === 0) ? 2 : 4;
}

const costOf = ({ items, cases, ending }: Layout): number =>
  items.reduce(
    (sum, { repeat }) => sum + 3 + oddnessOf(repeat),
    { one: 0, counted: 4, uncounted: 8 }[cases] + (ending ? 3 : 0),
  );

/** How many properties its most regular graph has. A stray line among the edges spoils some. */
const regularityOf = ({ model, units }: Reading): number =>
  Math.max(0, ...model.dimensions.flatMap((dimension) => findRegularities(dimension, units)));

/** The bits that its integers need, given their ranges. A stray line widens those. */
function bitsOf({ model, units }: Reading): number {
  return model.columns
    .filter(({ kind }) => kind === "integer")
    .reduce((sum, column) => {
      const [least, most] = rangeOf(column, units);
      return sum + units.flatMap(column.tokens).length * Math.log2(Number(most - least) + 1);
    }, 0);
}

/** The plainest reading; and before it another, if that finds a more regular graph. None when no layout reads every sample. */
export function listReadings(samples: readonly Row[][]): Reading[] {
  const layouts = findLayouts(samples).sort((a, b) => costOf(a) - costOf(b));
  const rivals = layouts
    .filter(({ items }) => items.length <= layouts[0].items.length + 1)
    .slice(0, MOST_COMPARED)
    .map((layout) => {
      const units = samples.flatMap((rows) => readUnits(layout, rows) ?? []);
      const reading = { model: buildModel(layout, units), units };
      return { reading, cost: costOf(layout), regularity: regularityOf(reading), bits: bitsOf(reading) };
    })
    .sort((a, b) => a.cost - b.cost || b.regularity - a.regularity || a.bits - b.bits);
  if (rivals.length === 0) return [];
  const [mostRegular] = rivals.toSorted((a, b) => b.regularity - a.regularity);
  return [...new Set([mostRegular, rivals[0]])].map(({ reading }) => reading);
}
