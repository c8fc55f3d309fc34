// Draws the whole tree of a repeat's children, and then hands out each vertex's.
import type { Int } from "../../../validators/format/integers.js";
import type { Children, Repeat } from "../../../validators/format/model.js";
import type { Graph } from "../../../validators/graphs.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { randomTree, TREE_SHAPES, type TreeShape } from "../../blocks/trees.js";
import type { Random } from "../../random.js";
import { DeadEnd, type DrawState } from "../draw-state.js";
import { mapValues, type ShapeSet, shapeSet } from "../shapes.js";
import { findLayouts, type Layouts } from "./child-layouts.js";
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

/** Where no vertex may have a single child, the shape is that of the inner vertices, and leaves fill them up. Undefined if that leaves some over. */
function treeWithin(
  random: Random,
  vertices: number,
  shape: TreeShape,
  { most, fewest }: Layouts,
): Graph | undefined {
  if (fewest === 1 || vertices === 1) return limitChildren(randomTree(random, vertices, shape), () => most);
  const inner = (vertices - 1) / fewest;
  if (!Number.isInteger(inner)) return undefined;
  const parents = [...limitChildren(randomTree(random, inner, shape), () => fewest).from];
  const room = new Array<number>(inner).fill(fewest);
  for (const parent of parents) room[parent]--;
  const from = Int32Array.from([
    ...parents,
    ...room.flatMap((leaves, parent) => new Array<number>(leaves).fill(parent)),
  ]);
  return { vertices, from, to: from.map((_, edge) => edge + 1) };
}

/** By slot, what gives a value its number in each round. */
export function dictateChildren(
  state: DrawState,
  repeat: Repeat,
  children: Children,
  vertices: number,
): Map<number, () => Int> {
  const { random, lookahead } = state;
  const { fields, first, none, listLength } = children;
  const widths = fields.map(({ array }) => Number(array?.count.hull.high ?? 1));
  const places = widths.reduce((a, b) => a + b);
  const layouts = findLayouts(state, repeat, children, vertices);
  const tree = treeWithin(random, vertices, state.shapeFrom(treeShapes(children)).draw, layouts);
  if (!tree)
    throw new DeadEnd({
      at: fields[0].at,
      text: `a tree whose vertices each have no children or ${layouts.fewest}`,
    });
  const numbers = countingUp(vertices);
  state.shapeFrom(numberings(children)).draw(random, numbers.subarray(1));
  const lists = Array.from({ length: vertices }, (): number[] => []);
  for (const [edge, parent] of tree.from.entries()) lists[numbers[parent]].push(first + numbers[edge + 1]);
  const inPlaces = (list: number[]): number[] => {
    const masks = layouts.masks?.[list.length] ?? [];
    if (masks.length === 0)
      return random.shuffle([...list, ...new Array<number>(places - list.length).fill(none as number)]);
    const [mask, left] = [random.pick(masks), random.shuffle(list)];
    return fields.map((_, place) => ((mask >> place) & 1 ? left.pop() : none) as number);
  };
  const rows = listLength ? lists : lists.map(inPlaces);

  const { slots } = lookahead.values;
  const row = (): number[] => rows[Number(slots[repeat.position.slot]) - 1];
  const dictated = new Map<number, () => Int>(listLength ? [[listLength.slot, () => row().length]] : []);
  for (const [place, { slot, array }] of fields.entries()) {
    const before = widths.slice(0, place).reduce((a, b) => a + b, 0);
    dictated.set(slot, () => row()[before + (array ? Number(slots[array.position.slot]) - 1 : 0)]);
  }
  return dictated;
}
