import type { Cell, Node, Table } from "./document.js";

export const MOST_COLUMNS = 200;

export const cellOf = (children: Node[], traits: Partial<Cell> = {}): Cell => ({
  tag: "cell",
  children,
  columnSpan: 1,
  rowSpan: 1,
  isHeader: false,
  ...traits,
});

/** A span as it was written, made sane. */
export const spanOf = (written: string | undefined): number =>
  Math.min(Math.max(Number.parseInt(written ?? "", 10) || 1, 1), MOST_COLUMNS);

/** Every row is made as wide as the widest, and no cell covers another. A cell that spans rows is only in its first. */
export function tableOf(rows: readonly Cell[][]): Table {
  /** For each column, the first row that no earlier cell covers. */
  const freeFrom: number[] = [];
  const laidOut = rows.map((cells, row) => {
    const isCovered = (column: number): boolean => (freeFrom[column] ?? 0) > row;
    let column = 0;
    const children = cells.map((cell) => {
      while (isCovered(column)) column++;
      const rowSpan = Math.min(cell.rowSpan, rows.length - row);
      let columnSpan = 0;
      for (; columnSpan < cell.columnSpan && !isCovered(column); columnSpan++)
        freeFrom[column++] = row + rowSpan;
      return { ...cell, columnSpan, rowSpan };
    });
    return { children, covered: freeFrom.filter((from) => from > row).length };
  });
  return {
    tag: "table",
    children: laidOut.map(({ children, covered }) => ({
      tag: "row",
      children: [...children, ...Array.from({ length: freeFrom.length - covered }, () => cellOf([]))],
    })),
  };
}

export const columnsOf = ({ children: [first] }: Table): number =>
  first?.children.reduce((sum, { columnSpan }) => sum + columnSpan, 0) ?? 0;
