import type { Redis } from "ioredis";
import * as z from "zod/mini";
import { toolkitVersion } from "../../system/paths.js";
import { settingsSchema } from "../languages/settings.js";

/** Both ends must be the same release, or one contest's runs would be judged by different rules. */
export const VERSION = toolkitVersion();

export const PREFIX = "fario";
/** A hash from each running contest's id to its organiser's version. */
export const CONTESTS_KEY = `${PREFIX}:contests`;
export const blobsKey = (contest: string): string => `${PREFIX}:${contest}:blobs`;

const hash = z.string().check(z.regex(/^[0-9a-f]{64}$/));

/** All that a worker learns of a run: no problem, no contestant and no answer. */
export const orderSchema = z.object({
  kind: z.string(),
  settings: z.optional(settingsSchema),
  program: hash,
  input: hash,
  limits: z.object({ timeSeconds: z.number(), memoryMiB: z.number(), runtimeAllowance: z.boolean() }),
  alone: z.optional(z.boolean()),
  /** Workers that failed at it, and leave it to the others. */
  avoid: z.array(z.string()),
});

export type Order = z.infer<typeof orderSchema>;

export interface WorkerInfo {
  version: string;
  jobs: number;
  name: string;
}

// Presence is a subscription: it needs no key, and it ends when the connection does.
// Channels are shared by all databases, so each name carries its own.
const channelPrefix = (redis: Redis, kind: string): string => `${PREFIX}:${redis.options.db ?? 0}:${kind}:`;

export const workerChannel = (redis: Redis, { version, jobs, name }: WorkerInfo): string =>
  `${channelPrefix(redis, "worker")}${version}:${jobs}:${name}`;

/** Each worker says its name here, again and again. */
export const pulseChannel = (redis: Redis): string => `${channelPrefix(redis, "pulse")}all`;

export const servingChannel = (redis: Redis, contest: string): string =>
  channelPrefix(redis, "serving") + contest;

export async function listWorkers(redis: Redis): Promise<WorkerInfo[]> {
  const prefix = channelPrefix(redis, "worker");
  const channels = await redis.pubsub("CHANNELS", `${prefix}*`);
  return channels.map((channel) => {
    const [version, jobs, ...name] = String(channel).slice(prefix.length).split(":");
    return { version, jobs: Number(jobs) || 1, name: name.join(":") };
  });
}
