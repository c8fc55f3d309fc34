import type { OutputReader } from "../../../checkers/output-reader.js";
import { readSchedule } from "../../../checkers/river.js";
import { type Areas, leadsOf, type Schedule, taxOf } from "../../../validators/river.js";
import { at, dots, frame, label, MARGIN, type Point, stroke, type Tone, WIDTH } from "./frame.js";

const PLOT_HEIGHT = 260;
const LEFT = 72;

/** The difference between the sides after each building: the tax is the sum of the points. */
export function drawRiver(areas: Areas, answer: OutputReader, output?: OutputReader): string {
  const curves: [string, Tone, Schedule][] = [["Best schedule", "main", readSchedule(areas, answer)]];
  if (output) curves.push(["This output", "other", readSchedule(areas, output)]);
  const differencesOf = (schedule: Schedule): number[] => [0, ...leadsOf(schedule).map(Math.abs)];
  const highest = Math.max(...curves.flatMap(([, , schedule]) => differencesOf(schedule)));
  const place = (difference: number, built: number): Point => ({
    x: LEFT + (built * (WIDTH - LEFT - MARGIN)) / areas.length,
    y: MARGIN + PLOT_HEIGHT * (1 - difference / highest),
  });
  const ticks = [...new Set([0, Math.round(highest / 2), highest])].flatMap((difference) => {
    const start = place(difference, 0);
    return [
      stroke(`M${at(start)}H${WIDTH - MARGIN}`, "faint", difference === 0 ? 1 : 0.4),
      label(difference, { x: start.x - 8, y: start.y + 4 }, "faint", "end"),
    ];
  });
  const counts = [0, areas.length].map((built) =>
    label(built, { x: place(0, built).x, y: MARGIN + PLOT_HEIGHT + 18 }, "faint"),
  );
  const lines = curves.toReversed().flatMap(([, tone, schedule]) => {
    const points = differencesOf(schedule).map(place);
    return [
      stroke(`M${points.map(at).join("L")}`, tone, 1.5),
      dots(points.slice(1), tone, areas.length > 40 ? 3.5 : 6),
    ];
  });
  return frame(
    PLOT_HEIGHT + 2 * MARGIN + 8,
    [...ticks, ...counts, ...lines],
    [
      [`The difference between the sides after each of ${areas.length} buildings.`, "ink"],
      ...curves.map(([name, tone, schedule]): [string, Tone] => [`${name}: tax ${taxOf(schedule)}.`, tone]),
    ],
  );
}
