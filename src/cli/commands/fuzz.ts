import type { FuzzFailure } from "../../fuzz/failures.js";
import { fuzz } from "../../fuzz/fuzz.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { countRuns, showFailures } from "../failures.js";
import { parseParameters, toFlags, toRunFlags, toRunOptions } from "../options.js";
import { withProblem } from "../problems.js";
import { saveInput } from "../save-input.js";

function replayCommand({ run, test, repeats }: FuzzFailure, seed: string, args: ArgsOf<"fuzz">): string {
  const { problem, program, corpus, family, subtask, n, param = [], minScore } = args;
  const again =
    test !== undefined && minScore === undefined
      ? ["grade", problem, program, ...toFlags({ pack: corpus, test })]
      : [
          ...["fuzz", problem, program],
          ...toFlags(repeats ? { seed, from: run, runs: 1, family, subtask, n } : { corpus, runs: 0 }),
          ...param.flatMap((pair) => ["--param", pair]),
          ...toFlags({ "min-score": minScore }),
        ];
  return shellCommand(["fario", ...again, ...toRunFlags(args)]);
}

export function run(args: ArgsOf<"fuzz">): Promise<number> {
  const options = {
    ...args,
    ...toRunOptions(args),
    timeSeconds: args.time,
    parameters: parseParameters(args),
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
