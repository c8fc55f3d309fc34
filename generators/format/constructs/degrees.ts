// Trees and graphs whose degrees a require bounds.

import type { GraphRules } from "../../../validators/format/constructs/graph.js";
import { DEGREE } from "../../../validators/format/constructs/graph-measures.js";
import type { Repeat } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { randomTree, type TreeShape } from "../../blocks/trees.js";
import type { Random } from "../../random.js";
import type { DrawState } from "../draw-state.js";
import { findNearest } from "../nearest.js";
import { mayFit } from "../outline.js";

export interface DegreeLimits {
  /** Of the greatest degree. */
  least: number;
  most: number;
  /** The shape that the tree must have, and whether its numbering must show it. */
  shape?: TreeShape;
  isInOrder: boolean;
}

const SHAPES = ["path", "star", "binary"] as const;
/** Of several that must hold, the first makes the others hold too, if any tree does. */
const STRICTEST_FIRST = [...SHAPES.map((shape) => `${shape} in order`), ...SHAPES];
const PAIRING_PASSES = 8;

/** Undefined if nothing is measured of the graph. Where one of several shapes will do, it takes one at random. */
export function findDegreeLimits(
  { outline, lookahead, random }: DrawState,
  repeat: Repeat,
): DegreeLimits | undefined {
  const measures = outline.format.measures.filter(({ holder }) => holder === repeat);
  if (measures.length === 0) return undefined;
  let [least, most] = [0, Infinity];
  const needed: string[] = [];
  for (const { name, variable } of random.shuffle(measures)) {
    const choice = outline.choices[variable.slot];
    const { low, high } = lookahead.rangeOf(variable);
    const nearest = (end: typeof low): number =>
      Number(
        findNearest(end, low, high, (from, to) => mayFit(lookahead, choice, choice.conditions, from, to)) ??
          end,
      );
    if (name === DEGREE) [least, most] = [nearest(low), nearest(high)];
    else if (nearest(0) === 1) needed.push(name.replace("is ", ""));
    else lookahead.set(variable, 0);
  }
  const strictest = STRICTEST_FIRST.find((each) => needed.includes(each)) ?? "";
  return {
    least,
    most,
    shape: SHAPES.find((shape) => strictest.startsWith(shape)),
    isInOrder: strictest.endsWith("in order"),
  };
}

/** In place. A child whose parent is full goes to the first vertex that is not. Edge `k` leads to vertex `k + 1`. */
export function limitChildren(tree: Graph, roomOf: (vertex: number) => number): Graph {
  const children = new Int32Array(tree.vertices);
  let open = 0;
  for (const [edge, wanted] of tree.from.entries()) {
    while (open < edge && children[open] >= roomOf(open)) open++;
    tree.from[edge] = children[wanted] < roomOf(wanted) ? wanted : open;
    children[tree.from[edge]]++;
  }
  return tree;
}

/** As near to `shape` as the limits allow. */
export function limitedTree(random: Random, vertices: number, shape: TreeShape, limits: DegreeLimits): Graph {
  const isFree = limits.shape === undefined || (limits.shape === "binary" && !limits.isInOrder);
  const tree = randomTree(random, vertices, isFree ? shape : limits.shape);
  // The root's edges come first, so that no other takes their room.
  if (limits.least > 2) tree.from.fill(0, 0, limits.least);
  const most = limits.shape === "binary" ? 2 : Infinity;
  return limitChildren(tree, (vertex) => Math.min(most, vertex === 0 ? limits.most : limits.most - 1));
}

/** Each vertex is joined to the next few around a ring, which gives as many edges as the degrees have room for. */
function* ringEdges(vertices: number, most: number): Generator<[number, number]> {
  for (let round = 0; round < most >> 1; round++) {
    const step = 1 + (round % Math.max(1, (vertices - 1) >> 1));
    for (let vertex = 0; vertex < vertices; vertex++) yield [vertex, (vertex + step) % vertices];
  }
  for (let vertex = 0; vertex < vertices >> 1; vertex++) yield [vertex, vertex + (vertices >> 1)];
}

/** Pairs off the room that the vertices have left. */
function* pairedEdges(random: Random, degrees: Int32Array, most: number): Generator<[number, number]> {
  for (let pass = 0; pass < PAIRING_PASSES + most; pass++) {
    const open = shuffleInPlace(
      random,
      countingUp(degrees.length).filter((vertex) => degrees[vertex] < most),
    );
    for (let place = 1; place < open.length; place += 2) yield [open[place - 1], open[place]];
  }
}

/** As many of the offered edges as the rules take, up to `edges`. */
function takeEdges(
  { vertices, from: { length: edges } }: Graph,
  { simple, directed, acyclic }: GraphRules,
  most: number,
  offers: (degrees: Int32Array) => Iterable<[number, number]>[],
): Graph | undefined {
  const graph = { vertices, from: new Int32Array(edges), to: new Int32Array(edges) };
  const degrees = new Int32Array(vertices);
  const taken = new Set<number>();
  let size = 0;
  for (const offered of offers(degrees))
    for (const [a, b] of offered) {
      const [from, to] = a < b || (directed && !acyclic) ? [a, b] : [b, a];
      if (degrees[a] >= most || degrees[b] >= most || a === b || taken.has(from * vertices + to)) continue;
      if (simple) taken.add(from * vertices + to);
      [graph.from[size], graph.to[size]] = [from, to];
      degrees[a]++;
      degrees[b]++;
      if (++size === edges) return graph;
    }
  return undefined;
}

const pairsOf = ({ from, to }: Graph): [number, number][] => Array.from(from, (end, edge) => [end, to[edge]]);

/** Keeps what it can of a drawn graph. If its rules leave no way, the graph is given back as it is. */
export function limitedGraph(random: Random, drawn: Graph, rules: GraphRules, limits: DegreeLimits): Graph {
  const { vertices } = drawn;
  const degrees = new Int32Array(vertices);
  for (const ends of [drawn.from, drawn.to]) for (const end of ends) degrees[end]++;
  const { most } = limits;
  const greatest = degrees.reduce((a, b) => Math.max(a, b));
  if (greatest <= most && greatest >= limits.least) return drawn;
  const tree = pairsOf(limitedTree(random, vertices, "random", limits));
  const first = rules.connected || (rules.acyclic && !rules.directed) ? tree : tree.slice(0, limits.least);
  return (
    takeEdges(drawn, rules, most, (now) => [first, pairsOf(drawn), pairedEdges(random, now, most)]) ??
    takeEdges(drawn, rules, most, () => [ringEdges(vertices, most)]) ??
    drawn
  );
}
