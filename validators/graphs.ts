/** Vertices are numbered from 0. Edge `k` goes from `from[k]` to `to[k]`. */
export interface Graph {
  vertices: number;
  from: Int32Array;
  to: Int32Array;
}

export class DisjointSets {
  /** A root has its set's size, negated. */
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size).fill(-1);
  }

  find(member: number): number {
    const { parents } = this;
    let root = member;
    while (parents[root] >= 0) root = parents[root];
    if (root !== member) parents[member] = root;
    return root;
  }

  /** Says whether they were apart. */
  join(a: number, b: number): boolean {
    const { parents } = this;
    const one = this.find(a);
    const other = this.find(b);
    if (one === other) return false;
    const larger = parents[one] <= parents[other] ? one : other;
    const smaller = one + other - larger;
    parents[larger] += parents[smaller];
    parents[smaller] = larger;
    return true;
  }
}

/** The edges that leave vertex `v` are `edges[starts[v]]` up to, but not including, `edges[starts[v + 1]]`. */
export function groupEdges(vertices: number, sources: Int32Array): { starts: Int32Array; edges: Int32Array } {
  const starts = new Int32Array(vertices + 1);
  for (const source of sources) starts[source]++;
  for (let vertex = 0; vertex < vertices; vertex++) starts[vertex + 1] += starts[vertex];
  const edges = new Int32Array(sources.length);
  for (let edge = sources.length - 1; edge >= 0; edge--) edges[--starts[sources[edge]]] = edge;
  return { starts, edges };
}

/** The same edges without the vertices that none touches, which may be too many to hold. */
export function withoutLoneVertices({ from, to }: Graph): Graph {
  const numbers = new Map<number, number>();
  const renumber = (vertex: number): number => {
    if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    return numbers.get(vertex) ?? 0;
  };
  const ends = { from: from.map(renumber), to: to.map(renumber) };
  return { ...ends, vertices: numbers.size };
}

/** The first edge that repeats an earlier one, and that earlier one. */
export function findRepeatedEdge(
  { vertices, from, to }: Graph,
  isDirected: boolean,
): [number, number] | undefined {
  const sources = isDirected ? from : from.map((vertex, edge) => Math.min(vertex, to[edge]));
  const { edges } = groupEdges(vertices, sources);
  const lastEdgeTo = new Int32Array(vertices).fill(-1);
  let first: [number, number] | undefined;
  for (const edge of edges) {
    const target = from[edge] + to[edge] - sources[edge];
    const earlier = lastEdgeTo[target];
    if (earlier >= 0 && sources[earlier] === sources[edge] && (!first || edge < first[0]))
      first = [edge, earlier];
    lastEdgeTo[target] = edge;
  }
  return first;
}

/** Some edge of a directed cycle. */
export function findEdgeOnCycle({ vertices, from, to }: Graph): number | undefined {
  const { starts, edges } = groupEdges(vertices, from);
  const nextEdge = starts.slice();
  const [UNSEEN, OPEN, CLOSED] = [0, 1, 2];
  const states = new Uint8Array(vertices);
  const path: number[] = [];
  for (let root = 0; root < vertices; root++) {
    if (states[root] === UNSEEN) path.push(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const isDone = nextEdge[vertex] === starts[vertex + 1];
      states[vertex] = isDone ? CLOSED : OPEN;
      if (isDone) path.pop();
      else {
        const edge = edges[nextEdge[vertex]++];
        if (states[to[edge]] === OPEN) return edge;
        if (states[to[edge]] === UNSEEN) path.push(to[edge]);
      }
    }
  }
  return undefined;
}
