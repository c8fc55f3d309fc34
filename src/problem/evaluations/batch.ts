import type { StreamFiles } from "../../run/executor.js";
import { runProcess } from "../../run/executor.js";
import type { Checker } from "../checkers.js";
import type { Basics, Evaluation } from "./evaluation.js";
import { takingPrograms, toEvaluated } from "./evaluation.js";

/** The program reads the input and writes an output, which the checker judges. */
export function batchEvaluation(basics: Basics, checker: Checker, streams?: StreamFiles): Evaluation {
  return {
    setup: { kind: "batch" },
    streams,
    checker,
    judges: checker.kind === "program" ? [checker.part] : [],
    ...takingPrograms(basics, async (process, test, executor, options) => {
      const run = await runProcess(executor, { streams, ...process });
      if (run.failure) return toEvaluated(run);
      return { output: run.output, ...toEvaluated(run, await checker.check(test, run.output, options)) };
    }),
  };
}
