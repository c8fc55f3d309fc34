import type { GridStructure } from "../../../validators/format/model.js";
import { randomDistinct } from "../../blocks/numbers.js";
import type { Random } from "../../random.js";
import { CELL_PATTERNS, FLOOR } from "../cell-patterns.js";

/** Where the characters go that occur once. */
export const MARK_PLACES = ["random", "far-apart", "corners", "adjacent"];

/** The alphabet with the floor first and the wall second. Where the usual two are missing, either may be either. */
function orderKinds(random: Random, { alphabet, wall = "#" }: GridStructure): string {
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

function placeMarks(random: Random, cells: Uint8Array, width: number, count: number, how: string): number[] {
  const anywhere = randomDistinct(random, count, 0, cells.length - 1);
  const start = Math.max(0, cells.indexOf(FLOOR));
  const preferred =
    how === "far-apart"
      ? [start, findFarthest(cells, width, start)]
      : how === "corners"
        ? random.shuffle([0, cells.length - 1])
        : how === "adjacent"
          ? [anywhere[0], (anywhere[0] + 1) % cells.length]
          : [];
  return [...new Set([...preferred, ...anywhere])].slice(0, count);
}

/** The rows of a grid, each as its bytes. */
export function drawGrid(
  random: Random,
  structure: GridStructure,
  size: { height: number; width: number },
  { shape, marks }: { shape: string; marks: string },
): Uint8Array[] {
  const { once, wall } = structure;
  const border = wall === undefined ? 0 : 1;
  const [height, width] = [size.height, size.width].map((side) => Math.max(0, side - 2 * border));
  const kinds = orderKinds(random, structure);
  const cells =
    height * width > 0
      ? CELL_PATTERNS[shape]({ random, height, width, kinds: kinds.length })
      : new Uint8Array();
  const marked = once === "" ? [] : placeMarks(random, cells, width, once.length, marks);
  const inside = cells.map((kind) => kinds.charCodeAt(Math.min(kind, kinds.length - 1)));
  for (const [mark, cell] of marked.entries()) inside[cell] = once.charCodeAt(mark);
  return Array.from({ length: size.height }, (_, row) => {
    const bytes = new Uint8Array(size.width).fill(wall?.charCodeAt(0) ?? 0);
    const from = (row - border) * width;
    if (row >= border && row - border < height && width > 0)
      bytes.set(inside.subarray(from, from + width), border);
    return bytes;
  });
}
