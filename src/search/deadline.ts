import type { Session } from "../problem/session.js";

const POLL_MS = 100;

/** A moment on a clock that stands still while programs are compiled. */
export class Deadline {
  private constructor(
    private readonly clock: Pick<Session, "workedMs">,
    private readonly at: number,
  ) {}

  static in(clock: Pick<Session, "workedMs">, seconds = Number.POSITIVE_INFINITY): Deadline {
    return new Deadline(clock, clock.workedMs + 1000 * seconds);
  }

  get secondsLeft(): number {
    return Math.max(0, this.at - this.clock.workedMs) / 1000;
  }

  get hasPassed(): boolean {
    return this.secondsLeft === 0;
  }

  /** This many seconds after it, or after now if it has passed. */
  extendedBy(seconds: number): Deadline {
    return Deadline.in(this.clock, this.secondsLeft + seconds);
  }

  /** What `work` gives, or `otherwise` if the deadline passes first. The work is then left to itself. */
  async race<Result, Otherwise>(work: Promise<Result>, otherwise: Otherwise): Promise<Result | Otherwise> {
    let timer: NodeJS.Timeout | undefined;
    const passed = new Promise<Otherwise>((resolve) => {
      // Work that was left to itself may never end, and must not keep a caller's process alive.
      timer = setInterval(() => this.hasPassed && resolve(otherwise), POLL_MS).unref();
    });
    return Promise.race([work, passed]).finally(() => clearInterval(timer));
  }
}
