import pLimit from "p-limit";
import type { CallOptions } from "../problem/call-options.js";
import type { Session } from "../problem/session.js";
import type { Executor, ProcessGroup } from "../run/executor.js";
import { ForkingExecutor } from "../run/forking/forking-executor.js";
import { FarioError } from "../system/errors.js";

/** Ordinary runs under way for each job. They may be slow, and would only wait for each other. */
export const SLOW_RUNS_PER_JOB = 3;

/**
 * How one search runs programs on small inputs. It has many inputs under way, for a fork server to take in batches. Those that
 * need an ordinary run wait here, where they can be held back or dropped.
 */
export class QuickRuns {
  readonly options: CallOptions = { executor: () => (this.opened ??= this.open()) };
  private opened?: Promise<Executor>;
  private pause?: Promise<unknown>;
  private isClosed = false;

  constructor(private readonly session: Session) {}

  /** No more of the ordinary runs start until `work` is done. */
  giveWayTo<Result>(work: Promise<Result>): Promise<Result> {
    this.pause = work.catch(() => undefined);
    return work;
  }

  close(): void {
    this.isClosed = true;
  }

  private async open(): Promise<Executor> {
    const { session } = this;
    const executor = await session.executor();
    const { sandbox, unenforced, jobs } = executor;
    const limit = pLimit(SLOW_RUNS_PER_JOB * jobs);
    const run = (group: ProcessGroup) =>
      limit(async () => {
        await this.pause;
        if (this.isClosed) throw new FarioError("the search is over");
        return executor.run(group);
      });
    return new ForkingExecutor({ sandbox, unenforced, jobs, run }, executor, session.forkRecords);
  }
}
