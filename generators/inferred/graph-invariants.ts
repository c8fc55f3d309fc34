import { atMostAsSeen, type Invariant, pairsOf, tally } from "./column-invariants.js";
import { type Dimension, sizeIn } from "./columns.js";
import { type Edge, GRAPH_PROPERTIES } from "./graphs.js";
import type { Row, Unit } from "./layout.js";

type Graph = (unit: Unit) => Edge[];

const placesOf = ({ column, base }: Dimension["indices"][number], unit: Unit): number[] =>
  column.tokens(unit).map((token) => Number(token) - base);

/** Two indices in a row. */
const edgeListsOn = ({ indices }: Dimension): Graph[] =>
  pairsOf(indices.filter(({ column }) => !column.isRun && !column.isScalar))
    .filter(([a, b]) => a.column.item === b.column.item && a.column.tag === b.column.tag)
    .map(([a, b]) => (unit) => {
      const ends = placesOf(b, unit);
      return placesOf(a, unit).map((from, row) => [from, ends[row]]);
    });

/** One index for each vertex. */
const parentListsOn = ({ indices, members }: Dimension): Graph[] =>
  indices.flatMap((index) => {
    const member = members.find(({ item, column }) =>
      index.column.isRun ? column === index.column : item === index.column.item && !column,
    );
    return member
      ? (unit: Unit) =>
          placesOf(index, unit).flatMap((parent, place): Edge[] =>
            parent < 0 ? [] : [[parent, place - member.offset]],
          )
      : [];
  });

/** A row of indices for each vertex. */
const neighbourListsOn = ({ indices, members }: Dimension): Graph[] =>
  members.flatMap(({ item, column, offset }) => {
    const own = indices.filter((index) => !column && index.column.item === item && index.column.tag === "");
    if (own.length < 2 && !own[0]?.column.isRun) return [];
    const placesIn = (row: Row): number[] =>
      own.flatMap(({ column: { field, isRun }, base }) =>
        row.slice(field, isRun ? undefined : field + 1).map((token) => Number(token) - base),
      );
    return (unit: Unit) =>
      unit[item].flatMap((row, place) =>
        placesIn(row).flatMap((to): Edge[] => (to < 0 ? [] : [[place - offset, to]])),
      );
  });

const findProperties = (edgesOf: Graph, dimension: Dimension): Invariant[] =>
  GRAPH_PROPERTIES.map((property) => (unit) => property(edgesOf(unit), sizeIn(dimension, unit)));

/** For each list of edges, how many properties it always has. */
export const findRegularities = (dimension: Dimension, units: readonly Unit[]): number[] =>
  edgeListsOn(dimension).map(
    (graph) => findProperties(graph, dimension).filter((holds) => units.every(holds)).length,
  );

/** What may hold of the graphs that a dimension's indices spell. */
export function* ofGraphs(dimension: Dimension, units: readonly Unit[]): Generator<Invariant> {
  for (const edgesOf of [edgeListsOn, parentListsOn, neighbourListsOn].flatMap((graphsOn) =>
    graphsOn(dimension),
  )) {
    yield* findProperties(edgesOf, dimension);
    // Joining vertices must not make a binary tree any other kind.
    for (const ends of [[0], [1], [0, 1]])
      yield atMostAsSeen(units, (unit) => [
        ...tally(edgesOf(unit).flatMap((edge) => ends.map((end) => edge[end]))).values(),
      ]);
  }
}
