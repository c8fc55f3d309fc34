import { quote } from "../validators/quote.js";
import { type Areas, type Schedule, sumOf, taxOf } from "../validators/river.js";
import type { OutputReader } from "./output-reader.js";

function firstUnbuilt(left: ReadonlyMap<number, number>): number | undefined {
  for (const [area, count] of left) if (count > 0) return area;
}

/** Yields each building as it is read, and then reads the total. It rejects anything but the input's buildings, truly taxed. */
export function* readBuildings(areas: Areas, output: OutputReader): Generator<number> {
  const left = new Map<number, number>();
  for (const area of areas) left.set(area, (left.get(area) ?? 0) + 1);
  const schedule: number[] = [];
  while (schedule.length < areas.length) {
    const area = output.int(`the area of building ${schedule.length + 1} of ${areas.length}`);
    if (output.atEnd()) {
      const built = `${schedule.length} of ${areas.length} buildings`;
      output.fail(`the output ends after ${built}; a building of area ${firstUnbuilt(left)} is missing`);
    }
    const count = left.get(area);
    if (count === undefined) output.fail(`unknown building: expected an area from the input, found ${area}`);
    if (count === 0) {
      output.fail(`repeated building: area ${area} is built too often, and ${firstUnbuilt(left)} is not yet`);
    }
    left.set(area, count - 1);
    const side = output.word("a side");
    if (side !== "a" && side !== "f") output.fail(`bad side: expected "a" or "f", found ${quote(side)}`);
    const building = side === "a" ? area : -area;
    schedule.push(building);
    yield building;
  }
  const tax = taxOf(schedule);
  const stated = output.int("the total tax");
  if (stated !== tax) {
    const cause = output.atEnd() ? "wrong total" : "the output is too long";
    output.fail(`${cause}: expected the total tax ${tax}, found ${stated}`);
  }
}

export const readSchedule = (areas: Areas, output: OutputReader): Schedule => [
  ...readBuildings(areas, output),
];

/** 100 at the best tax, falling evenly to 10 at one mean area above it. */
export function riverScore(areas: Areas, tax: number, best: number): number {
  const lost = (90 * (tax - best) * areas.length) / sumOf(areas);
  return Math.min(100, Math.max(10, 100 - lost));
}
