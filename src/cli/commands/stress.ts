import { runSearch } from "../search/command.js";
import { assignFiles } from "../search/files.js";
import { fuzzOnce } from "../search/fuzzing.js";
import type { ArgsOf } from "../usage/arguments.js";

export const run = (args: ArgsOf<"stress">): Promise<number> =>
  runSearch(
    assignFiles("stress", [args.program, args.reference, args.generator, ...(args.more ?? [])], args),
    args,
    fuzzOnce,
  );
