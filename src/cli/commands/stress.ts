import { looseTask, ReferenceFault } from "../../formats/loose/open.js";
import type { FuzzFailure } from "../../fuzz/failures.js";
import { stress } from "../../fuzz/stress.js";
import { withSession } from "../../problem/session.js";
import { FarioError } from "../../system/errors.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { countRuns, showFailures } from "../failures.js";
import { splitWords, toFlags, toRunFlags, toRunOptions } from "../options.js";
import { saveInput } from "../save-input.js";

const STEM = "stress-failure";

function replayCommand(
  { run, repeats, test }: FuzzFailure,
  seed: string,
  args: ArgsOf<"stress">,
): string | undefined {
  const { program, reference, generator, checker, validator, tolerance, corpus, minScore } = args;
  if (!repeats && test === undefined) return undefined;
  return shellCommand([
    ...["fario", "stress", program, reference, generator],
    ...toFlags({ args: args.args, checker, validator, tolerance, "min-score": minScore }),
    ...toFlags(repeats ? { seed, from: run, runs: 1 } : { corpus, runs: 0 }),
    ...toRunFlags(args),
  ]);
}

function withInputSaved(error: unknown): never {
  if (!(error instanceof ReferenceFault)) throw error;
  const { saved } = saveInput(STEM, error);
  throw new FarioError(saved ? `${error.message}\nthe input is in ${saved}` : error.message);
}

export function run(args: ArgsOf<"stress">): Promise<number> {
  const options = {
    ...args,
    ...toRunOptions(args),
    args: splitWords(args.args),
    timeSeconds: args.time,
    onRun: countRuns,
  };
  return showFailures(args, async () => {
    const result = await withSession(options, (session) =>
      stress(looseTask(session, args.reference, args.generator, args), args.program, options),
    ).catch(withInputSaved);
    const failures = result.failures.map((failure) =>
      failure.verdict === "CE"
        ? failure
        : {
            ...failure,
            ...(failure.run !== undefined && saveInput(STEM, failure)),
            replay: replayCommand(failure, result.seed, args),
          },
    );
    return { ...result, failures };
  });
}
