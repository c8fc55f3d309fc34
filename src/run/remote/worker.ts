import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf } from "../../system/errors.js";
import { discardRun, notRun, type Run } from "../executor.js";
import { LocalExecutor } from "../local/local-executor.js";
import { packRuns } from "../packed-runs.js";
import { toRecord } from "../run-record.js";
import { BlobCache } from "./blob-cache.js";
import { Blobs } from "./blobs.js";
import { describeAddress, explainRedis, withConnections } from "./connection.js";
import { receiveGroup } from "./orders.js";
import {
  blobOf,
  CONTESTS_KEY,
  orderSchema,
  outputName,
  PREFIX,
  pulseChannel,
  type Reply,
  servingChannel,
  VERSION,
  workerChannel,
} from "./protocol.js";
import { PULSE_MS, Pulse } from "./pulse.js";

const POLL_MS = 200;
const PASS_ON_MS = 200;
/** A dead worker's runs go to another within about the sum of these. */
const LOCK_MS = 5000;
const STALLED_CHECK_MS = 1000;
const MOST_STALLS = 5;
const LONGEST_IN_REPLY = 4096;

export interface WorkerOptions {
  url: string;
  jobs?: number;
  log(message: string): void;
}

/** Serves the runs of every contest on one Redis, always in the sandbox. */
export class RunWorker {
  private readonly name = `${hostname()}-${process.pid}`;
  private readonly queues = new Map<string, Worker>();
  /** Contests and faults that have been logged once already. */
  private readonly reported = new Set<string>();
  private readonly blobs: Blobs;
  private readonly cache: BlobCache;
  private heart?: NodeJS.Timeout;
  private closed = false;

  static async open({ url, jobs, log }: WorkerOptions): Promise<RunWorker> {
    const address = describeAddress(url);
    const executor = await LocalExecutor.open({ jobs, sandbox: "bubblewrap", warn: log });
    return withConnections(url, async (redis, presence) => {
      const worker = new RunWorker(executor, redis, presence, log);
      await worker.announce(address);
      return worker;
    });
  }

  private constructor(
    private readonly executor: LocalExecutor,
    private readonly redis: Redis,
    private readonly presence: Redis,
    private readonly log: (message: string) => void,
  ) {
    this.blobs = new Blobs(redis);
    this.cache = new BlobCache(this.blobs);
  }

  /** Follows the list of contests until closed. */
  async serve(): Promise<void> {
    while (!this.closed) {
      await this.followContests().catch((error: unknown) => {
        // Any other failure is an outage, which the connection reports and outlasts.
        if (messageOf(error).startsWith("NOPERM")) throw explainRedis(error);
      });
      await sleep(POLL_MS);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.heart);
    await this.executor.close();
    await Promise.race([
      Promise.allSettled([...this.queues.values()].map((queue) => queue.close(true))),
      sleep(1000),
    ]);
    this.presence.disconnect();
    this.redis.disconnect();
  }

  private async announce(address: string): Promise<void> {
    const { name, executor, redis, log } = this;
    await this.presence.subscribe(workerChannel(redis, { version: VERSION, jobs: executor.jobs, name }));
    await redis.publish(pulseChannel(redis), name);
    log(`worker ${name} is ready on ${address}, running ${executor.jobs} at a time`);
    let lost = false;
    let silent = false;
    const pulse = new Pulse(this.presence);
    this.heart = setInterval(() => {
      pulse.beat();
      if (silent !== pulse.redisIsSilent && !lost)
        log(silent ? "Redis answers again" : `Redis at ${address} has stopped answering`);
      silent = pulse.redisIsSilent && !lost;
      if (!pulse.redisIsSilent && !lost) redis.publish(pulseChannel(redis), name).catch(() => undefined);
    }, PULSE_MS);
    redis.on("reconnecting", () => {
      if (!lost) log(`lost Redis at ${address}; waiting for it to come back`);
      lost = true;
    });
    redis.on("ready", () => {
      lost = false;
      log("Redis is back");
    });
  }

  private async followContests(): Promise<void> {
    const contests = await this.redis.hgetall(CONTESTS_KEY);
    for (const [contest, queue] of this.queues) {
      if (contests[contest] === VERSION) continue;
      this.queues.delete(contest);
      await queue.close(true);
      await this.presence.unsubscribe(servingChannel(this.redis, contest));
    }
    for (const [contest, version] of Object.entries(contests)) {
      if (version === VERSION && !this.queues.has(contest)) await this.join(contest);
      if (version === VERSION || this.reported.has(contest)) continue;
      this.reported.add(contest);
      this.log(
        `version mismatch: a contest runs fario-kit ${version} and this worker ${VERSION}; not serving it`,
      );
    }
  }

  private async join(contest: string): Promise<void> {
    const channel = servingChannel(this.redis, contest);
    // Seen first and then looking again, we cannot leave keys behind a contest that is just ending.
    await this.presence.subscribe(channel);
    if (this.closed || !(await this.redis.hexists(CONTESTS_KEY, contest))) {
      await this.presence.unsubscribe(channel);
      return;
    }
    const queue = new Worker(contest, (job, token) => this.perform(contest, job, token), {
      connection: this.redis,
      prefix: PREFIX,
      concurrency: this.executor.jobs,
      lockDuration: LOCK_MS,
      stalledInterval: STALLED_CHECK_MS,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: POLL_MS,
    });
    // Lost locks and connections: the organiser sends again whatever they cost.
    queue.on("error", () => undefined);
    this.queues.set(contest, queue);
  }

  private async perform(contest: string, job: Job<unknown>, token?: string): Promise<Reply> {
    const run = await this.attempt(contest, job.data).catch((error: unknown) =>
      notRun("JE", messageOf(error)),
    );
    if (!run) {
      await job.moveToDelayed(Date.now() + PASS_ON_MS, token);
      throw new DelayedError();
    }
    if (run.failure === "JE" && !this.reported.has(run.message)) {
      this.reported.add(run.message);
      this.log(`cannot run a program: ${run.message}`);
    }
    const { output } = run;
    const record = { ...toRecord(run), worker: this.name };
    if (output.size <= LONGEST_IN_REPLY) return { ...record, output: output.bytes().toString("base64") };
    try {
      await this.blobs.put(contest, outputName(job.id ?? "", output), output, () => this.queues.has(contest));
      return { ...record, output: blobOf(output) };
    } finally {
      output.discard();
    }
  }

  /** Undefined passes the run on, to another worker or to a later moment. */
  private async attempt(contest: string, data: unknown): Promise<Run | undefined> {
    const order = orderSchema.parse(data);
    if (order.avoid.includes(this.name)) return undefined;
    const group = await receiveGroup(order, (blob) => this.cache.get(contest, blob));
    if (!group) return undefined;
    const runs = await this.executor.run(group);
    const packed = packRuns(runs);
    if (runs.length > 1) for (const run of runs) discardRun(run);
    return packed;
  }
}
