// All that inference knows of grids.
import type { Round } from "../../validators/format/rounds.js";
import { charactersOf, isPlainWord, printAlphabet, quoteWord } from "./bounds-text.js";
import { areDistinct, constant, type Predicate, tally } from "./candidates.js";
import { type Column, cached, concat } from "./columns.js";
import type { FieldWriter } from "./field-text.js";
import { ANY_COUNT, testerOf } from "./proposals.js";
import type { Table } from "./roles.js";

type Grid = readonly (string | string[])[];

const MOST_KINDS_OF_CELL = 6;

/** `grid(h, w, …)`, if the lines of a repeat are texts of a stated length. */
export function proposeGrid(
  line: readonly Column[],
  height: string,
  writer: FieldWriter,
): string | undefined {
  const [row] = line;
  const width = line.length === 1 && row.kind === "text" && writer.statedLength(row);
  if (!width) return undefined;
  const grids = writer.cases.map((each) => row.tokens(each).join(""));
  const characters = charactersOf(grids);
  if (!characters.every(isPlainWord)) return undefined;
  const accepts = testerOf(grids);
  const once = characters.filter(
    (mark) => /[^a-z.#\d]/.test(mark) && accepts(`cells: string(${ANY_COUNT}) once ${quoteWord(mark)}`),
  );
  const others = characters.filter((character) => !once.includes(character));
  const alphabet = printAlphabet(others, writer.isWidened);
  const marks = once.length > 0 ? ` once ${quoteWord(once.join(""))}` : "";
  return alphabet && `grid(${height}, ${width}, ${alphabet})${marks}`;
}

const gridOf = (column: Column, testCase: Round): Grid =>
  column.isArray ? column.lists(testCase) : column.tokens(testCase);

function* ofPatterns(column: Column, cases: readonly Round[], varies: boolean): Generator<Predicate> {
  const everyCell =
    (holds: (grid: Grid, y: number, x: number) => boolean): Predicate =>
    (testCase) =>
      gridOf(column, testCase).every((row, y, grid) => {
        for (let x = 0; x < row.length; x++) if (!holds(grid, y, x)) return false;
        return true;
      });
  yield everyCell((grid, y, x) => grid[y][x] === grid[x]?.[y]);
  yield everyCell((grid, y, x) => grid[y][x] === grid[y].at(-1 - x));
  yield (each) => gridOf(column, each).every((row) => areDistinct(row));
  if (!varies) return;
  for (const y of [0, -1])
    for (const x of [0, -1]) yield constant(cases, (each) => gridOf(column, each).at(y)?.at(x));
  const corner = gridOf(column, cases[0]).at(0)?.[0];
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
    const [left, right] = [at % width > 0 ? at - 1 : at, (at + 1) % width > 0 ? at + 1 : at];
    for (const next of [at - width, at + width, left, right])
      if ((cells[next] ?? wall) !== wall) reached.add(next);
  }
  return reached;
}

/** That a way leads from corner to corner, between the rare cells, or between all that are no walls. */
function* ofMaze(column: Column, cases: readonly Round[]): Generator<Predicate> {
  const cellsOf = cached((each) =>
    column.isArray ? column.tokens(each) : [...column.tokens(each).join("")],
  );
  const kinds = tally(concat(cases.map(cellsOf)));
  if (kinds.size > MOST_KINDS_OF_CELL) return;
  const isRare = (cell: string): boolean => (kinds.get(cell) ?? 0) <= 2 * cases.length;
  for (const wall of [...kinds.keys()].filter((cell) => !isRare(cell))) {
    const joins =
      (isWanted: (cell: string, place: number, all: string[]) => boolean): Predicate =>
      (testCase) => {
        const cells = cellsOf(testCase);
        const reached = reachedFrom(cells.findIndex(isWanted), cells, column.lengths(testCase)[0], wall);
        return cells.every((cell, place) => !isWanted(cell, place, cells) || reached.has(place));
      };
    yield joins((_, place, all) => place === 0 || place === all.length - 1);
    yield joins(isRare);
    yield joins((cell) => cell !== wall);
  }
}

/** That the cells which a row and a column point at are all of one kind, as a start is free. */
function* ofPointedCells(grid: Column, { columns, cases }: Table): Generator<Predicate> {
  const indicesInto = (lengthOf: (testCase: Round) => number) =>
    columns.flatMap((column) =>
      column.indexes
        .filter(({ size }) => cases.every((each) => size.of(each) === lengthOf(each)))
        .map(({ base }) => ({ column, base })),
    );
  for (const y of indicesInto((each) => grid.lengths(each).length)) {
    for (const x of indicesInto((each) => grid.lengths(each)[0])) {
      if (x.column === y.column || x.column.line !== y.column.line) continue;
      const cellsIn = (each: Round): string[] =>
        y.column
          .tokens(each)
          .map(
            (row, at) =>
              gridOf(grid, each)[Number(row) - y.base]?.[Number(x.column.tokens(each)[at]) - x.base],
          );
      const [usual] = cases.flatMap(cellsIn);
      yield (each) => cellsIn(each).every((cell) => cell === usual);
    }
  }
}

/** What may hold of each column of arrays or texts, taken as the rows of a grid. */
export function* ofGrids(table: Table, varies: boolean): Generator<Predicate> {
  for (const column of table.columns.filter(({ isArray, kind }) => isArray || kind === "text")) {
    yield* ofPatterns(column, table.cases, varies);
    if (!column.repeat || !varies) continue;
    yield* ofMaze(column, table.cases);
    yield* ofPointedCells(column, table);
  }
}
