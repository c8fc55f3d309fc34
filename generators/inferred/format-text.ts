import { type EdgeRules, findGraphFault } from "../../validators/format/constructs/graph.js";
import { printAlphabet, quoteWord } from "./bounds-text.js";
import { countOf } from "./column-invariants.js";
import { type Column, type Model, sizeIn } from "./columns.js";
import { FieldWriter, type Latitude } from "./field-text.js";
import type { Row, Unit } from "./layout.js";

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const BARE_GRAPH = {
  directed: false,
  connected: false,
  acyclic: false,
  simple: false,
  loopless: false,
  ordered: false,
  rooted: false,
} as const;

class FormatWriter {
  readonly fields: FieldWriter;

  constructor(
    private readonly model: Model,
    private readonly units: readonly Unit[],
    latitude: Latitude,
  ) {
    this.fields = new FieldWriter(model, units, latitude);
  }

  /** `ending` is how a repeat that nothing counts comes to its end. */
  item(item: number, ending: string): string[] {
    const { repeat, shapes } = this.model.layout.items[item];
    const columnsOf = (tag: string): Column[] =>
      this.model.columns.filter((column) => column.item === item && column.tag === tag);
    if (!repeat) return [this.line(columnsOf(""))];
    const count = repeat.scalars.length > 0 ? this.fields.countText(repeat) : undefined;
    const whole = count && (this.edges(columnsOf(""), count) ?? this.grid(columnsOf(""), count));
    if (whole) return [whole];
    const head =
      count ?? `${this.fields.sizeRange(this.units.map((unit) => unit[item].length))} until ${ending}`;
    const lines = [...shapes.keys()].sort().map((tag) => this.line(columnsOf(tag)));
    return [`repeat ${head}:`, ...indented(shapes.has("") ? lines : ["choose:", ...indented(lines)])];
  }

  private line(columns: readonly Column[]): string {
    return columns.map((column) => this.fields.field(column)).join(", ") || "blank";
  }

  private edges([from, to, ...rest]: readonly Column[], count: string): string | undefined {
    if (!to || to.isRun) return undefined;
    const { fields, units } = this;
    const ends = fields
      .placesOf(from)
      .find(({ dimension }) => fields.placesOf(to).some((other) => other.dimension === dimension));
    if (!ends) return undefined;
    const first = units.some((unit) => [...from.tokens(unit), ...to.tokens(unit)].includes("0")) ? 0 : 1;
    const graphs = units.map((unit) => {
      const [sources, targets] = [from, to].map((column) =>
        Int32Array.from(column.tokens(unit), (token) => Number(token) - first),
      );
      return { vertices: sizeIn(ends.dimension, unit), from: sources, to: targets };
    });
    if (
      graphs.some(({ vertices, from: sources, to: targets }) =>
        [...sources, ...targets].some((end) => end < 0 || end >= vertices),
      )
    )
      return undefined;
    const holds = (rules: Partial<EdgeRules>): boolean =>
      graphs.every((graph) => !findGraphFault(graph, { ...BARE_GRAPH, first, ...rules }));
    const [isConnected, isOrdered] = [holds({ connected: true }), holds({ ordered: true })];
    // Pairs that are in order and connect nothing are more likely ranges.
    if (!holds({ loopless: true }) || (isOrdered && !isConnected)) return undefined;
    const isTree = count === `${ends.size}-1` && isConnected;
    const hasOrder = !fields.isWidened || graphs.reduce((sum, graph) => sum + graph.from.length, 0) > 12;
    const isDag =
      hasOrder && !isOrdered && !holds({ acyclic: true }) && holds({ directed: true, acyclic: true });
    const rules = isTree
      ? []
      : [
          holds({ simple: true })
            ? "simple"
            : holds({ simple: true, directed: true }) && !isDag
              ? "simple directed"
              : "loopless",
          ...(isConnected ? ["connected"] : []),
          ...(isDag ? ["directed acyclic"] : []),
        ];
    const head = [
      isTree ? `tree(${ends.size})` : `graph(${ends.size}, ${count})`,
      ...rules,
      ...(isOrdered && hasOrder ? ["ordered"] : []),
      ...(first === 0 ? ["from 0"] : []),
    ];
    return [head.join(" "), ...rest.map((column) => fields.field(column))].join(", ");
  }

  private grid([row, other]: readonly Column[], height: string): string | undefined {
    const width = row && !other && row.kind === "text" ? this.fields.statedLength(row) : undefined;
    if (width === undefined) return undefined;
    const rows = this.units.flatMap(row.tokens);
    const characters = [...new Set(rows.join(""))].sort();
    const once = characters.filter(
      (character) =>
        /[^a-z.#\d]/.test(character) && this.units.every((unit) => countOf(character, row, unit) === 1),
    );
    const alphabet = printAlphabet(
      characters.filter((character) => !once.includes(character)),
      this.fields.isWidened,
    );
    if (!alphabet || !printAlphabet(characters, false)) return undefined;
    return `grid(${height}, ${width}, ${alphabet})${once.length > 0 ? ` once ${quoteWord(once.join(""))}` : ""}`;
  }
}

/** The format file of a model. `caseCounts` says how many of the units each sample has. */
export function printFormat(
  model: Model,
  units: readonly Unit[],
  caseCounts: readonly number[],
  latitude: Latitude,
): string {
  const { items, cases, ending } = model.layout;
  const writer = new FormatWriter(model, units, latitude);
  const until = (last?: Row): string => (last ? quoteWord(last.join(" ")) : "end");
  const body = [...items.keys()].flatMap((item) => writer.item(item, until(ending)));
  // Cases do not depend on each other, so one is always enough.
  const range = writer.fields.sizeRange(caseCounts, "lowered");
  const isEndTaken = items[items.length - 1].repeat?.scalars.length === 0;
  const lines = {
    one: [...body, ...(ending && !isEndTaken ? [ending.map(quoteWord).join(", ")] : [])],
    counted: [`T: ${range}`, "repeat T:", ...indented(body)],
    uncounted: [`repeat ${range} until ${until(ending)}:`, ...indented(body)],
  }[cases];
  // Cases seldom may all be as large as one of them. These are there to be measured.
  const sums =
    latitude === "open" && cases !== "one"
      ? model.dimensions.flatMap((dimension) => writer.fields.sizeName(dimension) ?? [])
      : [];
  return [...lines, ...sums.map((size) => `require sum(${size}) <= 1e18`)]
    .map((line) => `${line}\n`)
    .join("");
}
