import { quote } from "../../quote.js";
import { code, describeCharacters, listed } from "../describe-fields.js";
import { nth } from "../described-blocks.js";
import { constant, operation, variable } from "../expressions.js";
import type { Expression, Obligation, Repeat, RoundSource, RoundWatcher, Structure } from "../model.js";
import { atMost, TWO, ZERO } from "../obligations.js";
import { quoted } from "../source-text.js";
import { type Alphabet, type Term, withoutOnce } from "../syntax.js";
import { findOnceFault, type TextFault } from "../text-faults.js";
import { FormatError } from "../tokens.js";
import type { Construct } from "./construct.js";

/** A row may hold the characters of `once` and the wall, and the border, besides those of `alphabet`. */
export interface Grid {
  width: Expression;
  alphabet: string;
  once: string;
  wall?: string;
  /** They stand only on the border, where they may break the wall. */
  border: string;
}

export const isGrid = (structure?: Structure): structure is Structure & Grid => structure?.kind === "grid";

/** `cells` has the rows one after another. */
function findBorderFault(cells: string, width: number, { wall, border }: Grid): TextFault | undefined {
  for (let place = 0; (wall !== undefined || border !== "") && place < cells.length; place++) {
    const isBorder = place < width || place >= cells.length - width || (place + 1) % width <= 1;
    const isOfBorder = border.includes(cells[place]);
    if (!isBorder && isOfBorder)
      return { place, message: `may have ${quote(cells[place])} only on its border` };
    if (isBorder && wall !== undefined && cells[place] !== wall && !isOfBorder)
      return {
        place,
        message: `must have ${[...(wall + border)].map(quote).join(" or ")} all along its border`,
      };
  }
  return undefined;
}

function watchRows({ name }: Repeat, grid: Grid, source: RoundSource): RoundWatcher {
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
      const fault = findBorderFault(cells, width, grid) ?? findOnceFault(cells, grid.once);
      if (!fault) return;
      const rowStart = starts.at(Math.floor(fault.place / width)) ?? scanner.start;
      source.fail(() => `the ${name} ${fault.message}`, rowStart + (fault.place % width));
    },
  };
}

function roomForMarks({ count, at, name }: Repeat, { width, once, wall, border }: Grid): Obligation[] {
  const onBorder = [...once].filter((mark) => border.includes(mark)).length;
  const inside = (side: Expression): Expression =>
    wall === undefined ? side : operation("max", ZERO, operation("-", side, TWO));
  const cells = operation("*", inside(variable(count)), inside(width));
  const all = operation("*", variable(count), width);
  const text = `room in ${name} for "${once}"`;
  return [
    atMost(constant(once.length - onBorder), cells, at, text),
    ...(onBorder > 0 ? [atMost(constant(once.length), all, at, text)] : []),
  ];
}

function structureOf(rows: Expression, cells: Grid): Structure {
  const { width, alphabet, once, border, wall = "" } = cells;
  const hasRules = once + wall + border !== "";
  return {
    ...cells,
    kind: "grid",
    rows,
    columns: [{ length: width, alphabet: [...new Set(alphabet + once + wall + border)].join("") }],
    sizes: [],
    obligations: (repeat) => roomForMarks(repeat, cells),
    watch: (repeat, source) => (hasRules ? watchRows(repeat, cells, source) : undefined),
    header: "fario_format_grid.h",
    cpp({ key }, { own, columns: [row] }) {
      if (!hasRules) return {};
      const after = [
        `checkGrid(in, ${quoted(key)}, ${own}, ${quoted(once)}, ${quoted(wall)}, ${quoted(border)});`,
      ];
      return { before: [`std::vector<std::string> ${own};`], end: [`${own}.push_back(${row});`], after };
    },
  };
}

export const grid: Construct<{ height: Term; width: Term; alphabet: Alphabet }> = {
  example: 'grid(h, w, ".#")',
  modifiers: ["once", "walled", "border"],
  takesCharacters: { once: { example: "ST" }, walled: { example: "#", most: 1 }, border: { example: "E" } },
  parse: (next) => ({ height: next.term(), width: next.term(), alphabet: next.alphabet() }),
  resolve(args, field, integer) {
    const [height, width] = [integer(args.height), integer(args.width)];
    const [once = "", wall] = [field.modifiers.get("once"), field.modifiers.get("walled")];
    if (wall !== undefined && once.includes(wall))
      throw new FormatError(field.at, "the wall cannot occur only once", "take it out of once");
    const border = field.modifiers.get("border") ?? "";
    const inner = [...args.alphabet.characters].filter((character) => !border.includes(character)).join("");
    return structureOf(height, { width, alphabet: withoutOnce(field, inner), once, wall, border });
  },
  describe({ height, width, alphabet }, field, page) {
    const grids = page.fieldsOf("grid");
    const whole = grids.length === 1 ? "the grid" : nth(grids.indexOf(field), "grid");
    const wall = field.modifiers.get("walled") ?? "";
    const border = field.modifiers.get("border") ?? "";
    const listedAlready = alphabet.characters + (field.modifiers.get("once") ?? "");
    const others = [...new Set(wall + border)]
      .filter((character) => !listedAlready.includes(character))
      .join("");
    const constraints = describeCharacters(field, { part: "cell", whole, alphabet, others });
    if (wall)
      constraints.push(
        `Every cell on the border of ${whole} is ${listed([...new Set(wall + border)].map(code), "or")}.`,
      );
    if (border)
      constraints.push(`${listed([...border].map(code))} may stand only on the border of ${whole}.`);
    return { lead: "A grid of ", rows: height, words: `$${page.inInput(width)}$ characters`, constraints };
  },
};
