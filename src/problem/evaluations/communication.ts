import type { Link, Process, ProcessGroup, Run, RunLimits } from "../../run/executor.js";
import { Data } from "../../system/data.js";
import { noChecker } from "../checkers.js";
import type { TestCase } from "../judgement.js";
import { INPUT } from "../programs/checker.js";
import type { Part } from "../programs/part.js";
import { tidy } from "../scoring.js";
import type { Basics, Evaluation } from "./evaluation.js";
import { takingPrograms, toEvaluated } from "./evaluation.js";
import { hubJudgement } from "./interactive.js";

export interface Communication {
  /** How many copies of the submission run at once. */
  processes: number;
  /** Whether each gets its FIFOs as arguments, or as its standard streams. */
  io: "fifos" | "streams";
}

export const MOST_PROCESSES = 64;

const LINK: Link = {
  by: "fifos",
  acceptCodes: [0],
  rejectCodes: [],
  noMarks: { stream: "stdout", pattern: String.raw`^\s*[-+]?(0+\.?0*|\.0+)([eE][-+]?\d+)?\s*(\n|$)` },
};
const LEAST_MANAGER_SECONDS = 10;
const MANAGER_MIB = 4096;

async function communicationGroup(
  process: Process,
  manager: Part,
  { processes: count, io }: Communication,
  { input }: TestCase,
): Promise<ProcessGroup> {
  const channels = Array.from({ length: count }, (_, index) => ({
    index,
    from: `from-${index}`,
    to: `to-${index}`,
  }));
  const copies = channels.map(
    ({ index, from, to }): Process => ({
      ...process,
      input: Data.EMPTY,
      fifos: [to, from],
      redirect: io === "streams" ? { stdin: to, stdout: from } : undefined,
      args: [
        ...(io === "fifos" ? [to, from] : []),
        ...(count > 1 ? [String(index)] : []),
        ...(process.args ?? []),
      ],
    }),
  );
  const fifos = channels.flatMap(({ from, to }) => [from, to]);
  const timeSeconds =
    manager.spec.timeSeconds ?? Math.max(LEAST_MANAGER_SECONDS, count * (process.limits.timeSeconds + 1));
  const hub = await manager.request({
    input,
    files: { [INPUT]: input },
    fifos,
    args: [...fifos, ...(manager.spec.args ?? [])],
    anyExitCode: true,
    limits: { timeSeconds, memoryMiB: MANAGER_MIB, runtimeAllowance: true },
  });
  return { processes: [...copies, hub], link: LINK };
}

/** The processes as one run. Each had the whole limits, and their CPU times together must stay under the limit too. */
function combine(runs: readonly Run[], { timeSeconds }: RunLimits): Run {
  const sum = (measure: "cpuMs" | "memoryKiB"): number =>
    tidy(runs.reduce((total, run) => total + (run[measure] ?? 0), 0));
  const whole = {
    ...runs[0],
    cpuMs: sum("cpuMs"),
    memoryKiB: sum("memoryKiB"),
    wallMs: Math.max(...runs.map(({ wallMs }) => wallMs)),
  };
  // The first to fail is the likely cause of any other's failure.
  const [failed] = runs.filter(({ failure }) => failure).sort((a, b) => a.wallMs - b.wallMs);
  if (failed) {
    const isOfOne = runs.length > 1 && failed.failure !== "CE" && failed.failure !== "JE";
    const message = isOfOne ? `process ${runs.indexOf(failed)}: ${failed.message}` : failed.message;
    return { ...whole, failure: failed.failure, message, stderr: failed.stderr };
  }
  if (whole.cpuMs < 1000 * timeSeconds) return whole;
  return {
    ...whole,
    failure: "TLE",
    message: `its processes together reached the time limit of ${timeSeconds} s`,
  };
}

/** CMS's communication task: copies of the program talk with a manager, which prints their score. */
export function communicationEvaluation(
  basics: Basics,
  manager: Part,
  communication: Communication,
): Evaluation {
  return {
    setup: { kind: "communication", ...communication },
    checker: noChecker(basics.info.id, "a communication"),
    judges: [manager],
    ...takingPrograms(basics, async (process, test, executor) => {
      const runs = await executor.run(await communicationGroup(process, manager, communication, test));
      const hub = runs[runs.length - 1];
      const run = combine(runs.slice(0, -1), process.limits);
      const isManagersFault = hub.crashed && !hub.abandoned;
      if (run.failure && !isManagersFault) return toEvaluated(run);
      return toEvaluated(run, await hubJudgement(manager, hub, test));
    }),
  };
}
