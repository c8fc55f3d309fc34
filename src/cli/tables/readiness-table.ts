import { printable } from "../../../validators/quote.js";
import { isReady, type Readiness } from "../../round/readiness.js";
import { printLine, printNote } from "../output/print.js";
import { colour } from "../output/style.js";

export function printErrors(rows: readonly Readiness[]): void {
  for (const { error } of rows) if (error !== undefined) printNote(`error: ${error}`);
}

/** `whenReady` says what has been shown of a problem that has no fault. */
export function printReadiness(rows: readonly Readiness[], whenReady: string): void {
  const cells = [
    ["problem", "tests", "samples", "statement", "state"],
    ...rows.map(({ problem, tests = "–", samples = "–", statements, faults }) =>
      [problem, tests, samples, statements.join(" ") || "–", faults.join(", ") || whenReady].map((cell) =>
        printable(String(cell)),
      ),
    ),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const [head, ...lines] = cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  printLine(`\n${colour.bold(head)}`);
  for (const [place, line] of lines.entries())
    printLine(rows[place].faults.length > 0 ? colour.red(line) : line);
  printLine(
    isReady(rows) ? colour.green.bold("the round is ready") : colour.red.bold("the round is not ready"),
  );
}
