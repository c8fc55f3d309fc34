import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withSupplied } from "../../run/assemble.js";
import { languageOf } from "../../run/languages/configured.js";
import type { Program } from "../../run/program.js";
import { PACKAGE_ROOT } from "../../system/paths.js";

/** What a program did on one input, which is the same on every run. */
export interface Counts {
  /** The blocks of code that it went through. */
  total: number;
  /** For each of a fixed number of slots that the blocks share, a character that rises with their count. */
  levels: string;
}

const SOURCE = join(PACKAGE_ROOT, "src", "run", "languages", "support", "counters.c");

/** A C or C++ source, built to count its work. Undefined for any other program. */
export async function withCounters(program: Program): Promise<Program | undefined> {
  if (program.kind !== "c" && program.kind !== "cpp") return undefined;
  const whole = await withSupplied(
    program,
    new Map([[`fario_counters.${program.kind}`, readFileSync(SOURCE)]]),
    {},
  );
  return {
    ...whole,
    settings: { ...program.settings, flags: [...languageOf(program).flags, "-fsanitize-coverage=trace-pc"] },
  };
}

/** Undefined if the program did not end in the usual way, or its compiler cannot count. */
export function readCounts(stderr = ""): Counts | undefined {
  const [, total, levels] = /^fario-counts (\d+) (\S+)$/m.exec(stderr) ?? [];
  return total === undefined ? undefined : { total: Number(total), levels };
}
