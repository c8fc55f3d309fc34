import type { FuzzFailure } from "../../fuzz/failures.js";
import type { FuzzControls } from "../../fuzz/fuzz.js";
import { fuzz } from "../../fuzz/fuzz.js";
import { withProblem } from "../input/problems.js";
import { keepingFailures } from "../search/failure-keeper.js";
import { showFailures } from "../search/failures.js";
import { saveInput } from "../search/save-input.js";
import type { ArgsOf } from "../usage/arguments.js";
import { parseParameters, toFlags, toRunFlags, toRunOptions } from "../usage/options.js";

const STEM = "fuzz-failure";

function replayCommand({ run, test, repeats }: FuzzFailure, seed: string, args: ArgsOf<"fuzz">): string[] {
  const { problem, program, corpus, family, subtask, n, param = [], minScore, interactor } = args;
  const again =
    test !== undefined && minScore === undefined && interactor === undefined
      ? ["grade", problem, program, ...toFlags({ pack: corpus, test })]
      : [
          ...["fuzz", problem, program],
          ...toFlags(repeats ? { seed, from: run, runs: 1, family, subtask, n } : { corpus, runs: 0 }),
          ...param.flatMap((pair) => ["--param", pair]),
          ...toFlags({ "min-score": minScore, interactor }),
        ];
  return ["fario", ...again, ...toRunFlags(args)];
}

export function run(args: ArgsOf<"fuzz">): Promise<number> {
  const options = {
    ...args,
    ...toRunOptions(args),
    timeSeconds: args.time,
    parameters: parseParameters(args),
  };
  const search = (listeners: FuzzControls) =>
    withProblem(args, async (task) => {
      const { interactor } = args;
      const judged =
        interactor === undefined
          ? task
          : (await import("../../packages/loose/task.js")).withInteractor(task, interactor);
      return fuzz(judged, args.program, { ...options, ...listeners });
    });
  return showFailures(args, { source: "the generator's inputs", namesFamily: true }, async () => {
    const result = await keepingFailures({ stem: STEM, savesAtOnce: false }, search);
    const failures = result.failures.map((failure) =>
      failure.repeats || failure.test !== undefined
        ? { ...failure, replay: replayCommand(failure, result.seed, args) }
        : { ...failure, ...saveInput(STEM, failure) },
    );
    return { ...result, failures };
  });
}
