import type { OutputReader } from "../../../checkers/output-reader.js";
import { tourForest } from "../../../reference/monkey.js";
import { findRoutes } from "../../../reference/monkey-routes.js";
import type { Forest, Nest } from "../../../validators/monkey.js";
import { counted } from "../../system/figures.js";
import { at, dots, frame, label, MARGIN, type Point, short, stroke, type Tone, WIDTH } from "./frame.js";

const SQUARE = 420;
const AXIS_HEIGHT = 12;
const LARGEST_SIDE_WITH_TREES = 30;
const MOST_LABELLED_NESTS = 20;
const MOST_TICKS = 11;
const TICK_STEPS = [1, 2, 5, 10, 20];

type Place = (tree: Nest) => Point;

/** The territory's border, with coordinates along two of its sides. */
function drawTerritory(side: number, place: Place): string[] {
  const [topLeft, bottomRight] = [place({ x: -0.5, y: side - 0.5 }), place({ x: side - 0.5, y: -0.5 })];
  const step = TICK_STEPS.find((each) => side <= each * MOST_TICKS) ?? side;
  const ticks = Array.from({ length: Math.ceil(side / step) }, (_, tick) => tick * step);
  return [
    stroke(`M${at(topLeft)}H${bottomRight.x}V${bottomRight.y}H${topLeft.x}z`, "faint", 1),
    ...ticks.map((x) => label(x, { x: place({ x, y: 0 }).x, y: bottomRight.y + 18 }, "faint")),
    ...ticks.map((y) => label(y, { x: topLeft.x - 8, y: place({ x: 0, y }).y + 4 }, "faint", "end")),
  ];
}

export function drawForest(forest: Forest, _answer: OutputReader, output?: OutputReader): string {
  const { reach, side, nests } = forest;
  const { fatigue, group, links } = tourForest(forest);
  const routes = findRoutes(
    forest,
    links.map((ends) => ends.map((nest) => nests[nest])),
  );
  const landings = routes.flatMap((route) => route.slice(1, -1));
  const outside = landings.reduce((most, { x, y }) => Math.max(most, -x, -y, x - side + 1, y - side + 1), 0);
  const cell = SQUARE / (side + 2 * outside);
  const place: Place = ({ x, y }) => ({
    x: short((WIDTH - SQUARE) / 2 + (x + outside + 0.5) * cell),
    y: short(MARGIN + SQUARE - (y + outside + 0.5) * cell),
  });
  const members = new Set(group);
  const trees = Array.from({ length: side <= LARGEST_SIDE_WITH_TREES ? side * side : 0 }, (_, tree) =>
    place({ x: tree % side, y: Math.floor(tree / side) }),
  );
  const size = Math.max(nests.length > 100 ? 2.5 : 6, Math.min(14, cell * 0.6));
  const pathOf = (some: readonly Nest[][]): string =>
    some.map((route) => `M${route.map((tree) => at(place(tree))).join("L")}`).join("");
  const longest = routes.filter((route) => route.length === fatigue + 1).slice(0, 1);
  const names = (nests.length <= MOST_LABELLED_NESTS ? nests : []).map((nest) => {
    const { x, y } = place(nest);
    return label(`(${nest.x}, ${nest.y})`, { x, y: y - size / 2 - 5 }, "ink");
  });
  const body = [
    ...drawTerritory(side, place),
    dots(trees, "faint", 2),
    stroke(pathOf(routes.filter((route) => route !== longest[0])), "main", size / 6),
    stroke(pathOf(longest), "ink", size / 4),
    // Where swings are a pixel or two long, their ends would only thicken the line.
    dots(cell * reach > size ? landings.map(place) : [], "ink", size / 2),
    dots(nests.filter((_, nest) => !members.has(nest)).map(place), "faint", size),
    dots(
      group.map((nest) => place(nests[nest])),
      "main",
      size,
    ),
    ...names,
  ];
  const captions: [string, Tone][] = [
    [`${nests.length} nests, side ${side}, swings of up to ${reach}.`, "ink"],
    [
      `Winning group: ${group.length} nests (${Math.ceil(nests.length / 2)} needed), joined with fatigue ${fatigue}.`,
      "main",
    ],
    ...longest.map((route): [string, Tone] => {
      const [from, to] = [route[0], route[fatigue]].map(({ x, y }) => `(${x}, ${y})`);
      return [`The most tiring route: ${counted(fatigue, "swing")} from ${from} to ${to}.`, "ink"];
    }),
  ];
  if (output) captions.push([`The output says ${output.int("an integer")}.`, "other"]);
  return frame(SQUARE + 2 * MARGIN + AXIS_HEIGHT, body, captions);
}
