import { constant, type Invariant, isDistinct, tally } from "./column-invariants.js";
import type { Column, Dimension } from "./columns.js";
import type { Unit } from "./layout.js";

const MOST_KINDS_OF_CELL = 6;

const gridOf = (column: Column, unit: Unit): ArrayLike<string>[] =>
  column.rows(unit).map((row) => (column.isRun ? row.slice(column.field) : row[column.field]));

const cellsOf = (column: Column, unit: Unit): string[] =>
  gridOf(column, unit).flatMap((row) => Array.from(row));

/** What may hold of a column's rows taken as a grid of characters or tokens. */
export function* ofGrid(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
  const cell = (row: ArrayLike<string> | undefined, end: boolean): string | undefined =>
    row?.[end ? row.length - 1 : 0];
  const everyCell =
    (holds: (grid: ArrayLike<string>[], y: number, x: number) => boolean): Invariant =>
    (unit) => {
      const grid = gridOf(column, unit);
      return grid.every((row, y) => Array.from(row).every((_, x) => holds(grid, y, x)));
    };
  yield everyCell((grid, y, x) => grid[y][x] === grid[x]?.[y]);
  yield everyCell((grid, y, x) => grid[y][x] === grid[y][grid[y].length - 1 - x]);
  yield (unit) => gridOf(column, unit).every((row) => isDistinct(Array.from(row)));
  yield (unit) => isDistinct(gridOf(column, unit).map((row) => Array.from(row).join(" ")));
  if (!varies) return;
  for (const [row, end] of [
    [0, false],
    [0, true],
    [-1, false],
    [-1, true],
  ] as const)
    yield constant(units, (unit) => cell(gridOf(column, unit).at(row), end));
  const corner = cell(gridOf(column, units[0])[0], false);
  yield everyCell((grid, y, x) => x !== y || grid[y][x] === corner);
  yield everyCell((grid, y, x) => (x === y) === (grid[y][x] === corner));
  yield everyCell(
    (grid, y, x) =>
      (x > 0 && y > 0 && y < grid.length - 1 && x < grid[y].length - 1) || grid[y][x] === corner,
  );
}

/** The cells, by their place in reading order, that steps to a side lead to from one that is no wall. */
function reachedFrom(start: number, cells: readonly string[], width: number, wall: string): Set<number> {
  const reached = new Set(start < 0 || cells[start] === wall ? [] : [start]);
  for (const at of reached) {
    for (const next of [
      at - width,
      at + width,
      at % width > 0 ? at - 1 : at,
      (at + 1) % width > 0 ? at + 1 : at,
    ])
      if ((cells[next] ?? wall) !== wall) reached.add(next);
  }
  return reached;
}

/** That a way leads from corner to corner, between the rare cells, or between all that are no walls. */
export function* ofMaze(column: Column, units: readonly Unit[]): Generator<Invariant> {
  const all = units.flatMap((unit) => cellsOf(column, unit));
  const kinds = tally(all);
  if (kinds.size > MOST_KINDS_OF_CELL) return;
  const isRare = (cell: string): boolean => (kinds.get(cell) ?? 0) <= 2 * units.length;
  for (const wall of [...kinds.keys()].filter((cell) => !isRare(cell))) {
    const joins =
      (isWanted: (cell: string, place: number, size: number) => boolean): Invariant =>
      (unit) => {
        const cells = cellsOf(column, unit);
        const wanted = [...cells.keys()].filter((place) => isWanted(cells[place], place, cells.length));
        const reached = reachedFrom(wanted[0] ?? -1, cells, gridOf(column, unit)[0]?.length, wall);
        return wanted.every((place) => reached.has(place));
      };
    yield joins((_, place, size) => place === 0 || place === size - 1);
    yield joins(isRare);
    yield joins((cell) => cell !== wall);
  }
}

/** That the cells which a row and a column point at are all of one kind, as a start is free. */
export function* ofCells(
  column: Column,
  dimensions: readonly Dimension[],
  units: readonly Unit[],
): Generator<Invariant> {
  const indicesOf = (isMember: (member: Dimension["members"][number]) => boolean): Dimension["indices"] =>
    dimensions.flatMap(({ members, indices }) => (members.some(isMember) ? indices : []));
  for (const y of indicesOf((member) => member.item === column.item && !member.column)) {
    for (const x of indicesOf((member) => member.column === column)) {
      if (x.column === y.column || x.column.item !== y.column.item || x.column.tag !== y.column.tag) continue;
      const cellsIn = (unit: Unit): string[] => {
        const [grid, xs] = [gridOf(column, unit), x.column.tokens(unit)];
        return y.column
          .tokens(unit)
          .map((token, place) => grid[Number(token) - y.base]?.[Number(xs[place]) - x.base]);
      };
      const [usual] = units.flatMap(cellsIn);
      yield (unit) => cellsIn(unit).every((cell) => cell === usual);
    }
  }
}
