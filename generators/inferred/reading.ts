import { concat } from "./columns.js";
import { regularityOf } from "./graphs.js";
import { caseBlockOf, findLayouts, type Layout, readCases } from "./layout-search.js";
import { assignRoles, type Table } from "./roles.js";
import type { Sample } from "./sample.js";

/** One way to understand the samples. */
export interface Reading extends Table {
  layout: Layout;
  /** How many of the cases each sample has. */
  caseCounts: number[];
}

const MOST_COMPARED = { layouts: 8, bytes: 4e5 };

function readSamples(layout: Layout, samples: readonly Sample[]): Reading | undefined {
  const cases = samples.map(({ bytes }) => readCases(layout, bytes));
  if (!cases.every((each) => each !== undefined)) return undefined;
  return {
    layout,
    caseCounts: cases.map(({ length }) => length),
    ...assignRoles(caseBlockOf(layout), concat(cases)),
  };
}

/** The bits that its integers need, given their ranges. A stray line widens those. */
function bitsOf({ columns, cases }: Reading): number {
  let bits = 0;
  for (const column of columns.filter(({ kind }) => kind === "integer")) {
    const [least, most] = column.rangeIn(cases);
    bits += column.tokensIn(cases).length * Math.log2(Number(most) - Number(least) + 1);
  }
  return bits;
}

/** The plainest layout; and before it another, if that finds a more regular graph. */
function chooseLayouts(layouts: readonly Layout[], samples: readonly Sample[]): Layout[] {
  const rivals = layouts
    .flatMap((layout) => readSamples(layout, samples) ?? [])
    .map((reading) => ({ layout: reading.layout, regularity: regularityOf(reading), bits: bitsOf(reading) }))
    .sort((a, b) => a.layout.cost - b.layout.cost || b.regularity - a.regularity || a.bits - b.bits);
  const mostRegular = rivals.toSorted((a, b) => b.regularity - a.regularity);
  return [...new Set([mostRegular[0], rivals[0]])].flatMap((rival) => rival?.layout ?? []);
}

/** None when no layout reads every sample. Layouts are compared on the smallest samples, and not at all on large ones. */
export function listReadings(samples: readonly Sample[]): Reading[] {
  const layouts = findLayouts(samples)
    .filter(({ statements }, _, [cheapest]) => statements <= cheapest.statements + 1)
    .slice(0, MOST_COMPARED.layouts);
  let bytesLeft = MOST_COMPARED.bytes;
  const small = samples
    .toSorted((a, b) => a.bytes.length - b.bytes.length)
    .filter(({ bytes }) => {
      bytesLeft -= bytes.length;
      return bytesLeft >= 0;
    });
  const chosen = layouts.length > 1 && small.length > 0 ? chooseLayouts(layouts, small) : layouts.slice(0, 1);
  return chosen.flatMap((layout) => readSamples(layout, samples) ?? []);
}
