// Writes a layout again, with the types and structures that the samples suggest.

import { type Block, blocksIn, type Repeat } from "../../validators/format/model.js";
import { indented } from "../../validators/format/source-text.js";
import { quoteWord } from "./bounds-text.js";
import { roundsIn } from "./columns.js";
import { type Bounds, FieldWriter } from "./field-text.js";
import { proposeGraph } from "./graphs.js";
import { proposeGrid } from "./grids.js";
import { printLines } from "./proposals.js";
import type { Reading } from "./reading.js";

const printUntil = ({ until }: Repeat): string => `until ${until ? quoteWord(until) : "end"}`;

export function printFormat(reading: Reading, bounds: Bounds): string {
  const { layout, block, cases, columns, sizes, caseCounts } = reading;
  const writer = new FieldWriter(reading, bounds);

  const printRepeat = (repeat: Repeat): string[] => {
    if (!repeat.count.isStated) {
      const range = writer.sizeRange(cases.map((each) => roundsIn(repeat, block, each).length));
      return [`repeat ${range} ${printUntil(repeat)}:`, ...indented(printBlock(repeat.body))];
    }
    const count = writer.rename(repeat.count.high);
    const line = columns.filter((column) => column.repeat === repeat && column.tag === undefined);
    const structure = proposeGraph(line, count, writer) ?? proposeGrid(line, count, writer);
    return structure ? [structure] : [`repeat ${count}:`, ...indented(printBlock(repeat.body))];
  };

  const printBlock = ({ statements }: Block): string[] =>
    statements.flatMap((statement) => {
      if (statement.kind === "repeat") return printRepeat(statement);
      if (statement.kind === "choose")
        return ["choose:", ...indented(blocksIn(statement).flatMap(printBlock))];
      const line = columns.filter(
        ({ field }) => statement.kind === "line" && statement.fields.includes(field),
      );
      return line.map((column) => writer.field(column)).join(", ") || "blank";
    });

  const body = printBlock(block);
  if (!layout.cases) return printLines(body);
  // Cases do not depend on each other, so one is always enough.
  const range = writer.sizeRange(caseCounts, "lowered");
  const head = layout.cases.count.isStated
    ? [`T: ${range}`, "repeat T:"]
    : [`repeat ${range} ${printUntil(layout.cases)}:`];
  // Cases seldom may all be as large as one of them. These are there to be measured.
  const summed = bounds === "open" ? sizes.map(({ text }) => writer.rename(text)).filter(Boolean) : [];
  return printLines([...head, ...indented(body), ...summed.map((size) => `require sum(${size}) <= 1e18`)]);
}
