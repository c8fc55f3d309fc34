import type { Redis } from "ioredis";
import * as z from "zod/mini";
import { toolkitVersion } from "../../system/paths.js";
import { FILE_NAME, MAX_OUTPUT_BYTES } from "../executor.js";
import { settingsSchema } from "../languages/settings.js";
import { runSchema } from "../run-record.js";

/** Both ends must be the same release, or one contest's runs would be judged by different rules. */
export const VERSION = toolkitVersion();

export const PREFIX = "fario";
/** A hash from each running contest's id to its organiser's version. */
export const CONTESTS_KEY = `${PREFIX}:contests`;
export const blobsKey = (contest: string): string => `${PREFIX}:${contest}:blobs`;

const blobSchema = z.object({ hash: z.string().check(z.regex(/^[0-9a-f]{64}$/)), size: z.number() });

export type Blob = z.infer<typeof blobSchema>;

export const blobOf = ({ hash, size }: Blob): Blob => ({ hash, size });

const fileName = z.string().check(z.regex(FILE_NAME));
const innerPath = z
  .string()
  .check(z.refine((path) => /^[^/\0][^\0]*$/.test(path) && !path.split("/").includes("..")));

/** A short output comes in base64. A long one is a blob under its job's id, so that each can be removed alone. */
export const replySchema = z.extend(runSchema, { output: z.union([z.string(), blobSchema]) });

export type Reply = z.infer<typeof replySchema>;

export const outputName = (jobId: string, { hash }: Blob): string => `${jobId}-${hash}`;

const programSchema = z.extend(blobSchema, {
  kind: z.string(),
  settings: z.optional(settingsSchema),
  bundled: z.optional(z.boolean()),
});

const limitsSchema = z.object({
  timeSeconds: z.number(),
  memoryMiB: z.number(),
  runtimeAllowance: z.boolean(),
});
const outputBytes = z.number().check(z.lte(MAX_OUTPUT_BYTES));

const files = z.optional(z.array(z.tuple([fileName, blobSchema])));

const processSchema = z.object({
  program: programSchema,
  limits: limitsSchema,
  input: blobSchema,
  outputBytes,
  args: z.optional(z.readonly(z.array(z.string()))),
  pathArgs: z.optional(z.number()),
  files,
  collect: z.optional(z.readonly(z.array(innerPath))),
  streams: z.optional(
    z.object({
      input: z.optional(fileName),
      output: z.optional(fileName),
      orStandard: z.optional(z.boolean()),
    }),
  ),
  anyExitCode: z.optional(z.boolean()),
  fresh: z.optional(z.boolean()),
  folder: z.optional(z.array(z.tuple([innerPath, blobSchema]))),
  fifos: z.optional(z.readonly(z.array(fileName))),
  redirect: z.optional(z.object({ stdin: fileName, stdout: fileName })),
});
export type ProcessOrder = z.infer<typeof processSchema>;

const exitCodes = z.readonly(z.array(z.number()));

/** All that a worker learns of a run: no problem and no contestant, and no answer unless a hub needs it. */
export const orderSchema = z.object({
  processes: z.array(processSchema).check(z.minLength(1)),
  link: z.optional(
    z.object({
      by: z.enum(["pipes", "fifos"]),
      acceptCodes: exitCodes,
      rejectCodes: exitCodes,
      noMarks: z.optional(z.object({ stream: z.enum(["stdout", "stderr"]), pattern: z.string() })),
    }),
  ),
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
