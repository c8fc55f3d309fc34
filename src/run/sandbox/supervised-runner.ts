import type { Data } from "../../system/data.js";
import { type Job, listLargeData, type Measurement, type Runner } from "./runner.js";
import { type Setting, SupervisorProcess } from "./supervisor-process.js";
import type { Reply } from "./wire.js";

interface Pending {
  job: Job;
  /** A job with large data has a supervisor to itself, which starts while the job before it runs. */
  own?: SupervisorProcess;
  sent: boolean;
  resolve(measurement: Measurement): void;
  reject(error: unknown): void;
}

/** Keeps one supervisor alive for a launch, and replaces it whenever a run has used the scratch folder. */
export class SupervisedRunner implements Runner {
  private pending: Pending[] = [];
  private shared?: SupervisorProcess;
  private readonly alive = new Set<SupervisorProcess>();

  constructor(private readonly setting: Setting) {}

  run(job: Job): Promise<Measurement> {
    return new Promise((resolve, reject) => {
      const large = listLargeData(job);
      this.pending.push({
        job,
        own: large.length > 0 ? this.start(large) : undefined,
        sent: false,
        resolve,
        reject,
      });
      this.sendReady();
    });
  }

  async close(): Promise<void> {
    this.pending = [];
    for (const supervisor of this.alive) supervisor.hangUp();
    await Promise.all([...this.alive].map(({ exited }) => exited));
  }

  /** Jobs queue in the shared supervisor, but none may run beside one that has its own. */
  private sendReady(): void {
    for (const [place, next] of this.pending.entries()) {
      if (next.own && place > 0) return;
      try {
        if (!next.own) this.shared ??= this.start([]);
        if (!next.sent) (next.own ?? this.shared)?.send(next.job);
        next.sent = true;
      } catch (error) {
        next.own?.hangUp();
        this.fail([next], error);
        return;
      }
      if (next.own) return;
    }
  }

  private start(large: readonly Data[]): SupervisorProcess {
    const supervisor: SupervisorProcess = new SupervisorProcess(this.setting, large, {
      onReply: (reply) => this.deliver(supervisor, reply),
      onFault: (error) => {
        const isShared = supervisor === this.shared;
        if (isShared) this.shared = undefined;
        // It may have been holding replies back, so any of its runs may be the one that it stopped in.
        this.fail(
          this.pending.filter(({ own, sent }) => (own ? own === supervisor : isShared && sent)),
          error,
        );
      },
    });
    this.alive.add(supervisor);
    void supervisor.exited.then(() => this.alive.delete(supervisor));
    return supervisor;
  }

  private fail(failed: readonly Pending[], error: unknown): void {
    this.pending = this.pending.filter((each) => !failed.includes(each));
    for (const { reject } of failed) reject(error);
    this.sendReady();
  }

  private deliver(supervisor: SupervisorProcess, { measurement, scratchUsed }: Reply): void {
    this.pending.shift()?.resolve(measurement);
    if (supervisor !== this.shared) supervisor.hangUp();
    else if (scratchUsed) {
      supervisor.hangUp();
      this.shared = undefined;
      for (const each of this.pending) each.sent = false;
    }
    this.sendReady();
  }
}
