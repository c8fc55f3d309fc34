import type { EdgeRules } from "../../../validators/format/constructs/graph.js";
import type { Interval } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import { renumberVertices } from "../../blocks/graphs.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { MERGE_ORDERS, type MergeOrder, mergeOrder } from "../../hacks/orders.js";
import { PATH_KILLERS, type PathKiller, shortestPathKiller } from "../../hacks/shortest-paths.js";
import type { Random } from "../../random.js";
import type { DegreeLimits } from "./degrees.js";

export interface EdgeSetting {
  random: Random;
  rules: EdgeRules;
  vertices: number;
  edges: number;
  /** Of the first number on each edge's line. */
  weight: Interval;
  /** Whether the vertices are to keep the numbers that they are drawn with. */
  isInOrder: boolean;
  limits?: DegreeLimits;
}

/** Undefined where the sizes leave no room for that shape. */
type AimedEdges = (setting: EdgeSetting) => (Graph & { weights?: number[] }) | undefined;

const hasRoom = ({ vertices, edges }: EdgeSetting): boolean =>
  vertices >= 4 && edges <= (vertices * (vertices - 1)) / 2;

/** The tree's edges, and then edges from its oldest vertices, whose sets are the slowest to find. */
function merging(order: MergeOrder, setting: EdgeSetting): ReturnType<AimedEdges> {
  const { vertices, edges, rules } = setting;
  if (!hasRoom(setting) || ((rules.rooted || rules.ordered) && order !== "large-first")) return undefined;
  const tree = mergeOrder(Math.min(vertices, edges + 1), order);
  const [from, to] = [new Int32Array(edges), new Int32Array(edges)];
  from.set(tree.from);
  to.set(tree.to);
  const pairOf = (a: number, b: number): number => Math.min(a, b) * vertices + Math.max(a, b);
  const taken = new Set(Array.from(tree.from, (source, edge) => pairOf(source, tree.to[edge])));
  for (let [size, pair] = [tree.from.length, 0]; size < edges; pair++) {
    const [low, high] = [Math.floor(pair / vertices), pair % vertices];
    if (low >= high || taken.has(pair)) continue;
    from[size] = low;
    to[size++] = high;
  }
  return { vertices, from, to };
}

/** Unless it is in order, it also lists the edges backwards. */
function againstPaths(kind: PathKiller, setting: EdgeSetting): ReturnType<AimedEdges> {
  const { random, vertices, edges, weight } = setting;
  if (!hasRoom(setting) || edges < vertices - 1) return undefined;
  const maxWeight = Math.min(Number(weight.high), 2 ** 50);
  const minWeight = Math.min(maxWeight, Math.max(0, Number(weight.low)));
  const graph = shortestPathKiller(random, kind, { vertices, edges, minWeight, maxWeight });
  if (setting.isInOrder) return graph;
  for (const values of [graph.from, graph.to, graph.weights]) values.reverse();
  const numbers = countingUp(vertices);
  if (!setting.rules.ordered) shuffleInPlace(random, numbers.subarray(1, -1));
  return { ...graph, ...renumberVertices(graph, numbers) };
}

export const AIMED_EDGES = new Map<string, AimedEdges>([
  ...MERGE_ORDERS.map((order) => [`merges:${order}`, merging.bind(null, order)] as const),
  ...PATH_KILLERS.map((kind) => [`paths:${kind}`, againstPaths.bind(null, kind)] as const),
]);
