import { printable, quote } from "../../../validators/quote.js";
import { type Audit, audit } from "../../audit/audit.js";
import { describeStrength, wasTried } from "../../audit/findings.js";
import type { SolutionAudit } from "../../audit/trials.js";
import { showScore } from "../../system/figures.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { excerpt } from "../excerpt.js";
import { toRunOptions } from "../options.js";
import { plain, printJson, printLine } from "../print.js";
import { withProblem } from "../problems.js";
import { withProgress } from "../progress.js";
import { colour } from "../style.js";

function matrixRow({ verdicts, caughtBy }: SolutionAudit, tests: readonly string[]): string {
  return verdicts
    .map((verdict, test) =>
      verdict === "SKIP" ? "-" : verdict !== "AC" ? verdict[0] : caughtBy.includes(tests[test]) ? "~" : ".",
    )
    .join("");
}

function printMatrix({ tests, solutions }: Audit): void {
  const width = Math.max(...solutions.map(({ name }) => printable(name).length));
  const numbers = tests.map((_, index) => String(index + 1).padStart(String(tests.length).length));
  for (const place of [...numbers[0]].keys()) {
    printLine(colour.dim(`${" ".repeat(width)}  ${numbers.map((number) => number[place]).join("")}`));
  }
  for (const solution of solutions) {
    const { name, score, asExpected, expected, wrong, caughtBy, verdicts } = solution;
    const caught = wrong
      ? colour.dim(`  caught by ${caughtBy.length}${verdicts.includes("SKIP") ? "+" : ""}`)
      : "";
    const origin = solution.runs.reused > 0 ? colour.dim("  remembered") : "";
    const remark = asExpected ? "" : colour.red(`  expected ${printable(expected)}`);
    printLine(
      `${printable(name).padEnd(width)}  ${matrixRow(solution, tests)}  ${showScore(score).padStart(5)}${caught}${origin}${remark}`,
    );
  }
  printLine(colour.dim(". full marks, ~ partial marks, - skipped, else the verdict's first letter"));
  printLine(colour.dim(`${tests.map((name, index) => `${index + 1} ${printable(name)}`).join(", ")}\n`));
}

function printTiming({ timing, solutions }: Audit): void {
  const isRemembered = (name: string): boolean =>
    solutions.some((each) => each.name === name && each.runs.reused > 0);
  const { slowestAccepted, slowestAcceptedBy, fastestTooSlow, fastestTooSlowBy, suggestedSeconds } = timing;
  const took = (seconds: number, name = ""): string =>
    `${seconds.toFixed(3)} s (${printable(name)}${isRemembered(name) ? ", remembered" : ""})`;
  if (slowestAccepted !== null) printLine(`slowest accepted: ${took(slowestAccepted, slowestAcceptedBy)}`);
  if (fastestTooSlow !== null)
    printLine(
      `fastest too slow: ${timing.fastestTooSlowWasStopped ? "at least " : ""}${took(fastestTooSlow, fastestTooSlowBy)}`,
    );
  printLine(
    `time limit: ${timing.limitSeconds} s${suggestedSeconds === null ? "" : `; suggested: ${suggestedSeconds} s`}`,
  );
}

function printMutants({ of, caught, wrong, undecided, survivors }: NonNullable<Audit["mutants"]>): void {
  for (const { status, line, before, after, verdict, input } of survivors) {
    const paint = status === "wrong" ? colour.red : colour.dim;
    printLine(paint(plain(`${status}: ${of}:${line}\n  - ${before}\n  + ${after}`)));
    if (input !== undefined) printLine(excerpt(`${verdict} on`, input));
  }
  printLine(`mutants of ${printable(of)}: ${caught} caught, ${wrong} wrong, ${undecided} undecided`);
}

function printAudit(result: Audit): void {
  const { solutions, constantOutput, checker, findings, added, duplicates, untouchedBounds } = result;
  if (solutions.length > 0) printMatrix(result);
  if (result.mutants) printMutants(result.mutants);
  const wrong = solutions.filter(wasTried);
  for (const name of added) printLine(`added ${name}`);
  printLine(
    `wrong solutions caught: ${wrong.filter(({ score }) => score !== null && score < 100).length} of ${wrong.length}`,
  );
  const scores = wrong.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
  if (scores.length > 0)
    printLine(
      `their median score: ${showScore((scores[(scores.length - 1) >> 1] + scores[scores.length >> 1]) / 2)}`,
    );
  for (const { name, caughtBy } of wrong.filter((each) => result.caughtOnce.includes(each.name)))
    printLine(printable(`${name} hangs on one test: ${caughtBy[0]}`));
  if (result.leftOutSolutions.length > 0)
    printLine(`solutions left out: ${result.leftOutSolutions.map(({ name }) => printable(name)).join(", ")}`);
  printTiming(result);
  if (solutions.some(({ runs }) => runs.reused > 0))
    printLine(
      colour.dim("remembered results and times are from an earlier command; --rejudge runs everything again"),
    );
  for (const { check, reason } of result.leftOut)
    printLine(plain(`the check of ${check} is left out: ${reason}`));
  const bounds = Object.values(untouchedBounds);
  printLine(
    `${bounds.length > 0 ? `untouched bounds: ${new Set(bounds.flat()).size}; ` : ""}duplicate tests: ${duplicates.length}`,
  );
  const wasMade = (check: string): boolean => result.leftOut.every((each) => each.check !== check);
  if (wasMade("constant"))
    printLine(
      `best constant output: ${quote(constantOutput.output.trim().replace(/\s+/g, " "))} scores ${showScore(constantOutput.score)}`,
    );
  if (wasMade("checker"))
    printLine(
      `damaged outputs refused: ${checker.damagedOutputs - checker.notRefused.length} of ${checker.damagedOutputs}`,
    );
  for (const { check, message } of findings) printLine(`${colour.red(check)}: ${plain(message)}`);
  for (const { check, message } of result.waived) printLine(colour.dim(`waived ${check}: ${plain(message)}`));
  if (findings.length > 0)
    printLine(
      colour.dim(
        `to waive a finding that is false: --waive ${findings[0].check}, or --waive "${findings[0].check}:some of its text"`,
      ),
    );
  const paint = { strong: colour.green, weak: colour.red, untested: colour.yellow }[result.strength];
  printLine(paint.bold(describeStrength(result)));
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
  else printAudit(result);
  if (result.solutions.some(({ verdict }) => verdict === "JE")) return EXIT.unusable;
  return result.findings.length > 0 ? EXIT.notGood : EXIT.good;
}
