// Ways to fill a rectangle, for characters and for the numbers of a matrix.

import type { Random } from "../random.js";
import type { Themes } from "./shapes.js";

export const FLOOR = 0;
const WALL = 1;

interface Area {
  random: Random;
  height: number;
  width: number;
  /** How many kinds of cell there are. The floor and the wall are the first two. */
  kinds: number;
}

/** Gives the kind of each cell, row after row. */
export type CellPattern = (setting: Area) => Uint8Array;

const byCell =
  (kindAt: (row: number, column: number, setting: Area) => number): CellPattern =>
  (setting) => {
    const { height, width } = setting;
    const cells = new Uint8Array(height * width);
    for (let cell = 0; cell < cells.length; cell++)
      cells[cell] = kindAt(Math.floor(cell / width), cell % width, setting);
    return cells;
  };

const anyButFloor = ({ random, kinds }: Area): number => (kinds > 2 ? random.int(WALL, kinds - 1) : WALL);

/** Paths often run from the first cell to the last, so those two stay open. */
const sprinkled = (share: number): CellPattern =>
  byCell((row, column, setting) => {
    const isEnd = row + column === 0 || row + column === setting.height + setting.width - 2;
    return !isEnd && setting.random.chance(share) ? anyButFloor(setting) : FLOOR;
  });

function isSnakeWall(line: number, along: number, length: number): boolean {
  return line % 2 === 1 && along !== (line % 4 === 1 ? length - 1 : 0);
}

const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

const spiral: CellPattern = ({ height, width }) => {
  const cells = new Uint8Array(height * width).fill(WALL);
  const isInside = (row: number, column: number): boolean =>
    row >= 0 && row < height && column >= 0 && column < width;
  const isFloor = (row: number, column: number): boolean =>
    isInside(row, column) && cells[row * width + column] === FLOOR;
  let [row, column] = [0, 0];
  for (let turn = 0, stuck = 0; stuck < 2; turn++) {
    const [down, right] = STEPS[turn % 4];
    cells[row * width + column] = FLOOR;
    let steps = 0;
    while (
      isInside(row + down, column + right) &&
      !isFloor(row + down, column + right) &&
      !isFloor(row + 2 * down, column + 2 * right)
    ) {
      row += down;
      column += right;
      cells[row * width + column] = FLOOR;
      steps++;
    }
    stuck = steps > 1 ? 0 : stuck + (turn === 0 ? 1 : 2);
  }
  return cells;
};

/** A depth-first walk over the cells with even coordinates, which makes long corridors and no loops. */
const maze: CellPattern = ({ random, height, width }) => {
  const cells = new Uint8Array(height * width).fill(WALL);
  cells[0] = FLOOR;
  for (const path = [0]; path.length > 0; ) {
    const cell = path[path.length - 1];
    const [row, column] = [Math.floor(cell / width), cell % width];
    const ways = STEPS.filter(([down, right]) => {
      const [y, x] = [row + 2 * down, column + 2 * right];
      return y >= 0 && y < height && x >= 0 && x < width && cells[y * width + x] === WALL;
    });
    if (ways.length === 0) path.pop();
    else {
      const [down, right] = random.pick(ways);
      const step = down * width + right;
      cells[cell + step] = FLOOR;
      cells[cell + 2 * step] = FLOOR;
      path.push(cell + 2 * step);
    }
  }
  // With an even side, the last cell is not one of the walk's.
  cells.fill(FLOOR, Math.max(cells.length - 2, cells.length - width));
  return cells;
};

export const CELL_PATTERNS = {
  random: byCell((_row, _column, { random, kinds }) => random.int(0, Math.max(WALL, kinds - 1))),
  empty: byCell(() => FLOOR),
  full: byCell(() => WALL),
  sparse: sprinkled(0.1),
  scattered: sprinkled(0.3),
  dense: sprinkled(0.8),
  snake: byCell((row, column, { width }) => (isSnakeWall(row, column, width) ? WALL : FLOOR)),
  "upright-snake": byCell((row, column, { height }) => (isSnakeWall(column, row, height) ? WALL : FLOOR)),
  spiral,
  maze,
  chequered: byCell((row, column) => (row + column) % 2),
  stripes: byCell((row, _, { kinds }) => row % Math.max(2, kinds)),
  divided: byCell((row, column, { height, width }) =>
    (height > width ? row === height >> 1 : column === width >> 1) ? WALL : FLOOR,
  ),
  rings: byCell(
    (row, column, { height, width }) => Math.min(row, column, height - 1 - row, width - 1 - column) % 2,
  ),
  "one-wall": (setting) => {
    const cells = new Uint8Array(setting.height * setting.width);
    cells[setting.random.int(0, cells.length - 1)] = anyButFloor(setting);
    return cells;
  },
} satisfies Record<string, CellPattern>;

export const LABYRINTHS = { snake: 3, spiral: 2, maze: 2, chequered: 1 };

export const LABYRINTH_THEMES: Themes<keyof typeof LABYRINTHS> = {
  "largest-long": "snake",
  "largest-winding": "maze",
  "largest-reversed": "spiral",
};
