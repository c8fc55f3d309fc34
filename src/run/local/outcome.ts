import { quote } from "../../../validators/quote.js";
import { Data } from "../../system/data.js";
import type { Process, Run, RunLimits } from "../executor.js";
import { SCRATCH_BYTES } from "../sandbox/bubblewrap.js";
import type { Ceilings, Measurement } from "../sandbox/runner.js";
import { crashReason, OUT_OF_MEMORY, THREAD_DIED } from "./crash-reason.js";

/** A program may run this far past the time limit, which tells a narrow miss from a clear one. */
const GRACE = 1.25;
const MOST_TASKS = 64;
const LEAST_STARVED_MS = 300;
export const TOO_BUSY =
  "the machine is too busy to time this program; run the command again when it is quieter";
/** Why an executable may fail to start through no fault of the machine's. */
const UNSTARTABLE = /^(ENOENT|EACCES|ENOTDIR|EISDIR|ELOOP|ELIBBAD|EINVAL|EIO|ENAMETOOLONG)$/;

export interface Circumstances extends Pick<Process, "limits" | "outputBytes" | "streams" | "anyExitCode"> {
  allowanceKiB: number;
  prebuilt?: boolean;
  remark?: string;
  stackCapKiB?: number;
  compiler?: string;
}

export function ceilingsFor(
  { timeSeconds, memoryMiB, patience = GRACE }: RunLimits,
  allowanceKiB: number,
): Ceilings {
  return {
    cpuMs: timeSeconds * 1000 * Math.max(GRACE, patience),
    wallMs: timeSeconds * 1000 * Math.max(2, 1.5 * patience) + 1000,
    memoryKiB: Math.floor(memoryMiB * 1024) + allowanceKiB,
    fileBytes: 2 * SCRATCH_BYTES,
    tasks: MOST_TASKS,
  };
}

const mib = (kib: number): string => `${Number((kib / 1024).toFixed(1))} MiB`;
const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(3))} s`;
const joined = (separator: string, ...parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

type Failure = Pick<Run, "failure" | "message" | "doubtful" | "starved" | "provisional">;

/** A program that watches the clock does less in such a run, even if it ends in time. */
export function isStarved({ waitedMs = 0, cpuMs }: Measurement, { timeSeconds }: RunLimits): boolean {
  return waitedMs > 2 * (cpuMs ?? 0) && waitedMs > Math.max(LEAST_STARVED_MS, (1000 * timeSeconds) / 2);
}

function failureToStart(startError: string, { limits, prebuilt }: Circumstances): Failure {
  if (startError === "ENOEXEC") return { failure: "CE", message: "not an executable for this machine" };
  if (startError === "ENOMEM") {
    return {
      failure: "MLE",
      message: `too large to load within the memory limit of ${limits.memoryMiB} MiB`,
    };
  }
  const message = `the program could not be started (${startError})`;
  if (!prebuilt || !UNSTARTABLE.test(startError)) return { failure: "JE", message };
  const hint = "its loader or interpreter is missing, or outside the sandbox";
  return { failure: "CE", message: `${message}: ${hint}`, provisional: true };
}

function brokenLimit(
  measured: Measurement,
  { limits, allowanceKiB, outputBytes }: Circumstances,
): Failure | undefined {
  const { stopped, signal } = measured;
  const ceilings = ceilingsFor(limits, allowanceKiB);
  const timeMs = measured.cpuMs ?? measured.wallMs;
  const limitMs = limits.timeSeconds * 1000;
  if (stopped === "output")
    return { failure: "OLE", message: `printed more than ${mib(outputBytes / 1024)}` };
  if (stopped === "scratch" || signal === "SIGXFSZ")
    return { failure: "OLE", message: "wrote too much to files" };
  if ((measured.memoryKiB ?? 0) > ceilings.memoryKiB) {
    const allowed = allowanceKiB > 0 ? `, and the ${mib(allowanceKiB)} allowed for its runtime` : "";
    return { failure: "MLE", message: `passed the memory limit of ${limits.memoryMiB} MiB${allowed}` };
  }
  if (stopped === "tasks") {
    return { failure: "RE", message: `started more than ${ceilings.tasks} processes and threads` };
  }
  if (timeMs > limitMs) {
    const message = `passed the time limit of ${seconds(limitMs)}`;
    return { failure: "TLE", message, doubtful: measured.cpuMs === null || timeMs <= limitMs * GRACE };
  }
  if (stopped !== "wall") return undefined;
  if (measured.wallMs - (measured.waitedMs ?? 0) < ceilings.wallMs && isStarved(measured, limits))
    return { failure: "JE", message: TOO_BUSY, doubtful: true, starved: true };
  const message = `still running after ${seconds(Math.max(ceilings.wallMs, Math.floor(measured.wallMs / 100) * 100))} of wall time, with little CPU time used`;
  return { failure: "TLE", message, doubtful: true };
}

/** The death of the program, or of one of its threads, as `how` names it. */
function crash(how: string, { stderr, signal }: Measurement, { limits }: Circumstances) {
  const words = crashReason(stderr, signal);
  return OUT_OF_MEMORY.test(stderr)
    ? ({
        failure: "MLE",
        message: `asked for more than the memory limit of ${limits.memoryMiB} MiB`,
      } as const)
    : ({ failure: "RE", message: joined(": ", how, words) } as const);
}

/** Says where the output should have gone, to a program that seems to have put it elsewhere. */
function misdirection(
  { leftFiles, collected }: Measurement,
  { streams = {}, anyExitCode }: Circumstances,
): string {
  const wrote = leftFiles.map(quote).join(" and ");
  if (streams.orStandard && collected[0]) return "";
  if (streams.output !== undefined && !streams.orStandard) {
    return collected[0]
      ? ""
      : `it should write ${quote(streams.output)}, and ${wrote ? `wrote ${wrote}` : "did not"}`;
  }
  const reading = streams.input === undefined || streams.orStandard ? "standard input" : quote(streams.input);
  return wrote && !anyExitCode ? `it wrote ${wrote}, but should use ${reading} and standard output` : "";
}

function remarksOn(measured: Measurement, circumstances: Circumstances): string {
  const { limits, remark, stackCapKiB } = circumstances;
  const stackMayBeShort =
    measured.signal === "SIGSEGV" && stackCapKiB !== undefined && stackCapKiB < limits.memoryMiB * 1024;
  return joined(
    "; ",
    remark,
    misdirection(measured, circumstances),
    stackMayBeShort ? `this machine's ulimit -s holds the stack to ${mib(stackCapKiB)}` : "",
  );
}

function findFailure(measured: Measurement, circumstances: Circumstances): Failure & Pick<Run, "ifWrong"> {
  const { startError, signal, exitCode, stderr } = measured;
  const broken = startError
    ? failureToStart(startError, circumstances)
    : brokenLimit(measured, circumstances);
  if (broken) return broken;
  const remarks = remarksOn(measured, circumstances);
  const died = (how: string) => {
    const { failure, message } = crash(how, measured, circumstances);
    return { failure, message: joined("; ", message, remarks) };
  };
  // The kernel may have killed it, to free memory for something else.
  if (signal === "SIGKILL") return { ...died("killed by SIGKILL"), doubtful: true };
  if (signal || (exitCode !== 0 && !circumstances.anyExitCode))
    return died(signal ? `killed by ${signal}` : `exit code ${exitCode}`);
  if (THREAD_DIED.test(stderr)) return { message: "", ifWrong: died("a thread died") };
  return remarks ? { message: "", ifWrong: { message: remarks } } : { message: "" };
}

/** Holds a measurement against the limits. */
export function applyLimits(measured: Measurement, circumstances: Circumstances): Run {
  const failure = findFailure(measured, circumstances);
  const hundredths = (ms: number): number => Math.round(ms * 100) / 100;
  const { stdout, collected, exitCode, signal, stderr } = measured;
  const { output: file, orStandard } = circumstances.streams ?? {};
  const usesStdout = file === undefined || (orStandard && !collected[0]?.size);
  const written = usesStdout ? stdout : (collected[0] ?? Data.EMPTY);
  if (written !== stdout) stdout.discard();
  if (failure.failure) written.discard();
  const mayBeSpoilt = !failure.failure || failure.doubtful;
  return {
    output: failure.failure ? Data.EMPTY : written,
    collected,
    left: measured.left,
    counters: measured.counters,
    forked: measured.forked || undefined,
    exitCode,
    signal,
    stderr,
    cpuMs: measured.cpuMs === null ? null : hundredths(measured.cpuMs),
    wallMs: hundredths(measured.wallMs),
    memoryKiB: measured.memoryKiB,
    allowanceKiB: circumstances.allowanceKiB,
    compiler: circumstances.compiler,
    ...failure,
    ...(mayBeSpoilt && isStarved(measured, circumstances.limits) && { doubtful: true, starved: true }),
  };
}
