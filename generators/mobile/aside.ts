import { balanceMobile } from "../../reference/mobile.js";
import type { Mobile } from "../../validators/mobile.js";
import { swapEnds } from "./shapes.js";

/** Where a walk from left to right meets the best move. Loops over such a walk are off by one at its ends. */
export const ASIDES = [
  { name: "the new hook last", hook: "new", side: 1 },
  { name: "the new hook first", hook: "new", side: 0 },
  { name: "the moved rod last", hook: "old", side: 1 },
] as const;

/** Swaps the ends of rods, which changes no total, until the way from the top to one hook of the best move keeps to one side. */
export function putAside(given: Mobile, { hook, side }: (typeof ASIDES)[number]): Mobile {
  const { move } = balanceMobile(given);
  if (!move) return given;
  let mobile = given;
  for (
    let end = hook === "new" ? move.hook : given.below.indexOf(move.rod);
    end >= 0;
    end = given.below.indexOf(end >> 1)
  )
    if ((end & 1) !== side) mobile = swapEnds(mobile, end >> 1);
  return mobile;
}
