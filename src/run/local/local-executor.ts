import { availableParallelism } from "node:os";
import { Data } from "../../system/data.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { whyCacheMoved } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import type { Process, ProcessGroup } from "../executor.js";
import {
  type Executor,
  notRun,
  QUICK_RUN_MS,
  type Run,
  type SandboxChoice,
  type SandboxKind,
  STARVED_WARNING,
  wholeGroup,
} from "../executor.js";
import type { Cached } from "../languages/build-cache.js";
import type { Program } from "../program.js";
import { sandboxUser } from "../sandbox/bubblewrap.js";
import { inspectMachine, type Machine, unenforcedOn } from "../sandbox/machine.js";
import { type Job, type Launch, listLargeData, type Measurement } from "../sandbox/runner.js";
import { runGroup } from "./group.js";
import { GroupMember, launchKey } from "./member.js";
import { type Prepared, Preparer } from "./preparer.js";
import { RunnerPool } from "./runner-pool.js";

/**
 * After short runs the next ones are sent ahead, so that the supervisor never waits for Node. The number
 * grows slowly: should those turn out slow, other slots cannot help with them.
 */
const QUICK_RUNS_PER_SENT_AHEAD = 6;
const MOST_SENT_AHEAD = 20;
const MOST_FORKED_AHEAD = 64;

const MOST_PREPARED_KEPT = 1024;

interface Request {
  key: string;
  group: ProcessGroup;
  resolve(runs: Run[]): void;
}

/** Runs one group at a time. */
interface Slot {
  key?: string;
  runners: RunnerPool;
  forkServers: RunnerPool;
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

const NO_JOB: Job = { input: Data.EMPTY, outputBytes: MIB };

/** One supervisor serves such groups in turn, so several may be sent to it at once. */
const canQueue = ({ processes: [first], link }: ProcessGroup): boolean =>
  !link && !first.fresh && !first.folder;

function requestKey(group: ProcessGroup): string {
  const key = launchKey(group.processes[0]);
  return canQueue(group) ? key : `unqueued ${key}`;
}

export class LocalExecutor implements Executor {
  readonly sandbox: SandboxKind;
  readonly unenforced: readonly string[];
  private readonly slots: Slot[];
  private readonly waiting: Request[] = [];
  private readonly preparer: Preparer;
  private readonly prepared = new Map<string, Promise<Prepared>>();
  private readonly preparing = new Set<string>();
  private preparingSince = 0;
  private preparedMs = 0;
  private readonly compilers: RunnerPool;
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
    this.slots = Array.from({ length: jobs }, () => ({
      runners: new RunnerPool(machine),
      forkServers: new RunnerPool(machine),
      running: 0,
      quickInARow: 0,
    }));
    this.compilers = new RunnerPool(machine);
    this.preparer = new Preparer({
      sandboxed: !!machine.sandbox,
      user: sandboxUser(machine.sandbox),
      runOnce: (launch) => this.runOnce(launch),
    });
  }

  run(group: ProcessGroup): Promise<Run[]> {
    return new Promise((resolve) => {
      this.waiting.push({ key: requestKey(group), group, resolve });
      this.dispatch();
    });
  }

  /** For how long some program has been in preparation, in all. */
  get preparingMs(): number {
    return this.preparedMs + (this.preparing.size > 0 ? performance.now() - this.preparingSince : 0);
  }

  /** Compiles a program without running it. */
  build(program: Program): Promise<Cached> {
    return this.whilePreparing(`build ${program.hash}`, this.preparer.build(program));
  }

  /** Stops everything; runs that have not finished never will. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(
      [this.compilers, ...this.slots.flatMap(({ runners, forkServers }) => [runners, forkServers])].map(
        (pool) => pool.close(),
      ),
    );
  }

  private dispatch(): void {
    // Idle slots choose first, so that work is spread before any is sent ahead.
    for (const slot of this.slots.toSorted((a, b) => a.running - b.running)) {
      for (let index = this.choose(slot); index >= 0; index = this.choose(slot)) {
        void this.serve(slot, this.waiting.splice(index, 1)[0]);
      }
    }
  }

  /** The index of the request that this slot should take now, or −1. */
  private choose(slot: Slot): number {
    if (this.closed || this.runningAlone) return -1;
    const lonely = this.waiting.findIndex((request) => request.group.alone);
    if (lonely >= 0) return this.slots.every(({ running }) => running === 0) ? lonely : -1;
    const ready = (request: Request): boolean => !this.preparing.has(request.key);
    const same = this.waiting.findIndex((request) => request.key === slot.key && ready(request));
    if (slot.running > 0) {
      if (same < 0 || !canQueue(this.waiting[same].group)) return -1;
      const othersBusy = this.slots.every(({ running }) => running > 0);
      const [process] = this.waiting[same].group.processes;
      // The supervisor turns forked runs down once one has been slow.
      const ahead = process.forked
        ? MOST_FORKED_AHEAD
        : Math.min(MOST_SENT_AHEAD, Math.ceil(slot.quickInARow / QUICK_RUNS_PER_SENT_AHEAD));
      // Its own sandbox can then start while the run before it goes on.
      const isLarge = listLargeData(process).length > 0;
      return othersBusy && slot.running <= (isLarge ? 1 : ahead) ? same : -1;
    }
    if (same >= 0) return same;
    const unserved = this.waiting.findIndex(
      (request) => ready(request) && this.slots.every(({ key }) => key !== request.key),
    );
    return unserved >= 0 ? unserved : this.waiting.findIndex(ready);
  }

  private async serve(slot: Slot, { key, group, resolve }: Request): Promise<void> {
    slot.running++;
    this.runningAlone = group.alone === true;
    if (slot.key !== key) Object.assign(slot, { key, quickInARow: 0 });
    const runs = await this.runIn(slot, key, group).catch((error: unknown) =>
      wholeGroup(group, notRun("JE", messageOf(error))),
    );
    slot.running--;
    slot.quickInARow = runs[0].wallMs < QUICK_RUN_MS ? slot.quickInARow + 1 : 0;
    this.runningAlone = false;
    if (this.closed) return;
    if (runs.some(({ starved }) => starved)) this.warn?.(STARVED_WARNING);
    resolve(runs);
    this.dispatch();
  }

  private async runIn({ runners, forkServers }: Slot, key: string, group: ProcessGroup): Promise<Run[]> {
    const members: GroupMember[] = [];
    for (const process of group.processes) {
      const isFirst = members.length === 0;
      const ownKey = isFirst ? key : launchKey(process);
      const prepared = await this.prepare(ownKey, process);
      if (!("compileError" in prepared))
        members.push(new GroupMember(process, ownKey, prepared, process.forked ? forkServers : runners));
      else if (isFirst)
        return wholeGroup(group, {
          ...notRun("CE", prepared.compileError),
          provisional: prepared.provisional,
          compiler: prepared.compiler,
        });
      else
        throw new FarioError(
          `the ${group.link?.by === "pipes" ? "interactor" : "manager"} does not compile:\n${prepared.compileError}`,
        );
    }
    return runGroup(group, members, this.machine.supervisor);
  }

  private prepare(key: string, process: Process): Promise<Prepared> {
    const known = this.prepared.get(key);
    if (known) return known;
    if (this.prepared.size >= MOST_PREPARED_KEPT) this.prepared.clear();
    const prepared = this.whilePreparing(key, this.preparer.prepare(process));
    this.prepared.set(key, prepared);
    return prepared;
  }

  private whilePreparing<Result>(key: string, work: Promise<Result>): Promise<Result> {
    if (this.preparing.size === 0) this.preparingSince = performance.now();
    this.preparing.add(key);
    return work.finally(() => {
      if (this.preparing.size === 1) this.preparedMs = this.preparingMs;
      this.preparing.delete(key);
      this.dispatch();
    });
  }

  private async runOnce(launch: Launch): Promise<Measurement> {
    const runner = this.compilers.open(launch);
    try {
      return await runner.run(NO_JOB);
    } finally {
      await this.compilers.retire(runner);
    }
  }
}
