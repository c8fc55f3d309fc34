import {
  copyFileSync,
  existsSync,
  linkSync,
  readdirSync,
  realpathSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { type ContestOptions, type JudgedContest, runContest } from "../contest/contest.js";
import { type ContestResults, RESULTS_FILE } from "../contest/results.js";
import type { Round } from "../contest/round.js";
import { printResults } from "../contest/stored-results.js";
import type { Task } from "../problem/task.js";
import { ifPossible } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { isFolder, readUpTo } from "../system/read.js";
import { assertReplaceable, createFolder, writeAtomically } from "../system/write.js";
import { printScoreboardCsv, SCOREBOARD_SIGNATURE } from "./csv.js";
import { printFeedback } from "./feedback.js";
import { REPORT_SIGNATURE } from "./page.js";
import { PAGES_FOLDER, printReport, REPORT_FILE } from "./report.js";
import { printStandings } from "./standings.js";

export const FEEDBACK_FOLDER = "feedback";
const STANDINGS_FILE = "standings.html";
const HISTORY_FOLDER = "history";
const SCOREBOARD_FILE = "scoreboard.csv";
const MOST_NAME_BYTES = 240;

/** A contestant's name is a folder's already, but may leave no room for an extension. */
const pageFileName = (name: string): string =>
  `${Buffer.byteLength(name) > MOST_NAME_BYTES ? `${[...name].slice(0, 50).join("")}-${sha256(name).slice(0, 8)}` : name}.html`;

/** The paths of the pages in a folder that we wrote. */
function listOwnPages(folder: string): string[] {
  const paths = isFolder(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return paths.filter(
    (path) => path.endsWith(".html") && ifPossible(() => readUpTo(path, 1024).includes(REPORT_SIGNATURE)),
  );
}

/** Links or copies the results that are about to be replaced into the next folder of the history. */
function keepEarlier(out: string): void {
  const names = [RESULTS_FILE, SCOREBOARD_FILE, STANDINGS_FILE].filter((name) => existsSync(join(out, name)));
  if (!names.includes(RESULTS_FILE)) return;
  const history = join(out, HISTORY_FOLDER);
  const last = (isFolder(history) ? readdirSync(history) : []).reduce(
    (most, name) => Math.max(most, Number(name) || 0),
    0,
  );
  createFolder(join(history, String(Math.floor(last) + 1)), (folder) => {
    for (const name of names) {
      const [from, to] = [realpathSync(join(out, name)), join(folder, name)];
      try {
        linkSync(from, to);
      } catch {
        copyFileSync(from, to);
      }
    }
  });
}

function writeReport(out: string, { results, illustrations }: JudgedContest): void {
  const stale = new Set(listOwnPages(join(out, PAGES_FOLDER)));
  for (const [name, page] of printReport(results, illustrations)) {
    assertReplaceable(join(out, name), REPORT_SIGNATURE);
    writeAtomically(join(out, name), page);
    stale.delete(join(out, name));
  }
  for (const path of stale) rmSync(path);
  if (stale.size > 0) ifPossible(() => rmdirSync(join(out, PAGES_FOLDER)));
}

function publish({ out, feedback }: ContestOptions, judged: JudgedContest): void {
  const { results } = judged;
  // Once there are feedback pages, they follow the results.
  const oldPages = listOwnPages(join(out, FEEDBACK_FOLDER));
  const pages = (feedback || oldPages.length > 0 ? results.contestants : [])
    .filter(({ absent }) => !absent)
    .map((standing) => ({ standing, path: join(out, FEEDBACK_FOLDER, pageFileName(standing.name)) }));
  for (const { path } of pages) assertReplaceable(path, REPORT_SIGNATURE);
  // An earlier release wrote no such page, so an organiser may have made one.
  const standings = join(out, STANDINGS_FILE);
  const isOrganisers = existsSync(standings) && !listOwnPages(out).includes(standings);
  if (isOrganisers)
    results.warnings.push(`${standings} was not written by fario, so it is not brought up to date`);
  keepEarlier(out);
  writeAtomically(join(out, RESULTS_FILE), (fd) => {
    for (const piece of printResults(results)) writeFileSync(fd, piece);
  });
  writeAtomically(join(out, SCOREBOARD_FILE), printScoreboardCsv(results));
  if (!isOrganisers) writeAtomically(standings, printStandings(results));
  for (const { standing, path } of pages) writeAtomically(path, printFeedback(results, standing));
  const current = new Set(pages.map(({ path }) => path));
  for (const path of oldPages) if (!current.has(path)) rmSync(path);
  writeReport(out, judged);
}

/** Runs a contest, and writes its results, scoreboard, standings and report. */
export function runAndReport(
  folder: string,
  tasks: readonly Task[],
  options: ContestOptions & { round?: Round },
): Promise<ContestResults> {
  const signatures = {
    [RESULTS_FILE]: '"formatVersion"',
    [SCOREBOARD_FILE]: SCOREBOARD_SIGNATURE,
    [REPORT_FILE]: REPORT_SIGNATURE,
  };
  for (const [name, signature] of Object.entries(signatures))
    assertReplaceable(join(options.out, name), signature);
  return runContest(folder, tasks, options, (judged) => publish(options, judged));
}
