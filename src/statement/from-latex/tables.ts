import { compact } from "../blocks.js";
import { type Alignment, type Cell, faultAt, type Node } from "../document.js";
import { cellOf, MOST_COLUMNS, spanOf, tableOf } from "../tables.js";
import { type Call, forEach, type Handlers } from "./context.js";
import { Cursor, splitAt } from "./cursor.js";
import { formulaOf } from "./formulas.js";
import { isBlank, isCharacter, isCommand, printTex, type Tex } from "./tex.js";

interface Column {
  align?: Alignment;
  isMath?: boolean;
}

const ALIGNMENTS: Readonly<Record<string, Alignment>> = { c: "center", C: "center", r: "right", R: "right" };
/** What may stand before a row's first cell, with the signature of each. */
const RULES: Readonly<Record<string, string>> = {
  ...{ hline: "", endhead: "", endfirsthead: "", endfoot: "", endlastfoot: "", cline: "m", hhline: "m" },
  ...{ toprule: "o", midrule: "o", bottomrule: "o", addlinespace: "o", cmidrule: "opm", rowcolor: "om" },
  // Its argument may hold words, so `skipRule` reads it.
  noalign: "",
};

const SPACING = /\\[a-z]+|\b(?:height|width|depth|plus|minus)\b|[\d.]+ *(?:pt|mm|cm|em|ex|in|bp)/gi;

function skipRule(name: string, args: Cursor, { note }: Call): Node[] {
  const between = name === "noalign" ? args.name() : "";
  if (/[\p{L}\d]/u.test(between.replace(SPACING, "")))
    note(`the "${between}" between this table's rows cannot be set, so it is left out`);
  args.skip(RULES[name]);
  return [];
}

function columnsIn(specification: readonly Tex[], call: Call): Column[] {
  const cursor = new Cursor(specification);
  const columns: Column[] = [];
  let isMath = false;
  for (let node = cursor.next(); node && columns.length <= MOST_COLUMNS; node = cursor.next()) {
    const letter = node.kind === "character" ? node.text : "";
    if (letter === "*") {
      const [count, repeated] = [spanOf(cursor.name()), columnsIn(cursor.argument(), call)];
      columns.push(...Array.from({ length: count }, () => repeated).flat());
    } else if (letter === ">") isMath = cursor.name() === "$";
    else if (letter === "@" || letter === "!") {
      const between = cursor.argument();
      if (between.some((each) => each.kind === "character" || each.kind === "math"))
        call.note(`the "${printTex(between)}" between this table's columns cannot be set, so it is left out`);
    } else if (/^[a-z]$/i.test(letter)) {
      cursor.skip("o");
      columns.push({ align: ALIGNMENTS[letter], isMath });
      isMath = false;
    }
  }
  return columns;
}

function readCell(nodes: readonly Tex[], column: Column, call: Call): Cell {
  const cursor = new Cursor(nodes);
  while (isBlank(cursor.peek())) cursor.next();
  if (isCommand(cursor.peek(), "multicolumn")) {
    cursor.next();
    const [columnSpan, [own = {}]] = [spanOf(cursor.name()), columnsIn(cursor.argument(), call)];
    return { ...readCell([...cursor.argument(), ...cursor.until()], own, call), columnSpan };
  }
  if (isCommand(cursor.peek(), "multirow")) {
    cursor.skip("mo");
    const rowSpan = spanOf(cursor.name());
    cursor.skip("omo");
    return { ...readCell(cursor.until(), column, call), rowSpan };
  }
  const content = column.isMath ? formulaOf(cursor.until(), false, call) : call.convert(cursor.until());
  return cellOf(compact(content), { align: column.align });
}

/** LaTeX has an empty cell wherever one from above reaches. A span ends at a cell that has words. */
function withoutCovered(rows: readonly Cell[][]): Cell[][] {
  const above = new Map<number, { cell: Cell; row: number }>();
  return rows.map((cells, row) => {
    let column = 0;
    return cells.filter((cell) => {
      const covering = above.get(column);
      const start = column;
      column += cell.columnSpan;
      if (covering && covering.row + covering.cell.rowSpan > row) {
        if (cell.children.length === 0 && cell.columnSpan === covering.cell.columnSpan) return false;
        covering.cell.rowSpan = row - covering.row;
      }
      above.set(start, { cell, row });
      return true;
    });
  });
}

function tabular(call: Call, specification: readonly Tex[], body: readonly Tex[]): Node[] {
  const columns = columnsIn(specification, call);
  const rows: Cell[][] = [];
  const lines = splitAt(body, (node) => isCommand(node, "\\", "tabularnewline", "cr"));
  for (const [place, nodes] of lines.entries()) {
    const cursor = new Cursor(nodes);
    if (place > 0) cursor.skipBreakOptions();
    for (
      let next = cursor.peek();
      isBlank(next) || isCommand(next, ...Object.keys(RULES));
      next = cursor.peek()
    ) {
      cursor.next();
      if (next?.kind === "command") skipRule(next.name, cursor, call);
      if (isCommand(next, "midrule") && rows.length === 1) for (const cell of rows[0]) cell.isHeader = true;
    }
    let column = 0;
    const cells = splitAt(cursor.until(), (node) => isCharacter(node, "&")).map((part) => {
      const cell = readCell(part, columns[column] ?? {}, call);
      column += cell.columnSpan;
      return cell;
    });
    if (column > MOST_COLUMNS) throw faultAt(call.at, `this table has more than ${MOST_COLUMNS} columns`);
    if (cells.length > 1 || cells[0].children.length > 0) rows.push(cells);
  }
  return [tableOf(withoutCovered(rows))];
}

const withArguments =
  (signature: string) =>
  (call: Call): Node[] => {
    call.args.skip(signature);
    return tabular(call, call.args.argument(), call.args.until());
  };

export const TABLE_ENVIRONMENTS: Handlers = {
  ...forEach("tabular longtable supertabular tabu", withArguments("o")),
  ...forEach("tabular* tabularx tabulary", withArguments("mo")),
};

export const TABLE_COMMANDS: Handlers = {
  ...forEach(Object.keys(RULES).join(" "), (call) => skipRule(call.name, call.args, call)),
  cellcolor: ({ args, note }) => {
    args.skip("o");
    note(`a cell's colour, ${args.name()}, cannot be set, so it is left out`);
    return [];
  },
};
