// Spreads the values of a chain over their range, before any of them is drawn.
import {
  add,
  compareInts,
  greater,
  type Int,
  lesser,
  multiply,
  subtract,
} from "../../validators/format/integers.js";
import type { Interval } from "../../validators/format/model.js";
import type { Chain } from "./chains.js";
import type { Lookahead } from "./lookahead.js";

/** For each place, how far a field's value may go. The first field of a chain `isAim`: it should go just that far. */
export interface Pace {
  limits: Int[];
  direction: 1 | -1;
  isAim: boolean;
}

/** `sample` draws so many values of the first field in a range. The paces are by slot. */
export function paceChain(
  { links, direction }: Chain,
  lookahead: Lookahead,
  range: Interval,
  count: number,
  sample: (range: Interval) => Int[],
): Map<number, Pace> {
  const gaps = links.map(({ gap }) => greater(0, lookahead.intervalOf(gap).low));
  const sumOf = (parts: readonly Int[]): Int => parts.reduce(add, 0);
  const stride = sumOf(gaps);
  const lagging = links.findIndex(({ lag }) => lag === 1);
  // The other fields lie before and after the first, and need their room at the two ends.
  const [ahead, behind] = [sumOf(gaps.slice(0, lagging)), sumOf(gaps.slice(lagging + 1))];
  const [below, above] = direction > 0 ? [behind, ahead] : [ahead, behind];
  const needed = multiply(stride, count - 1);
  const low = greater(range.low, lesser(add(range.low, below), subtract(range.high, needed)));
  const high = greater(low, subtract(subtract(range.high, above), needed));
  const rising = sample({ low, high })
    .sort(compareInts)
    .map((value, place) => add(value, multiply(stride, place)));
  const aims = direction > 0 ? rising : rising.reverse();

  const paces = new Map<number, Pace>([[links[0].lower.slot, { limits: aims, direction, isAim: true }]]);
  const next = aims.slice(1);
  for (const [place, { upper }] of links.slice(0, lagging).entries()) {
    const left = multiply(direction, sumOf(gaps.slice(place + 1)));
    paces.set(upper.slot, { limits: next.map((aim) => subtract(aim, left)), direction, isAim: false });
  }
  for (const spacer of links.flatMap(({ spacers }) => spacers)) {
    const least = subtract(lookahead.rangeOf(spacer).low, stride);
    const limits = next.map((aim, place) => add(least, multiply(direction, subtract(aim, aims[place]))));
    paces.set(spacer.slot, { limits, direction: 1, isAim: false });
  }
  return paces;
}
