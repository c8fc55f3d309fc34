import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type Tinypool from "tinypool";
import { PACKAGE_ROOT } from "./paths.js";
import { STACK_MIB } from "./thread-limits.js";

/** Other threads that serve requests through `src/thread.ts`. They start only when first needed. */
export class Threads {
  private threads?: Promise<Tinypool>;

  constructor(private readonly size: number) {}

  async run<Reply>(request: unknown): Promise<Reply> {
    this.threads ??= this.start();
    return (await this.threads).run(request);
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
      resourceLimits: { maxYoungGenerationSizeMb: 8, stackSizeMb: STACK_MIB },
    });
  }
}
