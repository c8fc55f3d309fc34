// The shapes that may make an input pass a rule which its format knows nothing of.
import { createRandom } from "../random.js";
import { Covering } from "./covering.js";
import { type Shapes, Sizes, valueFactors } from "./factors.js";
import type { Outline } from "./outline.js";
import { WITHIN } from "./shapes.js";

const SIZE_SHAPES = ["powers-of-two", "primes", "near-squares", "root", "same", "min"];
const VALUE_LIMITS = ["1000", "10", "1"];
const MOST_SINGLES = 250;
const COMBINATIONS = 150;

/** Each shape by itself, the weightiest first, and then shapes for every value at once. */
export function listRemedies(outline: Outline): { singles: Shapes[]; combinations: Shapes[] } {
  const factors = valueFactors(outline);
  const levels = factors.flatMap(({ levels: own }) => own).filter(({ label }) => label !== "");
  const covering = new Covering(createRandom("remedies"));
  return {
    singles: [
      ...VALUE_LIMITS.map((limit) => ({ [WITHIN]: limit })),
      ...levels
        .sort((a, b) => b.weight - a.weight)
        .map(({ shapes }) => shapes)
        .slice(0, MOST_SINGLES),
      ...new Sizes(outline).own.flatMap(({ key }) => SIZE_SHAPES.map((shape) => ({ [key]: shape }))),
    ],
    combinations:
      factors.length < 2
        ? []
        : Array.from({ length: COMBINATIONS }, () => covering.next("any", factors).shapes),
  };
}
