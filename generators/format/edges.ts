import type { GraphStructure } from "../../validators/format/model.js";
import type { Graph } from "../../validators/graphs.js";
import type { GraphShape } from "../blocks/graph-shapes.js";
import { randomGraph, rearrange, turnEdges } from "../blocks/graphs.js";
import { countingUp, randomDistinct, shuffleInPlace } from "../blocks/numbers.js";
import { randomTree, type TreeShape } from "../blocks/trees.js";
import type { Random } from "../random.js";

/** `ends-kept` is shuffled but for the first and the last vertex, between which paths are so often sought. */
export const NUMBERINGS = ["shuffled", "in-order", "reversed", "ends-kept"];

/** A graph with more vertices than this, and few edges, is drawn on only some of them. */
const MOST_LONE_VERTICES = 1e6;

function renumber(random: Random, graph: Graph, numbering: string, keepsRoot: boolean): Graph {
  if (numbering === "in-order") return graph;
  const [numbers, order] = [countingUp(graph.vertices), countingUp(graph.from.length)];
  const keepsEnds = numbering === "ends-kept";
  const moved = numbers.subarray(keepsRoot || keepsEnds ? 1 : 0, keepsEnds ? -1 : undefined);
  for (const values of [moved, order]) {
    if (numbering === "reversed") values.reverse();
    else shuffleInPlace(random, values);
  }
  return rearrange(graph, numbers, order);
}

function spreadOut(random: Random, graph: Graph, vertices: number): Graph {
  const between = randomDistinct(random, graph.vertices - 2, 1, vertices - 2);
  const numbers = Int32Array.from([0, ...between, vertices - 1]).sort();
  return rearrange({ ...graph, vertices }, numbers, countingUp(graph.from.length));
}

export function drawEdges(
  random: Random,
  structure: GraphStructure,
  size: { vertices: number; edges: number },
  { shape, numbering }: { shape: string; numbering: string },
): Graph {
  const { isTree, directed, ordered, rooted } = structure;
  const vertices = size.vertices > 2 * size.edges + MOST_LONE_VERTICES ? 2 * size.edges + 2 : size.vertices;
  const rules = {
    ...structure,
    acyclic: structure.acyclic || (directed && ordered),
    shape: shape as GraphShape,
  };
  const drawn = isTree
    ? randomTree(random, vertices, shape as TreeShape)
    : randomGraph(random, vertices, size.edges, rules);
  const numbered = renumber(random, drawn, numbering, rooted);
  const graph = vertices < size.vertices ? spreadOut(random, numbered, size.vertices) : numbered;
  if (ordered) return turnEdges(graph, (from, to) => from > to);
  const keepsDirection = directed || rooted || numbering === "in-order" || numbering === "reversed";
  return keepsDirection ? graph : turnEdges(graph, () => random.chance(0.5));
}
