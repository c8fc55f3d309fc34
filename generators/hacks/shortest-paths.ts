import type { Graph } from "../../validators/graphs.js";
import { assertCount, assertOneOf } from "../blocks/numbers.js";
import { ImpossibleParameters } from "../family.js";
import type { Random } from "../random.js";

export interface WeightedGraph extends Graph {
  weights: number[];
}

export interface PathKillerSize {
  vertices: number;
  edges: number;
  minWeight: number;
  maxWeight: number;
}

type Edge = [from: number, to: number, weight: number];

/** Gives edges that reach every vertex from 0, and make no directed cycle. */
type Builder = (size: PathKillerSize, random: Random) => Edge[];

/** The last vertex is the farthest, so that a search for it cannot stop early. */
function fanOut(hub: number, { vertices, maxWeight, minWeight }: PathKillerSize): Edge[] {
  return Array.from({ length: vertices - hub - 1 }, (_, leaf): Edge => {
    const isLast = hub + leaf + 2 === vertices;
    return [isLast && leaf > 0 ? hub + leaf : hub, hub + leaf + 1, isLast ? maxWeight : minWeight];
  });
}

/** Each step along a chain finds a shorter way to a hub, which then looks at all its many edges again. */
const hub: Builder = (size) => {
  const { vertices, edges, maxWeight } = size;
  const step = Math.max(1, size.minWeight);
  const chain = Math.max(
    1,
    Math.min(vertices >> 1, edges - vertices + 2, Math.floor(maxWeight / (step + 1)) - 1),
  );
  const links = Array.from({ length: chain }, (_, vertex): Edge[] => [
    [vertex, chain, (step + 1) * (chain - vertex)],
    ...(vertex + 1 < chain ? [[vertex, vertex + 1, step] as Edge] : []),
  ]);
  return [...links.flat(), ...fanOut(chain, size)];
};

/** A strip whose rungs are light and whose long edges are any weight, so that ways with more edges keep turning out shorter. */
const grid: Builder = ({ vertices, edges, minWeight, maxWeight }, random) => {
  const rows = 8;
  const heavy = (): number => random.int(minWeight, maxWeight);
  const tree = Array.from(
    { length: vertices - 1 },
    (_, from): Edge => (from + 1 < rows ? [from, from + 1, minWeight] : [from + 1 - rows, from + 1, heavy()]),
  );
  const rungs = Array.from({ length: Math.max(0, vertices - rows - 1) }, (_, place) => place + rows)
    .filter((from) => (from + 1) % rows !== 0)
    // Rungs that all led one way would give every way to a vertex the same number of edges.
    .map(
      (from): Edge =>
        Math.floor(from / rows) % 2 === 0 ? [from, from + 1, minWeight] : [from + 1, from, minWeight],
    );
  return [...tree, ...random.shuffle(rungs).slice(0, edges - tree.length)];
};

/** Detours that each save half as much as the one before. A search that goes on too eagerly tries every mix of them. */
const detours: Builder = (size) => {
  const { vertices, edges, minWeight, maxWeight } = size;
  const savings: number[] = [];
  for (let saving = 1; 2 * minWeight + 2 * saving <= maxWeight; saving *= 2) savings.unshift(saving);
  const used = savings
    .slice(-Math.max(1, Math.min((vertices - 2) >> 1, edges - vertices + 1)))
    .slice(0, Math.max(0, edges - vertices + 1));
  const triangles = used.flatMap((saving, place): Edge[] => [
    [2 * place, 2 * place + 2, 2 * minWeight + 2 * saving],
    [2 * place, 2 * place + 1, minWeight + saving],
    [2 * place + 1, 2 * place + 2, minWeight],
  ]);
  return [...triangles, ...fanOut(2 * used.length, size)];
};

/** Equal weights on a chain of diamonds, each of which doubles the number of shortest paths. */
const diamonds: Builder = ({ vertices, edges, minWeight, maxWeight }) => {
  const weight = Math.min(maxWeight, Math.max(1, minWeight));
  const count = Math.min(Math.floor((vertices - 1) / 3), edges - vertices + 1);
  const chain = Array.from({ length: count }, (_, diamond) =>
    [1, 2].flatMap((side): Edge[] => [
      [3 * diamond, 3 * diamond + side, weight],
      [3 * diamond + side, 3 * diamond + 3, weight],
    ]),
  );
  const tail = Array.from(
    { length: vertices - 1 - 3 * count },
    (_, step): Edge => [3 * count + step, 3 * count + step + 1, weight],
  );
  return [...chain.flat(), ...tail];
};

const BUILDERS = { hub, grid, detours, diamonds };

export type PathKiller = keyof typeof BUILDERS;
export const PATH_KILLERS = Object.keys(BUILDERS) as PathKiller[];

/** Heavy edges between near vertices, which open no short cut. */
function fillUp(edges: Edge[], { vertices, edges: wanted, maxWeight }: PathKillerSize): void {
  const taken = new Set(edges.map(([from, to]) => Math.min(from, to) * vertices + Math.max(from, to)));
  for (let gap = 1; gap < vertices && edges.length < wanted; gap++) {
    // From the end, where they do least harm. The last vertex keeps its one edge for as long as it can.
    for (let to = vertices - 2; to >= gap && edges.length < wanted; to--)
      if (!taken.has((to - gap) * vertices + to)) edges.push([to - gap, to, maxWeight]);
  }
  for (let from = vertices - 2; from >= 0 && edges.length < wanted; from--)
    if (!taken.has(from * vertices + vertices - 1)) edges.push([from, vertices - 1, maxWeight]);
}

/**
 * A simple, connected graph on which some ways to find the distances from vertex 0 are slow, whether it is read as directed or not.
 * It works best with half as many edges again as vertices.
 */
export function shortestPathKiller(random: Random, kind: PathKiller, size: PathKillerSize): WeightedGraph {
  const { vertices } = size;
  assertOneOf("graph", kind, PATH_KILLERS);
  assertCount("the number of vertices", vertices, 4);
  assertCount("the number of edges", size.edges, vertices - 1);
  if (size.edges > (vertices * (vertices - 1)) / 2)
    throw new ImpossibleParameters(`a simple graph of ${vertices} vertices cannot have ${size.edges} edges`);
  const edges = BUILDERS[kind](size, random);
  fillUp(edges, size);
  return {
    vertices,
    from: Int32Array.from(edges, ([from]) => from),
    to: Int32Array.from(edges, ([, to]) => to),
    weights: edges.map(([, , weight]) => Math.min(size.maxWeight, weight)),
  };
}
