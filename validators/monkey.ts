import type { InputReader } from "./input-reader.js";
import { smallAndFull } from "./subtask.js";

export const MONKEY = { maxReach: 15, maxSide: 200, maxNests: 1000 } as const;
export const MONKEY_SUBTASKS = smallAndFull({ L: 3, S: 100, N: 65 });

export interface Nest {
  x: number;
  y: number;
}

export interface Forest {
  /** L, the longest swing. */
  reach: number;
  /** S, the side of the territory. */
  side: number;
  nests: Nest[];
}

export function parseForest(reader: InputReader): Forest {
  const reach = reader.int("L", 1, MONKEY.maxReach);
  reader.endLine();
  const side = reader.int("S", 2, MONKEY.maxSide);
  reader.endLine();
  const count = reader.int("N", 2, MONKEY.maxNests);
  if (count > side * side)
    reader.fail(`N is ${count}, but a side of ${side} holds only ${side * side} nests`);
  reader.endLine();
  const nests: Nest[] = [];
  const lineOf = new Map<number, number>();
  while (nests.length < count) {
    const x = reader.int("X", 0, side - 1);
    const at = reader.position();
    const y = reader.int("Y", 0, side - 1);
    const earlier = lineOf.get(x * side + y);
    if (earlier) reader.fail(`X Y is ${x} ${y}, a duplicate of the nest on line ${earlier}`, at);
    lineOf.set(x * side + y, at.line);
    nests.push({ x, y });
    reader.endLine();
  }
  return { reach, side, nests };
}

export function printForest({ reach, side, nests }: Forest): string {
  return `${reach}\n${side}\n${nests.length}\n${nests.map(({ x, y }) => `${x} ${y}\n`).join("")}`;
}
