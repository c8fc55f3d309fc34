import { RunWorker } from "../../run/remote/worker.js";
import { closingAfter } from "../../system/closing.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { chooseRedisUrl } from "../options.js";
import { printNote } from "../print.js";

export async function run(args: ArgsOf<"worker">): Promise<number> {
  const url = chooseRedisUrl(args.redis ?? "") ?? "";
  await closingAfter(await RunWorker.open({ url, jobs: args.jobs, log: printNote }), (worker) =>
    worker.serve(),
  );
  return EXIT.good;
}
