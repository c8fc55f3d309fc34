import { readFileSync } from "node:fs";
import { readBundle } from "../assemble.js";
import type { Counters } from "../executor.js";
import { withFlags } from "../languages/configured.js";
import type { LocalExecutor } from "../local/local-executor.js";
import { bundled, type Program } from "../program.js";
import { buildCounters } from "./own-files.js";

/** The slots after these are for comparisons. counters.c and driver.py hold this number too. */
const BLOCK_SLOTS = 2048;
const OBJECT = "fario_counters.o";
const COVERAGE = "-fsanitize-coverage=trace-pc,trace-cmp";
/** Clang would link a library of its own, which may not be installed. GCC does not know this flag. */
const CLANG_FLAG = "-fno-sanitize-link-runtime";

export interface Counts {
  /** By slot, how often the blocks of C or C++, or the steps from line to line of Python, were run. */
  blocks: [slot: number, count: number][];
  /** By slot, how near a comparison in C or C++ came to equality: 65 less the bits of the least difference. */
  comparisons: [slot: number, nearness: number][];
}

export function readCounts(counters: Counters): Counts {
  const slots = [...counters];
  return {
    blocks: slots.filter(([slot]) => slot < BLOCK_SLOTS),
    comparisons: slots.filter(([slot]) => slot >= BLOCK_SLOTS),
  };
}

/** The program to run as `counted`, or why there can be none. */
export async function withCounters(
  program: Program,
  executor: LocalExecutor,
): Promise<Program | { whyNone: string }> {
  const { whyNoSupervisor } = executor.machine;
  if (whyNoSupervisor) return { whyNone: whyNoSupervisor };
  if (program.kind === "python") return program;
  const { files, sources, includes } = await readBundle(program, `main.${program.kind}`);
  files.set(OBJECT, readFileSync(await buildCounters()));
  const whole = bundled(program, { files, sources: [...sources, OBJECT], includes });
  for (const flags of [[COVERAGE], [COVERAGE, CLANG_FLAG]]) {
    const counting = withFlags(whole, flags);
    // A build throws if not even an empty program can be built with its flags.
    const built = await executor.build(counting).catch(() => undefined);
    if (built && built.compileError === undefined) return counting;
  }
  // Its own error is for a run to report.
  if ((await executor.build(program)).compileError !== undefined) return program;
  return { whyNone: `it does not compile with ${COVERAGE}` };
}
