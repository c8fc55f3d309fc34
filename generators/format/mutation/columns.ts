// An input as a few flat lists, so that one change can serve an array, a string, a grid or a column of rows.
import { add, compareInts, greater, type Int } from "../../../validators/format/integers.js";
import { allBlocks, type Field, type Format, type NumberField } from "../../../validators/format/model.js";
import { type Round, type Single, singlesOf } from "../../../validators/format/rounds.js";
import { cellsOf, mapSingles, singlesIn, valueIn } from "../shrink/cells.js";
import { valueFields } from "../shrink/dimensions.js";

/** Every value that one field has in an input. Those of a text are its characters. */
export interface Column {
  field: Field;
  values: Single[];
  /** Where each of its arrays or strings starts and ends. */
  parts: [start: number, end: number][];
  /** Puts `values` back into the input. */
  write(): void;
}

export type NumberColumn = Column & { field: NumberField; values: Int[] };

export const hasNumbers = (column: Column): column is NumberColumn => column.field.kind === "number";

function partsOf(lengths: readonly number[]): Column["parts"] {
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return [end - length, end];
  });
}

function ranked(values: readonly Int[], first: Int): Int[] {
  const order = [...values.keys()].sort((a, b) => compareInts(values[a], values[b]));
  const ranks = [...values];
  for (const [rank, place] of order.entries()) ranks[place] = add(first, rank);
  return ranks;
}

/** The nearest list that has the field's order, or is a permutation. */
function inOrder({ order, role, hull }: NumberField, values: Int[]): Int[] {
  if (role === "permutation") return ranked(values, hull.low);
  if (!order || order === "distinct") return values;
  const rising = values.toSorted(compareInts);
  if (order === "increasing" || order === "decreasing")
    for (let place = 1; place < rising.length; place++)
      rising[place] = greater(rising[place], add(rising[place - 1], 1));
  return order === "sorted" || order === "increasing" ? rising : rising.reverse();
}

export function columnOf(field: Field, { root }: Format, round: Round): Column {
  const cells = cellsOf(field, root, round);
  const singles = singlesIn(cells);
  if (field.kind === "text") {
    const texts = singles.map((text) => [...String(text)]);
    const [values, parts] = [texts.flat(), partsOf(texts.map(({ length }) => length))];
    const write = () => mapSingles(cells, (_, at) => values.slice(...parts[at]).join(""));
    return { field, values, parts, write };
  }
  const parts = partsOf(
    field.array ? cells.map((cell) => singlesOf(valueIn(cell)).length) : [singles.length],
  );
  const write = (): void => {
    const mended =
      field.kind === "number"
        ? parts.flatMap((part) => inOrder(field, singles.slice(...part) as Int[]))
        : singles;
    mapSingles(cells, (_, at) => mended[at]);
  };
  return { field, values: singles, parts, write };
}

const knownFields = new WeakMap<Format, Field[]>();

/** The fields that can change without changing how much there is of anything. */
export function freeFields(format: Format): Field[] {
  const isOpen = (field: Field): boolean =>
    field.kind === "word" ? field.words.length > 1 : field.kind === "text" || field.low !== field.high;
  const fields = knownFields.get(format) ?? valueFields(format.root, allBlocks(format.root)).filter(isOpen);
  knownFields.set(format, fields);
  return fields;
}

export const columnsOf = (format: Format, round: Round): Column[] =>
  freeFields(format)
    .map((field) => columnOf(field, format, round))
    .filter(({ values }) => values.length > 0);
