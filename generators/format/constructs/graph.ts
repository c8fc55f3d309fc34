import type { GraphStructure } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import type { GraphShape } from "../../blocks/graph-shapes.js";
import { randomGraph, renumberVertices, shuffleEdges } from "../../blocks/graphs.js";
import { countingUp, randomDistinct, shuffleInPlace } from "../../blocks/numbers.js";
import { randomTree, type TreeShape } from "../../blocks/trees.js";
import type { Random } from "../../random.js";

/** `ends-kept` is shuffled but for the first and the last vertex, between which paths are so often sought. */
export const NUMBERINGS = ["shuffled", "in-order", "reversed", "ends-kept"];

/** A graph with more vertices than this, and few edges, is drawn on only some of them. */
const MOST_LONE_VERTICES = 1e6;

/** Changes the graph in place. */
function renumber(
  random: Random,
  graph: Graph,
  numbering: string,
  { rooted, directed }: GraphStructure,
): Graph {
  if (numbering === "in-order") return graph;
  const numbers = countingUp(graph.vertices);
  const keepsEnds = numbering === "ends-kept";
  const moved = numbers.subarray(rooted || keepsEnds ? 1 : 0, keepsEnds ? -1 : undefined);
  if (numbering === "reversed") for (const values of [moved, graph.from, graph.to]) values.reverse();
  else {
    shuffleInPlace(random, moved);
    shuffleEdges(random, graph, !directed && !rooted);
  }
  return renumberVertices(graph, numbers);
}

function withLowerEndsFirst({ vertices, from, to }: Graph): Graph {
  return {
    vertices,
    from: from.map((end, edge) => Math.min(end, to[edge])),
    to: to.map((end, edge) => Math.max(end, from[edge])),
  };
}

function spreadOut(random: Random, graph: Graph, vertices: number): Graph {
  const between = randomDistinct(random, graph.vertices - 2, 1, vertices - 2);
  const numbers = Int32Array.from([0, ...between, vertices - 1]).sort();
  return renumberVertices({ ...graph, vertices }, numbers);
}

export function drawEdges(
  random: Random,
  structure: GraphStructure,
  size: { vertices: number; edges: number },
  { shape, numbering }: { shape: string; numbering: string },
): Graph {
  const { isTree, directed, ordered } = structure;
  const vertices = size.vertices > 2 * size.edges + MOST_LONE_VERTICES ? 2 * size.edges + 2 : size.vertices;
  const rules = {
    ...structure,
    acyclic: structure.acyclic || (directed && ordered),
    shape: shape as GraphShape,
  };
  const drawn = isTree
    ? randomTree(random, vertices, shape as TreeShape)
    : randomGraph(random, vertices, size.edges, rules);
  const numbered = renumber(random, drawn, numbering, structure);
  const graph = vertices < size.vertices ? spreadOut(random, numbered, size.vertices) : numbered;
  return ordered ? withLowerEndsFirst(graph) : graph;
}
