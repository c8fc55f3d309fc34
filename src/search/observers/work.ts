import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withSupplied } from "../../run/assemble.js";
import { withFlags } from "../../run/languages/configured.js";
import type { Program } from "../../run/program.js";
import { PACKAGE_ROOT } from "../../system/paths.js";
import type { Observer } from "../model.js";
import type { Features } from "../pool.js";
import { measure, type Subject } from "../subject.js";
import { failuresOf } from "./failures.js";

const SOURCE = join(PACKAGE_ROOT, "src", "run", "languages", "support", "counters.c");
/** Runs that give no counts, before any has, until counting is given up. */
const MOST_SILENT_RUNS = 6;
/** What counters.c prints for a slot that was never reached. */
const UNREACHED = "!";
/** More work than any run that ends. */
const ENDLESS = 1e30;

/** A C or C++ source, built to count its work. Undefined for any other program. */
async function withCounters(program: Program): Promise<Program | undefined> {
  if (program.kind !== "c" && program.kind !== "cpp") return undefined;
  const whole = await withSupplied(
    program,
    new Map([[`fario_counters.${program.kind}`, readFileSync(SOURCE)]]),
    {},
  );
  return withFlags(whole, ["-fsanitize-coverage=trace-pc"]);
}

/** Undefined if the program did not end in the usual way, or its compiler cannot count. */
function readCounts(stderr = ""): Features | undefined {
  const [, total, levels] = /^fario-counts (\d+) (\S+)$/m.exec(stderr) ?? [];
  if (total === undefined || total === "0") return undefined;
  const features: Record<string, number> = { work: Number(total) };
  for (let slot = 0; slot < levels.length; slot++)
    if (levels[slot] !== UNREACHED) features[`block:${slot}`] = levels.charCodeAt(slot);
  return features;
}

/**
 * Counts the blocks of code that a program goes through, which is the same on every run. The feature `work` is their total, and
 * `block:N` rises with the count of one slot of blocks.
 */
export class WorkCounter {
  private silentRuns = 0;
  private hasCounted = false;

  private constructor(
    private readonly subject: Subject,
    private readonly counting: Subject,
  ) {}

  /** Undefined for a program that is not C or C++. */
  static async of(subject: Subject): Promise<WorkCounter | undefined> {
    const program = await withCounters(subject.program);
    return program && new WorkCounter(subject, { ...subject, program });
  }

  get canCount(): boolean {
    return this.hasCounted || this.silentRuns < MOST_SILENT_RUNS;
  }

  readonly observe: Observer = async (trial) => {
    if (!this.canCount) return failuresOf(this.subject)(trial);
    const { failure, stderr } = await measure(this.counting, trial);
    const counts = failure?.verdict === "TLE" ? { work: ENDLESS } : readCounts(stderr);
    // Only a failure of the program as it is counts.
    const real = failure && (await failuresOf(this.subject)(trial));
    if (counts) this.hasCounted = true;
    else if (!real?.failure) this.silentRuns++;
    if (!this.canCount)
      this.subject.task.session.warn(
        `the program's work cannot be counted, so the search is weaker: built with counters, it ${failure ? `gets ${failure.verdict}` : "prints none"}`,
      );
    return { ...real, features: { ...real?.features, ...counts } };
  };
}
