import type { Nest } from "../../validators/monkey.js";
import type { Random } from "../random.js";

export const ORIGIN: Nest = { x: 0, y: 0 };

export const plus = (a: Nest, b: Nest, sign = 1): Nest => ({ x: a.x + sign * b.x, y: a.y + sign * b.y });

export const squared = ({ x, y }: Nest): number => x * x + y * y;

export const near = (random: Random, { x, y }: Nest, spread: number): Nest => ({
  x: x + random.int(-spread, spread),
  y: y + random.int(-spread, spread),
});
