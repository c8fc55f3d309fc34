// Draws the whole tree of a repeat's children, and then hands out each vertex's.
import type { Int } from "../../../validators/format/integers.js";
import type { Children, Repeat } from "../../../validators/format/model.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { randomTree, TREE_SHAPES, type TreeShape } from "../../blocks/trees.js";
import type { Random } from "../../random.js";
import type { DrawState } from "../draw-state.js";
import { mapValues, type ShapeSet, shapeSet } from "../shapes.js";
import { limitChildren } from "./degrees.js";
import { TREE_THEMES, TREE_WEIGHTS } from "./graph.js";

/** Changes the numbers of all vertices but the root. */
type Numbering = (random: Random, numbers: Int32Array) => unknown;

const treeShapes = ({ fields: [{ key }] }: Children): ShapeSet<TreeShape> =>
  shapeSet(
    key,
    mapValues(TREE_SHAPES, (_, shape) => shape),
    { weights: TREE_WEIGHTS, themes: TREE_THEMES },
  );

const numberings = ({ fields: [{ key }] }: Children): ShapeSet<Numbering> =>
  shapeSet<string, Numbering>(
    `${key}.numbering`,
    { shuffled: shuffleInPlace, "in-order": () => {}, reversed: (_, numbers) => numbers.reverse() },
    {
      weights: { shuffled: 3, "in-order": 3, reversed: 2 },
      themes: { "largest-long": "in-order", "largest-reversed": "reversed" },
      prefix: "",
    },
  );

export const childShapes = (children: Children): ShapeSet[] => [treeShapes(children), numberings(children)];

/** By slot, what gives a value its number in each round. */
export function dictateChildren(
  state: DrawState,
  { position }: Repeat,
  children: Children,
  vertices: number,
): Map<number, () => Int> {
  const { random, lookahead } = state;
  const { fields, first, none, listLength } = children;
  const widths = fields.map(({ array }) => Number(array?.count.hull.high ?? 1));
  const room = listLength ? Number(lookahead.rangeOf(listLength).high) : widths.reduce((a, b) => a + b);
  const tree = limitChildren(
    randomTree(random, vertices, state.shapeFrom(treeShapes(children)).draw),
    () => room,
  );
  const numbers = countingUp(vertices);
  state.shapeFrom(numberings(children)).draw(random, numbers.subarray(1));
  const lists = Array.from({ length: vertices }, (): number[] => []);
  for (const [edge, parent] of tree.from.entries()) lists[numbers[parent]].push(first + numbers[edge + 1]);
  const rows = lists.map((list) =>
    listLength
      ? list
      : random.shuffle([...list, ...new Array<number>(room - list.length).fill(none as number)]),
  );

  const { slots } = lookahead.values;
  const row = (): number[] => rows[Number(slots[position.slot]) - 1];
  const dictated = new Map<number, () => Int>(listLength ? [[listLength.slot, () => row().length]] : []);
  for (const [place, { slot, array }] of fields.entries()) {
    const before = widths.slice(0, place).reduce((a, b) => a + b, 0);
    dictated.set(slot, () => row()[before + (array ? Number(slots[array.position.slot]) - 1 : 0)]);
  }
  return dictated;
}
