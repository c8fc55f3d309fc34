import { type Schedule, sumOf, taxOf } from "../../validators/river.js";

/**
 * The search counts in excess, 2 × tax − sum. It is the last lead plus, for each step that stays on one
 * side, twice the lesser lead: it only ever grows along a schedule, so a hopeless one is dropped early.
 */
export interface Candidate {
  schedule: Schedule;
  excess: number;
}

export function candidateOf(schedule: Schedule): Candidate {
  return { schedule, excess: 2 * taxOf(schedule) - sumOf(schedule.map(Math.abs)) };
}

export function stepExcess(from: number, to: number): number {
  return Math.abs(from) + Math.abs(to) - Math.abs(to - from);
}

/** Work left. It is counted in steps, never in time, so that every machine stops at the same point. */
export interface Budget {
  steps: number;
}

/** Equal areas, taken together. */
export interface Lot {
  area: number;
  count: number;
}

/** Largest area first. */
export function lotsOf(areas: readonly number[]): Lot[] {
  const counts = new Map<number, number>();
  for (const area of areas.toSorted((a, b) => b - a)) counts.set(area, (counts.get(area) ?? 0) + 1);
  return [...counts].map(([area, count]) => ({ area, count }));
}

/** Numbers each choice of so many from each lot: one of lot i adds `places[i]`. The last place is the total. */
export function placesOf(lots: readonly Lot[]): number[] {
  const places = [1];
  for (const [index, { count }] of lots.entries()) places.push(places[index] * (count + 1));
  return places;
}
