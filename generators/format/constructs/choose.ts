import type { Random } from "../../random.js";
import type { Run } from "../draw-state.js";

const MOST_OF_THE_TIME = 0.95;

/** Which kind of line, or which word, comes at this place of a run. */
export function chooseKind(
  random: Random,
  shape: string,
  kinds: readonly string[],
  { place, count }: Run,
): number {
  const stretch = Math.floor((place * kinds.length) / count);
  if (shape === "alternating") return place % kinds.length;
  if (shape === "in-turn") return stretch;
  if (shape === "in-reverse-turn") return kinds.length - 1 - stretch;
  const favourite = shape === "random" ? -1 : kinds.indexOf(shape.slice(shape.indexOf("-") + 1));
  // The last line is as likely as not to be of another kind, which shows what the others have done.
  const share = shape.startsWith("only-") ? 1 : place === count - 1 ? 0 : MOST_OF_THE_TIME;
  return favourite >= 0 && random.chance(share) ? favourite : random.int(0, kinds.length - 1);
}
