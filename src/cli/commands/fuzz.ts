import { runSearch } from "../search/command.js";
import { assignFiles } from "../search/files.js";
import { fuzzOnce } from "../search/fuzzing.js";
import type { ArgsOf } from "../usage/arguments.js";

export const run = (args: ArgsOf<"fuzz">): Promise<number> =>
  runSearch(assignFiles("fuzz", [args.problem, args.program, ...(args.more ?? [])], args), args, fuzzOnce);
