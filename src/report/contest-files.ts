import { basename, join, resolve } from "node:path";
import { type ContestOptions, runContest } from "../contest/contest.js";
import { type ContestResults, RESULTS_FILE } from "../contest/results.js";
import type { Task } from "../problem/task.js";
import { toStoredJson } from "../system/stored-json.js";
import { assertReplaceable, writeAtomically } from "../system/write.js";
import { printScoreboardCsv, SCOREBOARD_SIGNATURE } from "./csv.js";
import { printReport, REPORT_SIGNATURE } from "./report.js";

/** Runs a contest, and writes its results, scoreboard and report. */
export async function runAndReport(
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
  const { results, pictures } = await runContest(folder, tasks, options);
  await writeAtomically(json, toStoredJson(results));
  await writeAtomically(csv, printScoreboardCsv(results));
  await writeAtomically(
    html,
    printReport(basename(resolve(folder)).replace(/\.zip$/i, ""), results, pictures),
  );
  return results;
}
