// Builds and runs the right solution with probes.
import { loadPart, type Part } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import { type Run, type RunLimits, runProcess } from "../../run/executor.js";
import { type ProbedProgram, withProbes } from "../../run/probes/probed-program.js";
import { listLargeData } from "../../run/sandbox/runner.js";
import type { Data } from "../../system/data.js";

/** How many small runs a search may have, and how many steps take about as long as one more. */
export const PACES = {
  probedC: { runs: 12_000, stepsPerRun: 100_000 },
  probedPython: { runs: 3000, stepsPerRun: 4000 },
  function: { runs: 4000 },
  compiled: { runs: 2000 },
  /** A runtime must start, or the solution fills a large table whatever its input. */
  slow: { runs: 250 },
};

export type Probing = ProbedProgram & { part: Part; stepsPerRun: number };

/** Undefined unless the solution is a program that reads its input alone, and can be built with probes. */
export async function probeSolution(task: Task): Promise<Probing | undefined> {
  const { program: part } = task.solver;
  if (!part || task.evaluation.setup.kind !== "batch") return undefined;
  const probed = await withProbes(
    await part.program(),
    await task.session.executor(),
    await loadPart(part.spec, part.home),
  );
  const { stepsPerRun } = probed?.program.kind === "python" ? PACES.probedPython : PACES.probedC;
  return probed && { ...probed, part, stepsPerRun };
}

/** Wide, as only a loop that has no probe can reach them. */
export const searchLimits = ({ info: { limits } }: Task): RunLimits => ({
  timeSeconds: Math.max(5, 5 * limits.timeSeconds),
  memoryMiB: Math.max(1024, 2 * limits.memoryMiB),
  runtimeAllowance: true,
});

/** Nothing that it gives is shown or stored, so it needs none of the checks of a search's other forked runs. */
export async function runProbed(
  task: Task,
  { part, program }: Probing,
  input: Data,
  argument: string,
  limits = searchLimits(task),
): Promise<Run> {
  const { streams } = task.evaluation;
  const request = await part.request({ input, streams, limits, args: [...(part.spec.args ?? []), argument] });
  const forked = listLargeData(request).length === 0;
  return runProcess(await task.session.executor(), { ...request, program, forked, counted: "by probes" });
}
