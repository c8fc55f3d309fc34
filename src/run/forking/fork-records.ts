import { basename } from "node:path";
import { describeInput } from "../../system/data.js";
import type { Process } from "../executor.js";

/** A failure that came once in so many runs by chance is all but sure to come again in five times as many. */
const REPEATS = { perFork: 5, least: 20, most: 1000 };

export interface ForkRecord {
  /** How many of its runs could have been forked. */
  forks: number;
  /** Of its ordinary runs that were far from its limits. */
  leastMs: number;
  mostMs: number;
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

  constructor(private readonly warn: (message: string) => void) {}

  of({ program, limits, counted }: Process): ForkRecord {
    const builds = this.bySource.get(program.hash) ?? new Map<string, ForkRecord>();
    const key = `${JSON.stringify(program.settings)} ${limits.timeSeconds} ${limits.memoryMiB} ${counted}`;
    const record = builds.get(key) ?? { forks: 0, leastMs: Number.POSITIVE_INFINITY, mostMs: 0 };
    this.bySource.set(program.hash, builds.set(key, record));
    return record;
  }

  /**
   * For a program that failed when it was forked, and then passed an ordinary run. It is forked no more. As it may fail by chance,
   * `findFailure` is repeated, and whatever that finds is given back.
   */
  async failAgain<Failure>(
    { program: { hash, path = "a program" }, input, args = [] }: Pick<Process, "program" | "input" | "args">,
    findFailure: () => Promise<Failure | undefined>,
  ): Promise<Failure | undefined> {
    const records = [...(this.bySource.get(hash)?.values() ?? [])].filter(({ isBarred }) => !isBarred);
    if (records.length === 0) return undefined;
    for (const record of records) record.isBarred = true;
    const forks = Math.max(...records.map((record) => record.forks));
    const repeats = Math.min(REPEATS.most, Math.max(REPEATS.least, REPEATS.perFork * forks));
    for (let repeat = 0; repeat < repeats; repeat++) {
      const failure = await findFailure();
      if (failure) return failure;
    }
    const given = input.size > 0 ? describeInput(input) : `the arguments ${JSON.stringify(args)}`;
    this.warn(
      `${basename(path)} failed once in the fork server, and then passed ${repeats} ordinary runs on ${given}; it may depend on chance, or on memory that it never set`,
    );
    return undefined;
  }
}
