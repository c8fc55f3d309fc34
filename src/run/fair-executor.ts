import { discardRun, type Executor, type ProcessGroup, type Run } from "./executor.js";

/** An executor that adds something to another. */
export abstract class ExecutorWrapper implements Executor {
  constructor(protected readonly inner: Executor) {}

  get sandbox(): Executor["sandbox"] {
    return this.inner.sandbox;
  }

  get unenforced(): readonly string[] {
    return this.inner.unenforced;
  }

  get jobs(): number {
    return this.inner.jobs;
  }

  abstract run(group: ProcessGroup): Promise<Run[]>;
}

/** Believes a result that the machine may have caused only if it happens again with nothing beside it. */
export class FairExecutor extends ExecutorWrapper {
  repeatedAlone = 0;
  sawStarvedRun = false;

  async run(group: ProcessGroup): Promise<Run[]> {
    const first = await this.inner.run(group);
    if (!first.some(({ doubtful }) => doubtful)) return first;
    for (const run of first) discardRun(run);
    this.repeatedAlone++;
    const second = await this.inner.run({ ...group, alone: true });
    this.sawStarvedRun ||= [...first, ...second].some(({ starved }) => starved);
    return second.map((run) => ({ ...run, doubtful: undefined }));
  }
}
