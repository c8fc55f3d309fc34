import { availableParallelism } from "node:os";
import { Data } from "../../system/data.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { whyCacheMoved } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import {
  type Executor,
  type Interactor,
  MAX_OUTPUT_BYTES,
  notRun,
  QUICK_RUN_MS,
  type Run,
  type RunRequest,
  type SandboxChoice,
  type SandboxKind,
  STARVED_WARNING,
} from "../executor.js";
import type { Cached } from "../languages/build-cache.js";
import type { Program } from "../program.js";
import { NOBODY } from "../sandbox/bubblewrap.js";
import { inspectMachine, type Machine, openRunner, unenforcedOn } from "../sandbox/machine.js";
import { type Job, type Launch, largeDataOf, type Measurement, type Runner } from "../sandbox/runner.js";
import { interact, type Side } from "./interaction.js";
import { outcomeOf, TOO_BUSY } from "./outcome.js";
import { type Prepared, Preparer, type Ready } from "./preparer.js";

/**
 * After short runs the next ones are sent ahead, so that the supervisor never waits for Node. The number
 * grows slowly: should those turn out slow, other slots cannot help with them.
 */
const QUICK_RUNS_PER_SENT_AHEAD = 6;
const MOST_SENT_AHEAD = 20;
/** How many times its usual wall time a run gets when the interactor took much of that. */
const BUSY_INTERACTOR_PATIENCE = 4;
const RUNNERS_IN_A_SLOT = 4;
const MOST_PREPARED_KEPT = 1024;

interface Task {
  key: string;
  request: RunRequest;
  job: Job;
  resolve(run: Run): void;
}

/** Runs one program at a time, and keeps the runners of the last few. */
interface Slot {
  key?: string;
  /** The least recently used first. A submission and the programs that judge it take turns. */
  runners: Map<string, Runner>;
  running: number;
  quickInARow: number;
}

export interface LocalOptions {
  /** Programs run at once; every core by default. */
  jobs?: number;
  sandbox?: SandboxChoice;
  /** Paths that programs must not see. */
  hidden?: readonly string[];
  warn?(message: string): void;
}

/** The same for requests that one runner can serve. */
const launchKeyOf = ({
  program,
  limits,
  streams,
}: Pick<RunRequest, "program" | "limits" | "streams">): string =>
  [
    program.kind,
    program.hash,
    program.path,
    JSON.stringify(program.settings),
    streams?.output,
    ...Object.values(limits),
  ].join(" ");

const NO_JOB: Job = { input: Data.EMPTY, outputBytes: MIB };

/** Turns the files that stand for the standard streams into files to give and to collect. */
function jobOf(request: RunRequest): Job {
  const { input, streams = {} } = request;
  return {
    ...request,
    ...(streams.input !== undefined && {
      input: Data.EMPTY,
      files: { ...request.files, [streams.input]: input },
    }),
    ...(streams.output !== undefined && { collect: [streams.output] }),
  };
}

const writingFiles = (launch: Launch): Launch => ({
  ...launch,
  writesFiles: true,
  ceilings: { ...launch.ceilings, fileBytes: MAX_OUTPUT_BYTES + 1 },
});

export class LocalExecutor implements Executor {
  readonly sandbox: SandboxKind;
  readonly unenforced: readonly string[];
  private readonly slots: Slot[];
  private readonly waiting: Task[] = [];
  private readonly preparer: Preparer;
  private readonly prepared = new Map<string, Promise<Prepared>>();
  private readonly preparing = new Set<string>();
  private readonly runners = new Set<Runner>();
  private runningAlone = false;
  private closed = false;

  static async open(options: LocalOptions): Promise<LocalExecutor> {
    const { jobs = availableParallelism(), sandbox = "auto", hidden = [], warn } = options;
    if (!Number.isInteger(jobs) || jobs < 1)
      throw new FarioError(`jobs must be a positive integer, not ${jobs}`);
    const cacheWarning = whyCacheMoved();
    if (cacheWarning) warn?.(cacheWarning);
    const machine = await inspectMachine(sandbox, hidden);
    const { whyNoSandbox } = machine;
    if (whyNoSandbox && sandbox === "bubblewrap") throw new FarioError(`no sandbox: ${whyNoSandbox}`);
    const { limits, why } = unenforcedOn(machine);
    if (why) warn?.(`${why}, so these are not enforced: ${limits.join(", ")}`);
    if (whyNoSandbox) warn?.(`running without a sandbox: ${whyNoSandbox}`);
    return new LocalExecutor(machine, jobs, warn);
  }

  private constructor(
    readonly machine: Machine,
    readonly jobs: number,
    private readonly warn?: (message: string) => void,
  ) {
    this.sandbox = machine.sandbox ? "bubblewrap" : "none";
    this.unenforced = unenforcedOn(machine).limits;
    this.slots = Array.from({ length: jobs }, () => ({ runners: new Map(), running: 0, quickInARow: 0 }));
    this.preparer = new Preparer({
      sandboxed: !!machine.sandbox,
      user: machine.sandbox && machine.sandbox.as !== "user" ? NOBODY : undefined,
      runOnce: (launch) => this.runOnce(launch),
    });
  }

  run(request: RunRequest): Promise<Run> {
    const key = launchKeyOf(request);
    return new Promise((resolve) => {
      this.waiting.push({ key, request, job: jobOf(request), resolve });
      this.dispatch();
    });
  }

  /** Compiles a program without running it. */
  build(program: Program): Promise<Cached> {
    return this.preparer.build(program);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.runners].map((runner) => this.retire(runner)));
  }

  private dispatch(): void {
    // Idle slots choose first, so that work is spread before any is sent ahead.
    for (const slot of this.slots.toSorted((a, b) => a.running - b.running)) {
      for (let index = this.choose(slot); index >= 0; index = this.choose(slot)) {
        void this.serve(slot, this.waiting.splice(index, 1)[0]);
      }
    }
  }

  /** The index of the task that this slot should take now, or −1. */
  private choose(slot: Slot): number {
    if (this.closed || this.runningAlone) return -1;
    const lonely = this.waiting.findIndex((task) => task.request.alone);
    if (lonely >= 0) return this.slots.every(({ running }) => running === 0) ? lonely : -1;
    const ready = (task: Task): boolean => !this.preparing.has(task.key);
    const same = this.waiting.findIndex((task) => task.key === slot.key && ready(task));
    if (slot.running > 0) {
      if (this.waiting[same]?.request.interactor) return -1;
      const othersBusy = this.slots.every(({ running }) => running > 0);
      const ahead = Math.min(MOST_SENT_AHEAD, Math.ceil(slot.quickInARow / QUICK_RUNS_PER_SENT_AHEAD));
      // Its own sandbox can then start while the run before it goes on.
      const isLarge = same >= 0 && largeDataOf(this.waiting[same].job).length > 0;
      return othersBusy && slot.running <= (isLarge ? 1 : ahead) ? same : -1;
    }
    if (same >= 0) return same;
    const unserved = this.waiting.findIndex(
      (task) => ready(task) && this.slots.every(({ key }) => key !== task.key),
    );
    return unserved >= 0 ? unserved : this.waiting.findIndex(ready);
  }

  private async serve(slot: Slot, task: Task): Promise<void> {
    const { key, request, resolve } = task;
    slot.running++;
    this.runningAlone = request.alone === true;
    if (slot.key !== key) Object.assign(slot, { key, quickInARow: 0 });
    const run = await this.runIn(slot, task).catch((error: unknown) => notRun("JE", messageOf(error)));
    slot.running--;
    slot.quickInARow = run.wallMs < QUICK_RUN_MS ? slot.quickInARow + 1 : 0;
    this.runningAlone = false;
    if (this.closed) return;
    if (run.starved) this.warn?.(STARVED_WARNING);
    resolve(run);
    this.dispatch();
  }

  private async runIn(slot: Slot, task: Task): Promise<Run> {
    const { key, request, job } = task;
    const prepared = await this.prepare(key, request);
    if ("compileError" in prepared)
      return { ...notRun("CE", prepared.compileError), provisional: prepared.provisional };
    const run = await this.runPrepared(slot, task, prepared);
    // These are read from their own paths, where they may have been replaced since they were hashed.
    prepared.assertUnchanged?.();
    for (const data of [job.input, ...Object.values({ ...job.files, ...request.interactor?.files })])
      data.assertUnchanged();
    return run;
  }

  private async runPrepared(slot: Slot, { key, request, job }: Task, prepared: Ready): Promise<Run> {
    const adapted = (launch: Launch): Launch =>
      request.streams?.output === undefined ? launch : writingFiles(launch);
    const runner = this.runnerIn(slot, key, () => adapted(prepared.launch));
    const circumstances = { ...prepared, ...request, stackCapKiB: this.machine.stackCapKiB };
    if (request.interactor)
      return this.converse(slot, { runner, job, circumstances }, prepared, request.interactor);
    const run = outcomeOf(await runner.run(job), circumstances);
    if (run.failure !== "MLE" || !prepared.eagerLaunch) return run;
    const second = outcomeOf(await this.runOnce(adapted(prepared.eagerLaunch), job), circumstances);
    return second.failure === "TLE" ? run : second;
  }

  private async converse(slot: Slot, side: Side, { launch }: Ready, interactor: Interactor): Promise<Run> {
    const key = `interactor ${launchKeyOf(interactor)}`;
    const prepared = await this.prepare(key, interactor);
    if ("compileError" in prepared)
      return notRun("JE", `the interactor does not compile:\n${prepared.compileError}`);
    const dismiss = (): void => {
      for (const runner of slot.runners.values()) void this.retire(runner);
      slot.runners.clear();
    };
    const attempt = (runner: Runner) => {
      const circumstances = { ...prepared, ...interactor, anyExitCode: true };
      const judge = {
        runner: this.runnerIn(slot, key, () => prepared.launch),
        job: { ...interactor, input: Data.EMPTY },
        circumstances,
      };
      return interact([{ ...side, runner }, judge], interactor, {
        supervisor: this.machine.supervisor,
        dismiss,
      });
    };
    const run = await attempt(side.runner);
    if (
      run.failure !== "TLE" ||
      (run.interactorBusyMs ?? 0) < run.wallMs / 4 ||
      run.wallMs < launch.ceilings.wallMs
    )
      return run;
    // The wall clock ran out while the interactor was working, which is not the program's time.
    const wallMs = launch.ceilings.wallMs * BUSY_INTERACTOR_PATIENCE;
    const patient = this.openRunner({ ...launch, ceilings: { ...launch.ceilings, wallMs } });
    const second = await attempt(patient).finally(() => this.retire(patient));
    const isSpoilt =
      second.starved &&
      second.failure === "TLE" &&
      (second.cpuMs ?? 0) <= 1000 * side.circumstances.limits.timeSeconds;
    return { ...second, doubtful: second.starved, ...(isSpoilt && { failure: "JE", message: TOO_BUSY }) };
  }

  private prepare(
    key: string,
    { program, limits }: Pick<RunRequest, "program" | "limits">,
  ): Promise<Prepared> {
    const known = this.prepared.get(key);
    if (known) return known;
    if (this.prepared.size >= MOST_PREPARED_KEPT) this.prepared.clear();
    this.preparing.add(key);
    const prepared = this.preparer.prepare(program, limits).finally(() => {
      this.preparing.delete(key);
      this.dispatch();
    });
    this.prepared.set(key, prepared);
    return prepared;
  }

  private runnerIn({ runners }: Slot, key: string, launch: () => Launch): Runner {
    const runner = runners.get(key) ?? this.openRunner(launch());
    runners.delete(key);
    runners.set(key, runner);
    if (runners.size > RUNNERS_IN_A_SLOT) {
      const [[oldestKey, oldest]] = runners;
      runners.delete(oldestKey);
      void this.retire(oldest);
    }
    return runner;
  }

  private openRunner(launch: Launch): Runner {
    if (this.closed) throw new FarioError("the executor is closed");
    const runner = openRunner(this.machine, launch);
    this.runners.add(runner);
    return runner;
  }

  private async retire(runner: Runner): Promise<void> {
    await runner.close();
    this.runners.delete(runner);
  }

  private async runOnce(launch: Launch, job: Job = NO_JOB): Promise<Measurement> {
    const runner = this.openRunner(launch);
    try {
      return await runner.run(job);
    } finally {
      await this.retire(runner);
    }
  }
}
