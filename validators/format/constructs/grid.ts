import { quote } from "../../quote.js";
import { code, describeCharacters } from "../describe-fields.js";
import { nth } from "../described-blocks.js";
import { constant, operation, variable } from "../expressions.js";
import type { Expression, Obligation, Repeat, RoundSource, RoundWatcher, Structure } from "../model.js";
import { atMost, TWO, ZERO } from "../obligations.js";
import { quoted } from "../source-text.js";
import { type Alphabet, type Term, withoutOnce } from "../syntax.js";
import { findOnceFault, type TextFault } from "../text-faults.js";
import { FormatError } from "../tokens.js";
import type { Construct } from "./construct.js";

/** A row may hold the characters of `once` and the wall, besides those of `alphabet`. */
export interface Grid {
  width: Expression;
  alphabet: string;
  once: string;
  wall?: string;
}

export const isGrid = (structure?: Structure): structure is Structure & Grid => structure?.kind === "grid";

/** `cells` has the rows one after another. */
function findBorderFault(cells: string, width: number, wall?: string): TextFault | undefined {
  for (let place = 0; wall !== undefined && place < cells.length; place++) {
    const isBorder = place < width || place >= cells.length - width || (place + 1) % width <= 1;
    if (isBorder && cells[place] !== wall)
      return { place, message: `must have ${quote(wall)} all along its border` };
  }
  return undefined;
}

function watchRows({ name }: Repeat, { once, wall }: Grid, source: RoundSource): RoundWatcher {
  const { scanner } = source;
  const rows: string[] = [];
  const starts: number[] = [];
  return {
    see(start) {
      rows.push(scanner.textBetween(start, scanner.offset).trim());
      starts.push(start);
    },
    finish() {
      const [cells, width] = [rows.join(""), Math.max(1, rows.at(0)?.length ?? 0)];
      const fault = findBorderFault(cells, width, wall) ?? findOnceFault(cells, once);
      if (!fault) return;
      const rowStart = starts.at(Math.floor(fault.place / width)) ?? scanner.start;
      source.fail(() => `the ${name} ${fault.message}`, rowStart + (fault.place % width));
    },
  };
}

function roomForMarks({ count, at, name }: Repeat, { width, once, wall }: Grid): Obligation {
  const inside = (side: Expression): Expression =>
    wall === undefined ? side : operation("max", ZERO, operation("-", side, TWO));
  const cells = operation("*", inside(variable(count)), inside(width));
  return atMost(constant(once.length), cells, at, `room in ${name} for "${once}"`);
}

function structureOf(rows: Expression, cells: Grid): Structure {
  const { width, alphabet, once, wall = "" } = cells;
  const hasRules = once !== "" || wall !== "";
  return {
    ...cells,
    kind: "grid",
    rows,
    columns: [{ length: width, alphabet: [...new Set(alphabet + once + wall)].join("") }],
    sizes: [],
    obligations: (repeat) => [roomForMarks(repeat, cells)],
    watch: (repeat, source) => (hasRules ? watchRows(repeat, cells, source) : undefined),
    header: "fario_format_grid.h",
    cpp({ key }, { own, columns: [row] }) {
      if (!hasRules) return {};
      const after = [`checkGrid(in, ${quoted(key)}, ${own}, ${quoted(once)}, ${quoted(wall)});`];
      return { before: [`std::vector<std::string> ${own};`], end: [`${own}.push_back(${row});`], after };
    },
  };
}

export const grid: Construct<{ height: Term; width: Term; alphabet: Alphabet }> = {
  example: 'grid(h, w, ".#")',
  modifiers: ["once", "walled"],
  takesCharacters: { once: { example: "ST" }, walled: { example: "#", most: 1 } },
  parse: (next) => ({ height: next.term(), width: next.term(), alphabet: next.alphabet() }),
  resolve(args, field, integer) {
    const [height, width] = [integer(args.height), integer(args.width)];
    const [once = "", wall] = [field.modifiers.get("once"), field.modifiers.get("walled")];
    if (wall !== undefined && once.includes(wall))
      throw new FormatError(field.at, "the wall cannot occur only once", "take it out of once");
    return structureOf(height, { width, alphabet: withoutOnce(field, args.alphabet.characters), once, wall });
  },
  describe({ height, width, alphabet }, field, page) {
    const grids = page.fieldsOf("grid");
    const whole = grids.length === 1 ? "the grid" : nth(grids.indexOf(field), "grid");
    const wall = field.modifiers.get("walled") ?? "";
    const others = alphabet.characters.includes(wall) ? "" : wall;
    const constraints = describeCharacters(field, { part: "cell", whole, alphabet, others });
    if (wall) constraints.push(`Every cell on the border of ${whole} is ${code(wall)}.`);
    return { lead: "A grid of ", rows: height, words: `$${page.inInput(width)}$ characters`, constraints };
  },
};
