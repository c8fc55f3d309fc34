import type { Areas, Schedule } from "../validators/river.js";

const MOST_BUILDINGS = 16;

/** Exact, over all 3ᴺ ways to have built some areas on each side. */
export function bruteRiver(areas: Areas): Schedule {
  if (areas.length > MOST_BUILDINGS) {
    throw new RangeError(`it takes at most ${MOST_BUILDINGS} buildings, and N is ${areas.length}`);
  }
  const places = areas.map((_, building) => 3 ** building);
  // Digit i of a state is 0 while building i waits, 1 on the Australian side, 2 on the French.
  const digitOf = (state: number, building: number): number => Math.floor(state / places[building]) % 3;
  const tax = new Int32Array(3 ** areas.length);
  const lastBuilt = new Uint8Array(tax.length);
  let best = tax.length - 1;
  for (let state = 1; state < tax.length; state++) {
    let lead = 0;
    let earlier = Number.POSITIVE_INFINITY;
    let built = 0;
    for (let building = 0, digits = state; digits > 0; building++, digits = (digits / 3) | 0) {
      const digit = digits % 3;
      if (digit === 0) continue;
      built++;
      lead += digit === 1 ? areas[building] : -areas[building];
      const without = tax[state - digit * places[building]];
      if (without < earlier) {
        earlier = without;
        lastBuilt[state] = building;
      }
    }
    tax[state] = earlier + Math.abs(lead);
    if (built === areas.length && (best > state || tax[state] < tax[best])) best = state;
  }
  const schedule: number[] = [];
  for (let state = best; state > 0; ) {
    const building = lastBuilt[state];
    const digit = digitOf(state, building);
    schedule.unshift(digit === 1 ? areas[building] : -areas[building]);
    state -= digit * places[building];
  }
  return schedule;
}
