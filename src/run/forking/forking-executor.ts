import {
  discardRun,
  type Executor,
  type Process,
  type ProcessGroup,
  type Run,
  runProcess,
} from "../executor.js";
import { ExecutorWrapper } from "../fair-executor.js";
import { listLargeData } from "../sandbox/runner.js";
import type { ForkRecord, ForkRecords } from "./fork-records.js";
import { INSTRUMENTED_LANGUAGES } from "./languages.js";

/** A longer run gains little from a fork server. */
const MOST_SECONDS = 0.2;
/** A forked run is not charged for what starting the program took, so it must leave room. Starting never takes more than `mostKiB`. */
const ROOM = { shareOfTime: 2 / 3, shareOfMemory: 1 / 2, mostKiB: 16 << 10 };

const secondsAllowed = ({ limits }: Process): number =>
  Math.min(MOST_SECONDS, (1 - ROOM.shareOfTime) * limits.timeSeconds);

function isLight({ cpuMs, memoryKiB, allowanceKiB }: Run, process: Process): boolean {
  if (cpuMs === null || memoryKiB === null) return false;
  const ceilingKiB = 1024 * process.limits.memoryMiB + allowanceKiB;
  const roomKiB = Math.min(ROOM.mostKiB, ROOM.shareOfMemory * ceilingKiB);
  return cpuMs <= 1000 * secondsAllowed(process) && memoryKiB <= ceilingKiB - roomKiB;
}

const endedWell = ({ failure, ifWrong, doubtful }: Run): boolean =>
  !(failure || ifWrong?.failure || doubtful);

const haveSameResult = (a: Run, b: Run): boolean =>
  a.failure === b.failure &&
  a.exitCode === b.exitCode &&
  a.output.equals(b.output) &&
  (a.collected ?? []).every((file, place) => file?.hash === b.collected?.[place]?.hash);

function canFork({ processes: [process], link, alone }: ProcessGroup): boolean {
  const needsOwnSandbox = process.fresh || process.folder || listLargeData(process).length > 0;
  return !link && !alone && !needsOwnSandbox && INSTRUMENTED_LANGUAGES.includes(process.program.kind);
}

/** `hack` shows the slowest input, so one that may be that needs a real time. The quickest run stands for the cost of starting. */
const mayBeSlowest = ({ cpuMs }: Run, { leastMs, mostMs }: ForkRecord): boolean =>
  leastMs + (cpuMs ?? 0) > 1.25 * mostMs + 1;

const isPowerOfTwo = (count: number): boolean => (count & (count - 1)) === 0;

/**
 * Takes a run from a fork server where that cannot change its result: it ended well and far from every limit, and the program
 * has done the same there as in ordinary runs. Any other run is made in the ordinary way. A forked run shows no time.
 */
export class ForkingExecutor extends ExecutorWrapper {
  constructor(
    ordinary: Executor,
    private readonly forker: Executor,
    private readonly records: ForkRecords,
  ) {
    super(ordinary);
  }

  async run(group: ProcessGroup): Promise<Run[]> {
    if (!canFork(group)) return this.inner.run(group);
    const [process] = group.processes;
    const record = this.records.of(process);
    if (record.isBarred || !record.wasLight) return [await this.runOrdinary(process, record)];
    if (isPowerOfTwo(++record.forks)) return [await this.runBothWays(process, record)];
    return [await (record.hasMatched ? this.runForked(process, record) : this.runOrdinary(process, record))];
  }

  private fork(process: Process): Promise<Run> {
    const { memoryMiB, runtimeAllowance } = process.limits;
    const limits = { timeSeconds: secondsAllowed(process), memoryMiB, runtimeAllowance };
    return runProcess(this.forker, { forked: true, ...process, limits });
  }

  private async runOrdinary(process: Process, record: ForkRecord): Promise<Run> {
    const run = await runProcess(this.inner, process);
    record.wasLight = run.failure !== "TLE" && isLight(run, process);
    if (record.wasLight && endedWell(run)) {
      record.leastMs = Math.min(record.leastMs, run.cpuMs ?? 0);
      record.mostMs = Math.max(record.mostMs, run.cpuMs ?? 0);
    }
    return run;
  }

  private async runForked(process: Process, record: ForkRecord): Promise<Run> {
    const forked = await this.fork(process);
    if (forked.forked && endedWell(forked) && isLight(forked, process) && !mayBeSlowest(forked, record))
      return Object.assign(forked, { cpuMs: 0, wallMs: 0 });
    discardRun(forked);
    const ordinary = await this.runOrdinary(process, record);
    const hasFailed = forked.forked && !endedWell(forked) && forked.failure !== "TLE";
    if (!hasFailed || !endedWell(ordinary)) return ordinary;
    const failed = await this.records.failAgain(process, async () => {
      const again = await runProcess(this.inner, process);
      if (again.failure || again.ifWrong?.failure) return again;
      discardRun(again);
      return undefined;
    });
    if (failed) discardRun(ordinary);
    return failed ?? ordinary;
  }

  /** A program may depend on what a fork does not copy or renew, such as its addresses, or what was left on its stack. */
  private async runBothWays(process: Process, record: ForkRecord): Promise<Run> {
    const ordinary = await this.runOrdinary(process, record);
    if (!record.wasLight || !endedWell(ordinary)) {
      // That shows nothing, so the next run is compared in its place.
      record.forks = 2 ** Math.floor(Math.log2(record.forks)) - 1;
      return ordinary;
    }
    const forked = await this.fork(process);
    const isSame = haveSameResult(forked, ordinary);
    const again = isSame || forked.failure ? forked : await this.fork(process);
    const isRandom = endedWell(again) && !haveSameResult(forked, again);
    if (forked.forked && (isSame || isRandom)) record.hasMatched = true;
    else if (forked.failure !== "TLE") record.isBarred = true;
    for (const run of new Set([forked, again])) discardRun(run);
    return ordinary;
  }
}
