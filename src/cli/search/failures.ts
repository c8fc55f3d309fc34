import { printable } from "../../../validators/quote.js";
import type { FuzzResult } from "../../fuzz/fuzz.js";
import type { JunitCase } from "../../report/junit.js";
import { counted } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { EXIT } from "../contract.js";
import { noteMissingHeader } from "../output/missing-header.js";
import { printJson, printLine } from "../output/print.js";
import { colour, terminalWindow } from "../output/style.js";
import { describeFailure, headline, type Setting, type Shown } from "./failure-text.js";
import type { SearchArgs } from "./files.js";

export interface ShownResult extends Omit<FuzzResult, "failures"> {
  failures: Shown[];
}

const USUAL_LONGER_SECONDS = 60;
const LONGER = 10;

export function junitCases(
  { replayed, runs, seed, failures, whyInconclusive }: ShownResult,
  setting: Setting,
): JunitCase[] {
  const failed = failures.map(
    (failure): JunitCase => ({
      name: failure.test ?? `seed ${seed} run ${failure.run}`,
      verdict: failure.verdict === "AC" ? "LOW" : failure.verdict,
      message: headline(failure, setting),
      details: describeFailure(failure, setting),
    }),
  );
  const passed = replayed.filter((name) => !failed.some((each) => each.name === name));
  if (whyInconclusive) failed.push({ name: "fresh inputs", verdict: "JE", message: whyInconclusive });
  else if (runs > 0 && failures.every(({ run }) => run === undefined)) passed.push("fresh inputs");
  return [...passed.map((name): JunitCase => ({ name, verdict: "AC", message: "" })), ...failed];
}

function totalLines(
  { seed, runs, distinct = 0, largestBytes = 0, replayed, failures }: ShownResult,
  args: SearchArgs,
  setting: Setting,
): string[] {
  if (setting.inputName !== undefined)
    return failures.length > 0 ? [] : [`${setting.inputName} does not fail`];
  const corpus = args.corpus === undefined ? "" : ` and ${counted(replayed.length, "corpus test")}`;
  const total = `${counted(failures.length, "failure")} in ${counted(runs, "run")}${corpus} (seed ${seed})`;
  if (failures.length > 0 || runs === 0) return [total];
  const longer =
    args.runs === undefined
      ? `--time ${Math.max(USUAL_LONGER_SECONDS, LONGER * (args.time ?? 0))}`
      : `--runs ${LONGER * args.runs}`;
  return [
    total,
    `${counted(distinct, "distinct input")} of up to ${counted(largestBytes, "byte")}; ${longer} tries for longer`,
  ];
}

export async function printFailure(head: string, failure: Shown, setting: Setting): Promise<void> {
  const window = terminalWindow();
  const lines = window
    ? (await import("../terminal/failure-view.js")).failureLines(head, failure, setting, window)
    : [colour.red.bold(head), describeFailure(failure, setting)];
  printLine(`${lines.join("\n")}\n`);
}

/** A report that cannot be written is refused before the search. */
export const openJunit = async ({ junit }: SearchArgs) =>
  junit === undefined ? undefined : (await import("../../report/junit.js")).openJunit(junit);

/** Prints what `fuzz` or `stress` found, and returns the exit code. */
export async function showFailures(result: ShownResult, setting: Setting, args: SearchArgs): Promise<number> {
  const { seed, failures } = result;
  if (args.json)
    printJson({
      ...result,
      failures: failures.map((each) => ({ ...each, replay: each.replay && shellCommand(each.replay) })),
    });
  else if (result.inconclusive)
    printLine(printable(`inconclusive: ${result.whyInconclusive} (seed ${seed})`));
  else {
    for (const failure of failures) await printFailure(headline(failure, setting), failure, setting);
    for (const line of totalLines(result, args, setting)) printLine(printable(line));
  }
  noteMissingHeader(failures.find(({ verdict }) => verdict === "CE")?.message);
  if (result.inconclusive) return EXIT.unusable;
  return failures.length > 0 ? EXIT.notGood : EXIT.good;
}
