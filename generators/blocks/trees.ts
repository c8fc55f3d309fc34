import type { Graph } from "../../validators/graphs.js";
import type { Random } from "../random.js";
import { assertCount, assertOneOf } from "./numbers.js";

/** Gives the parent of each vertex from 1, in that order. A parent is less than its child. */
export type ParentRule = (random: Random, vertices: number) => (child: number) => number;

/** Decodes a random Prüfer sequence, and numbers the vertices in the reverse of the order in which it removes them. */
function uniformParents(random: Random, vertices: number): (child: number) => number {
  const root = vertices - 1;
  const sequence = new Int32Array(root);
  const waiting = new Int32Array(vertices);
  for (let place = 0; place < root; place++) {
    sequence[place] = place === root - 1 ? root : random.int(0, root);
    waiting[sequence[place]]++;
  }
  const numbers = new Int32Array(vertices);
  let scan = waiting.indexOf(0);
  for (let step = 0, leaf = scan; step < root; step++) {
    numbers[leaf] = root - step;
    const parent = sequence[step];
    if (--waiting[parent] === 0 && parent < scan) leaf = parent;
    else {
      do scan++;
      while (waiting[scan] > 0);
      leaf = scan;
    }
  }
  return (child) => numbers[sequence[root - child]];
}

const half = (vertices: number): number => Math.ceil(vertices / 2);

export const TREE_SHAPES = {
  random: uniformParents,
  path: () => (child) => child - 1,
  star: () => () => 0,
  caterpillar: () => (child) => (child % 2 === 0 ? child - 2 : child - 1),
  broom: (_, vertices) => (child) => Math.min(child, half(vertices)) - 1,
  binary: () => (child) => (child - 1) >> 1,
  deep: (random) => (child) => random.int(Math.max(0, child - 5), child - 1),
  bushy: (random) => (child) => random.int(0, child - 1),
  "deep-bushy": (random, vertices) => (child) =>
    child < half(vertices) ? child - 1 : random.int(0, child - 1),
  spider: (_, vertices) => (child) => Math.max(0, child - Math.max(2, Math.floor(Math.sqrt(vertices)))),
  "two-arms": () => (child) => Math.max(0, child - 2),
} satisfies Record<string, ParentRule>;

export type TreeShape = keyof typeof TREE_SHAPES;

/**
 * Vertex 0 is the root, and edge `k` leads from the parent of vertex `k + 1` to it. After `shuffleGraph`, the shape
 * "random" makes every labelled tree as likely as any other.
 */
export function randomTree(random: Random, vertices: number, shape: TreeShape = "random"): Graph {
  assertCount("the number of vertices", vertices, 1);
  assertOneOf("tree", shape, Object.keys(TREE_SHAPES));
  const parentOf = (TREE_SHAPES[shape] as ParentRule)(random, vertices);
  const [from, to] = [new Int32Array(vertices - 1), new Int32Array(vertices - 1)];
  for (let child = 1; child < vertices; child++) {
    from[child - 1] = parentOf(child);
    to[child - 1] = child;
  }
  return { vertices, from, to };
}
