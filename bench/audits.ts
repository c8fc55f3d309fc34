import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import type { Audit } from "../src/audit/audit.js";
import { dataPath } from "../src/system/paths.js";
import { CLI, report, WORK } from "./workbench.js";

export async function benchAudit(): Promise<void> {
  const solutions = join(WORK, "mobile-solutions");
  cpSync(dataPath("problems", "mobile", "solutions"), solutions, { recursive: true });
  async function audit(): Promise<{ ms: number; result: Audit }> {
    const args = [CLI, "audit", "mobile", "--solutions", solutions, "--json"];
    const { durationMs, stdout } = await execa(process.execPath, args, { maxBuffer: 2 ** 28 });
    return { ms: durationMs, result: JSON.parse(stdout) };
  }
  const first = await audit();
  const second = await audit();
  const seconds = `${(second.ms / 1000).toFixed(1)} s, ${(first.ms / 1000).toFixed(0)} s`;
  report("a second audit of Mobile / the first", second.ms / first.ms, { most: 0.1 }, seconds);

  // A new function, since a comment alone would give the same executable.
  appendFileSync(join(solutions, "greedy-descent.cpp"), "int edited() { return 1; }\n");
  const { result } = await audit();
  const rerun = result.solutions.filter((solution) => solution.runs.made > 0);
  report("solutions that run after one is edited", rerun.length, { least: 1, most: 1 });
}
