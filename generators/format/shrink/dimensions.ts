import { variablesIn } from "../../../validators/format/expressions.js";
import {
  type Block,
  type Count,
  countsOf,
  type Expression,
  type Field,
  type Item,
  isField,
  itemsIn,
  type NumberField,
  type Repeat,
  type Variable,
} from "../../../validators/format/model.js";
import { singlesOf, type Value } from "../../../validators/format/rounds.js";
import { type Cell, mapSingles, valueIn } from "./cells.js";

/** Something that a dimension gives a size to: the rounds of a repeat, the values of an array, or the characters of a text. */
export interface Member {
  item: Item;
  count: Count;
}

/** A field whose values are places in a dimension, counted from `base`. */
export interface Index {
  field: NumberField;
  base: number;
  /** The repeat whose rounds it is in, directly or in a choice, if that is inside the dimension's block. */
  rows?: Repeat;
}

/** A size that may shrink, with all that depends on it. */
export interface Dimension {
  /** Where the input states it. */
  field?: NumberField;
  members: Member[];
  indices: Index[];
}

/** How much more than `size` an expression is, where it follows that size step for step. */
function offsetFrom(size: Variable, expression: Expression): number | undefined {
  if (expression.kind === "variable") {
    const { variable } = expression;
    if (variable === size) return 0;
    // A count, a position, or another name for the same value.
    return variable.low === variable.high || !("key" in variable)
      ? offsetFrom(size, variable.high)
      : undefined;
  }
  if (expression.kind !== "operation") return undefined;
  const { operator, left, right } = expression;
  if (operator === "min") return offsetFrom(size, left) ?? offsetFrom(size, right);
  const offset = right.kind === "constant" && "+-".includes(operator) ? offsetFrom(size, left) : undefined;
  return offset === undefined || right.kind !== "constant"
    ? undefined
    : offset + Number(`${operator}1`) * Number(right.value);
}

const follows = (size: Variable, { low, high }: Variable): boolean =>
  low === high && variablesIn(high).some((each) => each === size || follows(size, each));

function findRows(block: Block, field: NumberField): Repeat | undefined {
  return itemsIn(block).findLast(
    (item): item is Repeat =>
      item.kind === "repeat" && field.slot >= item.body.firstSlot && field.slot < item.body.endSlot,
  );
}

function dimensionOf(size: Variable, block: Block, field?: NumberField): Dimension {
  const items = itemsIn(block);
  const counts = items.flatMap((item) => countsOf(item).map((count) => ({ item, count })));
  const isSize = (item: Variable): boolean => counts.some(({ count }) => follows(item, count));
  const indices = items.flatMap((item): Index[] => {
    if (item.kind !== "number" || item.isReal || item.low === item.high || isSize(item)) return [];
    const offset = offsetFrom(size, item.high);
    if (offset === undefined) return [];
    const startsAtOne = item.hull.low >= 1 || (offset >= 0 && item.role !== "parents");
    return [{ field: item, base: startsAtOne ? 1 : 0, rows: findRows(block, item) }];
  });
  return { field, members: counts.filter(({ count }) => count === size || follows(size, count)), indices };
}

const known = new WeakMap<Block, Dimension[]>();

/** Those of a block's own numbers and lengths. Rows that refer to places come before the places, which they would hold on to. */
export function dimensionsOf(block: Block): Dimension[] {
  const found = known.get(block);
  if (found) return found;
  const stated = block.items.flatMap((item) =>
    item.kind === "number" && !item.array && !item.isReal && item.low !== item.high
      ? [dimensionOf(item, block, item)]
      : [],
  );
  // Rows that are all of one length may have to stay so.
  const near = block.items.flatMap((item) => (item.kind === "repeat" ? [item, ...item.body.items] : [item]));
  const unstated = near
    .flatMap(countsOf)
    .flatMap((count) => (count.isStated ? [] : [dimensionOf(count, block)]));
  // A number that counts nothing on the page, such as a graph's vertices, is known by its indices.
  const dimensions = [...stated, ...unstated]
    .filter(
      ({ members, indices }) => members.length > 0 || indices.some(({ field, rows }) => rows ?? field.array),
    )
    .sort((a, b) => a.indices.length - b.indices.length);
  known.set(block, dimensions);
  return dimensions;
}

/** The fields of a format, but for those of these blocks that count something. */
export function valueFields(root: Block, blocks: readonly Block[]): Field[] {
  const counts = blocks
    .flatMap(dimensionsOf)
    .flatMap(({ members, field }) => (members.length > 0 ? field : []));
  return itemsIn(root).filter(
    (item): item is Field => isField(item) && !counts.some((count) => count === item),
  );
}

const isOfCharacters = ({ item, count }: Member): boolean => item.kind === "text" && item.length === count;

/** For an array of texts, the length of the first. */
export function lengthOf(member: Member, cell: Cell): number {
  const value = valueIn(cell);
  return isOfCharacters(member)
    ? [...String(singlesOf(value).at(0) ?? "")].length
    : (value as unknown[]).length;
}

export function cutMember(member: Member, { round, place }: Cell, isGone: (place: number) => boolean): void {
  const cut = <Each>(all: Each[]): Each[] => all.filter((_, at) => !isGone(at));
  if (isOfCharacters(member)) mapSingles([{ round, place }], (text) => cut([...String(text)]).join(""));
  else round[place] = cut(round[place] as unknown[]) as Value;
}
