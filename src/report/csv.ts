import { stringify } from "csv-stringify/sync";
import { printable } from "../../validators/quote.js";
import type { ContestResults } from "../contest/results.js";
import { showScore } from "../system/figures.js";

export const SCOREBOARD_SIGNATURE = "rank,name,";

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_TEXT = /^\s*([=+\-@＝＋－＠]|[\d$€£(.][\d\s.,:/%e()+-]*$|(true|false)$)/i;

const asText = (name: string): string => (NOT_TEXT.test(name) ? "'" : "") + printable(name);

/** With a byte-order mark and CRLF, which spreadsheets need to read accents and rows. */
export function printScoreboardCsv({ problems, contestants }: ContestResults): string {
  const header = ["rank", "name", ...problems.map(({ id }) => asText(id)), "total"];
  const rows = contestants.map(({ rank, name, problems: results, total }) => [
    rank,
    asText(name),
    ...problems.map(({ id }) => showScore(results[id].score)),
    showScore(total),
  ]);
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return stringify([header, ...rows], { bom: true, record_delimiter: "windows", quoted_match: /;/ });
}
