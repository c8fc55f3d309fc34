import { join } from "node:path";
import { printable } from "../../../validators/quote.js";
import type { ContestResults } from "../../contest/results.js";
import { withTasks } from "../../formats/load.js";
import { firstErrorLine } from "../../grade/test-result.js";
import { FEEDBACK_FOLDER, runAndReport } from "../../report/contest-files.js";
import { counted, showScore } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { chooseRedisUrl, toRunOptions } from "../options.js";
import { printJson, printLine, printNote, warn } from "../print.js";
import { contestProblems } from "../problems.js";
import { withProgress } from "../progress.js";
import { colour, paintScore } from "../style.js";

function printScoreboard({ problems, contestants }: ContestResults): void {
  const cell = (text: string, id = ""): string => text.padStart(Math.max(7, id.length));
  printLine(
    colour.bold(["rank", ...problems.map(({ id }) => cell(id)), cell("total"), " contestant"].join(" ")),
  );
  for (const { rank, name, total, problems: entries } of contestants) {
    const scores = problems.map(({ id }) =>
      paintScore(cell(showScore(entries[id].score), id), entries[id].score),
    );
    printLine(
      [
        String(rank ?? "–").padStart(4),
        ...scores,
        colour.bold(cell(showScore(total))),
        ` ${printable(name)}`,
      ].join(" "),
    );
  }
}

/** Everything that an organiser should look at before the standings are published. */
function printRemarks(
  { contestants, problems, ignored, warnings, runs }: ContestResults,
  args: ArgsOf<"contest">,
): void {
  const remark = (line: string): void => printNote(printable(line));
  for (const { path, reason } of ignored) remark(`ignored ${path}: ${reason}`);
  for (const { name, problems: entries } of contestants) {
    for (const [id, { message, verdict }] of Object.entries(entries)) {
      if (message) remark(`${name}, ${id}: ${verdict ? `${verdict}: ${firstErrorLine(message)}` : message}`);
    }
  }
  for (const warning of warnings) warn(printable(warning));
  const beaten = problems.flatMap(({ tests }) => tests.filter(({ bestBy }) => bestBy !== undefined)).length;
  if (beaten > 0) {
    const named = (args.problem ?? []).flatMap((problem) => ["--problem", problem]);
    const command = shellCommand(["fario", "adopt", args.out, "--pack", args.pack ?? "packs", ...named]);
    remark(
      `new best on ${counted(beaten, "test")}; adopt with: ${args.pack ? "" : "fario build --out packs && "}${command}`,
    );
  }
  remark(
    `${counted(runs.made, "run")} made, ${runs.reused} reused, ${runs.repeatedAlone} repeated alone; see ${join(args.out, "report.html")}${args.feedback ? ` and ${join(args.out, FEEDBACK_FOLDER)}` : ""}`,
  );
}

export async function run(args: ArgsOf<"contest">): Promise<number> {
  const options = { ...args, ...toRunOptions(args), redis: chooseRedisUrl(args.redis) };
  const results = await withTasks(await contestProblems(args), options, (tasks) =>
    withProgress("runs", (onProgress) => runAndReport(args.dir, tasks, { ...options, onProgress })),
  );
  if (args.json) printJson(results);
  else printScoreboard(results);
  printRemarks(results, args);
  if (results.contestants.every(({ total }) => total !== null)) return EXIT.good;
  printNote(
    "error: the standings are not final; mend each JE above and run again, which repeats only those runs",
  );
  return EXIT.unusable;
}
