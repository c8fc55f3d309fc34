import { type SwingTable, swingsBetween } from "../../../reference/monkey.js";
import type { Nest } from "../../../validators/monkey.js";
import type { Random } from "../../random.js";
import { ORIGIN, plus, squared } from "../points.js";

/** The longest step, along each axis, from a link's end to a nest that hides it. */
const FURTHEST_SHIELD = 10;
/** The cosine of the widest angle at which a nest is taken to stand in a link's way. */
const IN_THE_WAY = 0.97;

export function swingsOver(table: SwingTable, offset: Nest): number {
  const isListed = Math.max(Math.abs(offset.x), Math.abs(offset.y)) < table.width;
  return isListed ? swingsBetween(table, ORIGIN, offset) : Number.POSITIVE_INFINITY;
}

/** The swings of a typical link of about this length. */
export const fatigueOf = (table: SwingTable, length: number): number =>
  swingsOver(table, { x: length, y: length >> 2 });

/** The offsets of exactly so many swings, in one quarter of the compass. */
export function offsetsOf({ width, swings }: SwingTable, count: number): Nest[] {
  const offsets: Nest[] = [];
  for (let at = swings.indexOf(count); at >= 0; at = swings.indexOf(count, at + 1))
    offsets.push({ x: Math.floor(at / width), y: at % width });
  return offsets;
}

/** It is as long as its swings allow, so that it needs the best swing every time. */
export function isTight(table: SwingTable, { x, y }: Nest): boolean {
  const swings = swingsOver(table, { x, y });
  return swingsOver(table, { x: x + 1, y }) > swings && swingsOver(table, { x, y: y + 1 }) > swings;
}

export const anyWay = (random: Random, { x, y }: Nest): Nest => ({
  x: random.pick([x, -x]),
  y: random.pick([y, -y]),
});

/** Its slope from the nearer axis, as a percentage. */
export const slantOf = ({ x, y }: Nest): number =>
  (100 * Math.min(Math.abs(x), Math.abs(y))) / Math.max(Math.abs(x), Math.abs(y));

const cosineOf = (a: Nest, b: Nest): number => (a.x * b.x + a.y * b.y) / Math.sqrt(squared(a) * squared(b));

/** The steps from a link's start that leave its end nearer in metres, but further in swings. The straightest come first. */
export function shieldsOf(table: SwingTable, link: Nest): Nest[] {
  const swings = swingsOver(table, link);
  const steps: Nest[] = [];
  for (let x = -FURTHEST_SHIELD; x <= FURTHEST_SHIELD; x++) {
    for (let y = -FURTHEST_SHIELD; y <= FURTHEST_SHIELD; y++) {
      const rest = plus(link, { x, y }, -1);
      const isShield = squared(rest) < squared(link) && swingsOver(table, rest) > swings;
      if (isShield && swingsOver(table, { x, y }) <= Math.max(1, swings - 1)) steps.push({ x, y });
    }
  }
  return steps.sort((a, b) => cosineOf(b, link) - cosineOf(a, link));
}

/** A nest can stand right in its way and be of no use, which fools all that pick links by geometry. */
export function canBeHidden(table: SwingTable, link: Nest): boolean {
  const [straightest] = shieldsOf(table, link);
  return straightest !== undefined && cosineOf(straightest, link) > IN_THE_WAY;
}
