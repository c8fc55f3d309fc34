// Trees and graphs, which are both lists of edges.
import { type EdgeRules, isGraph } from "../../../validators/format/constructs/graph.js";
import { squareRoot } from "../../../validators/format/integers.js";
import { exactly } from "../../../validators/format/intervals.js";
import type { Repeat } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import { GRAPH_SHAPES, type GraphShape } from "../../blocks/graph-shapes.js";
import { type GraphOptions, randomGraph, renumberVertices, shuffleEdges } from "../../blocks/graphs.js";
import { countingUp, randomDistinct, shuffleInPlace } from "../../blocks/numbers.js";
import { randomTree, TREE_SHAPES, type TreeShape } from "../../blocks/trees.js";
import type { Random } from "../../random.js";
import { mapValues, type ShapeSet, shapeSet, type Themes, type Weights, when } from "../shapes.js";
import { AIMED_EDGES, type EdgeSetting } from "./aimed-edges.js";
import { findDegreeLimits, limitedGraph, limitedTree } from "./degrees.js";
import type { ConstructGenerator } from "./generator.js";

/** A graph with more vertices than this, and few edges, is drawn on only some of them. */
const MOST_LONE_VERTICES = 1e6;

export const TREE_WEIGHTS: Weights<TreeShape> = {
  random: 4,
  path: 6,
  star: 4,
  caterpillar: 2,
  broom: 2,
  binary: 2,
  deep: 2,
  bushy: 2,
  "deep-bushy": 1,
  spider: 1,
  "two-arms": 1,
};

export const TREE_THEMES: Themes<TreeShape> = {
  "largest-long": "path",
  "largest-crowded": "star",
  "small-sparse": "bushy",
  "small-deep": "deep",
};

const GRAPH_WEIGHTS: Weights<GraphShape> = {
  random: 6,
  long: 5,
  cycle: 2,
  hubs: 3,
  layered: 2,
  ladder: 2,
  grid: 2,
  bipartite: 1,
  lollipop: 1,
  halves: 2,
  pieces: 2,
  "last-alone": 1,
};

/** Changes the graph in place. */
type Numbering = (graph: Graph, setting: EdgeSetting) => Graph;

/** A binary tree is so only as seen from its first vertex. */
const keptFirst = ({ rules, limits }: EdgeSetting): number =>
  rules.rooted || limits?.shape === "binary" ? 1 : 0;

function shuffled(graph: Graph, setting: EdgeSetting, keepsEnds = false): Graph {
  const { random, rules } = setting;
  const { rooted, directed } = rules;
  const numbers = countingUp(graph.vertices);
  shuffleInPlace(random, keepsEnds ? numbers.subarray(1, -1) : numbers.subarray(keptFirst(setting)));
  return renumberVertices(shuffleEdges(random, graph, !directed && !rooted), numbers);
}

const NUMBERINGS = {
  shuffled,
  "in-order": (graph) => graph,
  reversed(graph, setting) {
    const numbers = countingUp(graph.vertices);
    for (const values of [numbers.subarray(keptFirst(setting)), graph.from, graph.to]) values.reverse();
    return renumberVertices(graph, numbers);
  },
  /** Paths are so often sought between the first and the last vertex. */
  "ends-kept": (graph, setting) => shuffled(graph, setting, true),
} satisfies Record<string, Numbering>;

const numberingShapes = (key: string): ShapeSet<Numbering> =>
  shapeSet(`${key}.numbering`, NUMBERINGS, {
    weights: { shuffled: 3, "in-order": 3, reversed: 2, "ends-kept": 3 },
    themes: { "largest-long": "in-order", "largest-winding": "ends-kept", "largest-reversed": "reversed" },
    prefix: "",
  });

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

type EdgeShape = (setting: EdgeSetting, numbering: Numbering) => Graph & { weights?: number[] };

function numbered(draw: (setting: EdgeSetting) => Graph): EdgeShape {
  return (setting, numbering) => {
    const { random, vertices, edges, rules } = setting;
    const used = vertices > 2 * edges + MOST_LONE_VERTICES ? 2 * edges + 2 : vertices;
    const drawn = numbering(draw({ ...setting, vertices: used }), setting);
    const graph = used < vertices ? spreadOut(random, drawn, vertices) : drawn;
    return rules.ordered ? withLowerEndsFirst(graph) : graph;
  };
}

const TREES = mapValues(TREE_SHAPES, (_, shape) =>
  numbered(({ random, vertices, limits }) =>
    limits ? limitedTree(random, vertices, shape, limits) : randomTree(random, vertices, shape),
  ),
);

/** A simple graph, and up to a tenth as many loops again, or as many as it takes where that has no room. */
function graphWithLoops(random: Random, vertices: number, edges: number, options: GraphOptions): Graph {
  const room = (vertices * (vertices - 1)) / (options.directed ? 1 : 2);
  const spare = Math.min(vertices, edges - (options.connected ? vertices - 1 : 0));
  const loops = Math.max(edges - room, random.int(0, Math.min(spare, Math.ceil(edges / 10))));
  const { from, to } = randomGraph(random, vertices, edges - loops, { ...options, simple: true });
  const looped = randomDistinct(random, loops, 0, vertices - 1);
  return { vertices, from: Int32Array.from([...from, ...looped]), to: Int32Array.from([...to, ...looped]) };
}

const GRAPHS = mapValues(GRAPH_SHAPES, (_, shape) =>
  numbered(({ random, vertices, edges, rules, limits }) => {
    const acyclic = rules.acyclic || (rules.directed && rules.ordered);
    const graph =
      rules.distinct && !rules.simple
        ? graphWithLoops(random, vertices, edges, { ...rules, shape })
        : randomGraph(random, vertices, edges, { ...rules, acyclic, shape });
    return limits
      ? limitedGraph(random, graph, { ...rules, acyclic, simple: rules.simple || rules.distinct }, limits)
      : graph;
  }),
);

function edgeShapes(key: string, isTree: boolean, rules: EdgeRules): ShapeSet<EdgeShape> {
  const simple = rules.simple || rules.distinct;
  const parse = (name: string): EdgeShape | undefined => {
    const aimed = AIMED_EDGES.get(name);
    return (
      aimed &&
      ((setting, numbering) =>
        (setting.limits || rules.distinct ? undefined : aimed(setting)) ??
        (isTree ? TREES : GRAPHS).random(setting, numbering))
    );
  };
  if (isTree) return shapeSet(key, TREES, { weights: TREE_WEIGHTS, themes: TREE_THEMES, parse });
  const shapes = shapeSet(key, GRAPHS, {
    weights: { ...GRAPH_WEIGHTS, ...when(!simple, { repeats: 3 }) },
    themes: { "largest-long": "long", "largest-crowded": "hubs", "small-split": "pieces" },
    parse,
  });
  return { ...shapes, find: (name) => (simple && name === "repeats" ? undefined : shapes.find(name)) };
}

export function graphGenerator(repeat: Repeat): ConstructGenerator | undefined {
  const { structure, key, body } = repeat;
  if (!isGraph(structure)) return undefined;
  const { isTree, rules } = structure;
  const { directed, acyclic, first } = rules;
  const [shapes, numberings] = [edgeShapes(key, isTree, rules), numberingShapes(key)];
  const weighed = body.items.slice(2).find((item) => item.kind === "number");
  const fewestNodes = (edges: number): number =>
    Number(squareRoot(Math.min(edges * (directed && !acyclic ? 1 : 2), 2 ** 50))) + 2;
  return {
    shapes: [shapes, numberings],
    density: isTree ? undefined : { nodes: structure.vertices, fewestNodes },
    draw(state, edges) {
      if (edges === 0) return () => {};
      const { random, lookahead, writer } = state;
      const vertices = Number(lookahead.values.evaluate(structure.vertices));
      const limits = findDegreeLimits(state, repeat);
      const shape = state.shapeFrom(shapes);
      const numbering = limits?.isInOrder ? NUMBERINGS["in-order"] : state.shapeFrom(numberings).draw;
      const weight = weighed ? lookahead.rangeOf(weighed) : exactly(1);
      const isInOrder = numbering === NUMBERINGS["in-order"];
      const {
        from,
        to,
        weights = [],
      } = shape.draw({ random, rules, vertices, edges, weight, isInOrder, limits }, numbering);
      state.earlier.weights = weights;
      return (edge) => {
        writer.integer(first + from[edge]);
        writer.integer(first + to[edge]);
      };
    },
  };
}
