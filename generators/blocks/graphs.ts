import type { GraphRules } from "../../validators/format/constructs/graph.js";
import type { Graph } from "../../validators/graphs.js";
import { ImpossibleParameters } from "../family.js";
import type { Random } from "../random.js";
import { anyPair, GRAPH_SHAPES, type GraphShape, type GraphSketch, type Pair } from "./graph-shapes.js";
import { assertCount, assertOneOf, countingUp, shuffleInPlace } from "./numbers.js";

/** Each rule is off unless it is given, so a bare graph may have loops and repeated edges. */
export interface GraphOptions extends Partial<GraphRules> {
  shape?: GraphShape;
}

/** A shape that is refused this often in a row has no room left, and random edges take over. */
const MOST_REFUSALS = 60;
const MOST_FOR_NUMBER_KEYS = 2 ** 26;

/** Takes edges while they keep to the rules. */
class GraphBuilder {
  readonly graph: Graph;
  private size = 0;
  private readonly taken = new Set<number | string>();
  /** Whether u→v and v→u are different edges, and may both be there. */
  private readonly isTwoWay: boolean;

  constructor(
    vertices: number,
    edges: number,
    private readonly rules: Partial<GraphRules>,
  ) {
    this.graph = { vertices, from: new Int32Array(edges), to: new Int32Array(edges) };
    this.isTwoWay = rules.directed === true && !rules.acyclic;
  }

  get isFull(): boolean {
    return this.size === this.graph.from.length;
  }

  get room(): number {
    const { vertices } = this.graph;
    const { simple, loopless, acyclic, directed } = this.rules;
    if (acyclic && !directed) return vertices - 1;
    if (simple) return (vertices * (vertices - 1)) / (this.isTwoWay ? 1 : 2);
    return vertices === 1 && (loopless || acyclic) ? 0 : Number.POSITIVE_INFINITY;
  }

  add([a, b]: Pair): boolean {
    const { simple, loopless, acyclic } = this.rules;
    if (a === b && (simple || loopless || acyclic)) return false;
    const [from, to] = this.isTwoWay || a <= b ? [a, b] : [b, a];
    if (simple) {
      const { vertices } = this.graph;
      const key = vertices > MOST_FOR_NUMBER_KEYS ? `${from} ${to}` : from * vertices + to;
      if (this.taken.has(key)) return false;
      this.taken.add(key);
    }
    this.graph.from[this.size] = from;
    this.graph.to[this.size++] = to;
    return true;
  }

  /** Where most pairs are wanted, drawing them would mostly hit ones that are taken. */
  fillAtRandom(random: Random): void {
    const { vertices, from } = this.graph;
    const isDense = this.room <= 2 * from.length && !this.isFull;
    for (const pair of isDense ? shuffleInPlace(random, countingUp(vertices * vertices)) : []) {
      if (!this.isFull) this.add([Math.floor(pair / vertices), pair % vertices]);
    }
    while (!this.isFull) this.add(anyPair(random, 0, vertices - 1));
  }
}

function followSketch(random: Random, builder: GraphBuilder, sketch: GraphSketch, rules: GraphOptions): void {
  const { vertices, from } = builder.graph;
  const isForest = rules.acyclic && !rules.directed;
  const hasTree = rules.connected || isForest || rules.shape !== "random";
  for (let child = 1, added = 0; hasTree && child < vertices && !builder.isFull; child++) {
    const wanted = from.length - added;
    const isKept = isForest ? random.int(1, vertices - child) <= wanted : sketch.isEssential(child);
    if ((rules.connected || isKept) && builder.add([sketch.parentOf(child), child])) added++;
  }
  for (let attempt = 0, refusals = 0; !builder.isFull && refusals < MOST_REFUSALS; attempt++) {
    const [a, b] = sketch.propose(attempt);
    const isTurned = rules.directed && !sketch.isForward && random.chance(0.5);
    refusals = builder.add(isTurned ? [b, a] : [a, b]) ? 0 : refusals + 1;
  }
}

/**
 * Its numbering shows its shape, so give it to `shuffleGraph` to hide that. A random graph that is only `simple`, or
 * `simple` and `directed`, has any set of edges as often as any other.
 */
export function randomGraph(
  random: Random,
  vertices: number,
  edges: number,
  options: GraphOptions = {},
): Graph {
  const { shape = "random" } = options;
  assertCount("the number of vertices", vertices, 1);
  assertCount("the number of edges", edges, options.connected ? vertices - 1 : 0);
  assertOneOf("graph", shape, Object.keys(GRAPH_SHAPES));
  const builder = new GraphBuilder(vertices, edges, options);
  if (edges > builder.room)
    throw new ImpossibleParameters(`such a graph of ${vertices} vertices has at most ${builder.room} edges`);
  if (vertices > 1)
    followSketch(random, builder, GRAPH_SHAPES[shape](random, vertices, edges), { ...options, shape });
  builder.fillAtRandom(random);
  return builder.graph;
}

/** Vertex `v` becomes `numbers[v]`, in place. */
export function renumberVertices(graph: Graph, numbers: Int32Array): Graph {
  const { from, to } = graph;
  for (let edge = 0; edge < from.length; edge++) {
    from[edge] = numbers[from[edge]];
    to[edge] = numbers[to[edge]];
  }
  return graph;
}

/** In place. With `turns`, each edge's ends also come in a random order. */
export function shuffleEdges(random: Random, graph: Graph, turns: boolean): Graph {
  const { from, to } = graph;
  for (let last = from.length - 1; last >= 0; last--) {
    // One draw gives both the edge and its direction.
    const drawn = random.int(0, 2 * last + 1);
    const other = drawn >> 1;
    const isTurned = turns && drawn % 2 === 1;
    const source = from[other];
    const target = to[other];
    from[other] = from[last];
    to[other] = to[last];
    from[last] = isTurned ? target : source;
    to[last] = isTurned ? source : target;
  }
  return graph;
}

/** A copy with the vertices numbered at random and the edges in a random order. Unless it is directed, so are each edge's ends. */
export function shuffleGraph(random: Random, graph: Graph, { directed = false } = {}): Graph {
  const copy = { vertices: graph.vertices, from: Int32Array.from(graph.from), to: Int32Array.from(graph.to) };
  return shuffleEdges(
    random,
    renumberVertices(copy, shuffleInPlace(random, countingUp(graph.vertices))),
    !directed,
  );
}

/** Each edge's ends, with the vertices numbered from `first`. */
export const listEdges = ({ from, to }: Graph, first = 1): [number, number][] =>
  Array.from(from, (source, edge) => [source + first, to[edge] + first]);
