import type { Attempts, Candidate, Source } from "./model.js";
import { type Entry, Pool } from "./pool.js";
import type { TrialInput } from "./subject.js";

/** Costs are counted in runs of a small input. */
const COST = { large: 8, bytesPerRun: 40_000 };
/** A kind that is refused this often in a row starts to be left out, but never for more turns than `MOST_SKIPS`. */
const PATIENCE = 8;
const MOST_SKIPS = 64;
/** Reports that wait longer outlive the young heap, and pile up as garbage in a long search. */
const MOST_LAG = 192;

/** How one attempt ended. */
export interface Report<Made extends TrialInput> {
  index: number;
  kind: string;
  /** Undefined if it was refused. */
  bytes?: number;
  kept?: Entry<Made>;
}

export interface Draw<Made extends TrialInput> {
  candidate: Candidate<Made>;
  standIns: Attempts<Made>;
}

interface Kind {
  bytes: number;
  refusedInARow: number;
  skipped: number;
}

/**
 * Shares the runs among the sources. A run is drawn knowing of all runs up to a fixed distance before it, and of no later
 * one. So neither the number of jobs nor the machine's speed changes what is drawn.
 */
export class Schedule<Made extends TrialInput> {
  private readonly pool = new Pool<Made>();
  private readonly unread: Report<Made>[] = [];
  private readonly kinds = new Map<string, Kind>();
  /** `due` grows with each one's cost over its share, and the lowest goes next. */
  private readonly queue: { source: Source<Made>; due: number }[];

  constructor(
    sources: readonly Source<Made>[],
    private readonly firstIndex: number,
  ) {
    this.queue = sources.map((source) => ({ source, due: -(source.headStart ?? 0) / (source.share ?? 1) }));
  }

  /** Every run before this must have been reported before `index` is drawn. Early news is prompt, and later runs keep more cores busy. */
  horizonOf(index: number): number {
    return index - Math.min(MOST_LAG, 16 + Math.floor(2 * Math.sqrt(index - this.firstIndex)));
  }

  report(report: Report<Made>): void {
    this.unread.push(report);
  }

  /** Undefined when no source has anything to try. */
  draw(index: number): Draw<Made> | "skipped" | undefined {
    this.readReportsBefore(this.horizonOf(index));
    const inOrder = this.queue.toSorted((a, b) => a.due - b.due);
    for (const [place, next] of inOrder.entries()) {
      const standIns = next.source.next({ index, pool: this.pool });
      const { done, value: candidate } = standIns.next();
      if (done) continue;
      const kind = this.kindNamed(candidate.kind);
      next.due +=
        ((candidate.isLarge ? COST.large : 1) + kind.bytes / COST.bytesPerRun) / (next.source.share ?? 1);
      // One that had nothing to try saves up no turns.
      for (const idle of inOrder.slice(0, place)) idle.due = next.due;
      const isSkipped = kind.skipped < Math.min(MOST_SKIPS, kind.refusedInARow - PATIENCE);
      kind.skipped = isSkipped ? kind.skipped + 1 : 0;
      return isSkipped ? "skipped" : { candidate, standIns };
    }
    return undefined;
  }

  private readReportsBefore(horizon: number): void {
    const count = this.unread.findLastIndex(({ index }) => index < horizon) + 1;
    for (const { kind: name, bytes, kept } of this.unread.splice(0, count)) {
      const kind = this.kindNamed(name);
      kind.refusedInARow = bytes === undefined ? kind.refusedInARow + 1 : 0;
      if (bytes !== undefined) kind.bytes = (kind.bytes + bytes) / 2;
      if (kept) this.pool.add(kept);
    }
  }

  private kindNamed(name: string): Kind {
    const kind = this.kinds.get(name) ?? { bytes: 0, refusedInARow: 0, skipped: 0 };
    this.kinds.set(name, kind);
    return kind;
  }
}
