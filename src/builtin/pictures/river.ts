import { OutputFault, type OutputReader } from "../../../checkers/output-reader.js";
import { readBuildings, readSchedule } from "../../../checkers/river.js";
import { shorten } from "../../../validators/quote.js";
import { type Areas, leadsOf, type Schedule, taxOf } from "../../../validators/river.js";
import { counted } from "../../system/figures.js";
import { at, dots, frame, label, MARGIN, type Point, stroke, type Tone, WIDTH } from "./frame.js";

const PLOT_HEIGHT = 260;
const LEFT = 72;
const CAPTION_LETTERS = 100;

interface Curve {
  tone: Tone;
  schedule: Schedule;
  captions: string[];
  isCutShort?: boolean;
}

function readOutputCurve(areas: Areas, output: OutputReader): Curve {
  const schedule: number[] = [];
  try {
    for (const building of readBuildings(areas, output)) schedule.push(building);
    return { tone: "other", schedule, captions: [`This output: tax ${taxOf(schedule)}.`] };
  } catch (error) {
    if (!(error instanceof OutputFault)) throw error;
    const captions = [
      `This output is invalid, and is drawn up to its fault, after ${counted(schedule.length, "building")}:`,
      shorten(error.message, CAPTION_LETTERS),
    ];
    return { tone: "other", schedule, captions, isCutShort: true };
  }
}

const cross = ({ x, y }: Point, tone: Tone): string =>
  stroke(`M${at({ x: x - 6, y: y - 6 })}l12 12m0 -12l-12 12`, tone, 2.5);

/** The difference between the sides after each building: the tax is the sum of the points. */
export function drawRiver(areas: Areas, answer: OutputReader, output?: OutputReader): string {
  const best = readSchedule(areas, answer);
  const curves: Curve[] = [
    { tone: "main", schedule: best, captions: [`Best schedule: tax ${taxOf(best)}.`] },
  ];
  if (output) curves.push(readOutputCurve(areas, output));
  const differencesOf = (schedule: Schedule): number[] => [0, ...leadsOf(schedule).map(Math.abs)];
  const highest = Math.max(...curves.flatMap(({ schedule }) => differencesOf(schedule)));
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
  const lines = curves.toReversed().flatMap(({ tone, schedule, isCutShort }) => {
    const points = differencesOf(schedule).map(place);
    return [
      stroke(`M${points.map(at).join("L")}`, tone, 1.5),
      dots(points.slice(1), tone, areas.length > 40 ? 3.5 : 6),
      isCutShort ? cross(points[points.length - 1], tone) : "",
    ];
  });
  return frame(
    PLOT_HEIGHT + 2 * MARGIN + 8,
    [...ticks, ...counts, ...lines],
    [
      [`The difference between the sides after each of ${areas.length} buildings.`, "ink"],
      ...curves.flatMap(({ tone, captions }) => captions.map((text): [string, Tone] => [text, tone])),
    ],
  );
}
