import type { OutputReader } from "../../../checkers/output-reader.js";
import { balanceMobile } from "../../../reference/mobile.js";
import { type Mobile, NO_ROD, rodsFrom } from "../../../validators/mobile.js";
import { at, dots, frame, label, MARGIN, type Point, short, stroke, type Tone, WIDTH } from "./frame.js";

const MOST_LABELLED_RODS = 20;

/** Each free hook gets a column, and each rod is centred under the hook that carries it. */
function layOut(mobile: Mobile) {
  const order = rodsFrom(mobile);
  const columns = mobile.below.map(() => 1);
  const depth = order.map(() => 0);
  const hooks = mobile.below.map(() => 0);
  const firstColumn = order.map(() => 0);
  const carrier = new Map(mobile.below.map((rod, hook) => [rod, hook]));
  for (const rod of order.slice(1).reverse())
    columns[carrier.get(rod) ?? 0] = columns[2 * rod] + columns[2 * rod + 1];
  for (const rod of order.slice(1)) {
    const hook = carrier.get(rod) ?? 0;
    depth[rod] = depth[hook >> 1] + 1;
    firstColumn[rod] = firstColumn[hook >> 1] + (hook & 1 ? columns[hook - 1] : 0);
  }
  for (const rod of order.toReversed()) {
    for (const side of [0, 1]) {
      const child = mobile.below[2 * rod + side];
      const ownColumn = firstColumn[rod] + side * columns[2 * rod] + 0.5;
      hooks[2 * rod + side] = child === NO_ROD ? ownColumn : (hooks[2 * child] + hooks[2 * child + 1]) / 2;
    }
  }
  const levels = Math.max(...depth) + 1;
  const drop = Math.min(64, 420 / levels);
  const endOf = (hook: number): Point => ({
    x: MARGIN + (hooks[hook] * (WIDTH - 2 * MARGIN)) / (order.length + 1),
    y: MARGIN + 16 + depth[hook >> 1] * drop,
  });
  const middleOf = (rod: number): Point => ({
    x: (endOf(2 * rod).x + endOf(2 * rod + 1).x) / 2,
    y: endOf(2 * rod).y,
  });
  return { endOf, middleOf, drop, height: 2 * MARGIN + 16 + levels * drop };
}

export function drawMobile(mobile: Mobile, _answer: OutputReader, output?: OutputReader): string {
  const { before, best, move } = balanceMobile(mobile);
  const { endOf, middleOf, drop, height } = layOut(mobile);
  const rods = rodsFrom(mobile);
  const moved = new Set(move ? rodsFrom(mobile, move.rod) : []);
  const labelled = rods.length <= MOST_LABELLED_RODS;
  const decorationOf = (hook: number): Point => ({ ...endOf(hook), y: endOf(hook).y + drop * 0.45 });
  const stringOf = (hook: number): number => short(mobile.below[hook] === NO_ROD ? drop * 0.45 : drop);

  const drawRods = (some: number[], tone: Tone): string[] => {
    const hooks = some.flatMap((rod) => [2 * rod, 2 * rod + 1]);
    const bars = some.map(
      (rod) =>
        `M${at(endOf(2 * rod))}v${stringOf(2 * rod)}v-${stringOf(2 * rod)}H${short(endOf(2 * rod + 1).x)}v${stringOf(2 * rod + 1)}`,
    );
    const lines = stroke(bars.join(""), tone, labelled ? 1.5 : tone === "main" ? 1.2 : 0.6);
    if (!labelled) return [lines];
    return [
      lines,
      dots(hooks.map(decorationOf), tone, 9),
      ...hooks.map((hook) =>
        label(
          mobile.weights[hook],
          { x: decorationOf(hook).x + 7, y: decorationOf(hook).y + 4 },
          tone,
          "start",
        ),
      ),
      ...some.map((rod) =>
        label(`#${rod + 1}`, { x: middleOf(rod).x - 4, y: middleOf(rod).y - 5 }, "faint", "end"),
      ),
    ];
  };
  const body = [
    stroke(`M${at(middleOf(0))}V${MARGIN / 2}m-20 0h40`, "ink", 1.5),
    ...drawRods(
      rods.filter((rod) => !moved.has(rod)),
      "ink",
    ),
    ...drawRods([...moved], "main"),
  ];
  const captions: [string, Tone][] = [
    [`${rods.length} rods. As it hangs, the differences total ${before}.`, "ink"],
  ];
  if (move) {
    const [from, to] = [middleOf(move.rod), decorationOf(move.hook)];
    const bend = { x: (from.x + to.x) / 2, y: Math.min(height, Math.max(from.y, to.y) + 60) };
    body.push(
      stroke(`M${at(from)}Q${at(bend)} ${at(to)}`, "main", 2, true),
      dots([from], "main", 7),
      dots([to], "other", 12),
    );
    const end = move.hook & 1 ? "right" : "left";
    captions.push([
      `Best: move rod ${move.rod + 1} to the ${end} end of rod ${(move.hook >> 1) + 1}, for ${best}.`,
      "main",
    ]);
  } else captions.push([`Best: move nothing, for ${best}.`, "main"]);
  if (output) captions.push([`The output says ${output.int("an integer")}.`, "other"]);
  return frame(height, body, captions);
}
