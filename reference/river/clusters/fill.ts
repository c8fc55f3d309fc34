import type { Schedule } from "../../../validators/river.js";
import { DRIFT, type Grid, SMALL } from "./grid.js";
import type { Outline } from "./outline.js";

/** A schedule being written, in which the side that is ahead needs no name. */
class Builder {
  readonly schedule: number[] = [];
  private difference = 0;

  get lead(): number {
    return Math.abs(this.difference);
  }

  /** Builds on the side that is ahead if `change` is positive, and otherwise on the other. */
  add(change: number): void {
    const step = this.difference < 0 ? -change : change;
    this.schedule.push(step);
    this.difference += step;
  }
}

const take = (areas: number[], place: number): number => areas.splice(place, 1)[0];

function nearest(areas: readonly number[], wanted: number): number {
  return areas.reduce(
    (best, area, place) => (Math.abs(area - wanted) < Math.abs(areas[best] - wanted) ? place : best),
    0,
  );
}

/** Two buildings on the side that is behind move the lead by their difference. Takes such pairs while they bring it nearer. */
function drift(builder: Builder, spare: readonly number[][], goal: number): void {
  for (;;) {
    const wanted = goal - builder.lead;
    let best: { areas: number[]; first: number; second: number } | undefined;
    let leastMiss = Math.abs(wanted);
    for (const areas of spare) {
      for (const [first, one] of areas.entries()) {
        for (const [second, other] of areas.entries()) {
          const miss = Math.abs(wanted - (other - one));
          if (one >= builder.lead && miss < leastMiss) [best, leastMiss] = [{ areas, first, second }, miss];
        }
      }
    }
    if (!best) return;
    const { areas, first, second } = best;
    builder.add(-areas[first]);
    builder.add(-areas[second]);
    take(areas, Math.max(first, second));
    take(areas, Math.min(first, second));
  }
}

/** A real schedule that follows a whole outline as nearly as it can. It is rough, and is meant to be annealed. */
export function fillOutline({ grouping, cell, lengths }: Grid, last: Outline): Schedule {
  const moves: Outline[] = [];
  for (let outline: Outline | undefined = last; outline; outline = outline.parent) moves.unshift(outline);
  const small = [...grouping.small];
  const spare = grouping.clusters.map((cluster) => [...cluster]);
  // The outline's own buildings are the middling ones, as the extremes give the most drift.
  const own = spare.map((areas, cluster) =>
    areas.splice(last.left[cluster] >> 1, areas.length - last.left[cluster]),
  );
  const builder = new Builder();
  for (const [place, { move, lead, parent }] of moves.entries()) {
    if (!parent) continue;
    if (move === DRIFT) {
      if (moves.at(place + 1)?.move !== DRIFT) drift(builder, spare, lead * cell);
    } else if (move === SMALL) {
      const change = lead * cell - builder.lead;
      if (small.length > 0)
        builder.add((change > 0 ? 1 : -1) * take(small, nearest(small, Math.abs(change))));
    } else
      builder.add((lead === parent.lead + lengths[move] ? 1 : -1) * take(own[move], own[move].length >> 1));
  }
  // What is left goes first, in neighbouring pairs that keep the lead near level.
  const whole = new Builder();
  for (const areas of [small, ...spare]) for (const area of areas.toReversed()) whole.add(-area);
  return [...whole.schedule, ...builder.schedule];
}
