import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue } from "bullmq";
import type { Redis } from "ioredis";
import { Data } from "../../system/data.js";
import { notRun } from "../executor.js";
import { Blobs } from "./blobs.js";
import {
  type Blob,
  CONTESTS_KEY,
  type Order,
  outputName,
  PREFIX,
  type Reply,
  replySchema,
  servingChannel,
  VERSION,
} from "./protocol.js";

const RESULTS_AT_ONCE = 100;
const WORKERS_LEAVE_MS = 3000;

function readReply(job: Job): Reply {
  const parsed = replySchema.safeParse(job.returnvalue);
  const why = job.failedReason ?? "its reply is unreadable";
  return parsed.success
    ? parsed.data
    : { ...notRun("JE", `no worker finished this run: ${why}`), output: "" };
}

/** All that one contest keeps in Redis: its entry in the list, its blobs and its BullMQ queue. */
export class ContestQueue {
  private readonly queue: Queue<Order>;
  private readonly uploads = new Map<string, Promise<Blob>>();
  private readonly blobs: Blobs;
  private erased = false;

  constructor(
    private readonly redis: Redis,
    private readonly id: string,
  ) {
    this.blobs = new Blobs(redis);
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

  async upload(hash: string, read: () => Promise<Data>): Promise<Blob> {
    const send = async (): Promise<Blob> => {
      const data = await read();
      await this.blobs.put(this.id, hash, data, () => !this.erased);
      return { hash, size: data.size };
    };
    const upload = this.uploads.get(hash) ?? send();
    this.uploads.set(hash, upload);
    return upload;
  }

  /** Takes a run's output out of Redis; undefined if it has been lost. */
  async takeOutput(jobId: string, { output }: Reply): Promise<Data | undefined> {
    if (typeof output === "string") return Data.of(Buffer.from(output, "base64"));
    const data = await this.blobs.get(this.id, outputName(jobId, output), output);
    await this.blobs.remove(this.id, outputName(jobId, output), output);
    return data;
  }

  /** Adding an id that Redis still has changes nothing. */
  async add(jobId: string, order: Order): Promise<void> {
    await this.queue.add("run", order, { jobId });
  }

  /** Hands over finished runs and then removes them, so that one may be seen twice but is never lost. */
  async collect(take: (jobId: string, reply: Reply) => void): Promise<number> {
    const jobs = (await this.queue.getJobs(["completed", "failed"], 0, RESULTS_AT_ONCE - 1, true)).filter(
      Boolean,
    );
    for (const job of jobs) take(job.id ?? "", readReply(job));
    await Promise.all(jobs.map((job) => this.queue.remove(job.id ?? "")));
    return jobs.length;
  }

  /** Removes every key, once the workers have let go and cannot make any more. */
  async erase(): Promise<void> {
    const { redis, id } = this;
    this.erased = true;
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
