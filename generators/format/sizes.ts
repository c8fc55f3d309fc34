// The values that the length of an input depends on, and that length.
import { variablesIn } from "../../validators/format/expressions.js";
import type { Knowledge } from "../../validators/format/intervals.js";
import {
  allBlocks,
  type Block,
  blocksIn,
  countsOf,
  type Field,
  type Format,
  isField,
  itemsIn,
  type Variable,
} from "../../validators/format/model.js";
import { LONGEST_TOKEN } from "./constructs/match.js";

/** A bound above this is one of values, as a program would not hold that many places. */
const MOST_PLACES = 1e7;

export function findSizes({ root }: Format): Set<Variable> {
  const sizes = new Set<Variable>();
  const visit = (size: Variable): void => {
    if (sizes.has(size)) return;
    sizes.add(size);
    variablesIn(size.high).forEach(visit);
  };
  for (const { items } of allBlocks(root)) {
    // The n of "1..n" in many rows is a size too, though it counts nothing on the page.
    const many = items.flatMap((item) =>
      isField(item) ? (item.array ? [item] : []) : blocksIn(item).flatMap(itemsIn),
    );
    const bounds = many.flatMap((item) => (item.kind === "number" ? variablesIn(item.high) : []));
    const lone = items
      .filter((item) => item.kind === "number")
      .filter(({ array, isReal }) => !array && !isReal);
    lone.filter((item) => item.hull.high <= MOST_PLACES && bounds.includes(item)).forEach(visit);
  }
  for (const item of itemsIn(root)) {
    // A tree decides how many children each vertex has.
    if (item.kind === "number" && item.role === "child") continue;
    const token =
      item.kind === "text" && item.match && item.match.pattern.longest <= LONGEST_TOKEN
        ? item.length
        : undefined;
    for (const count of countsOf(item)) if (count !== token) visit(count);
    if (item.kind === "repeat") item.structure?.sizes.flatMap(variablesIn).forEach(visit);
  }
  return sizes;
}

function fieldBytes(field: Field, known: Knowledge): number {
  if (field.kind === "text") return 1 + Number(known.variable(field.length).low);
  if (field.kind === "word") return 1 + field.words[0].length;
  const { low, high } = known.variable(field);
  return 1 + Math.max(String(low).length, String(field.role === "vertex" ? field.hull.high : high).length);
}

/** About how long a block is, if each count is as low as it may be. */
export function estimateBytes({ items }: Block, known: Knowledge): number {
  let bytes = 0;
  for (const item of items) {
    const times =
      item.kind === "choose" ? undefined : item.kind === "repeat" ? item.count : item.array?.count;
    const each = isField(item)
      ? fieldBytes(item, known)
      : Math.max(...blocksIn(item).map((block) => estimateBytes(block, known)));
    bytes += each * (times ? Number(known.variable(times).low) : 1);
  }
  return bytes;
}
