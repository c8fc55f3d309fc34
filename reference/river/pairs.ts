import { valueAt } from "./envelope.js";
import type { Progress } from "./exact.js";
import { type Budget, type Candidate, candidateOf, type Lot, placesOf, stepExcess } from "./excess.js";
import { Heap } from "./heap.js";
import type { Relaxation } from "./relaxation.js";

/** The lots that are odd are the bits of one integer. */
const MOST_LOTS = 24;
const LEAD_LIMIT = 2 ** 24;
const STEPS_PER_LABEL = 12;

/** The start of a schedule. */
interface Label {
  /** How many of each lot are left, and which of those counts are odd. */
  left: Uint8Array;
  odd: number;
  lead: number;
  excess: number;
  length: number;
  /** The last building, as it changed the lead, and the start before it. */
  step: number;
  parent?: Label;
  /** Another start with the same `odd` and `lead`. */
  rival?: Label;
}

/** The schedule of a finished start, after the pairs that it left over: from level, a pair costs nothing. */
function scheduleOf(lots: readonly Lot[], last: Label): Candidate {
  const steps: number[] = [];
  for (let label = last; label.parent; label = label.parent) steps.unshift(label.step);
  const schedule = lots.flatMap(({ area }, lot) =>
    Array.from({ length: last.left[lot] }, (_, copy) => (copy % 2 ? -area : area)),
  );
  let lead = 0;
  for (const step of steps) {
    schedule.push(lead < 0 ? -step : step);
    lead += schedule[schedule.length - 1];
  }
  return candidateOf(schedule);
}

/** Whether some start is as cheap, and has as much of everything left, as `parent` with one more of `lot`. */
function isOutdone(
  first: Label | undefined,
  parent: Label,
  lot: number,
  excess: number,
  budget: Budget,
): boolean {
  for (let rival = first; rival; rival = rival.rival) {
    budget.steps--;
    let at = rival.excess <= excess ? 0 : -1;
    while (at >= 0 && at < parent.left.length && rival.left[at] >= parent.left[at] - (at === lot ? 1 : 0))
      at++;
    if (at === parent.left.length) return true;
  }
  return false;
}

/**
 * Searches, cheapest first, for a start that leaves an even number of each area. That suits lists with many equal
 * areas, where it is far shorter than the whole. The relaxation must count pairs as free.
 */
export function searchOddOnes(
  lots: readonly Lot[],
  { best, bound }: Progress,
  { leastDifference, relaxation }: { leastDifference: number; relaxation?: Relaxation },
  budget: Budget,
): Progress {
  if (lots.length > MOST_LOTS) return { best, bound };
  const toCome = relaxation?.toCome ?? [];
  const places = placesOf(lots).filter((place) => place < toCome.length);
  const open = new Heap<Label>();
  const known = new Map<number, Label>();
  const odd = lots.reduce((bits, { count }, lot) => bits | ((count & 1) << lot), 0);
  open.add(0, {
    left: Uint8Array.from(lots, ({ count }) => count),
    odd,
    lead: 0,
    excess: 0,
    length: 0,
    step: 0,
  });
  let found = best;
  while (open.least < found.excess && found.excess > bound) {
    // Every excess is odd or even as the sum is.
    const least = Math.floor(open.least);
    if (budget.steps <= 0)
      return { best: found, bound: Math.max(bound, least + ((least + leastDifference) % 2)) };
    const parent = open.take();
    if (parent.odd === 0 && parent.excess + parent.lead < found.excess) found = scheduleOf(lots, parent);
    const large = places.reduce((sum, place, lot) => sum + place * parent.left[lot], 0);
    budget.steps -= lots.length;
    for (let move = 0; move < 2 * lots.length; move++) {
      const lot = move >> 1;
      if (parent.left[lot] === 0) continue;
      const step = move & 1 ? lots[lot].area : -lots[lot].area;
      const [lead, excess] = [
        Math.abs(parent.lead + step),
        parent.excess + stepExcess(parent.lead, parent.lead + step),
      ];
      if (excess + leastDifference >= found.excess || lead >= LEAD_LIMIT) continue;
      const hope =
        excess + (relaxation ? valueAt(toCome[large - (places[lot] ?? 0)], lead) : leastDifference);
      if (hope >= found.excess) continue;
      const odd = parent.odd ^ (1 << lot);
      const rival = known.get(odd * LEAD_LIMIT + lead);
      budget.steps -= 3;
      if (isOutdone(rival, parent, lot, excess, budget)) continue;
      const label = {
        left: parent.left.slice(),
        odd,
        lead,
        excess,
        length: parent.length + 1,
        step,
        parent,
        rival,
      };
      label.left[lot]--;
      known.set(odd * LEAD_LIMIT + lead, label);
      // Among equals the shortest goes first, as it has the most left.
      open.add(hope + label.length / 256, label);
      budget.steps -= STEPS_PER_LABEL;
    }
  }
  return { best: found, bound: found.excess };
}
