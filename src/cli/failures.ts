import { printable } from "../../validators/quote.js";
import type { FuzzFailure } from "../fuzz/failures.js";
import type { FuzzResult } from "../fuzz/fuzz.js";
import { firstDifference } from "../grade/difference.js";
import type { JunitCase } from "../report/junit.js";
import { Data } from "../system/data.js";
import { counted, showScore } from "../system/figures.js";
import { EXIT } from "./contract.js";
import { excerpt, showDifference } from "./excerpt.js";
import { noteMissingHeader } from "./missing-header.js";
import { plain, printJson, printLine, writeStderr } from "./print.js";
import { colour, showsBars } from "./style.js";

export interface Shown extends FuzzFailure {
  /** A command that comes to it again, if one can. */
  replay?: string;
  /** The files that hold the input, and the one that it was shrunk from. */
  saved?: string;
  savedOriginal?: string;
}

const SHORT_OUTPUT = /^(.{0,100}\n){0,5}.{0,100}$/;

export const countRuns = (runs: number): unknown =>
  showsBars && runs % 16 === 0 && writeStderr(`${runs} runs\r`);

function describe(failure: Shown, epsilon?: number): string {
  const { input, expected, actual, stderr, minimal, original, replay, saved, savedOriginal } = failure;
  if (failure.verdict === "CE") return plain(failure.message);
  const isShrunk = minimal || (original !== undefined && original !== input);
  const label = !isShrunk
    ? "input"
    : minimal
      ? "input, shrunk"
      : "input, shrunk as far as the budget allowed";
  const isLong = !SHORT_OUTPUT.test(expected) || !SHORT_OUTPUT.test(actual);
  const difference = isLong && actual !== "" && firstDifference(Data.of(expected), Data.of(actual), epsilon);
  return [
    excerpt(label, input),
    ...(difference
      ? [showDifference(difference)]
      : [excerpt("expected", expected), excerpt("actual", actual)]),
    stderr && excerpt("stderr", stderr),
    failure.inferred &&
      "note: the format was inferred from the generator's inputs, and no validator has seen the shrunk one",
    failure.repeats === false &&
      "note: the generator gave another input for the same seed, so no seed replays this",
    saved && printable(`saved: ${saved}${savedOriginal ? `, and before shrinking ${savedOriginal}` : ""}`),
    replay && `replay: ${printable(replay)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

function headline({ verdict, score, message, run, recipe, test }: FuzzFailure, namesFamily: boolean): string {
  if (verdict === "CE") return verdict;
  const origin =
    run === undefined
      ? `corpus test ${test}`
      : `run ${run}${namesFamily ? `, family ${recipe?.family}` : ""}`;
  return printable(`${verdict === "AC" ? `score ${showScore(score)}` : verdict} on ${origin}: ${message}`);
}

const SAME_INPUT = "every run had the same input";

function junitCases(
  { replayed, runs, seed, failures, inconclusive }: FuzzResult,
  texts: readonly string[][],
): JunitCase[] {
  const failed = failures.map(
    (failure, place): JunitCase => ({
      name: failure.test ?? `seed ${seed} run ${failure.run}`,
      verdict: failure.verdict === "AC" ? "LOW" : failure.verdict,
      message: texts[place][0],
      details: texts[place][1],
    }),
  );
  const passed = replayed.filter((name) => !failed.some((each) => each.name === name));
  if (inconclusive) failed.push({ name: "fresh inputs", verdict: "JE", message: SAME_INPUT });
  else if (runs > 0 && failures.every(({ run }) => run === undefined)) passed.push("fresh inputs");
  return [...passed.map((name): JunitCase => ({ name, verdict: "AC", message: "" })), ...failed];
}

/** Prints what `find` finds, for `fuzz` and `stress`, and returns the exit code. */
export async function showFailures(
  args: { json?: boolean; junit?: string; corpus?: string; tolerance?: number; problem?: string },
  find: () => Promise<Omit<FuzzResult, "failures"> & { failures: Shown[] }>,
): Promise<number> {
  const junit =
    args.junit === undefined ? undefined : (await import("../report/junit.js")).openJunit(args.junit);
  const result = await find();
  const { seed, runs, replayed, failures } = result;
  const texts = failures.map((each) => [
    headline(each, args.problem !== undefined),
    describe(each, args.tolerance),
  ]);
  if (args.json) printJson(result);
  else if (result.inconclusive) printLine(printable(`inconclusive: ${SAME_INPUT} (seed ${seed})`));
  else {
    for (const [head, body] of texts) printLine(`${colour.red.bold(head)}\n${body}\n`);
    const corpus = args.corpus === undefined ? "" : ` and ${counted(replayed.length, "corpus test")}`;
    printLine(
      printable(`${counted(failures.length, "failure")} in ${counted(runs, "run")}${corpus} (seed ${seed})`),
    );
  }
  noteMissingHeader(failures.find(({ verdict }) => verdict === "CE")?.message);
  junit?.(result.problem, junitCases(result, texts));
  if (result.inconclusive) return EXIT.unusable;
  return failures.length > 0 ? EXIT.notGood : EXIT.good;
}
