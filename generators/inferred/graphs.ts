// All that inference knows of graphs.
import type { Round } from "../../validators/format/rounds.js";
import { DisjointSets, type Graph, groupEdges } from "../../validators/graphs.js";
import { greatestOf, holdsIn, pairsOf, type Rule } from "./candidates.js";
import { type Column, cached, type Size } from "./columns.js";
import type { FieldWriter } from "./field-text.js";
import { ANY_COUNT, testerOf } from "./proposals.js";
import type { Table } from "./roles.js";

type GraphOf = (testCase: Round) => Graph;
type Index = { column: Column; base: number };

/** Fewer edges than this are in some order by chance too often. */
const EDGES_FOR_ORDER = 13;
/** A graph is studied with arrays over its vertices, which may be far more than the input names. */
const MOST_VERTICES = 1e7;
const STATED_RULES = ["loopless", "simple directed", "simple", "acyclic", "connected", "directed acyclic"];

const graphFormat = (rules: string): string =>
  `n: ${ANY_COUNT}, m: ${ANY_COUNT}\ngraph(n, m) from 0 ${rules}`;

const printGraph = ({ vertices, from, to }: Graph): string =>
  [`${vertices} ${from.length}`, ...Array.from(from, (source, edge) => `${source} ${to[edge]}`)].join("\n");

const verticesOf = ({ column, base }: Index, testCase: Round): Int32Array =>
  Int32Array.from(column.integers(testCase).map((value) => Number(value) - base));

/** Two indices in a line. */
const edgeList = (size: Size, from: Index, to: Index): GraphOf =>
  cached((each) => ({ vertices: size.of(each), from: verticesOf(from, each), to: verticesOf(to, each) }));

/** `tree(n)` or `graph(n, m)` with its rules and further fields, if the lines of a repeat are edges. */
export function proposeGraph(
  line: readonly Column[],
  count: string,
  writer: FieldWriter,
): string | undefined {
  const [from, to, ...rest] = line;
  if (!to || to.isArray) return undefined;
  const { cases } = writer;
  const vertices = writer
    .indexedSizes(from)
    .find(({ size }) => to.indexes.some((each) => each.size === size));
  if (!vertices) return undefined;
  const base = [from, to].some((column) => column.rangeIn(cases)[0] === 0) ? 0 : 1;
  const graphs = cases.map(edgeList(vertices.size, { column: from, base }, { column: to, base }));
  const accepts = testerOf(graphs.map(printGraph));
  const is = (rules: string): boolean => accepts(graphFormat(rules));
  if (!is("loopless")) return undefined;
  const [isConnected, isOrdered] = [is("connected"), is("ordered")];
  // Pairs that are in order and connect nothing are more likely ranges.
  if (isOrdered && !isConnected) return undefined;
  const showsOrder = !writer.isWidened || from.tokensIn(cases).length >= EDGES_FOR_ORDER;
  const isTree = count === `${vertices.name}-1` && isConnected;
  const words = [isTree ? `tree(${vertices.name})` : `graph(${vertices.name}, ${count})`];
  if (!isTree) {
    const isDag = showsOrder && !isOrdered && !is("acyclic") && is("directed acyclic");
    words.push((isDag ? ["simple"] : ["simple", "simple directed"]).find(is) ?? "loopless");
    if (isConnected) words.push("connected");
    if (isDag) words.push("directed acyclic");
  }
  if (isOrdered && showsOrder) words.push("ordered");
  if (base === 0) words.push("from 0");
  return [words.join(" "), ...rest.map((column) => writer.field(column))].join(", ");
}

const indicesInto = (size: Size, { columns }: Table): Index[] =>
  columns.flatMap((column) =>
    column.indexes
      .filter((index) => index.size === size && !column.isScalar)
      .map(({ base }) => ({ column, base })),
  );

const edgeListsOn = (size: Size, indices: readonly Index[]): GraphOf[] =>
  pairsOf(indices.filter(({ column }) => !column.isArray))
    .filter(([a, b]) => a.column.line === b.column.line)
    .map(([a, b]) => edgeList(size, a, b));

/** `listsOf` gives a list of indices for each vertex, or for each but the first. An index below the first stands for none. */
const adjacency = (size: Size, listsOf: (testCase: Round) => number[][]): GraphOf =>
  cached((testCase) => {
    const [vertices, lists] = [size.of(testCase), listsOf(testCase)];
    const [from, to]: number[][] = [[], []];
    for (const [place, list] of lists.entries()) {
      for (const target of list.filter((each) => each >= 0)) {
        from.push(place + vertices - lists.length);
        to.push(target);
      }
    }
    return { vertices, from: Int32Array.from(from), to: Int32Array.from(to) };
  });

const reversed = ({ vertices, from, to }: Graph): Graph => ({ vertices, from: to, to: from });

/** A parent for each vertex, or a line of neighbours. */
function* vertexListsOn(size: Size, indices: readonly Index[], cases: readonly Round[]): Generator<GraphOf> {
  const isPerVertex = (countOf: (testCase: Round) => number): boolean =>
    [0, 1].some((fewer) => cases.every((each) => countOf(each) === size.of(each) - fewer));
  for (const index of indices.filter(({ column }) => isPerVertex((each) => column.tokens(each).length))) {
    const toParents = adjacency(size, (each) => Array.from(verticesOf(index, each), (parent) => [parent]));
    yield (each) => reversed(toParents(each));
  }
  for (const line of new Set(indices.map(({ column }) => column.line))) {
    const own = indices.filter(({ column }) => column.line === line && column.repeat);
    if (own.length < 2 && !own[0]?.column.isArray) continue;
    const { lists } = own[0].column;
    const neighboursOf = (each: Round, place: number): number[] =>
      own.flatMap(({ column, base }) => column.lists(each)[place].map((token) => Number(token) - base));
    if (isPerVertex((each) => lists(each).length))
      yield adjacency(size, (each) => lists(each).map((_, place) => neighboursOf(each, place)));
  }
}

function reachedFromFirst({ vertices, from, to }: Graph): Set<number> {
  const { starts, edges } = groupEdges(vertices, from);
  const reached = new Set([0]);
  for (const vertex of reached)
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) reached.add(to[edges[at]]);
  return reached;
}

function degreesOf(vertices: number, ...ends: Int32Array[]): Int32Array {
  const degrees = new Int32Array(vertices);
  for (const list of ends) for (const vertex of list) degrees[vertex]++;
  return degrees;
}

/** Each vertex has a copy in either colour, and only an odd cycle joins the two. */
function isBipartite({ vertices, from, to }: Graph): boolean {
  const sets = new DisjointSets(2 * vertices);
  return from.every((source, edge) => {
    sets.join(source, to[edge] + vertices);
    sets.join(source + vertices, to[edge]);
    return sets.find(source) !== sets.find(source + vertices);
  });
}

function joinsFirstToLast({ vertices, from, to }: Graph): boolean {
  const sets = new DisjointSets(vertices);
  for (const [edge, source] of from.entries()) sets.join(source, to[edge]);
  return sets.find(0) === sets.find(vertices - 1);
}

function isSymmetric(graph: Graph): boolean {
  const [forth, back] = [graph, reversed(graph)].map(({ vertices, from, to }) =>
    new Float64Array(from).map((source, edge) => source * vertices + to[edge]).sort(),
  );
  return forth.every((key, edge) => key === back[edge]);
}

const UNSTATED_RULES: readonly ((graph: Graph) => boolean)[] = [
  isSymmetric,
  isBipartite,
  joinsFirstToLast,
  ({ vertices, from, to }) => degreesOf(vertices, from, to).every((degree) => degree % 2 === 0),
  ({ vertices, from, to }) => !degreesOf(vertices, from, to).includes(0),
  (graph) => reachedFromFirst(graph).size === graph.vertices,
  (graph) => reachedFromFirst(reversed(graph)).size === graph.vertices,
  (graph) => reachedFromFirst(graph).has(graph.vertices - 1),
];

const vertexCountsOf = ({ sizes, cases }: Table): Size[] =>
  sizes.filter(({ of }) => cases.every((each) => of(each) >= 0 && of(each) * cases.length <= MOST_VERTICES));

function* ofGraph(graphOf: GraphOf, cases: readonly Round[]): Generator<Rule> {
  const partsOf = cached((each) => [printGraph(graphOf(each))]);
  for (const rules of STATED_RULES) yield { format: graphFormat(rules), partsOf };
  // A number that was taken for a vertex may be none, as a -1 is.
  const isGraph = cached((each) => {
    const { vertices, from, to } = graphOf(each);
    return [from, to].every((ends) => ends.every((end) => end >= 0 && end < vertices));
  });
  for (const holds of UNSTATED_RULES) yield (each) => isGraph(each) && holds(graphOf(each));
  // Joining vertices must not make a binary tree any other kind.
  for (const ends of [["from"], ["to"], ["from", "to"]] as const) {
    const degreeOf = (graph: Graph): number =>
      greatestOf(degreesOf(graph.vertices, ...ends.map((end) => graph[end])));
    const most = greatestOf(cases.map(graphOf).map(degreeOf));
    yield (each) => degreeOf(graphOf(each)) <= most;
  }
}

/** How many rules its most regular list of edges keeps. A stray line among the edges spoils some. */
export function regularityOf(table: Table): number {
  const counts = vertexCountsOf(table)
    .flatMap((size) => edgeListsOn(size, indicesInto(size, table)))
    .map((graphOf) => [...ofGraph(graphOf, table.cases)].filter((rule) => holdsIn(rule, table.cases)).length);
  return Math.max(0, ...counts);
}

/** What may hold of the graphs that the indices spell. */
export function* ofGraphs(table: Table): Generator<Rule> {
  for (const size of vertexCountsOf(table)) {
    const indices = indicesInto(size, table);
    for (const graphOf of [...edgeListsOn(size, indices), ...vertexListsOn(size, indices, table.cases)])
      yield* ofGraph(graphOf, table.cases);
  }
}
