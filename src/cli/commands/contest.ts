import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { printable } from "../../../validators/quote.js";
import { runContest } from "../../contest/contest.js";
import type { ContestResults } from "../../contest/results.js";
import { headlineOf } from "../../grade/test-result.js";
import type { Executor } from "../../run/executor.js";
import { LocalExecutor } from "../../run/local/local-executor.js";
import { FarioError } from "../../system/errors.js";
import { counted, showScore } from "../../system/figures.js";
import { keyOf } from "../../system/hash.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { cleanUpOnInterrupt } from "../interrupt.js";
import { redisUrlOf, runOptionsOf } from "../options.js";
import { printJson, printLine, printNote, warn } from "../print.js";
import { withProgress } from "../progress.js";
import { colour, paintScore } from "../style.js";

async function openExecutor(args: ArgsOf<"contest">, hidden: readonly string[]): Promise<Executor> {
  const url = redisUrlOf(args.redis);
  if (url !== undefined) {
    if (args.sandbox === "none")
      throw new FarioError("workers always use the sandbox, so --sandbox none needs a local run");
    const { RedisExecutor } = await import("../../run/remote/redis-executor.js");
    return RedisExecutor.open({ url, contestId: keyOf(hostname(), resolve(args.out)), warn });
  }
  const sandbox = args.sandbox === "none" ? "none" : "bubblewrap";
  try {
    return await LocalExecutor.open({ ...runOptionsOf(args), sandbox, hidden });
  } catch (error) {
    if (!(error instanceof FarioError)) throw error;
    throw new FarioError(
      `${error.message}\nTo run submissions that you trust without one, give --sandbox none`,
    );
  }
}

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
      if (message) remark(`${name}, ${id}: ${verdict ? `${verdict}: ${headlineOf(message)}` : message}`);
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
    `${counted(runs.made, "run")} made, ${runs.reused} reused, ${runs.repeatedAlone} repeated alone; see ${join(args.out, "report.html")}`,
  );
}

export async function run(args: ArgsOf<"contest">): Promise<number> {
  cleanUpOnInterrupt();
  const results = await withProgress("runs", (onProgress) =>
    runContest(args.dir, {
      ...runOptionsOf(args),
      out: args.out,
      pack: args.pack,
      problems: args.problem,
      rejudge: args.rejudge,
      onProgress,
      openExecutor: (hidden) => openExecutor(args, hidden),
    }),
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
