import { tally } from "./column-invariants.js";

export type Edge = readonly [from: number, to: number];

/** Joins vertices, and says whether they were apart. */
function joiner(): (a: number, b: number) => boolean {
  const parents = new Map<number, number>();
  const findRoot = (vertex: number): number => {
    let root = vertex;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      parents.set(root, parents.get(parent) ?? parent);
      root = parent;
    }
    return root;
  };
  return (a, b) => {
    const [one, other] = [findRoot(a), findRoot(b)];
    if (one !== other) parents.set(one, other);
    return one !== other;
  };
}

function joinsIn(edges: readonly Edge[]): number {
  const join = joiner();
  return edges.filter(([a, b]) => join(a, b)).length;
}

function successorsIn(edges: readonly Edge[]): Map<number, number[]> {
  const successors = new Map<number, number[]>();
  for (const [from, to] of edges) successors.get(from)?.push(to) ?? successors.set(from, [to]);
  return successors;
}

function reachedFrom(start: number, edges: readonly Edge[]): Set<number> {
  const [successors, reached] = [successorsIn(edges), new Set([start])];
  for (const vertex of reached) for (const next of successors.get(vertex) ?? []) reached.add(next);
  return reached;
}

function hasNoDirectedCycle(edges: readonly Edge[]): boolean {
  const [successors, waiting] = [successorsIn(edges), new Map<number, number>()];
  for (const [, to] of edges) waiting.set(to, (waiting.get(to) ?? 0) + 1);
  const ready = [...successors.keys()].filter((vertex) => !waiting.has(vertex));
  for (const vertex of ready) {
    for (const next of successors.get(vertex) ?? []) {
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (waiting.get(next) === 0) ready.push(next);
    }
  }
  return [...waiting.values()].every((left) => left === 0);
}

/** Give each vertex a copy in either colour: a part without an odd cycle then falls in two, and so needs just twice the joins. */
function isBipartite(edges: readonly Edge[]): boolean {
  return (
    joinsIn(
      edges.flatMap(([a, b]): Edge[] => [
        [2 * a, 2 * b + 1],
        [2 * a + 1, 2 * b],
      ]),
    ) ===
    2 * joinsIn(edges)
  );
}

const reversed = (edges: readonly Edge[]): Edge[] => edges.map(([a, b]) => [b, a]);
const hasNoTwins = (edges: readonly Edge[]): boolean => new Set(edges.map(String)).size === edges.length;

/** What may hold of a graph on the vertices 0 to `size` − 1. */
export const GRAPH_PROPERTIES: readonly ((edges: readonly Edge[], size: number) => boolean)[] = [
  (edges) => edges.every(([a, b]) => a !== b),
  (edges) => edges.map(String).sort().join(" ") === reversed(edges).map(String).sort().join(" "),
  (edges) => [...tally(edges.flat()).values()].every((degree) => degree % 2 === 0),
  (edges, size) => new Set(edges.flat()).size === size,
  hasNoTwins,
  (edges) => hasNoTwins(edges.map(([a, b]) => [Math.min(a, b), Math.max(a, b)])),
  (edges) => joinsIn(edges) === edges.length,
  (edges, size) => joinsIn(edges) === size - 1,
  hasNoDirectedCycle,
  isBipartite,
  (edges, size) => reachedFrom(0, edges).size === size,
  (edges, size) => reachedFrom(0, reversed(edges)).size === size,
  (edges, size) => reachedFrom(0, edges).has(size - 1),
  (edges, size) => reachedFrom(0, [...edges, ...reversed(edges)]).has(size - 1),
];
