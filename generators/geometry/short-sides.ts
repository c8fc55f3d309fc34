// The sides of a convex polygon that has little room. They fit a square if they go no further than its span in each of the four
// directions, as sides along the axes can make up the rest.
import { gcd } from "../../reference/gcd.js";
import { lastLayer, layerOf, leastConvexSpan } from "../../validators/geometry/convex-room.js";
import type { Random } from "../random.js";
import { blankFigure, type Canvas, type Figure, inOrder, type Sketch } from "./figure.js";

/** Sides are exchanged among the layers this near to the last. */
const NEAR_LAYERS = 2;
const EXCHANGES = { least: 20_000, perLength: 4_000, patience: 40 };

/** The shortest step of each direction, by length. Each is followed by its three quarter turns, which go equally far each way. */
function shortestSteps(random: Random, longest: number): Figure {
  const steps = blankFigure(layerOf(longest + 1).sidesBefore);
  for (let length = 1, place = 0; length <= longest; length++) {
    const runs: number[] = [];
    for (let run = 1; run <= length; run++) if (gcd(run, length) === 1) runs.push(run);
    for (const run of random.shuffle(runs)) {
      for (let turns = 0, x = run, y = length - run; turns < 4; turns++, place++) {
        steps.x[place] = x;
        steps.y[place] = y;
        x = -y;
        y = steps.x[place];
      }
    }
  }
  return steps;
}

/** How far steps go right, up, left and down. */
export class Travel {
  readonly ways = new Float64Array(4);

  constructor(
    private readonly steps: Figure,
    count: number,
  ) {
    for (let step = 0; step < count; step++) this.add(step, 1);
  }

  add(step: number, times: number): void {
    const [x, y] = [this.steps.x[step], this.steps.y[step]];
    this.ways[x > 0 ? 0 : 2] += times * Math.abs(x);
    this.ways[y > 0 ? 1 : 3] += times * Math.abs(y);
  }

  beyond(span: number): number {
    let excess = 0;
    for (let way = 0; way < 4; way++) excess += Math.max(0, this.ways[way] - span);
    return excess;
  }
}

/** Exchanges the last of the first `count` steps for later ones until they fit. Only the three greatest counts need that. */
function exchangeUntilFitting(steps: Figure, order: Int32Array, { random, count, span }: Canvas): boolean {
  const travel = new Travel(steps, count);
  const { length } = lastLayer(count);
  const exchanges = EXCHANGES.least + EXCHANGES.perLength * length;
  let excess = travel.beyond(span);
  for (let tried = 0, idle = 0; excess > 0 && tried < exchanges; tried++) {
    const reach = random.int(0, NEAR_LAYERS);
    const taken = random.int(layerOf(Math.max(1, length - reach)).sidesBefore, count - 1);
    const spare = random.int(count, Math.max(count, layerOf(length + reach + 1).sidesBefore - 1));
    travel.add(order[taken], -1);
    travel.add(order[spare], 1);
    const now = travel.beyond(span);
    // After long enough without progress, a small step back leads out of a dead end.
    if (now <= excess + Math.floor(++idle / (EXCHANGES.patience * length * length))) {
      if (now !== excess) idle = 0;
      excess = now;
      [order[taken], order[spare]] = [order[spare], order[taken]];
    } else {
      travel.add(order[taken], 1);
      travel.add(order[spare], -1);
    }
  }
  return excess === 0;
}

/** Steps of different directions that fit the span. */
export const shortSides: Sketch = (canvas) => {
  const { random, count, span } = canvas;
  if (leastConvexSpan(count) > span) return undefined;
  const steps = shortestSteps(random, lastLayer(count).length + NEAR_LAYERS);
  const order = new Int32Array(steps.x.length).map((_, place) => place);
  return exchangeUntilFitting(steps, order, canvas) ? inOrder(steps, order.subarray(0, count)) : undefined;
};
