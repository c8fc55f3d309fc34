import { RunWorker } from "../../run/remote/worker.js";
import { closingAfter } from "../../system/closing.js";
import { EXIT } from "../contract.js";
import { printNote } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";
import { chooseRedisUrl } from "../usage/options.js";

export async function run(args: ArgsOf<"worker">): Promise<number> {
  const url = chooseRedisUrl(args.redis ?? "") ?? "";
  await closingAfter(await RunWorker.open({ url, jobs: args.jobs, log: printNote }), (worker) =>
    worker.serve(),
  );
  return EXIT.good;
}
