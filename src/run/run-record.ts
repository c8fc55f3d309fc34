import * as z from "zod/mini";

/** What is kept of a run, and what a worker reports of one. */
export const runSchema = z.object({
  /** Absent when the program kept every limit and exited with 0: then `output` is for the checker. */
  failure: z.optional(z.enum(["TLE", "MLE", "OLE", "RE", "CE", "JE"])),
  message: z.string(),
  /** A measure is null where this machine cannot take it. */
  cpuMs: z.nullable(z.number()),
  wallMs: z.number(),
  memoryKiB: z.nullable(z.number()),
  /** What was added to the memory limit. */
  allowanceKiB: z.number(),
  /** The name and version of what built or interpreted the program. */
  compiler: z.optional(z.string()),
  /** The machine may have caused the result, so it is believed only if it happens again alone. */
  doubtful: z.optional(z.boolean()),
  /** It spent most of its time waiting for a core. */
  starved: z.optional(z.boolean()),
  /** A `CE` that another machine or a later day might not repeat, as for want of an interpreter. */
  provisional: z.optional(z.boolean()),
  /** What else happened, which explains a wrong output; with a `failure`, it replaces the `WA`. */
  ifWrong: z.optional(z.object({ failure: z.optional(z.enum(["RE", "MLE"])), message: z.string() })),
  /** For a hub: it ended with no verdict. With `abandoned`, it did so only because another process had left. */
  crashed: z.optional(z.boolean()),
  abandoned: z.optional(z.boolean()),
  exitCode: z.optional(z.number()),
  stderr: z.optional(z.string()),
  worker: z.optional(z.string()),
});

export type RunRecord = z.infer<typeof runSchema>;

export const toRecord = (run: RunRecord): RunRecord => runSchema.parse(run);
