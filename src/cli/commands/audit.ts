import { printable, quote } from "../../../validators/quote.js";
import { type Audit, audit } from "../../audit/audit.js";
import { describeStrength, wasTried } from "../../audit/findings.js";
import { showScore } from "../../system/figures.js";
import type { ArgsOf } from "../arguments.js";
import { printMatrix } from "../audit-rows.js";
import { EXIT } from "../contract.js";
import { excerpt } from "../excerpt.js";
import { toRunOptions } from "../options.js";
import { plain, printJson, printLine } from "../print.js";
import { withProblem } from "../problems.js";
import { withProgress } from "../progress.js";
import { colour, terminalWindow, type Window } from "../style.js";

type Say = (text: string) => void;

function printTiming({ timing, solutions }: Audit, say: Say): void {
  const isRemembered = (name: string): boolean =>
    solutions.some((each) => each.name === name && each.runs.reused > 0);
  const { slowestAccepted, slowestAcceptedBy, fastestTooSlow, fastestTooSlowBy, suggestedSeconds } = timing;
  const took = (seconds: number, name = ""): string =>
    `${seconds.toFixed(3)} s (${printable(name)}${isRemembered(name) ? ", remembered" : ""})`;
  if (slowestAccepted !== null) say(`slowest accepted: ${took(slowestAccepted, slowestAcceptedBy)}`);
  if (fastestTooSlow !== null)
    say(
      `fastest too slow: ${timing.fastestTooSlowWasStopped ? "at least " : ""}${took(fastestTooSlow, fastestTooSlowBy)}`,
    );
  say(
    `time limit: ${timing.limitSeconds} s${suggestedSeconds === null ? "" : `; suggested: ${suggestedSeconds} s`}`,
  );
}

function printMutants(
  { of, caught, wrong, undecided, survivors }: NonNullable<Audit["mutants"]>,
  say: Say,
): void {
  for (const { status, line, before, after, verdict, input } of survivors) {
    const paint = status === "wrong" ? colour.red : colour.dim;
    say(paint(plain(`${status}: ${of}:${line}\n  - ${before}\n  + ${after}`)));
    if (input !== undefined) say(excerpt(`${verdict} on`, input));
  }
  say(`mutants of ${printable(of)}: ${caught} caught, ${wrong} wrong, ${undecided} undecided`);
}

function printFindings(result: Audit, say: Say): void {
  const { solutions, constantOutput, checker, findings, added, duplicates, untouchedBounds } = result;

  if (result.mutants) printMutants(result.mutants, say);
  const wrong = solutions.filter(wasTried);
  for (const name of added) say(`added ${name}`);
  say(
    `wrong solutions caught: ${wrong.filter(({ score }) => score !== null && score < 100).length} of ${wrong.length}`,
  );
  const scores = wrong.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
  if (scores.length > 0)
    say(
      `their median score: ${showScore((scores[(scores.length - 1) >> 1] + scores[scores.length >> 1]) / 2)}`,
    );
  for (const { name, caughtBy } of wrong.filter((each) => result.caughtOnce.includes(each.name)))
    say(printable(`${name} hangs on one test: ${caughtBy[0]}`));
  if (result.leftOutSolutions.length > 0)
    say(`solutions left out: ${result.leftOutSolutions.map(({ name }) => printable(name)).join(", ")}`);
  printTiming(result, say);
  if (solutions.some(({ runs }) => runs.reused > 0))
    say(
      colour.dim("remembered results and times are from an earlier command; --rejudge runs everything again"),
    );
  for (const { check, reason } of result.leftOut) say(plain(`the check of ${check} is left out: ${reason}`));
  const bounds = Object.values(untouchedBounds);
  say(
    `${bounds.length > 0 ? `untouched bounds: ${new Set(bounds.flat()).size}; ` : ""}duplicate tests: ${duplicates.length}`,
  );
  const wasMade = (check: string): boolean => result.leftOut.every((each) => each.check !== check);
  if (wasMade("constant"))
    say(
      `best constant output: ${quote(constantOutput.output.trim().replace(/\s+/g, " "))} scores ${showScore(constantOutput.score)}`,
    );
  if (wasMade("checker"))
    say(
      `damaged outputs refused: ${checker.damagedOutputs - checker.notRefused.length} of ${checker.damagedOutputs}`,
    );
  for (const { check, message } of findings) say(`${colour.red(check)}: ${plain(message)}`);
  for (const { check, message } of result.waived) say(colour.dim(`waived ${check}: ${plain(message)}`));
  if (findings.length > 0)
    say(
      colour.dim(
        `to waive a finding that is false: --waive ${findings[0].check}, or --waive "${findings[0].check}:some of its text"`,
      ),
    );
  const paint = { strong: colour.green, weak: colour.red, untested: colour.yellow }[result.strength];
  say(paint.bold(describeStrength(result)));
}

async function printAudit(result: Audit, window?: Window): Promise<void> {
  const hasMatrix = result.solutions.length > 0;
  if (!window) {
    if (hasMatrix) printMatrix(result);
    return printFindings(result, printLine);
  }
  const { matrixLines } = await import("../terminal/audit-matrix.js");
  const { wrapped } = await import("../terminal/fit.js");
  if (hasMatrix) printLine(matrixLines(result, window).join("\n"));
  printFindings(result, (text) => printLine(wrapped(text, window.columns).join("\n")));
}

export async function run(args: ArgsOf<"audit">): Promise<number> {
  const report =
    args.report === undefined ? undefined : (await import("../../report/graded.js")).openReport(args.report);
  const result = await withProblem(args, async (task) => {
    const audited = await withProgress("runs", (onProgress) =>
      audit(task, { ...args, ...toRunOptions(args), details: report && "text", onProgress }),
    );
    report?.audit(audited);
    return audited.result;
  });
  if (args.json) printJson(result);
  else await printAudit(result, args.verbose ? undefined : terminalWindow());
  if (result.solutions.some(({ verdict }) => verdict === "JE")) return EXIT.unusable;
  return result.findings.length > 0 ? EXIT.notGood : EXIT.good;
}
