import type { Random } from "../random.js";
import { TREE_SHAPES } from "./trees.js";

export type Pair = readonly [number, number];

export interface GraphSketch {
  /** Of the tree that holds it together, for each vertex from 1 in turn. */
  parentOf(child: number): number;
  /** Whether the edge to a vertex's parent is there even if the graph need not be connected. */
  isEssential(child: number): boolean;
  /** A further edge, which the rules may refuse. `attempt` counts from 0. */
  propose(attempt: number): Pair;
  /** In a directed graph, its edges keep the direction that they were proposed in. */
  isForward?: boolean;
}

type Sketcher = (random: Random, vertices: number, edges: number) => GraphSketch;

const always = (): boolean => true;
const side = (vertices: number): number => Math.max(2, Math.floor(Math.sqrt(vertices)));

export const anyPair = (random: Random, first: number, last: number): Pair => [
  random.int(first, last),
  random.int(first, last),
];

/** Consecutive vertices in groups of one size, which only the tree joins, and only if it must. */
function inGroups(random: Random, vertices: number, size: number): GraphSketch {
  const startOf = (vertex: number): number => vertex - (vertex % size);
  return {
    parentOf: (child) => (child === startOf(child) ? child - 1 : random.int(startOf(child), child - 1)),
    isEssential: (child) => child !== startOf(child),
    propose() {
      const start = startOf(random.int(0, vertices - 1));
      return anyPair(random, start, Math.min(vertices, start + size) - 1);
    },
  };
}

/** Vertex 0, and then layers of one width. */
function inLayers(random: Random, vertices: number, width: number): GraphSketch {
  const inLayerBefore = (vertex: number, place: number): number =>
    Math.max(0, vertex - ((vertex - 1) % width) - width + (place % width));
  return {
    parentOf: (child) => inLayerBefore(child, child - 1),
    isEssential: always,
    propose(attempt) {
      // In order, so that few edges make the first layers complete and not all of them thin.
      const vertex = width === 2 ? 1 + (attempt % (vertices - 1)) : random.int(1, vertices - 1);
      return [inLayerBefore(vertex, width === 2 ? vertex : random.int(0, width - 1)), vertex];
    },
    isForward: true,
  };
}

/** A path, with chords that skip only a few vertices. */
function alongPath(random: Random, vertices: number, edges: number): GraphSketch {
  const reach = 2 + Math.ceil((2 * edges) / vertices);
  return {
    parentOf: (child) => child - 1,
    isEssential: always,
    propose() {
      const start = random.int(0, vertices - 1);
      return [start, Math.min(vertices - 1, start + random.int(1, reach))];
    },
  };
}

export const GRAPH_SHAPES = {
  random(random, vertices) {
    let parentOf: ((child: number) => number) | undefined;
    return {
      parentOf(child) {
        parentOf ??= TREE_SHAPES.random(random, vertices);
        return parentOf(child);
      },
      isEssential: () => false,
      propose: () => anyPair(random, 0, vertices - 1),
    };
  },
  long: alongPath,
  cycle(random, vertices, edges) {
    const path = alongPath(random, vertices, edges);
    return {
      ...path,
      propose: (attempt) => (attempt === 0 ? [vertices - 1, 0] : path.propose(attempt)),
      isForward: true,
    };
  },
  hubs: (random, vertices, edges) => ({
    parentOf: () => 0,
    isEssential: always,
    propose: () => [
      random.int(0, Math.min(vertices - 1, Math.ceil(edges / vertices))),
      random.int(0, vertices - 1),
    ],
  }),
  layered: (random, vertices) => inLayers(random, vertices, side(vertices)),
  ladder: (random, vertices) => inLayers(random, vertices, 2),
  grid(_, vertices) {
    const width = side(vertices);
    return {
      parentOf: (child) => (child % width === 0 ? child - width : child - 1),
      isEssential: always,
      propose(attempt) {
        const upper = 1 + attempt + Math.floor(attempt / (width - 1));
        return upper + width < vertices ? [upper, upper + width] : [0, 0];
      },
      isForward: true,
    };
  },
  bipartite: (random, vertices) => ({
    parentOf: (child) => child - 1 - 2 * random.int(0, (child - 1) >> 1),
    isEssential: always,
    propose: () => [2 * random.int(0, (vertices - 1) >> 1), 2 * random.int(0, (vertices - 2) >> 1) + 1],
  }),
  lollipop(random, vertices, edges) {
    const head = Math.min(vertices, 2 + Math.ceil(Math.sqrt(3 * Math.max(0, edges - vertices))));
    return {
      parentOf: (child) => child - 1,
      isEssential: always,
      propose: () => anyPair(random, 0, head - 1),
    };
  },
  halves: (random, vertices) => inGroups(random, vertices, Math.ceil(vertices / 2)),
  pieces: (random, vertices, edges) => inGroups(random, vertices, 3 + Math.ceil((3 * edges) / vertices)),
  "last-alone": (random, vertices) => inGroups(random, vertices, vertices - 1),
  repeats(random, vertices) {
    const parentOf = (child: number): number => (child % 3 === 0 ? child >> 1 : child - 1);
    return {
      parentOf,
      isEssential: (child) => child <= 2,
      propose() {
        const vertex = random.int(1, vertices - 1);
        return random.chance(0.25) ? [vertex - 1, vertex - 1] : [parentOf(vertex), vertex];
      },
    };
  },
} satisfies Record<string, Sketcher>;

export type GraphShape = keyof typeof GRAPH_SHAPES;
