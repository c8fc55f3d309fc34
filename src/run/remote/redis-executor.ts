import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { FarioError, messageOf } from "../../system/errors.js";
import type { Executor, ProcessGroup, Run } from "../executor.js";
import { unpackRuns } from "../packed-runs.js";
import { describeAddress, explainRedis, withConnections } from "./connection.js";
import { ContestQueue } from "./contest-queue.js";
import { sendGroup } from "./orders.js";
import { listWorkers, pulseChannel, type Reply, VERSION, type WorkerInfo } from "./protocol.js";
import { PULSE_MS, Pulse } from "./pulse.js";

const COLLECT_MS = 25;
const REVIEW_MS = 500;
/** How long to wait for a first worker, and for workers or Redis to come back. */
const FIRST_WAIT_MS = 10_000;
const OUTAGE_WAIT_MS = 60_000;
const ERASE_WAIT_MS = 8000;
/** A run that this many workers have failed at is not passed round any further. */
const MOST_FAULTS = 20;

interface Pending {
  group: ProcessGroup;
  faults: Run[];
  /** It has finished, and its output is on its way. */
  fetching?: boolean;
  resolve(run: Run): void;
  reject(error: Error): void;
}

export interface RedisOptions {
  url: string;
  /** The same when a contest is run again, so that it takes over what a killed organiser left. */
  contestId: string;
  warn(message: string): void;
}

/** Sends runs to workers. What is still owed is known here, so Redis may lose anything. */
export class RedisExecutor implements Executor {
  readonly sandbox = "bubblewrap";
  readonly unenforced = [];
  private readonly pending = new Map<string, Pending>();
  private readonly queue: ContestQueue;
  private readonly pulse: Pulse;
  private readonly frozen = new Set<string>();
  private watchdog?: NodeJS.Timeout;
  private workers: WorkerInfo[] = [];
  private reconnected = false;
  private hadWorkers = false;
  private troubleSince?: number;
  private failure?: Error;
  private closed = false;

  static async open(options: RedisOptions): Promise<RedisExecutor> {
    const executor = await withConnections(options.url, async (redis, channels) => {
      await channels.subscribe(pulseChannel(redis));
      const opened = new RedisExecutor(redis, channels, options);
      await opened.queue.drain();
      await opened.review();
      return opened;
    });
    // On a timer of its own, as commands simply wait while Redis is away.
    executor.watchdog = setInterval(() => executor.watch(), PULSE_MS);
    void executor.collectUntilClosed();
    return executor;
  }

  private constructor(
    private readonly redis: Redis,
    private readonly channels: Redis,
    private readonly options: RedisOptions,
  ) {
    this.queue = new ContestQueue(redis, options.contestId);
    this.pulse = new Pulse(channels);
    redis.on("ready", () => {
      this.reconnected = true;
    });
  }

  get jobs(): number {
    return Math.max(
      1,
      this.usable.reduce((sum, { jobs }) => sum + jobs, 0),
    );
  }

  async run(group: ProcessGroup): Promise<Run[]> {
    if (this.failure) throw this.failure;
    const packed = await new Promise<Run>((resolve, reject) =>
      this.submit({ group, faults: [], resolve, reject }),
    );
    return unpackRuns(packed, group);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.pending.clear();
    clearInterval(this.watchdog);
    const giveUp = sleep(ERASE_WAIT_MS, undefined, { ref: false });
    if (this.redis.status === "ready" && !this.pulse.redisIsSilent) {
      // The results are in, and what cannot be erased now is taken over by the next run.
      await Promise.race([this.queue.erase().catch(() => undefined), giveUp]);
    }
    this.channels.disconnect();
    this.redis.disconnect();
  }

  private get usable(): WorkerInfo[] {
    return this.workers.filter(({ version, name }) => version === VERSION && !this.pulse.isSilent(name));
  }

  private submit(pending: Pending): void {
    const id = randomUUID();
    this.pending.set(id, pending);
    this.send(id, pending).catch((error: unknown) => this.fail(error));
  }

  private async send(id: string, { group, faults }: Pending): Promise<void> {
    const order = await sendGroup(group, (hash, read) => this.queue.upload(hash, read));
    if (!this.closed)
      await this.queue.add(id, { ...order, avoid: faults.flatMap(({ worker }) => worker ?? []) });
  }

  private async receive(id: string, reply: Reply): Promise<void> {
    const pending = this.pending.get(id);
    if (!pending || pending.fetching) return;
    pending.fetching = true;
    const output = await this.queue.takeOutput(id, reply);
    pending.fetching = false;
    if (!this.pending.delete(id)) return;
    if (!output) return this.submit(pending);
    const run = { ...reply, output };
    if ((run.failure !== "JE" && !run.provisional) || run.worker === undefined) pending.resolve(run);
    else {
      pending.faults.push(run);
      if (!this.giveUpOn(pending)) this.submit(pending);
    }
  }

  /** Ends a run with its last fault once every worker there is has failed at it. */
  private giveUpOn({ faults, resolve }: Pending): boolean {
    const { usable } = this;
    const allTried =
      usable.length > 0 && usable.every(({ name }) => faults.some(({ worker }) => worker === name));
    if (!allTried && faults.length < MOST_FAULTS) return false;
    resolve(faults[faults.length - 1]);
    return true;
  }

  /** Looks at the workers, and sends everything again if Redis may have lost it. */
  private async review(): Promise<void> {
    this.workers = await listWorkers(this.redis);
    this.hadWorkers ||= this.usable.length > 0;
    if (this.closed) return;
    const wasMissing = await this.queue.register();
    if (wasMissing || this.reconnected) {
      this.reconnected = false;
      this.queue.forgetUploads();
      for (const [id, pending] of this.pending)
        this.send(id, pending).catch((error: unknown) => this.fail(error));
    }
    for (const [id, pending] of this.pending) if (this.giveUpOn(pending)) this.pending.delete(id);
  }

  private async collectUntilClosed(): Promise<void> {
    for (let reviewed = Date.now(); !this.closed; ) {
      try {
        if (Date.now() - reviewed >= REVIEW_MS) {
          await this.review();
          reviewed = Date.now();
        }
        await this.queue.collect((id, reply) =>
          this.receive(id, reply).catch((error: unknown) => this.fail(error)),
        );
      } catch (error) {
        this.fail(error);
      }
      await sleep(COLLECT_MS);
    }
  }

  private diagnose(): string | undefined {
    const address = describeAddress(this.options.url);
    if (this.redis.status !== "ready") return `Redis at ${address} is unreachable`;
    if (this.pulse.redisIsSilent) return `Redis at ${address} has stopped answering`;
    if (this.usable.length > 0) return undefined;
    if (this.workers.some(({ version }) => version === VERSION)) return "every worker has stopped answering";
    if (this.workers.length === 0)
      return `no workers are on ${address}; start one with: fario worker --redis URL`;
    return `version mismatch: this is fario-kit ${VERSION}, and the workers run ${this.workers[0].version}`;
  }

  private noteFrozenWorkers(): void {
    for (const { name, version } of this.workers) {
      if (version !== VERSION || !this.pulse.isSilent(name)) this.frozen.delete(name);
      else if (!this.frozen.has(name)) {
        this.frozen.add(name);
        this.options.warn(`worker ${name} has stopped answering; its runs go to any others`);
      }
    }
  }

  private watch(): void {
    this.pulse.beat();
    this.noteFrozenWorkers();
    const message = this.pending.size > 0 ? this.diagnose() : undefined;
    const patience = this.hadWorkers ? OUTAGE_WAIT_MS : FIRST_WAIT_MS;
    if (message === undefined) this.troubleSince = undefined;
    else if (this.troubleSince === undefined) {
      this.troubleSince = Date.now();
      this.options.warn(`${message}; waiting up to ${patience / 1000} s`);
    } else if (Date.now() - this.troubleSince > patience) {
      this.fail(
        new FarioError(`${message}. Finished runs are stored, so running the contest again resumes it`),
      );
    }
  }

  private fail(error: unknown): void {
    // A server that is still loading its data refuses commands for a moment.
    if (messageOf(error).startsWith("LOADING")) this.reconnected = true;
    else {
      this.failure ??= explainRedis(error);
      for (const { reject } of this.pending.values()) reject(this.failure);
      this.pending.clear();
    }
  }
}
