import { printable, shorten } from "../../../validators/quote.js";
import { OUTPUT_LIMIT_BYTES, type Run, type RunLimits } from "../executor.js";
import { SCRATCH_BYTES } from "../sandbox/bubblewrap.js";
import type { Ceilings, Measurement } from "../sandbox/runner.js";

/** A program may run this far past the time limit, which tells a narrow miss from a clear one. */
const GRACE = 1.25;
const MOST_TASKS = 64;
/** How each runtime dies when one request is too large to be granted, or its stack is full. */
const OUT_OF_MEMORY =
  /std::bad_alloc|\bMemoryError\b|OutOfMemoryError|StackOverflowError|heap out of memory|Maximum call stack size|allocation failed|memory allocation of \d+ bytes failed|EOutOfMemory|Runtime error 203/;

export function ceilingsFor({ timeSeconds, memoryMiB }: RunLimits, allowanceKiB: number): Ceilings {
  return {
    cpuMs: timeSeconds * 1000 * GRACE,
    wallMs: timeSeconds * 2000 + 1000,
    memoryKiB: Math.floor(memoryMiB * 1024) + allowanceKiB,
    outputBytes: OUTPUT_LIMIT_BYTES,
    fileBytes: 2 * SCRATCH_BYTES,
    tasks: MOST_TASKS,
  };
}

const mib = (kib: number): string => `${Number((kib / 1024).toFixed(1))} MiB`;
const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(3))} s`;

/** The line of stderr most likely to say why a program died. */
function lastWords(stderr: string): string {
  const lines = stderr
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const telling = lines.findLast((line) => /^\S*(Error|Exception)\b|panicked/.test(line)) ?? lines.at(-1);
  return telling ? `: ${printable(shorten(telling, 120))}` : "";
}

type Failure = Pick<Run, "failure" | "message" | "doubtful">;

function failureOf(measured: Measurement, limits: RunLimits, ceilings: Ceilings): Failure {
  const { stopped, startError, signal, exitCode, stderr } = measured;
  const timeMs = measured.cpuMs ?? measured.wallMs;
  const limitMs = limits.timeSeconds * 1000;
  const overMemory = `the memory limit of ${mib(ceilings.memoryKiB)}`;
  if (startError === "ENOEXEC") return { failure: "CE", message: "not an executable for this machine" };
  if (startError === "ENOMEM") return { failure: "MLE", message: `too large to load within ${overMemory}` };
  if (startError) {
    const hint =
      startError === "ENOENT" ? ": its loader or interpreter is missing, or outside the sandbox" : "";
    return { failure: "JE", message: `the program could not be started (${startError})${hint}` };
  }
  if (stopped === "output") {
    return { failure: "OLE", message: `printed more than ${mib(ceilings.outputBytes / 1024)}` };
  }
  if (stopped === "scratch" || signal === "SIGXFSZ") {
    return { failure: "OLE", message: "wrote too much to files" };
  }
  if ((measured.memoryKiB ?? 0) > ceilings.memoryKiB)
    return { failure: "MLE", message: `passed ${overMemory}` };
  if (stopped === "tasks") {
    return { failure: "RE", message: `started more than ${ceilings.tasks} processes and threads` };
  }
  if (timeMs > limitMs) {
    const message = `passed the time limit of ${seconds(limitMs)}`;
    return { failure: "TLE", message, doubtful: measured.cpuMs === null || timeMs <= ceilings.cpuMs };
  }
  if (stopped === "wall") {
    const message = `still running after ${seconds(ceilings.wallMs)} of wall time, with little CPU time used`;
    return { failure: "TLE", message, doubtful: true };
  }
  if (!signal && exitCode === 0) return { message: "" };
  if (OUT_OF_MEMORY.test(stderr)) return { failure: "MLE", message: `asked for more than ${overMemory}` };
  return {
    failure: "RE",
    message: `${signal ? `killed by ${signal}` : `exit code ${exitCode}`}${lastWords(stderr)}`,
  };
}

/** Holds a measurement against the limits. */
export function outcomeOf(measured: Measurement, limits: RunLimits, allowanceKiB: number): Run {
  const failure = failureOf(measured, limits, ceilingsFor(limits, allowanceKiB));
  const hundredths = (ms: number): number => Math.round(ms * 100) / 100;
  return {
    ...failure,
    output: failure.failure ? "" : measured.stdout,
    cpuMs: measured.cpuMs === null ? null : hundredths(measured.cpuMs),
    wallMs: hundredths(measured.wallMs),
    memoryKiB: measured.memoryKiB,
    allowanceKiB,
  };
}
