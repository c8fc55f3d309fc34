import { joinNests, spanningLinks, swingTable } from "../../reference/monkey.js";
import { type Forest, type Nest, printForest } from "../../validators/monkey.js";
import { lowerValues, withOneLowered, withoutStretches } from "../shrink-steps.js";

/** Dropping nests one at a time changes the group size too, so a fault may only survive dropping two. */
const MOST_NESTS_FOR_PAIRS = 24;

const MOST_LINKS_TRIED = 6;

/** Of three nests the nearest two decide, so a link and a far corner test the count of that link's swings. */
function* linksAlone({ reach, side, nests }: Forest): Generator<Nest[]> {
  const links = spanningLinks(nests, swingTable(side, reach));
  const { fatigue } = joinNests(links, Math.ceil(nests.length / 2));
  const deciding = links.filter(({ swings }) => swings <= fatigue).slice(-MOST_LINKS_TRIED);
  const corners = [0, side - 1].flatMap((x) => [0, side - 1].map((y) => ({ x, y })));
  for (const { from, to } of deciding.reverse()) {
    const pair = [nests[from], nests[to]];
    const room = (corner: Nest): number =>
      Math.min(...pair.map(({ x, y }) => Math.abs(x - corner.x) + Math.abs(y - corner.y)));
    yield [...pair, corners.reduce((best, corner) => (room(corner) > room(best) ? corner : best))];
  }
}

/** A few nests, evenly picked from west to east, so that each island keeps its share. */
function* thinnedOut(nests: Nest[]): Generator<Nest[]> {
  const sorted = nests.toSorted((a, b) => a.x - b.x || a.y - b.y);
  for (let count = 3; count <= 8 && count < nests.length; count++) {
    yield Array.from(
      { length: count },
      (_, pick) => sorted[Math.floor(((pick + 0.5) * nests.length) / count)],
    );
  }
}

function* smallerNestLists(forest: Forest): Generator<Nest[]> {
  const { nests } = forest;
  if (nests.length > 3) yield* linksAlone(forest);
  yield* thinnedOut(nests);
  yield* withoutStretches(nests, 2);
  if (nests.length < 4 || nests.length > MOST_NESTS_FOR_PAIRS) return;
  for (let first = 0; first < nests.length; first++) {
    for (let second = 0; second < first; second++) yield nests.toSpliced(first, 1).toSpliced(second, 1);
  }
}

function* smallerForests(forest: Forest): Generator<Forest> {
  const { nests } = forest;
  for (const fewer of smallerNestLists(forest)) yield { ...forest, nests: fewer };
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
