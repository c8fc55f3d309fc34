import { type Int, toInt } from "../../validators/format/integers.js";
import { type Interval, type Item, itemsIn } from "../../validators/format/model.js";
import { GRAPH_SHAPES } from "../blocks/graph-shapes.js";
import { TREE_SHAPES } from "../blocks/trees.js";
import { ImpossibleParameters } from "../family.js";
import { findNumberShape, findTextShape } from "./aimed-shapes.js";
import { kindsOf } from "./catalogue.js";
import { CELL_PATTERNS } from "./cell-patterns.js";
import { AIMED_EDGES } from "./constructs/aimed-edges.js";
import { NUMBERINGS } from "./constructs/graph.js";
import { MARK_PLACES } from "./constructs/grid.js";
import { NUMBER_SHAPES } from "./number-shapes.js";
import type { Outline } from "./outline.js";
import { BRACKET_SHAPES, TEXT_SHAPES } from "./text-shapes.js";

/** What an input should be like. A wish that the format forbids gives way to the nearest thing that it allows. */
export interface DrawRequest {
  /** By key. */
  shapes: ReadonlyMap<string, string>;
  /** What has no shape gets one at random, and a new one in each case. Otherwise it is uniform. */
  isMixed: boolean;
  /** For the sizes that have no shape. Without it they are as large as they can be together. */
  size?: number;
}

/** The key of a wish that all values lie this near to 0, or to their bound that is nearest to it. */
export const WITHIN = "*.within";
export const EVERYTHING = "*";
export const MIXED = "mixed";
/** As large as the sizes can be together; and one round that takes all that the others leave. */
export const BUDGET_SHAPES = ["large", "huge-first", "huge-last"];

const NUMERIC = /^(-?\d+)(?:\.\.(-?\d+))?$/;

/** For a shape such as "5" or "1..8". */
export function rangeIn(shape: string): Interval | undefined {
  const [, low, high = low] = NUMERIC.exec(shape) ?? [];
  const [from, to]: Int[] = low === undefined ? [] : [low, high].map((end) => toInt(BigInt(end)));
  return from === undefined || from > to ? undefined : { low: from, high: to };
}

const NUMBERS = [...Object.keys(NUMBER_SHAPES), ...BUDGET_SHAPES];

function listShapes(item: Item, isInMatrix: boolean): [key: string, shapes: string[]][] {
  const { key } = item;
  if (item.kind === "number") {
    const own = item.role === "parents" ? Object.keys(TREE_SHAPES) : NUMBERS;
    return [[key, isInMatrix ? [...own, ...Object.keys(CELL_PATTERNS)] : own]];
  }
  if (item.kind === "text") return [[key, Object.keys(item.brackets ? BRACKET_SHAPES : TEXT_SHAPES)]];
  if (item.kind !== "repeat") {
    const own = kindsOf(item).flatMap((kind) => [`only-${kind}`, `mostly-${kind}`]);
    return [[key, ["random", "alternating", "in-turn", "in-reverse-turn", ...own]]];
  }
  if (item.structure?.kind === "grid")
    return [
      [key, Object.keys(CELL_PATTERNS)],
      [`${key}.marks`, item.structure.once ? MARK_PLACES : []],
    ];
  if (item.structure?.kind !== "graph") return [];
  return [
    [key, Object.keys(item.structure.isTree ? TREE_SHAPES : GRAPH_SHAPES)],
    [`${key}.numbering`, NUMBERINGS],
  ];
}

/** Every key that a wish may name, with its named shapes. Those that have "large" also take a number or a range. */
export function shapesByKey({ format, choices, sizes }: Outline): Map<string, string[]> {
  const shapes = new Map<string, string[]>();
  const listed = itemsIn(format.root)
    .filter(({ key }) => key !== "")
    .flatMap((item) => listShapes(item, choices[item.slot]?.repeats.at(-1)?.structure?.kind === "matrix"));
  for (const [key, own] of [...listed, ...sizes.map(({ key }): [string, string[]] => [key, NUMBERS])]) {
    if (own.length > 0) shapes.set(key, [...new Set([...(shapes.get(key) ?? []), ...own])]);
  }
  return shapes;
}

/** Aimed shapes have arguments, so they cannot be listed. The shapes that a key does list show what kind of value it is. */
function isAimed(shape: string, listed: readonly string[]): boolean {
  if (listed.includes("large")) return findNumberShape(shape) !== undefined;
  if (listed.includes("one-letter")) return findTextShape(shape) !== undefined;
  return (listed.includes("hubs") || listed.includes("broom")) && AIMED_EDGES.includes(shape);
}

/** Reads words such as "a=ascending" and "n=1..8". */
export function readShapes(
  args: readonly string[],
  known: ReadonlyMap<string, string[]>,
): Map<string, string> {
  const shapes = new Map<string, string>();
  for (const arg of args) {
    const [, key, shape] = /^([^=]+)=(.+)$/.exec(arg) ?? [];
    const own = key === WITHIN ? [] : key === EVERYTHING ? [MIXED] : known.get(key);
    if (!own)
      throw new ImpossibleParameters(
        `"${arg}" must be NAME=SHAPE, with one of these names: ${[...known.keys()].join(", ")}`,
      );
    const takesNumber =
      key === WITHIN ? /^\d+$/.test(shape) : own.includes("large") && rangeIn(shape) !== undefined;
    if (!takesNumber && !isAimed(shape, own) && !own.includes(shape))
      throw new ImpossibleParameters(
        `${key} has no shape "${shape}" (it has: ${own.join(", ") || "any number"})`,
      );
    shapes.set(key, shape);
  }
  return shapes;
}
