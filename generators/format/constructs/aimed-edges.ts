import type { GraphStructure, Interval } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import { renumberVertices } from "../../blocks/graphs.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { MERGE_ORDERS, type MergeOrder, mergeOrder } from "../../hacks/orders.js";
import { PATH_KILLERS, type PathKiller, shortestPathKiller } from "../../hacks/shortest-paths.js";
import type { Random } from "../../random.js";

export const AIMED_EDGES = [
  ...MERGE_ORDERS.map((order) => `merges:${order}`),
  ...PATH_KILLERS.map((kind) => `paths:${kind}`),
];

interface Wanted {
  vertices: number;
  edges: number;
  /** Of the first number on each edge's line. */
  weight: Interval;
}

/** The tree's edges, and then edges from its oldest vertices, whose sets are the slowest to find. */
function merging(order: MergeOrder, { vertices, edges }: Wanted): Graph {
  const tree = mergeOrder(Math.min(vertices, edges + 1), order);
  const [from, to] = [new Int32Array(edges), new Int32Array(edges)];
  from.set(tree.from);
  to.set(tree.to);
  const taken = new Set(
    Array.from(
      tree.from,
      (source, edge) => Math.min(source, tree.to[edge]) * vertices + Math.max(source, tree.to[edge]),
    ),
  );
  for (let [size, pair] = [tree.from.length, 0]; size < edges; pair++) {
    const [low, high] = [Math.floor(pair / vertices), pair % vertices];
    if (low >= high || taken.has(pair)) continue;
    from[size] = low;
    to[size++] = high;
  }
  return { vertices, from, to };
}

/** Undefined where the sizes leave no room for that shape. Any numbering but `in-order` also lists the edges backwards. */
export function drawAimedEdges(
  random: Random,
  { rooted, ordered }: GraphStructure,
  wanted: Wanted,
  { shape, numbering }: { shape: string; numbering: string },
): (Graph & { weights?: number[] }) | undefined {
  const { vertices, edges, weight } = wanted;
  const [name, kind] = shape.split(":");
  if (vertices < 4 || edges > (vertices * (vertices - 1)) / 2) return undefined;
  if (name === "merges")
    return (rooted || ordered) && kind !== "large-first" ? undefined : merging(kind as MergeOrder, wanted);
  if (edges < vertices - 1) return undefined;
  const maxWeight = Math.min(Number(weight.high), 2 ** 50);
  const minWeight = Math.min(maxWeight, Math.max(0, Number(weight.low)));
  const graph = shortestPathKiller(random, kind as PathKiller, { vertices, edges, minWeight, maxWeight });
  if (numbering === "in-order") return graph;
  for (const values of [graph.from, graph.to, graph.weights]) values.reverse();
  const numbers = countingUp(vertices);
  if (!ordered) shuffleInPlace(random, numbers.subarray(1, -1));
  return { ...graph, ...renumberVertices(graph, numbers) };
}
