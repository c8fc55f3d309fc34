import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type Tinypool from "tinypool";
import { originOf } from "../../formats/load.js";
import { closingAfter } from "../../system/closing.js";
import { FarioError } from "../../system/errors.js";
import { PACKAGE_ROOT } from "../../system/paths.js";
import type { ThreadReply, ThreadRequest } from "../../thread.js";
import type { Problem } from "../definition.js";
import { ImpossibleRecipe } from "./generate.js";
import { doJob, type Job, type JobResult } from "./jobs.js";

/** Generates and solves on other threads, which start only when first needed. */
export class JobPool {
  private threads?: Promise<Tinypool>;

  constructor(readonly size = availableParallelism()) {}

  async run(problem: Problem, job: Job): Promise<JobResult> {
    const reference = originOf(problem)?.reference;
    if (this.size === 1 || reference === undefined) {
      // Lets progress show, and Ctrl-C through, between jobs.
      await setImmediate();
      return doJob(problem, job);
    }
    this.threads ??= this.start();
    const request: ThreadRequest = { reference, job };
    const reply: ThreadReply = await (await this.threads).run(request);
    if ("error" in reply) throw new (reply.impossible ? ImpossibleRecipe : FarioError)(reply.error);
    return reply;
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import("tinypool");
    return new Tinypool({
      filename: pathToFileURL(join(PACKAGE_ROOT, "dist", "thread.js")).href,
      minThreads: 1,
      maxThreads: this.size,
      idleTimeout: 60_000,
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
  }
}

export function withJobPool<Result>(
  size: number | undefined,
  use: (pool: JobPool) => Promise<Result>,
): Promise<Result> {
  return closingAfter(new JobPool(size), use);
}
