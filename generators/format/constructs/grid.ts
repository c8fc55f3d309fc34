import { type Grid, isGrid } from "../../../validators/format/constructs/grid.js";
import type { Repeat } from "../../../validators/format/model.js";
import { randomDistinct } from "../../blocks/numbers.js";
import type { Random } from "../../random.js";
import { CELL_PATTERNS, type CellPattern, FLOOR, LABYRINTH_THEMES, LABYRINTHS } from "../cell-patterns.js";
import { DeadEnd } from "../draw-state.js";
import { type ShapeSet, shapeSet } from "../shapes.js";
import type { ConstructGenerator } from "./generator.js";
import { mendLetters } from "./letters.js";

const cellShapes = (key: string): ShapeSet<CellPattern> =>
  shapeSet(key, CELL_PATTERNS, {
    weights: {
      random: 3,
      empty: 5,
      full: 3,
      sparse: 3,
      scattered: 4,
      dense: 2,
      ...LABYRINTHS,
      "upright-snake": 1,
      stripes: 1,
      divided: 1,
      rings: 1,
      "one-wall": 1,
    },
    themes: {
      ...LABYRINTH_THEMES,
      "largest-min": "empty",
      "largest-widest": "empty",
      "largest-crowded": "full",
      "largest-near-max": "sparse",
      "smallest-min": "empty",
      "smallest-max": "full",
      "small-plain": "scattered",
      "small-sparse": "sparse",
      "small-split": "scattered",
    },
  });

/** The alphabet with the floor first and the wall second. Where the usual two are missing, either may be either. */
function orderKinds(random: Random, { alphabet, wall = "#" }: Grid): string {
  const floor = [...alphabet].find((each) => each === "." && each !== wall);
  const rest = [...alphabet].filter((each) => each !== floor && each !== wall);
  const others = floor === undefined && random.chance(0.5) ? rest.toReversed() : rest;
  const ordered = [...(floor ?? ""), ...others];
  return ordered.toSpliced(1, 0, ...(alphabet.includes(wall) ? wall : "")).join("");
}

/** The open cell that takes the most steps to reach from `start`. */
function findFarthest(cells: Uint8Array, width: number, start: number): number {
  const isSeen = new Uint8Array(cells.length);
  const queue = new Int32Array(cells.length);
  let size = 0;
  const visit = (cell: number): void => {
    if (cells[cell] !== FLOOR || isSeen[cell]) return;
    isSeen[cell] = 1;
    queue[size++] = cell;
  };
  visit(start);
  for (let next = 0; next < size; next++) {
    const cell = queue[next];
    visit(cell - width);
    visit(cell + width);
    if (cell % width > 0) visit(cell - 1);
    if ((cell + 1) % width > 0) visit(cell + 1);
  }
  return size > 0 ? queue[size - 1] : start;
}

/** The cells for the first of the characters that occur once. `anywhere` is a cell at random. */
type MarkShape = (setting: {
  random: Random;
  cells: Uint8Array;
  width: number;
  anywhere: number;
}) => number[];

const MARK_SHAPES = {
  random: () => [],
  "far-apart"({ cells, width }) {
    const start = Math.max(0, cells.indexOf(FLOOR));
    return [start, findFarthest(cells, width, start)];
  },
  corners: ({ random, cells }) => random.shuffle([0, cells.length - 1]),
  adjacent: ({ cells, anywhere }) => [anywhere, (anywhere + 1) % cells.length],
} satisfies Record<string, MarkShape>;

const markShapes = (key: string): ShapeSet<MarkShape> =>
  shapeSet(`${key}.marks`, MARK_SHAPES, {
    weights: { random: 3, "far-apart": 4, corners: 2, adjacent: 1 },
    themes: { "largest-long": "far-apart", "largest-min": "corners", "largest-widest": "far-apart" },
    prefix: "marks-",
  });

/** The characters inside the border, row after row. */
function drawInside(
  random: Random,
  structure: Grid,
  { height, width }: { height: number; width: number },
  [drawCells, placeMarks]: [CellPattern, MarkShape],
): Uint8Array {
  const once = [...structure.once].filter((mark) => !structure.border.includes(mark)).join("");
  const kinds = orderKinds(random, structure);
  const cells =
    height * width > 0 ? drawCells({ random, height, width, kinds: kinds.length }) : new Uint8Array();
  const inside = cells.map((kind) => kinds.charCodeAt(Math.min(kind, kinds.length - 1)));
  if (once === "") return inside;
  const spare = randomDistinct(random, once.length, 0, cells.length - 1);
  const marked = [...new Set([...placeMarks({ random, cells, width, anywhere: spare[0] }), ...spare])];
  for (let mark = 0; mark < once.length; mark++) inside[marked[mark]] = once.charCodeAt(mark);
  return inside;
}

/** In place. It keeps out of the corners where it can, as a door in one leads nowhere. */
function placeOnBorder(random: Random, rows: Uint8Array[], { border, once }: Grid): void {
  const [height, width] = [rows.length, rows.at(0)?.length ?? 0];
  const cells: [number, number][] = [];
  for (let row = 0; row < height; row++) {
    const step = row === 0 || row === height - 1 ? 1 : Math.max(1, width - 1);
    for (let column = 0; column < width; column += step)
      if (!once.includes(String.fromCharCode(rows[row][column]))) cells.push([row, column]);
  }
  const isCorner = ([row, column]: [number, number]): number =>
    Number(row % (height - 1 || 1) === 0 && column % (width - 1 || 1) === 0);
  const free = random.shuffle(cells).sort((a, b) => isCorner(b) - isCorner(a));
  for (const character of [...border].sort((a, b) => once.indexOf(b) - once.indexOf(a))) {
    const copies = once.includes(character) ? 1 : random.logInt(1, Math.max(1, free.length));
    for (const [row, column] of free.splice(-copies)) rows[row][column] = character.charCodeAt(0);
  }
}

export function gridGenerator({ structure, key, at, body }: Repeat): ConstructGenerator | undefined {
  if (!isGrid(structure)) return undefined;
  const { once, wall } = structure;
  const [cells, marks] = [cellShapes(key), markShapes(key)];
  const doors = [...structure.border].filter((character) => !once.includes(character)).join("");
  return {
    shapes: once ? [cells, marks] : [cells],
    draw(state, rows) {
      const columns = Number(state.lookahead.values.evaluate(structure.width));
      if (columns < 0 && rows > 0) throw new DeadEnd({ at, text: "a count that is not negative" });
      const border = wall === undefined ? 0 : 1;
      const [height, width] = [rows, columns].map((side) => Math.max(0, side - 2 * border));
      const [pattern, placing] = [state.shapeFrom(cells), state.shapeFrom(marks)];
      const inside = drawInside(state.random, structure, { height, width }, [pattern.draw, placing.draw]);
      const rowAt = (row: number): Uint8Array => {
        const bytes = new Uint8Array(columns).fill(wall?.charCodeAt(0) ?? 0);
        const from = (row - border) * width;
        if (row >= border && row - border < height && width > 0)
          bytes.set(inside.subarray(from, from + width), border);
        return bytes;
      };
      const rules = state.outline.letterRules[body.items[0].slot];
      if (!rules && !structure.border) return (row) => state.writer.row(rowAt(row));
      const all = Array.from({ length: rows }, (_, row) => rowAt(row));
      if (structure.border) placeOnBorder(state.random, all, structure);
      const lettersAt = (row: number, column: number): string => {
        const isInside = Math.min(row, column, rows - 1 - row, columns - 1 - column) > 0;
        if (once.includes(String.fromCharCode(all[row][column]))) return "";
        return isInside ? structure.alphabet : (wall ?? structure.alphabet) + doors;
      };
      for (const { field, index } of state.outline.format.tables)
        if (field === rules?.field) state.lookahead.values.tables[index] = [[...all]];
      if (rules) mendLetters(state, rules, { rows: all, lettersAt });
      return (row) => state.writer.row(all[row]);
    },
  };
}
