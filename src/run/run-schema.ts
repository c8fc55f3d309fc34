import * as z from "zod/mini";
import type { RunRecord } from "./executor.js";

/** A run as it is read back from a store or a worker. */
export const runSchema = z.object({
  failure: z.optional(z.enum(["TLE", "MLE", "OLE", "RE", "CE", "JE"])),
  message: z.string(),
  cpuMs: z.nullable(z.number()),
  wallMs: z.number(),
  memoryKiB: z.nullable(z.number()),
  allowanceKiB: z.number(),
  doubtful: z.optional(z.boolean()),
  starved: z.optional(z.boolean()),
  provisional: z.optional(z.boolean()),
  ifWrong: z.optional(z.object({ failure: z.optional(z.enum(["RE", "MLE"])), message: z.string() })),
  worker: z.optional(z.string()),
}) satisfies z.ZodMiniType<RunRecord>;

export function recordOf(run: RunRecord): RunRecord {
  const { failure, message, ifWrong, worker, doubtful, starved, provisional } = run;
  const { cpuMs, wallMs, memoryKiB, allowanceKiB } = run;
  return {
    failure,
    message,
    cpuMs,
    wallMs,
    memoryKiB,
    allowanceKiB,
    doubtful,
    starved,
    provisional,
    ifWrong,
    worker,
  };
}
