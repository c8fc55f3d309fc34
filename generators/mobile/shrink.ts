import { type Mobile, NO_ROD, printMobile, rodsFrom } from "../../validators/mobile.js";
import { scaledDown, stretches, withOneLowered } from "../shrink-steps.js";
import { renumber } from "./shapes.js";

/** Keeps the rods under `top` in their present order of numbers, on which a fault may depend. */
function keepFrom(mobile: Mobile, top: number): Mobile {
  const rest = rodsFrom(mobile, top).slice(1);
  return renumber(mobile, [top, ...rest.sort((a, b) => a - b)]);
}

/** Takes rods out; what hung from the `side` end of each, or else from its other end, takes its place. */
function splice(mobile: Mobile, dropped: ReadonlySet<number>, side: number): Mobile {
  const heirOf = (start: number): number => {
    let rod = start;
    while (dropped.has(rod)) {
      const preferred = mobile.below[2 * rod + side];
      rod = preferred === NO_ROD ? mobile.below[2 * rod + 1 - side] : preferred;
    }
    return rod;
  };
  const below = mobile.below.map((rod, hook) => (dropped.has(hook >> 1) ? NO_ROD : heirOf(rod)));
  return keepFrom({ ...mobile, below }, 0);
}

function* smallerMobiles(mobile: Mobile): Generator<Mobile> {
  const { weights, below } = mobile;
  const lower = rodsFrom(mobile).slice(1);
  for (const top of below.slice(0, 2)) if (top !== NO_ROD) yield keepFrom(mobile, top);
  for (const [from, to] of stretches(lower.length)) {
    for (const side of [0, 1]) yield splice(mobile, new Set(lower.slice(from, to)), side);
  }
  for (const rod of lower) {
    yield keepFrom(mobile, rod);
    yield keepFrom({ weights, below: below.with(below.indexOf(rod), NO_ROD) }, 0);
  }
  for (const lighter of scaledDown(weights)) yield { weights: lighter, below };
  for (const lighter of withOneLowered(weights, 1)) yield { weights: lighter, below };
}

export function* shrinkMobile(mobile: Mobile): Generator<string> {
  for (const smaller of smallerMobiles(mobile)) yield printMobile(smaller);
}
