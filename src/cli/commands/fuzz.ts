import { printable } from "../../../validators/quote.js";
import { type FuzzFailure, type FuzzResult, fuzz } from "../../fuzz/fuzz.js";
import type { JunitCase } from "../../report/junit.js";
import { counted, showScore } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { excerpt } from "../excerpt.js";
import { flagsOf, parametersOf, runFlagsOf, runOptionsOf } from "../options.js";
import { plain, printJson, printLine } from "../print.js";
import { withProblem } from "../problems.js";
import { colour, showsBars } from "../style.js";

function replayCommand({ run, test }: FuzzFailure, seed: string, args: ArgsOf<"fuzz">): string {
  const { problem, program, corpus, family, subtask, n, param = [], minScore } = args;
  const again =
    test !== undefined && minScore === undefined
      ? ["grade", problem, program, ...flagsOf({ pack: corpus, test })]
      : [
          ...["fuzz", problem, program],
          ...flagsOf(
            run === undefined ? { corpus, runs: 0 } : { seed, from: run, runs: 1, family, subtask, n },
          ),
          ...param.flatMap((pair) => ["--param", pair]),
          ...flagsOf({ "min-score": minScore }),
        ];
  return shellCommand(["fario", ...again, ...runFlagsOf(args)]);
}

function describe(failure: FuzzFailure & { replay: string }): string {
  const { input, expected, actual, minimal, replay, verdict } = failure;
  if (verdict === "CE") return plain(failure.message);
  const label =
    minimal === undefined
      ? "input"
      : minimal
        ? "input, shrunk"
        : "input, shrunk as far as the budget allowed";
  return [
    excerpt(label, input),
    excerpt("expected", expected),
    excerpt("actual", actual),
    `replay: ${printable(replay)}`,
  ].join("\n");
}

function headline({ verdict, score, message, run, recipe, test }: FuzzFailure): string {
  if (verdict === "CE") return verdict;
  const origin = run === undefined ? `corpus test ${test}` : `run ${run}, family ${recipe?.family}`;
  return printable(`${verdict === "AC" ? `score ${showScore(score)}` : verdict} on ${origin}: ${message}`);
}

function junitCases(
  { replayed, runs, seed }: FuzzResult,
  failures: (FuzzFailure & { replay: string })[],
): JunitCase[] {
  const failed = failures.map(
    (failure): JunitCase => ({
      name: failure.test ?? `seed ${seed} run ${failure.run}`,
      verdict: failure.verdict === "AC" ? "LOW" : failure.verdict,
      message: headline(failure),
      details: describe(failure),
    }),
  );
  const passed = replayed.filter((name) => !failed.some((each) => each.name === name));
  if (runs > 0 && failures.every(({ run }) => run === undefined)) passed.push("fresh inputs");
  return [...passed.map((name): JunitCase => ({ name, verdict: "AC", message: "" })), ...failed];
}

export async function run(args: ArgsOf<"fuzz">): Promise<number> {
  const junit =
    args.junit === undefined ? undefined : (await import("../../report/junit.js")).openJunit(args.junit);
  const onRun = (runs: number): unknown =>
    showsBars && runs % 16 === 0 && process.stderr.write(`${runs} runs\r`);
  const options = {
    ...args,
    ...runOptionsOf(args),
    timeSeconds: args.time,
    parameters: parametersOf(args),
    onRun,
  };
  const result = await withProblem(args, (task) => fuzz(task, args.program, options));
  const { seed, runs, replayed } = result;
  const failures = result.failures.map((failure) => ({
    ...failure,
    replay: replayCommand(failure, seed, args),
  }));
  if (args.json) printJson({ ...result, failures });
  else {
    for (const failure of failures)
      printLine(`${colour.red.bold(headline(failure))}\n${describe(failure)}\n`);
    const corpus = args.corpus === undefined ? "" : ` and ${counted(replayed.length, "corpus test")}`;
    printLine(
      printable(`${counted(failures.length, "failure")} in ${counted(runs, "run")}${corpus} (seed ${seed})`),
    );
  }
  await junit?.(result.problem, junitCases(result, failures));
  return failures.length > 0 ? EXIT.notGood : EXIT.good;
}
