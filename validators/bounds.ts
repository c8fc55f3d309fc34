import type { ValueRange } from "./input-reader.js";
import type { Subtask } from "./subtask.js";

export type ValueRanges = ReadonlyMap<string, ValueRange>;

export function fitsSubtask(ranges: ValueRanges, { min = {}, max = {} }: Subtask): boolean {
  return (
    Object.entries(max).every(([name, cap]) => (ranges.get(name)?.greatest ?? cap) <= cap) &&
    Object.entries(min).every(([name, floor]) => (ranges.get(name)?.least ?? floor) >= floor)
  );
}

/** Every bound that was read, as "N min" or "N max", and whether the input sits on it. */
export function boundsOf(ranges: ValueRanges, subtask?: Subtask): Map<string, boolean> {
  const bounds = new Map<string, boolean>();
  for (const [name, range] of ranges) {
    if (range.isUnlisted) continue;
    const cap = subtask?.max?.[name];
    const capped = cap !== undefined && cap < range.allowed;
    const floor = subtask?.min?.[name];
    const raised = floor !== undefined && floor > range.lowestAllowed;
    bounds.set(`${name} min`, raised ? range.least <= floor : range.touchesMin);
    bounds.set(`${name} max`, capped ? range.greatest >= cap : range.touchesMax);
  }
  return bounds;
}
