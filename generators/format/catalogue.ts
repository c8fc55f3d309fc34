// The shapes of a whole format, by key.
import { type Item, itemsIn } from "../../validators/format/model.js";
import { ImpossibleParameters } from "../family.js";
import { childShapes } from "./constructs/children.js";
import { mixShapes } from "./constructs/choose.js";
import { generatorOf } from "./constructs/index.js";
import { matchShapes } from "./constructs/match.js";
import { setShapes } from "./constructs/sets.js";
import { numberShapes } from "./number-catalogue.js";
import type { Outline } from "./outline.js";
import { BYTES, EVERYTHING, MIXED, type ShapeSet, WITHIN } from "./shapes.js";
import { textShapes } from "./texts.js";

export function shapeSetsOf(item: Item, outline: Outline): ShapeSet[] {
  if (item.kind === "repeat" && item.children) return childShapes(item.children);
  if (item.key === "") return [];
  if (item.kind === "number") return [numberShapes(outline.choices[item.slot], outline)];
  if (item.kind === "text") return [item.match ? matchShapes(item.key) : textShapes(item, outline)];
  return item.kind === "repeat" ? (generatorOf(item)?.shapes ?? []) : [mixShapes(item, outline)];
}

const allShapeSets = (outline: Outline): ShapeSet[] => [
  ...itemsIn(outline.format.root).flatMap((item) => shapeSetsOf(item, outline)),
  ...outline.format.sets.flatMap(setShapes),
  ...outline.sizes.map((size) => numberShapes(size, outline)),
];

/** Every key that a request may name, with its named shapes. A number also takes a value or a range. */
export function shapesByKey(outline: Outline): Map<string, string[]> {
  const shapes = new Map<string, string[]>();
  for (const { key, names } of allShapeSets(outline))
    shapes.set(key, [...new Set([...(shapes.get(key) ?? []), ...names])]);
  return shapes;
}

/** Reads words such as "a=ascending" and "n=1..8". */
export function readShapes(args: readonly string[], outline: Outline): Map<string, string> {
  const sets = args.length > 0 ? allShapeSets(outline) : [];
  const shapes = new Map<string, string>();
  for (const arg of args) {
    const [, key, shape] = /^([^=]+)=(.+)$/.exec(arg) ?? [];
    const own = sets.filter((set) => set.key === key);
    const takesNumber = key === WITHIN || key === BYTES;
    if (own.length === 0 && !takesNumber && key !== EVERYTHING)
      throw new ImpossibleParameters(
        `"${arg}" must be NAME=SHAPE, with one of these names: ${[...shapesByKey(outline).keys()].join(", ")}`,
      );
    const names = key === EVERYTHING ? [MIXED] : own.flatMap((set) => set.names);
    const isKnown = takesNumber
      ? /^\d+$/.test(shape)
      : names.includes(shape) || own.some((set) => set.parses(shape));
    if (!isKnown)
      throw new ImpossibleParameters(
        `${key} has no shape "${shape}" (it has: ${[...new Set(names)].join(", ") || "any number"})${own.some((set) => set.parses("1")) ? "; it also takes a number, a range, or an expression of earlier values" : ""}`,
      );
    shapes.set(key, shape);
  }
  return shapes;
}
