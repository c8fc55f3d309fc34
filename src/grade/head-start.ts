import type { Question } from "../problem/judgement.js";
import type { Task } from "../problem/task.js";
import { QUICK_RUN_MS, type Run, type RunLimits, windowOf } from "../run/executor.js";
import type { Program } from "../run/program.js";
import type { Data } from "../system/data.js";
import { requestFor } from "./limits.js";

const MOST_HELD_BYTES = 1 << 20;

/**
 * Compiles a program and runs its first tests while the rest of a pack is being validated and solved. Nothing is judged
 * meanwhile, so a faulty pack still gives no verdicts. As the runs may prove needless, it stops at one that is slow.
 */
export class HeadStart {
  private readonly waiting: Question[] = [];
  private readonly runs = new Map<Data, Promise<Run | undefined>>();
  private finished = 0;
  private heldBytes = 0;
  private stopped = false;

  constructor(
    private readonly task: Task,
    private readonly program: Program,
    private readonly limits: RunLimits,
  ) {}

  readonly offer = (test: Question): void => {
    if (this.stopped) return;
    this.waiting.push(test);
    this.advance();
  };

  stop(): void {
    this.stopped = true;
  }

  /** The run on this test, if it was begun. */
  take({ input }: Question): Promise<Run | undefined> | undefined {
    const run = this.runs.get(input);
    this.runs.delete(input);
    return run;
  }

  private advance(): void {
    const window = Math.min(1 + this.finished, windowOf(this.task.session));
    while (!this.stopped && this.runs.size - this.finished < window) {
      const test = this.waiting.shift();
      if (!test) return;
      const run = this.run(test);
      // Whoever takes the run hears of its error.
      run.catch(() => this.stop());
      this.runs.set(test.input, run);
    }
  }

  private async run(test: Question): Promise<Run | undefined> {
    const { task, program, limits } = this;
    const executor = await task.session.executor();
    // These runs are timed or paced by this thread, which is busy solving.
    if (!executor.machine.supervisor || task.interactorFor) return undefined;
    const run = await executor.run(await requestFor(task, program, limits, test));
    this.finished++;
    this.heldBytes += run.output.size + (run.stderr?.length ?? 0);
    if (run.failure || run.wallMs > QUICK_RUN_MS || this.heldBytes > MOST_HELD_BYTES) this.stop();
    this.advance();
    return run;
  }
}
