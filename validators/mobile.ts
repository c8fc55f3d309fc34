import type { InputReader, Position } from "./input-reader.js";
import { smallAndFull } from "./subtask.js";

export const MOBILE = { maxRods: 2000, maxWeight: 1000 } as const;
export const MOBILE_SUBTASKS = smallAndFull({ N: 200 });
export const NO_ROD = -1;

/**
 * Rods count from 0, and rod r has the hooks 2r (left) and 2r + 1 (right).
 * Each hook carries a decoration's weight and the rod under it, or NO_ROD.
 */
export interface Mobile {
  weights: number[];
  below: number[];
}

export const rodCount = (mobile: Mobile): number => mobile.weights.length / 2;

/** The rods under `top`, itself included, each before its own and left before right. */
export function rodsFrom({ below }: Mobile, top = 0): number[] {
  const order: number[] = [];
  const waiting = [top];
  for (let rod = waiting.pop(); rod !== undefined; rod = waiting.pop()) {
    order.push(rod);
    if (below[2 * rod + 1] !== NO_ROD) waiting.push(below[2 * rod + 1]);
    if (below[2 * rod] !== NO_ROD) waiting.push(below[2 * rod]);
  }
  return order;
}

export function parseMobile(reader: InputReader): Mobile {
  const rods = reader.int("N", 1, MOBILE.maxRods);
  const countAt = reader.position();
  reader.endLine();
  const mobile: Mobile = { weights: [], below: [] };
  const hungAt = new Array<Position | undefined>(rods).fill(undefined);
  for (let hook = 0; hook < 2 * rods; hook++) {
    mobile.weights.push(reader.int("W", 1, MOBILE.maxWeight));
    const rod = reader.int("R", 0, rods) - 1;
    mobile.below.push(rod);
    if (rod === 0) reader.fail("R is 1, but rod 1 hangs from the ceiling");
    if (rod === hook >> 1) reader.fail(`R is ${rod + 1}: the rod hangs under itself`);
    if (rod !== NO_ROD) {
      const earlier = hungAt[rod];
      if (earlier) reader.fail(`R is ${rod + 1}, but that rod already hangs on line ${earlier.line}`);
      hungAt[rod] = reader.position();
    }
    if (hook % 2 === 1) reader.endLine();
  }
  const loose = hungAt.findIndex((at, rod) => rod > 0 && !at);
  if (loose > 0) reader.fail(`N is ${rods}, but rod ${loose + 1} is detached: no R names it`, countAt);
  const reached = new Set(rodsFrom(mobile));
  const cut = hungAt.findIndex((_, rod) => !reached.has(rod));
  if (cut > 0) reader.fail(`R is ${cut + 1}: that rod hangs from a cycle, not from rod 1`, hungAt[cut]);
  return mobile;
}

export function printMobile({ weights, below }: Mobile): string {
  let text = `${weights.length / 2}\n`;
  for (let hook = 0; hook < weights.length; hook += 2) {
    text += `${weights[hook]} ${below[hook] + 1} ${weights[hook + 1]} ${below[hook + 1] + 1}\n`;
  }
  return text;
}
