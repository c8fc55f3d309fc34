import { basename, join, resolve } from "node:path";
import { secretsOf } from "../grade/with-executor.js";
import { printScoreboardCsv, SCOREBOARD_SIGNATURE } from "../report/csv.js";
import { printReport, REPORT_SIGNATURE } from "../report/report.js";
import type { Executor } from "../run/executor.js";
import { readSettings } from "../run/languages/settings.js";
import { closingAfter } from "../system/closing.js";
import { toStoredJson } from "../system/stored-json.js";
import { assertReplaceable, writeAtomically } from "../system/write.js";
import { type Entrant, readEntrants } from "./entries.js";
import { illustrate } from "./illustrate.js";
import { type ContestResults, RESULTS_FILE, RESULTS_VERSION } from "./results.js";
import { loadRounds, type Round, type RoundOptions } from "./round.js";
import { type RunAllOptions, runAll, Submission } from "./run-all.js";
import { RunStore } from "./run-store.js";
import { type Contender, describeRound, rank } from "./standings.js";

export interface ContestOptions extends RoundOptions, RunAllOptions {
  out: string;
  /** `hidden` are the folders that programs must not see. */
  openExecutor(hidden: readonly string[]): Promise<Executor>;
}

const SCOREBOARD_FILE = "scoreboard.csv";
const REPORT_FILE = "report.html";

function enrol(entrants: readonly Entrant[], rounds: readonly Round[], executor: Executor) {
  const distinct = new Map<string, Submission>();
  const contenders = entrants.map(
    (entrant): Contender => ({
      ...entrant,
      submissions: entrant.entries.map((entry, place) => {
        if (entry.status !== "graded") return undefined;
        const submission = new Submission(rounds[place], entry.program, executor);
        const identity = `${place} ${submission.key}`;
        if (!distinct.has(identity)) distinct.set(identity, submission);
        return distinct.get(identity);
      }),
    }),
  );
  return { contenders, submissions: [...distinct.values()] };
}

/** Grades a folder or zip of contestants, and writes the results, scoreboard and report. */
export async function runContest(folder: string, options: ContestOptions): Promise<ContestResults> {
  const { out } = options;
  assertReplaceable(join(out, RESULTS_FILE), '"formatVersion"');
  assertReplaceable(join(out, SCOREBOARD_FILE), SCOREBOARD_SIGNATURE);
  assertReplaceable(join(out, REPORT_FILE), REPORT_SIGNATURE);
  const rounds = await loadRounds(options);
  const ours = [out, ...rounds.flatMap(({ pack }) => secretsOf(pack))];
  const rules = {
    ids: rounds.map(({ pack }) => pack.problem.id),
    languages: readSettings(options.languages),
  };
  const { entrants, ignored, warnings } = await readEntrants(folder, rules, ours);
  const kept = join(out, "runs");

  return closingAfter(new RunStore(kept), async (store) => {
    const hidden = [folder, ...ours, ...(options.pack === undefined ? [] : [options.pack])];
    const executor = await options.openExecutor(hidden);
    const { contenders, submissions } = enrol(entrants, rounds, executor);
    const runs = await closingAfter(executor, () => runAll(submissions, executor, store, options));
    const problems = rounds.map((round, place) => describeRound(round, place, contenders, store));
    const results: ContestResults = {
      formatVersion: RESULTS_VERSION,
      sandbox: executor.sandbox,
      unenforced: executor.unenforced,
      runs,
      contestants: rank(contenders, problems),
      problems,
      ignored,
      warnings,
    };
    await writeAtomically(join(out, RESULTS_FILE), toStoredJson(results));
    await writeAtomically(join(out, SCOREBOARD_FILE), printScoreboardCsv(results));
    const pictures = await illustrate(rounds, problems, { contenders, store, folder: kept });
    await writeAtomically(
      join(out, REPORT_FILE),
      printReport(basename(resolve(folder)).replace(/\.zip$/i, ""), results, pictures),
    );
    return results;
  });
}
