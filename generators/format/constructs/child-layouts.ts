// Which numbers of children, and which of their places, the requires allow a vertex.

import type { Children, Repeat } from "../../../validators/format/model.js";
import { ofBlock } from "../../../validators/format/obligations.js";
import type { DrawState } from "../draw-state.js";
import { mayFit } from "../outline.js";

/** More places than this are not tried one by one. */
const MOST_PLACES_TRIED = 4;
const LONGEST_LIST_TRIED = 16;

export interface Layouts {
  /** The most children, and the fewest but for none. */
  most: number;
  fewest: number;
  /** For each number of children, the ways to fill the places, as bits. Without it, any will do. */
  masks?: number[][];
}

function layoutsOfList(
  { lookahead, outline }: DrawState,
  { slot }: { slot: number },
  vertices: number,
): Layouts {
  const choice = outline.choices[slot];
  const most = Math.min(vertices - 1, Number(lookahead.rangeOf(choice.variable).high));
  const fits = (length: number): boolean => mayFit(lookahead, choice, choice.conditions, length, length);
  const fewest =
    Array.from({ length: Math.min(most, LONGEST_LIST_TRIED) }, (_, place) => place + 1).find(fits) ?? 1;
  return { most, fewest };
}

export function findLayouts(
  state: DrawState,
  { body }: Repeat,
  { fields, first, none = 0, listLength }: Children,
  vertices: number,
): Layouts {
  if (listLength) return layoutsOfList(state, listLength, vertices);
  const places = fields.reduce((sum, { array }) => sum + Number(array?.count.hull.high ?? 1), 0);
  if (places > MOST_PLACES_TRIED || places > fields.length) return { most: places, fewest: 1 };
  const { lookahead } = state;
  const conditions = ofBlock(body).map(({ condition }) => condition);
  const masks = Array.from({ length: places + 1 }, (): number[] => []);
  for (let mask = 0; mask < 2 ** places; mask++) {
    const filled = fields.filter((_, place) => (mask >> place) & 1);
    for (const [place, field] of fields.entries())
      lookahead.set(field, filled.includes(field) ? first + vertices - places + place : none);
    const isInRange = filled.every(({ hull }) => hull.high > none);
    if (isInRange && (vertices <= places || lookahead.allows(conditions))) masks[filled.length].push(mask);
  }
  for (const field of fields) lookahead.forget(field);
  const counts = [...masks.keys()].filter((count) => count > 0 && masks[count].length > 0);
  return { most: counts.at(-1) ?? 1, fewest: counts.at(0) ?? 1, masks };
}
