import { basename, join, resolve } from "node:path";
import { type ContestOptions, runContest } from "../contest/contest.js";
import { type ContestResults, RESULTS_FILE } from "../contest/results.js";
import type { Task } from "../problem/task.js";
import { sha256 } from "../system/hash.js";
import { toStoredJson } from "../system/stored-json.js";
import { assertReplaceable, writeAtomically } from "../system/write.js";
import { printScoreboardCsv, SCOREBOARD_SIGNATURE } from "./csv.js";
import { printFeedback } from "./feedback.js";
import { REPORT_SIGNATURE } from "./page.js";
import { printReport } from "./report.js";

export const FEEDBACK_FOLDER = "feedback";
const MOST_NAME_BYTES = 240;

/** A contestant's name is a folder's already, but may leave no room for an extension. */
const pageFileName = (name: string): string =>
  `${Buffer.byteLength(name) > MOST_NAME_BYTES ? `${[...name].slice(0, 50).join("")}-${sha256(name).slice(0, 8)}` : name}.html`;

/** The same bytes as `toStoredJson` gives, made a contestant at a time, which takes far less memory. */
function resultsJson(results: ContestResults): Buffer {
  const frame = toStoredJson({ ...results, contestants: [] });
  const opening = '\n  "contestants": [';
  const at = frame.indexOf(opening) + opening.length;
  const rows = results.contestants.map((each, place) =>
    Buffer.from(
      `${place === 0 ? "" : ","}${`\n${JSON.stringify(each, null, 2)}`.replaceAll("\n", "\n    ")}`,
    ),
  );
  return Buffer.concat([
    Buffer.from(frame.slice(0, at)),
    ...rows,
    Buffer.from(`${rows.length > 0 ? "\n  " : ""}${frame.slice(at)}`),
  ]);
}

/** Runs a contest, and writes its results, scoreboard and report. */
export function runAndReport(
  folder: string,
  tasks: readonly Task[],
  options: ContestOptions,
): Promise<ContestResults> {
  const [json, csv, html] = [RESULTS_FILE, "scoreboard.csv", "report.html"].map((name) =>
    join(options.out, name),
  );
  assertReplaceable(json, '"formatVersion"');
  assertReplaceable(csv, SCOREBOARD_SIGNATURE);
  assertReplaceable(html, REPORT_SIGNATURE);
  return runContest(folder, tasks, options, ({ results, illustrations }) => {
    writeAtomically(json, resultsJson(results));
    writeAtomically(csv, printScoreboardCsv(results));
    const title = basename(resolve(folder)).replace(/\.zip$/i, "");
    writeAtomically(html, printReport(title, results, illustrations));
    for (const standing of options.feedback ? results.contestants : []) {
      const path = join(options.out, FEEDBACK_FOLDER, pageFileName(standing.name));
      assertReplaceable(path, REPORT_SIGNATURE);
      writeAtomically(path, printFeedback(title, results.problems, standing));
    }
  });
}
