import type { InputReader } from "./input-reader.js";
import { smallAndFull } from "./subtask.js";

export const RIVER = { maxBuildings: 100, maxArea: 100_000 } as const;
export const RIVER_SUBTASKS = smallAndFull({ A: 100 });

export type Areas = readonly number[];

/** Areas in building order: positive on the Australian side, negative on the French. */
export type Schedule = readonly number[];

export const sumOf = (areas: Areas): number => areas.reduce((sum, area) => sum + area, 0);

/** The Australian side's lead after each building. */
export function leadsOf(schedule: Schedule): number[] {
  let lead = 0;
  return schedule.map((step) => (lead += step));
}

export const taxOf = (schedule: Schedule): number => sumOf(leadsOf(schedule).map(Math.abs));

export function parseAreas(reader: InputReader): Areas {
  const count = reader.int("N", 1, RIVER.maxBuildings);
  reader.endLine();
  return Array.from({ length: count }, () => {
    const area = reader.int("A", 1, RIVER.maxArea);
    reader.endLine();
    return area;
  });
}

export function printAreas(areas: Areas): string {
  return `${areas.length}\n${areas.join("\n")}\n`;
}

export function printSchedule(schedule: Schedule): string {
  const lines = schedule.map((step) => `${Math.abs(step)} ${step > 0 ? "a" : "f"}\n`);
  return `${lines.join("")}${taxOf(schedule)}\n`;
}
