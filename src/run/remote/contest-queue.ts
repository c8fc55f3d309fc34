import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue } from "bullmq";
import type { Redis } from "ioredis";
import { notRun, type Run } from "../executor.js";
import { runSchema } from "../run-schema.js";
import { blobsKey, CONTESTS_KEY, type Order, PREFIX, servingChannel, VERSION } from "./protocol.js";

const RESULTS_AT_ONCE = 100;
const WORKERS_LEAVE_MS = 3000;

function runOf(job: Job): Run {
  const parsed = runSchema.safeParse(job.returnvalue);
  return parsed.success
    ? parsed.data
    : notRun("JE", `no worker finished this run: ${job.failedReason ?? "its reply is unreadable"}`);
}

/** All that one contest keeps in Redis: its entry in the list, its blobs and its BullMQ queue. */
export class ContestQueue {
  private readonly queue: Queue<Order>;
  private readonly uploads = new Map<string, Promise<unknown>>();

  constructor(
    private readonly redis: Redis,
    private readonly id: string,
  ) {
    // Nothing reads the stream of events, so it is kept as short as can be.
    this.queue = new Queue(id, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 10 } } });
    // Outages show in the connection's status.
    this.queue.on("error", () => undefined);
  }

  /** Lists the contest for workers to find, and says whether it was missing from the list. */
  async register(): Promise<boolean> {
    return (await this.redis.hset(CONTESTS_KEY, this.id, VERSION)) === 1;
  }

  /** Drops the waiting runs of an organiser that was killed. */
  async drain(): Promise<void> {
    await this.queue.drain(true);
  }

  /** After a restart, Redis may have lost any of them. */
  forgetUploads(): void {
    this.uploads.clear();
  }

  async upload(hash: string, read: () => Promise<Uint8Array | string>): Promise<void> {
    const send = async () => this.redis.hsetnx(blobsKey(this.id), hash, Buffer.from(await read()));
    if (!this.uploads.has(hash)) this.uploads.set(hash, send());
    await this.uploads.get(hash);
  }

  /** Adding an id that Redis still has changes nothing. */
  async add(jobId: string, order: Order): Promise<void> {
    await this.queue.add("run", order, { jobId });
  }

  /** Hands over finished runs and then removes them, so that one may be seen twice but is never lost. */
  async collect(take: (jobId: string, run: Run) => void): Promise<number> {
    const jobs = (await this.queue.getJobs(["completed", "failed"], 0, RESULTS_AT_ONCE - 1, true)).filter(
      Boolean,
    );
    for (const job of jobs) take(job.id ?? "", runOf(job));
    await Promise.all(jobs.map((job) => this.queue.remove(job.id ?? "")));
    return jobs.length;
  }

  /** Removes every key, once the workers have let go and cannot make any more. */
  async erase(): Promise<void> {
    const { redis, id } = this;
    await redis.hdel(CONTESTS_KEY, id);
    for (const end = Date.now() + WORKERS_LEAVE_MS; Date.now() < end; await sleep(20)) {
      const [, serving] = await redis.pubsub("NUMSUB", servingChannel(redis, id));
      if (Number(serving) === 0) break;
    }
    await this.queue.close();
    for await (const keys of redis.scanStream({ match: `${PREFIX}:${id}:*`, count: 1000 })) {
      if (keys.length > 0) await redis.unlink(keys);
    }
  }
}
