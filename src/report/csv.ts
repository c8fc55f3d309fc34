import { stringify } from "csv-stringify/sync";
import { printable } from "../../validators/quote.js";
import type { ContestResults } from "../contest/results.js";
import { showScore } from "../system/figures.js";
import { remarksOn } from "./standings.js";

export const SCOREBOARD_SIGNATURE = "rank,name,";

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_TEXT = /^\s*([=+\-@＝＋－＠]|[\d$€£(.][\d\s.,:/%e()+-]*$|(true|false)$)/i;

const asText = (name: string): string => (NOT_TEXT.test(name) ? "'" : "") + printable(name);

/** With a byte-order mark and CRLF, which spreadsheets need to read accents and rows. */
export function printScoreboardCsv(results: ContestResults): string {
  const { problems, contestants } = results;
  const hasRoster = contestants.some(({ fullName }) => fullName !== undefined);
  const hasRemarks = contestants.some((standing) => remarksOn(standing).length > 0);
  const headings = [...new Set(contestants.flatMap(({ details = {} }) => Object.keys(details)))];
  // What a round file adds comes after the columns that every scoreboard has.
  const extras = (id: string, details: readonly string[], remarks: string): string[] =>
    [...(hasRoster ? [id, ...details] : []), ...(hasRemarks ? [remarks] : [])].map(asText);
  const header = [
    "rank",
    "name",
    ...problems.map(({ id }) => asText(id)),
    "total",
    ...extras("id", headings, "remarks"),
  ];
  const rows = contestants.map((standing) => [
    standing.rank,
    asText(standing.fullName ?? standing.name),
    ...problems.map(({ id }) => showScore(standing.problems[id].score)),
    showScore(standing.total),
    ...extras(
      standing.name,
      headings.map((heading) => standing.details?.[heading] ?? ""),
      remarksOn(standing).join("; "),
    ),
  ]);
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  return stringify([header, ...rows], { bom: true, record_delimiter: "windows", quoted_match: /;/ });
}
