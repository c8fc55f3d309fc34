import type { OutputReader } from "../../../checkers/output-reader.js";
import { tourForest } from "../../../reference/monkey.js";
import type { Forest, Nest } from "../../../validators/monkey.js";
import { at, dots, frame, MARGIN, type Point, stroke, type Tone, WIDTH } from "./frame.js";

const SQUARE = 420;
const LARGEST_SIDE_WITH_TREES = 30;

export function drawForest(forest: Forest, _answer: OutputReader, output?: OutputReader): string {
  const { reach, side, nests } = forest;
  const { fatigue, group, links } = tourForest(forest);
  const cell = SQUARE / side;
  const left = (WIDTH - SQUARE) / 2;
  const place = ({ x, y }: Nest): Point => ({
    x: left + (x + 0.5) * cell,
    y: MARGIN + SQUARE - (y + 0.5) * cell,
  });
  const members = new Set(group);
  const trees = Array.from({ length: side <= LARGEST_SIDE_WITH_TREES ? side * side : 0 }, (_, tree) =>
    place({ x: tree % side, y: Math.floor(tree / side) }),
  );
  const size = Math.max(nests.length > 100 ? 2.5 : 6, Math.min(14, cell * 0.6));
  const routes = links.map(([from, to]) => `M${at(place(nests[from]))}L${at(place(nests[to]))}`);
  const body = [
    stroke(`M${left - 4} ${MARGIN - 4}h${SQUARE + 8}v${SQUARE + 8}h-${SQUARE + 8}z`, "faint", 1),
    dots(trees, "faint", 2),
    stroke(routes.join(""), "main", size / 4),
    dots(nests.filter((_, nest) => !members.has(nest)).map(place), "faint", size),
    dots(
      group.map((nest) => place(nests[nest])),
      "main",
      size,
    ),
  ];
  const captions: [string, Tone][] = [
    [`${nests.length} nests, side ${side}, swings of up to ${reach}.`, "ink"],
    [
      `Winning group: ${group.length} nests (${Math.ceil(nests.length / 2)} needed), joined with fatigue ${fatigue}.`,
      "main",
    ],
  ];
  if (output) captions.push([`The output says ${output.int("an integer")}.`, "other"]);
  return frame(SQUARE + 2 * MARGIN, body, captions);
}
