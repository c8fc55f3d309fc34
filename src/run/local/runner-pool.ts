import { FarioError } from "../../system/errors.js";
import { type Machine, openRunner } from "../sandbox/machine.js";
import type { Launch, Runner } from "../sandbox/runner.js";

/** A search has up to six programs. */
const MOST_KEPT = 6;

/** The runners of one slot. It keeps those of the last few programs, as a submission and its checker take turns. */
export class RunnerPool {
  /** The least recently used first. */
  private kept: { key: string; runner: Runner }[] = [];
  private readonly alive = new Set<Runner>();
  private closed = false;

  constructor(readonly machine: Machine) {}

  /** The runner that serves every launch with this key. */
  share(key: string, launch: Launch): Runner {
    const used = this.kept.findLast((each) => each.key === key) ?? { key, runner: this.open(launch) };
    if (used !== this.kept.at(-1)) this.kept = [...this.kept.filter((each) => each !== used), used];
    if (this.kept.length > MOST_KEPT) void this.retire(this.kept[0].runner);
    return used.runner;
  }

  /** A runner for one run, which the caller retires. */
  open(launch: Launch): Runner {
    if (this.closed) throw new FarioError("the executor is closed");
    const runner = openRunner(this.machine, launch);
    this.alive.add(runner);
    return runner;
  }

  async retire(runner: Runner): Promise<void> {
    this.kept = this.kept.filter((each) => each.runner !== runner);
    await runner.close();
    this.alive.delete(runner);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.alive].map((runner) => this.retire(runner)));
  }
}
