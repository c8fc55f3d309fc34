import * as z from "zod/mini";
import type { Run } from "./executor.js";

/** A run as it is read back from a store or a worker. */
export const runSchema: z.ZodMiniType<Run> = z.object({
  failure: z.optional(z.enum(["TLE", "MLE", "OLE", "RE", "CE", "JE"])),
  message: z.string(),
  output: z.string(),
  cpuMs: z.nullable(z.number()),
  wallMs: z.number(),
  memoryKiB: z.nullable(z.number()),
  allowanceKiB: z.number(),
  doubtful: z.optional(z.boolean()),
  provisional: z.optional(z.boolean()),
  ifWrong: z.optional(z.object({ failure: z.optional(z.enum(["RE", "MLE"])), message: z.string() })),
  worker: z.optional(z.string()),
});
