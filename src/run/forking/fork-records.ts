import type { Process } from "../executor.js";
import type { Program } from "../program.js";

export const FORKED_LANGUAGES = ["c", "cpp", "python"];

export interface ForkRecord {
  /** How many of its runs could have been forked. */
  forks: number;
  /** Its last ordinary run was far from its limits. */
  wasLight?: boolean;
  /** It has done the same in a fork server as in an ordinary run. */
  hasMatched?: boolean;
  /** It has once done otherwise, or cannot be served. */
  isBarred?: boolean;
}

/** What a command has learnt of how each program takes to a fork server. */
export class ForkRecords {
  private readonly bySource = new Map<string, Map<string, ForkRecord>>();

  of({ program, limits, counted }: Process): ForkRecord {
    const builds = this.bySource.get(program.hash) ?? new Map<string, ForkRecord>();
    const key = `${JSON.stringify(program.settings)} ${limits.timeSeconds} ${limits.memoryMiB} ${counted}`;
    const record = builds.get(key) ?? { forks: 0 };
    this.bySource.set(program.hash, builds.set(key, record));
    return record;
  }

  bar({ hash }: Program): void {
    for (const record of this.bySource.get(hash)?.values() ?? []) record.isBarred = true;
  }
}
