import {
  DisjointSets,
  findEdgeOnCycle,
  findRepeatedEdge,
  type Graph,
  withoutLoneVertices,
} from "../graphs.js";
import { quote } from "../quote.js";
import type { GraphStructure, GridStructure, TextField } from "./model.js";

/** `edge` is the one to blame, and `earlier` is one that it repeats. */
export interface GraphFault {
  message: string;
  edge?: number;
  earlier?: number;
}

function findSingleEdgeFault({ vertices, from, to }: Graph, { loopless, ordered, rooted }: GraphStructure) {
  const hasParent = new Uint8Array(rooted ? vertices : 0);
  for (let edge = 0; edge < from.length; edge++) {
    if (loopless && from[edge] === to[edge]) return { edge, message: "is a loop" };
    if (ordered && from[edge] > to[edge]) return { edge, message: "must name its lower end first" };
    if (rooted && (to[edge] === 0 || hasParent[to[edge]]++ > 0))
      return { edge, message: `gives ${to[edge] === 0 ? "the root a" : "a vertex a second"} parent` };
  }
  return undefined;
}

export function findGraphFault(given: Graph, rules: GraphStructure): GraphFault | undefined {
  const { connected, acyclic, directed, simple, first } = rules;
  const single = findSingleEdgeFault(given, rules);
  if (single) return single;
  const edges = given.from.length;
  if (connected && edges < given.vertices - 1)
    return { message: `is not connected: ${given.vertices} vertices need more than ${edges} edges` };
  if (!connected && !acyclic && !simple) return undefined;
  const graph = !connected && given.vertices > 4 * edges ? withoutLoneVertices(given) : given;
  const [repeated, earlier] = (simple && findRepeatedEdge(graph, directed)) || [];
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

/** `place` counts the characters of the text before the one to blame. */
export interface TextFault {
  message: string;
  place: number;
}

function findOnceFault(text: string, once: string): TextFault | undefined {
  for (const character of once) {
    const place = text.indexOf(character);
    if (place < 0) return { place: 0, message: `must have one ${quote(character)}, and has none` };
    const second = text.indexOf(character, place + 1);
    if (second >= 0) return { place: second, message: `must have only one ${quote(character)}` };
  }
  return undefined;
}

function findBracketFault(text: string, brackets: string): TextFault | undefined {
  const open: number[] = [];
  for (let place = 0; place < text.length && brackets !== ""; place++) {
    const index = brackets.indexOf(text[place]);
    if (index % 2 === 0) open.push(place);
    else if (index > 0 && text[open.pop() ?? -1] !== brackets[index - 1])
      return { place, message: `must be balanced, but this ${quote(text[place])} closes nothing` };
  }
  const place = open.pop();
  return place === undefined
    ? undefined
    : { place, message: `must be balanced, but this ${quote(text[place])} is never closed` };
}

export const findTextFault = (text: string, { once, brackets }: TextField): TextFault | undefined =>
  findOnceFault(text, once) ?? findBracketFault(text, brackets);

/** `cells` has the rows one after another. */
export function findGridFault(
  cells: string,
  width: number,
  { once, wall }: GridStructure,
): TextFault | undefined {
  for (let place = 0; wall !== undefined && place < cells.length; place++) {
    const isBorder = place < width || place >= cells.length - width || (place + 1) % width <= 1;
    if (isBorder && cells[place] !== wall)
      return { place, message: `must have ${quote(wall)} all along its border` };
  }
  return findOnceFault(cells, once);
}
