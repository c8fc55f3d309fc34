import { printable, quote } from "../../../validators/quote.js";
import { type Audit, audit } from "../../audit/audit.js";
import { describeStrength, wasTried } from "../../audit/findings.js";
import { packFor, withLimitsOf } from "../../contest/setup.js";
import { withoutVoidTests } from "../../contest/void.js";
import { checkRound, isReady } from "../../round/readiness.js";
import { counted, showScore } from "../../system/figures.js";
import { byName } from "../../system/names.js";
import { EXIT } from "../contract.js";
import { openRound, withProblem } from "../input/problems.js";
import { excerpt } from "../output/excerpt.js";
import { plain, printJson, printLine } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { colour, terminalWindow, type Window } from "../output/style.js";
import { varietyLine } from "../output/variety-line.js";
import { printMatrix } from "../tables/audit-rows.js";
import { printErrors, printReadiness } from "../tables/readiness-table.js";
import type { ArgsOf } from "../usage/arguments.js";
import { usageError } from "../usage/syntax.js";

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

function printAdded({ added, addedTests }: Audit, say: Say): void {
  if (!addedTests) {
    for (const name of added) say(`added ${name}`);
    return;
  }
  for (const { name, reason, fits, catches } of addedTests.toSorted((a, b) => byName(a.name, b.name))) {
    const notes = [
      reason,
      ...(catches.length > 0 ? [`catches ${catches.join(", ")}`] : []),
      ...(fits ? [`fits ${fits.join(", ")}`] : []),
    ];
    say(printable(`added ${name}: ${notes.join("; ")}`));
  }
  const caught = new Set(addedTests.flatMap(({ catches }) => catches)).size;
  if (caught > 0) say(`the new tests catch ${counted(caught, "wrong solution")} that the package's do not`);
  say(
    addedTests.length > 0
      ? `${counted(addedTests.length, "test")} written; the rest of this audit is of the package without them`
      : "no test was written, as the search found nothing that the package's tests lack",
  );
}

function printFindings(result: Audit, say: Say): void {
  const { solutions, constantOutput, checker, findings, duplicates, untouchedBounds } = result;

  if (result.mutants) printMutants(result.mutants, say);
  const wrong = solutions.filter(wasTried);
  printAdded(result, say);
  say(
    `wrong solutions caught: ${wrong.filter(({ score }) => score !== null && score < 100).length} of ${wrong.length}`,
  );
  const scores = wrong.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
  if (scores.length > 0)
    say(
      `their median score: ${showScore((scores[(scores.length - 1) >> 1] + scores[scores.length >> 1]) / 2)}`,
    );
  for (const { name, caughtBy } of wrong.filter((each) => result.caughtOnce.includes(each.name)))
    say(printable(`${name} is caught by only one test: ${caughtBy[0]}`));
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
  if (wasMade("variety")) say(varietyLine(result.variety));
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

const hasGraderFault = ({ solutions }: Audit): boolean => solutions.some(({ verdict }) => verdict === "JE");

function listFaults(result: Audit): string[] {
  const checks = [...new Set(result.findings.map(({ check }) => check))];
  return [
    ...(hasGraderFault(result) ? ["JE"] : []),
    ...(checks.length > 0 ? [`weak (${checks.join(", ")})`] : []),
    ...(result.strength === "untested" ? ["untested"] : []),
  ];
}

const windowFor = ({ verbose }: ArgsOf<"audit">): Window | undefined =>
  verbose ? undefined : terminalWindow();

async function auditRound(args: ArgsOf<"audit">, path: string): Promise<number> {
  const ofOneProblem = (["report", "solutions", "out"] as const).find((name) => args[name] !== undefined);
  if (ofOneProblem) throw usageError(`--${ofOneProblem} is for one problem, so give no round with it`);
  const opened = await openRound({ ...args, round: path }, args.problem === undefined ? [] : [args.problem]);
  const audits: Audit[] = [];
  const rows = await checkRound(opened, args, async (task, place) => {
    const rules = opened.round.rules[place];
    const options = withLimitsOf(rules, { ...args, pack: packFor(task, opened.pack) });
    const { result, pack } = await withProgress(task.info.id, (onProgress) =>
      audit(task, { ...options, onProgress, narrow: (whole) => withoutVoidTests(whole, rules.void) }),
    );
    audits.push(result);
    if (!args.json) {
      printLine(colour.bold(`\n${task.info.id}`));
      await printAudit(result, windowFor(args));
    }
    return { pack, faults: listFaults(result) };
  });
  printErrors(rows);
  if (args.json) printJson({ ready: isReady(rows), problems: rows, audits });
  else printReadiness(rows, "strong");
  if (rows.some(({ error }) => error !== undefined) || audits.some(hasGraderFault)) return EXIT.unusable;
  return isReady(rows) ? EXIT.good : EXIT.notGood;
}

export async function run(args: ArgsOf<"audit">): Promise<number> {
  const { problem, round } = args;
  if (round !== undefined) return auditRound(args, round);
  if (problem === undefined) throw usageError("Not enough non-option arguments: give <problem>, or --round");
  const report =
    args.report === undefined ? undefined : (await import("../../report/graded.js")).openReport(args.report);
  const result = await withProblem({ ...args, problem }, async (task) => {
    const audited = await withProgress("runs", (onProgress) =>
      audit(task, { ...args, details: report && "text", onProgress }),
    );
    report?.audit(audited);
    return audited.result;
  });
  if (args.json) printJson(result);
  else await printAudit(result, windowFor(args));
  if (hasGraderFault(result)) return EXIT.unusable;
  return result.findings.length > 0 ? EXIT.notGood : EXIT.good;
}
