// Trees and graphs, which are both lists of edges.
import {
  DisjointSets,
  findEdgeOnCycle,
  findRepeatedEdge,
  type Graph,
  withoutLoneVertices,
} from "../../graphs.js";
import { listed } from "../describe-fields.js";
import { numbered, operation, variable } from "../expressions.js";
import { HULLS, intervalOf } from "../intervals.js";
import type { Expression, Obligation, Repeat, RoundSource, RoundWatcher, Structure } from "../model.js";
import { atMost, ifAnyRound, ONE, TWO } from "../obligations.js";
import { byOne, type FieldSyntax, firstNumber, type Term } from "../syntax.js";
import { FormatError } from "../tokens.js";
import type { Construct, Page } from "./construct.js";

export interface GraphRules {
  directed: boolean;
  connected: boolean;
  acyclic: boolean;
  loopless: boolean;
  /** No loops, and no edge twice. */
  simple: boolean;
}

export interface EdgeRules extends GraphRules {
  /** The number of the first vertex. */
  first: number;
  /** Each edge names its lower end first, or its end that is nearer to the first vertex. */
  ordered: boolean;
  rooted: boolean;
  /** No edge twice, though there may be loops. */
  distinct: boolean;
}

interface Edges {
  isTree: boolean;
  vertices: Expression;
  rules: EdgeRules;
}

export const isGraph = (structure?: Structure): structure is Structure & Edges => structure?.kind === "graph";

const MOST_VERTICES = 2 ** 31 - 1;
const CPP_RULES = [
  "directed",
  "connected",
  "acyclic",
  "simple",
  "loopless",
  "ordered",
  "rooted",
  "distinct",
] as const;
const RULE_WORDS: Readonly<Record<string, string>> = {
  simple: "has no loops and no repeated edges",
  distinct: "has no repeated edges",
  loopless: "has no loops",
  connected: "is connected",
  acyclic: "has no cycles",
};

function rulesOf(field: FieldSyntax, isTree: boolean): EdgeRules {
  const has = (modifier: string): boolean => field.modifiers.has(modifier);
  return {
    first: firstNumber(field),
    directed: has("directed"),
    connected: isTree || has("connected"),
    acyclic: isTree || has("acyclic"),
    simple: has("simple") || (has("distinct") && ["loopless", "acyclic", "ordered"].some(has)),
    loopless: isTree || ["simple", "loopless", "acyclic", "ordered"].some(has),
    ordered: has("ordered"),
    rooted: has("rooted"),
    distinct: has("distinct"),
  };
}

/** `edge` is the one to blame, and `earlier` is one that it repeats. */
interface GraphFault {
  message: string;
  edge?: number;
  earlier?: number;
}

function findSingleEdgeFault({ vertices, from, to }: Graph, { loopless, ordered, rooted }: EdgeRules) {
  const hasParent = new Uint8Array(rooted ? vertices : 0);
  for (let edge = 0; edge < from.length; edge++) {
    if (loopless && from[edge] === to[edge]) return { edge, message: "is a loop" };
    if (ordered && from[edge] > to[edge]) return { edge, message: "must name its lower end first" };
    if (rooted && (to[edge] === 0 || hasParent[to[edge]]++ > 0))
      return { edge, message: `gives ${to[edge] === 0 ? "the root a" : "a vertex a second"} parent` };
  }
  return undefined;
}

export function findGraphFault(given: Graph, rules: EdgeRules): GraphFault | undefined {
  const { connected, acyclic, directed, first } = rules;
  const isUnique = rules.simple || rules.distinct;
  const single = findSingleEdgeFault(given, rules);
  if (single) return single;
  const edges = given.from.length;
  if (connected && edges < given.vertices - 1)
    return { message: `is not connected: ${given.vertices} vertices need more than ${edges} edges` };
  if (!connected && !acyclic && !isUnique) return undefined;
  const graph = !connected && given.vertices > 4 * edges ? withoutLoneVertices(given) : given;
  const [repeated, earlier] = (isUnique && findRepeatedEdge(graph, directed)) || [];
  if (repeated !== undefined) return { edge: repeated, earlier, message: "repeats the edge" };
  const onCycle = acyclic && directed ? findEdgeOnCycle(graph) : undefined;
  if (onCycle !== undefined) return { edge: onCycle, message: "is on a cycle" };
  const sets = new DisjointSets(graph.vertices);
  let parts = graph.vertices;
  for (let edge = 0; edge < edges; edge++) {
    if (sets.join(graph.from[edge], graph.to[edge])) parts--;
    else if (acyclic && !directed) return { edge, message: "closes a cycle" };
  }
  for (let vertex = 1; connected && parts > 1; vertex++) {
    if (sets.find(vertex) !== sets.find(0))
      return { message: `is not connected: no path joins ${first} and ${vertex + first}` };
  }
  return undefined;
}

function watchEdges(
  { body, name, count }: Repeat,
  { vertices: counted, rules }: Edges,
  source: RoundSource,
): RoundWatcher {
  const { scanner, values } = source;
  const { slots } = values;
  const [vertices, edges] = [Number(values.evaluate(counted)), Number(slots[count.slot])];
  // A count is not to be trusted with memory before its lines have been read.
  const room = Math.min(edges, Math.ceil(scanner.bytes.length / "1 1\n".length));
  const [from, to, starts] = [new Int32Array(room), new Int32Array(room), new Int32Array(room)];
  const [{ slot: fromSlot }, { slot: toSlot }] = body.items;
  let seen = 0;
  return {
    see(start) {
      from[seen] = Number(slots[fromSlot]) - rules.first;
      to[seen] = Number(slots[toSlot]) - rules.first;
      starts[seen++] = start;
    },
    finish() {
      const fault = findGraphFault({ vertices, from, to }, rules);
      if (!fault) return;
      const { edge, earlier, message } = fault;
      if (edge === undefined) return source.fail(() => `the ${name} ${message}`, starts.at(0));
      const ends = `${from[edge] + rules.first} ${to[edge] + rules.first}`;
      const twin = earlier === undefined ? "" : ` on line ${scanner.positionOf(starts[earlier]).line}`;
      source.fail(() => `the edge ${ends} of the ${name} ${message}${twin}`, starts[edge]);
    },
  };
}

function ofGraph({ count, at, name }: Repeat, { vertices, rules }: Edges): Obligation[] {
  const { connected, directed, acyclic, simple, distinct, loopless, ordered } = rules;
  const edges = variable(count);
  const inTree = operation("-", vertices, ONE);
  const pairs = operation("*", vertices, inTree);
  const room = directed && !acyclic && !ordered ? pairs : operation("/", pairs, TWO);
  return [
    ...(connected ? [atMost(inTree, edges, at, `enough edges to connect ${name}`)] : []),
    ...(simple ? [atMost(edges, room, at, `room for the edges of a simple ${name}`)] : []),
    ...(distinct ? [atMost(edges, operation("+", room, vertices), at, `room for the edges of ${name}`)] : []),
    ...(acyclic && !directed ? ifAnyRound(count, [atMost(edges, inTree, at, `no cycle in ${name}`)]) : []),
    ...(loopless ? ifAnyRound(count, [atMost(TWO, vertices, at, `two ends for each edge of ${name}`)]) : []),
  ];
}

/** A tree has no `countEdges`. */
function resolveEdges(field: FieldSyntax, vertices: Expression, countEdges?: () => Expression): Structure {
  const isTree = !countEdges;
  const most = intervalOf(vertices, HULLS).high;
  if (most > MOST_VERTICES || most < 1)
    throw new FormatError(
      field.at,
      `a ${isTree ? "tree" : "graph"} must be able to have from 1 to 2^31 - 1 vertices`,
      "mend their bounds",
    );
  const rules = rulesOf(field, isTree);
  const edges: Edges = { isTree, vertices, rules };
  const flags =
    CPP_RULES.flatMap((rule) =>
      rules[rule] ? (rule === "distinct" ? "NO_TWINS" : rule.toUpperCase()) : [],
    ).join(" | ") || "0";
  return {
    ...edges,
    kind: "graph",
    rows: countEdges?.() ?? operation("-", vertices, ONE),
    columns: ["u", "v"].map((name) => ({ name, ...numbered(rules.first, vertices), role: "vertex" })),
    sizes: [vertices],
    obligations: (repeat) => (isTree ? [] : ofGraph(repeat, edges)),
    watch: (repeat, source) => watchEdges(repeat, edges, source),
    header: "fario_format_graph.h",
    cpp: (_, { own, columns, print }) => ({
      before: [`Graph ${own}(${print(vertices)}, ${rules.first});`],
      end: [`${own}.add(${columns.join(", ")});`],
      after: [`${own}.check(in, ${flags});`],
    }),
  };
}

/** Where there are several trees and graphs, each is known by the letters of its edges, which `pair` then has. */
function describeEnds({ first, ordered, directed, rooted }: EdgeRules, vertices: Term, page: Page) {
  const [from, to] = page.letters.newEdgeEnds();
  const last = page.inConstraint(first === 0 ? byOne(vertices, "-") : vertices);
  return {
    words:
      directed || rooted ? `an edge from $${from}$ to $${to}$` : `the ends $${from}$ and $${to}$ of an edge`,
    bounds: `$${first} \\le ${from}, ${to} \\le ${last}$${ordered ? ` and $${from} < ${to}$` : ""}`,
    pair: page.fieldsOf("tree", "graph").length === 1 ? "" : ` $(${from}, ${to})$`,
  };
}

export const tree: Construct<Term> = {
  example: "tree(n)",
  modifiers: ["rooted", "ordered", "from"],
  rivals: ["rooted", "ordered"],
  rowsAre: "edges",
  parse: (next) => next.term(),
  resolve: (vertices, field, integer) => resolveEdges(field, integer(vertices)),
  describe(vertices, field, page) {
    const rules = rulesOf(field, true);
    const { words, bounds, pair } = describeEnds(rules, vertices, page);
    const root = rules.rooted ? `, and each leads away from vertex $${rules.first}$` : "";
    return {
      rows: byOne(vertices, "-"),
      words,
      constraints: [bounds, `The edges${pair} form a tree${root}.`],
    };
  },
};

export const graph: Construct<{ vertices: Term; edges: Term }> = {
  example: "graph(n, m)",
  modifiers: ["simple", "distinct", "connected", "directed", "acyclic", "loopless", "ordered", "from"],
  rowsAre: "edges",
  parse: (next) => ({ vertices: next.term(), edges: next.term() }),
  resolve: ({ vertices, edges }, field, integer) =>
    resolveEdges(field, integer(vertices), () => integer(edges)),
  describe({ vertices, edges }, field, page) {
    const rules = rulesOf(field, false);
    const { words, bounds, pair } = describeEnds(rules, vertices, page);
    const subject = pair ? `The graph of the edges${pair}` : "The graph";
    const ignoring = rules.directed ? " if directions are ignored" : "";
    const stated = Object.entries(RULE_WORDS).flatMap(([rule, said]) =>
      field.modifiers.has(rule) ? said + (rule === "connected" ? ignoring : "") : [],
    );
    const constraints = [bounds];
    if (stated.length > 0) constraints.push(`${subject} ${listed(stated)}.`);
    if (rules.distinct && !rules.loopless) constraints.push(`${subject} may have loops.`);
    else if (!rules.simple && (rules.directed || !rules.acyclic))
      constraints.push(`${subject} may have ${rules.loopless ? "" : "loops and "}repeated edges.`);
    return { rows: edges, words, constraints };
  },
};
