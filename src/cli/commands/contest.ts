import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { printable } from "../../../validators/quote.js";
import { describeChange } from "../../contest/changes.js";
import type { ContestResults, RosterColumns } from "../../contest/results.js";
import { printResults } from "../../contest/stored-results.js";
import { firstErrorLine } from "../../grade/test-result.js";
import { withTasks } from "../../packages/load.js";
import { originOf } from "../../problem/origin.js";
import { FEEDBACK_FOLDER, runAndReport } from "../../report/contest-files.js";
import { REPORT_FILE } from "../../report/report.js";
import { remarksOn } from "../../report/standings.js";
import { counted, showScore } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { EXIT } from "../contract.js";
import { contestProblems, openRound } from "../input/problems.js";
import { printJsonText, printLine, printNote, warn } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { colour, paintScore } from "../output/style.js";
import type { ArgsOf } from "../usage/arguments.js";
import { chooseRedisUrl } from "../usage/options.js";
import { usageError } from "../usage/syntax.js";

function printScoreboard({ problems, contestants }: ContestResults): void {
  const cell = (text: string, id = ""): string => text.padStart(Math.max(7, id.length));
  printLine(
    colour.bold(["rank", ...problems.map(({ id }) => cell(id)), cell("total"), " contestant"].join(" ")),
  );
  for (const standing of contestants) {
    const { rank, name, fullName, total, problems: entries } = standing;
    const remarks = remarksOn(standing).map((remark) => ` [${remark}]`);
    const scores = problems.map(({ id }) =>
      paintScore(cell(showScore(entries[id].score), id), entries[id].score),
    );
    printLine(
      [
        String(rank ?? "–").padStart(4),
        ...scores,
        colour.bold(cell(showScore(total))),
        ` ${printable((fullName === undefined ? name : `${fullName} (${name})`) + remarks.join(""))}`,
      ].join(" "),
    );
  }
}

function describeColumns({ shown, hidden }: RosterColumns): string {
  const leftOut = `; they leave out ${hidden.join(", ")}, which \`publish\` in the round file can add`;
  return `of the roster, the standings show ${["name", ...shown].join(", ")}${hidden.length > 0 ? leftOut : ""}`;
}

/** Everything that an organiser should look at before the standings are published. */
function printRemarks(
  { contestants, problems, ignored, warnings, runs, changes, rosterColumns }: ContestResults,
  args: ArgsOf<"contest">,
  references: readonly string[],
): void {
  const remark = (line: string): void => printNote(printable(line));
  for (const { path, reason } of ignored) remark(`ignored ${path}: ${reason}`);
  for (const { name, problems: entries } of contestants) {
    for (const [id, { message, verdict }] of Object.entries(entries)) {
      if (message) remark(`${name}, ${id}: ${verdict ? `${verdict}: ${firstErrorLine(message)}` : message}`);
    }
  }
  for (const warning of warnings) warn(printable(warning));
  if (rosterColumns) remark(describeColumns(rosterColumns));
  for (const change of changes) remark(`changed: ${describeChange(change)}`);
  const beaten = problems.flatMap(({ tests }) => tests.filter(({ bestBy }) => bestBy !== undefined)).length;
  if (beaten > 0) {
    const named = references.flatMap((problem) => ["--problem", problem]);
    const command = shellCommand(["fario", "adopt", args.out, "--pack", args.pack ?? "packs", ...named]);
    remark(
      `new best on ${counted(beaten, "test")}; adopt with: ${args.pack ? "" : "fario build --out packs && "}${command}`,
    );
  }
  remark(
    `${counted(runs.made, "run")} made, ${runs.reused} reused, ${runs.repeatedAlone} repeated alone; see ${join(args.out, REPORT_FILE)}${args.feedback ? ` and ${join(args.out, FEEDBACK_FOLDER)}` : ""}`,
  );
}

export async function run(args: ArgsOf<"contest">): Promise<number> {
  // Left to itself, V8 lets garbage grow to three times what is in use, which in a large round is hundreds of MiB.
  setFlagsFromString("--heap-growing-percent=50");
  const { only = [], round: path } = args;
  if (only.length > 0 && !args.rejudge) throw usageError(`Unknown argument: ${only[0]}`);
  const opened = path === undefined ? undefined : await openRound({ ...args, round: path }, args.problem);
  const pack = opened?.pack ?? args.pack;
  const options = {
    ...args,
    pack,
    round: opened?.round,
    rejudge: only.length > 0 ? only : args.rejudge,
    redis: chooseRedisUrl(args.redis),
  };
  const problems = opened?.problems ?? (await contestProblems(args));
  const results = await withTasks(problems, options, (tasks) =>
    withProgress("runs", (onProgress) => runAndReport(args.dir, tasks, { ...options, onProgress })),
  );
  if (args.json) for (const piece of printResults(results)) printJsonText(piece);
  else printScoreboard(results);
  const references = opened?.problems.flatMap(
    (problem) => (problem.relative && originOf(problem)?.reference) || [],
  );
  printRemarks(results, { ...args, pack }, references ?? args.problem ?? []);
  if (results.contestants.every(({ total }) => total !== null)) return EXIT.good;
  printNote(
    "error: the standings are not final; mend each JE above and run again, which repeats only those runs",
  );
  return EXIT.unusable;
}
