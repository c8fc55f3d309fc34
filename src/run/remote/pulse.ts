import type { Redis } from "ioredis";

export const PULSE_MS = 500;
/** Silence is counted in our own ticks, so that a pause of this process blames nobody. */
const SILENT_TICKS = 10;

/** Notices a Redis or a worker that is frozen: its connection stays open, and only its silence shows. */
export class Pulse {
  private tick = 0;
  private redisHeard = 0;
  private pinging = false;
  private readonly workersHeard = new Map<string, number>();

  /** The connection must carry nothing large, or a slow transfer would look like silence. */
  constructor(private readonly connection: Redis) {
    connection.on("message", (_, worker: string) => this.workersHeard.set(worker, this.tick));
  }

  /** To be called every `PULSE_MS`. */
  beat(): void {
    this.tick++;
    if (this.pinging) return;
    this.pinging = true;
    const heard = (): void => {
      // No worker can be heard while Redis is away.
      if (this.redisIsSilent) this.workersHeard.clear();
      [this.redisHeard, this.pinging] = [this.tick, false];
    };
    this.connection.ping().then(heard, heard);
  }

  get redisIsSilent(): boolean {
    return this.tick - this.redisHeard > SILENT_TICKS;
  }

  isSilent(worker: string): boolean {
    if (!this.workersHeard.has(worker)) this.workersHeard.set(worker, this.tick);
    return this.redisHeard - (this.workersHeard.get(worker) ?? this.tick) > SILENT_TICKS;
  }
}
