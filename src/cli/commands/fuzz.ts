import type { FuzzFailure } from "../../fuzz/failures.js";
import { fuzz } from "../../fuzz/fuzz.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { countRuns, showFailures } from "../failures.js";
import { flagsOf, parametersOf, runFlagsOf, runOptionsOf } from "../options.js";
import { withProblem } from "../problems.js";
import { saveInput } from "../save-input.js";

function replayCommand({ run, test, repeats }: FuzzFailure, seed: string, args: ArgsOf<"fuzz">): string {
  const { problem, program, corpus, family, subtask, n, param = [], minScore } = args;
  const again =
    test !== undefined && minScore === undefined
      ? ["grade", problem, program, ...flagsOf({ pack: corpus, test })]
      : [
          ...["fuzz", problem, program],
          ...flagsOf(repeats ? { seed, from: run, runs: 1, family, subtask, n } : { corpus, runs: 0 }),
          ...param.flatMap((pair) => ["--param", pair]),
          ...flagsOf({ "min-score": minScore }),
        ];
  return shellCommand(["fario", ...again, ...runFlagsOf(args)]);
}

export function run(args: ArgsOf<"fuzz">): Promise<number> {
  const options = {
    ...args,
    ...runOptionsOf(args),
    timeSeconds: args.time,
    parameters: parametersOf(args),
    onRun: countRuns,
  };
  return showFailures(args, async () => {
    const result = await withProblem(args, (task) => fuzz(task, args.program, options));
    const failures = result.failures.map((failure) =>
      failure.repeats || failure.test !== undefined
        ? { ...failure, replay: replayCommand(failure, result.seed, args) }
        : { ...failure, ...saveInput("fuzz-failure", failure) },
    );
    return { ...result, failures };
  });
}
