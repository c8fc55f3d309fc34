import type { RunOptions } from "../../grade/limits.js";
import type { SessionSetup } from "../../problem/session.js";
import { warn } from "../output/print.js";
import { withProgress, withStatus } from "../output/progress.js";
import { saveInput } from "../search/save-input.js";
import type { ArgsOf, CommandName } from "./arguments.js";
import type { RunArgs } from "./options.js";
import { parseArguments } from "./parser.js";

type Loaders = { [Name in CommandName]: () => Promise<{ run(args: ArgsOf<Name>): Promise<number> }> };

/** A command's module is loaded only when it runs, which keeps start-up short. */
const LOADERS: Loaders = {
  generate: () => import("../commands/generate.js"),
  validate: () => import("../commands/validate.js"),
  infer: () => import("../commands/infer.js"),
  describe: () => import("../commands/describe.js"),
  solve: () => import("../commands/solve.js"),
  check: () => import("../commands/check.js"),
  build: () => import("../commands/build.js"),
  grade: () => import("../commands/grade.js"),
  contest: () => import("../commands/contest.js"),
  adopt: () => import("../commands/adopt.js"),
  fuzz: () => import("../commands/fuzz.js"),
  stress: () => import("../commands/stress.js"),
  hack: () => import("../commands/hack.js"),
  audit: () => import("../commands/audit.js"),
  show: () => import("../commands/show.js"),
  export: () => import("../commands/export.js"),
  statement: () => import("../commands/statement.js"),
  handout: () => import("../commands/handout.js"),
  new: () => import("../commands/new.js"),
  worker: () => import("../commands/worker.js"),
  doctor: () => import("../commands/doctor.js"),
  completion: () => import("../commands/completion.js"),
};

/** Returns the exit code. */
export async function runCommand<Name extends CommandName>(
  name: Name,
  words: readonly string[],
): Promise<number> {
  const args = parseArguments(name, words);
  const { timeLimit, memoryLimit } = args as Partial<RunArgs>;
  const options: SessionSetup & RunOptions = {
    timeLimitSeconds: timeLimit,
    memoryLimitMiB: memoryLimit,
    warn,
    withProgress,
    withStatus,
    saveJuryInput: (texts) => saveInput("jury-failure", texts).saved,
  };
  return (await LOADERS[name]()).run({ ...args, ...options });
}
