import { addUnder, type Envelope, heightOf, lower, lowestOf, type Piece, valueAt } from "./envelope.js";
import { type Budget, type Lot, placesOf } from "./excess.js";

/**
 * A problem that is never harder than the real one: the large buildings are each built once, and between
 * them come any steps no longer than the largest of the others. docs/river.md has the proof.
 */
export interface Relaxation {
  /** The least excess still to come, by the large buildings left (numbered by `placesOf`) and the lead. */
  toCome: readonly Envelope[];
  /** No schedule has less excess, unless that is the ceiling or more. */
  bound: number;
}

interface Setting {
  /** The largest of the small areas, and how many of them there are. */
  stride: number;
  smallCount: number;
  /** The excess of the best schedule known: nothing that high needs remembering. */
  ceiling: number;
  budget: Budget;
}

/** `after`, with one building of this area put before it. */
function beforeLarge(after: Envelope, area: number, ceiling: number): Envelope {
  const crossing: Piece[] = [];
  const growing: Piece[] = [];
  const shrinking: Piece[] = [];
  for (const { from, to, base, slope } of after) {
    const moved = base + slope * area;
    addUnder(crossing, ceiling, { from: area - to, to: area - from, base: moved, slope: -slope });
    addUnder(growing, ceiling, { from: from - area, to: to - area, base: moved, slope: slope + 2 });
    const steeper = slope + 2;
    addUnder(shrinking, ceiling, {
      from: from + area,
      to: to + area,
      base: base - steeper * area,
      slope: steeper,
    });
  }
  return lower(lower(crossing.reverse(), growing), shrinking);
}

/** The pieces of `after`, each with one small step that stays on its side put before it. */
function beforeSmall(after: Envelope, { stride, ceiling }: Setting): Envelope {
  const pieces: Piece[] = [];
  const add = (from: number, to: number, base: number, slope: number): void =>
    addUnder(pieces, ceiling, { from, to, base, slope });
  for (const piece of after) {
    const { from, to, base, slope } = piece;
    // From above, the step pays twice the lead that it lands on.
    if (slope + 2 >= 0) {
      add(from, from + stride, heightOf(piece, from) + 2 * from, 0);
      add(from + stride, to + stride, base - (slope + 2) * stride, slope + 2);
    } else add(to, to + stride, heightOf(piece, to) + 2 * to, 0);
    // From below, twice the lead that it leaves.
    if (slope >= 0) add(from - stride, from, heightOf(piece, from), 2);
    else {
      add(from - stride, to - stride, base + slope * stride, slope + 2);
      add(to - stride, to, heightOf(piece, to), 2);
    }
  }
  return lowestOf(pieces);
}

/** The pieces of `improved` that `old` does not already hold. */
function newPieces(improved: Envelope, old: Envelope): Envelope {
  let index = 0;
  return improved.filter(({ from, to, base, slope }) => {
    while (index < old.length && old[index].to < to) index++;
    const twin = old.at(index);
    return !(twin && twin.from <= from && twin.base === base && twin.slope === slope);
  });
}

/** `after`, with as many small steps before it as help. */
function beforeSmalls(after: Envelope, setting: Setting): Envelope {
  const { stride, budget } = setting;
  let best = after;
  let fresh = after;
  for (let step = 0; step < setting.smallCount && fresh.length > 0 && budget.steps > 0; step++) {
    // Leads within one stride of level reach each other for nothing, by way of level.
    let nearLevel = setting.ceiling;
    for (const piece of best) {
      if (piece.from > stride) break;
      nearLevel = Math.min(
        nearLevel,
        heightOf(piece, piece.from),
        heightOf(piece, Math.min(piece.to, stride)),
      );
    }
    const level = nearLevel < setting.ceiling ? [{ from: 0, to: stride, base: nearLevel, slope: 0 }] : [];
    const old = best;
    best = lower(lower(best, level), beforeSmall(fresh, setting));
    budget.steps -= 4 * fresh.length + best.length;
    fresh = newPieces(best, old);
  }
  return best;
}

/** Solves the relaxation that keeps the first `largeLots` lots, unless the budget runs out. With `pairsAreFree`, any two equal buildings may be left unbuilt. */
export function relax(
  lots: readonly Lot[],
  largeLots: number,
  {
    leastDifference,
    ceiling,
    pairsAreFree,
  }: { leastDifference: number; ceiling: number; pairsAreFree?: boolean },
  budget: Budget,
): Relaxation | undefined {
  const large = lots.slice(0, largeLots);
  const small = lots.slice(largeLots);
  const smallCount = small.reduce((sum, { count }) => sum + count, 0);
  const setting = { stride: small[0]?.area ?? 0, smallCount, ceiling, budget };
  const places = placesOf(large);
  if (places[largeLots] > budget.steps) return undefined;
  const ending: Piece[] = [];
  addUnder(ending, ceiling, { from: leastDifference, to: ceiling, base: 0, slope: 1 });
  const toCome = [beforeSmalls(ending, setting)];
  for (let left = 1; left < places[largeLots] && budget.steps > 0; left++) {
    let best: Envelope = [];
    for (const [lot, { area, count }] of large.entries()) {
      const unbuilt = Math.floor(left / places[lot]) % (count + 1);
      if (unbuilt === 0) continue;
      if (pairsAreFree && unbuilt > 1) best = lower(best, toCome[left - 2 * places[lot]]);
      const after = toCome[left - places[lot]];
      best = lower(best, beforeLarge(after, area, ceiling));
      budget.steps -= 1 + after.length + best.length;
    }
    toCome.push(beforeSmalls(best, setting));
  }
  if (budget.steps <= 0) return undefined;
  return { toCome, bound: Math.min(ceiling, valueAt(toCome[toCome.length - 1], 0)) };
}
