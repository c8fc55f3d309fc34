import { type Forest, type Nest, printForest } from "../../validators/monkey.js";
import { lowerValues, withOneLowered, withoutStretches } from "../shrink-steps.js";

/** Dropping nests one at a time changes the group size too, so a fault may only survive dropping two. */
const MOST_NESTS_FOR_PAIRS = 24;

function* smallerNestLists(nests: Nest[]): Generator<Nest[]> {
  yield* withoutStretches(nests, 2);
  if (nests.length < 4 || nests.length > MOST_NESTS_FOR_PAIRS) return;
  for (let first = 0; first < nests.length; first++) {
    for (let second = 0; second < first; second++) yield nests.toSpliced(first, 1).toSpliced(second, 1);
  }
}

function* smallerForests(forest: Forest): Generator<Forest> {
  const { nests } = forest;
  for (const fewer of smallerNestLists(nests)) yield { ...forest, nests: fewer };
  const xs = nests.map((nest) => nest.x);
  const ys = nests.map((nest) => nest.y);
  const at = (newXs: number[], newYs: number[]): Forest => ({
    ...forest,
    nests: newXs.map((x, index) => ({ x, y: newYs[index] })),
  });
  const toEdge = (values: number[]): number[] => values.map((value) => value - Math.min(...values));
  const halved = (values: number[]): number[] => values.map((value) => value >> 1);
  yield at(toEdge(xs), toEdge(ys));
  yield at(halved(xs), halved(ys));
  for (const reach of lowerValues(forest.reach, 1)) yield { ...forest, reach };
  for (const side of lowerValues(forest.side, Math.max(1, ...xs, ...ys) + 1)) yield { ...forest, side };
  for (const lower of withOneLowered(xs, 0)) yield at(lower, ys);
  for (const lower of withOneLowered(ys, 0)) yield at(xs, lower);
}

export function* shrinkForest(forest: Forest): Generator<string> {
  for (const smaller of smallerForests(forest)) {
    const trees = new Set(smaller.nests.map(({ x, y }) => x * smaller.side + y));
    if (trees.size === smaller.nests.length) yield printForest(smaller);
  }
}
