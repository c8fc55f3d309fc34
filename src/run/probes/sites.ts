// The places in a source that are watched, and what a run says of them. probes.h and probes.py fill these slots.
import type { Miss } from "../../../generators/format/mutation/value-changes.js";
import type { Counters } from "../executor.js";

const SLOTS = 4096;
/** Counts every statement and comparison that is run. */
const STEPS_SLOT = 0;
const COMPARISON_SLOTS = 8;

/** A statement or a comparison. It is known by its first slot. */
export interface Site {
  kind: "statement" | "comparison";
  slot: number;
  line: number;
  /** The ways in which it can be made to go wrong. */
  slips: readonly Slip[];
}

/** The probes know each by its place here. */
export const SLIPS = [
  "skipped",
  "wrong-if-equal",
  "wrong-if-adjacent",
  "always-true",
  "always-false",
] as const;
export type Slip = (typeof SLIPS)[number];

export interface ComparisonCounts {
  slot: number;
  held: number;
  failed: number;
  equal: number;
  first?: Miss;
  nearest?: Miss;
  /** The greatest number on either side, without its sign. */
  greatest: number;
}

/** What one run did, at the sites that it reached. */
export interface Trace {
  steps: number;
  statements: Map<number, number>;
  comparisons: ComparisonCounts[];
}

/** Gives out slots for as long as there are any. */
export class SiteList {
  readonly sites: Site[] = [];
  private nextSlot = STEPS_SLOT + 1;

  add(kind: Site["kind"], line: number, slips: readonly Slip[]): number | undefined {
    const slot = this.nextSlot;
    const end = slot + (kind === "statement" ? 1 : COMPARISON_SLOTS);
    if (end > SLOTS) return undefined;
    this.nextSlot = end;
    this.sites.push({ kind, slot, line, slips });
    return slot;
  }
}

/** A loop that never starts or never ends is no mistake that anyone would hand in. */
export function slipsOfComparison(operator: string, endsLoop: boolean): Slip[] {
  const atBoundary: Slip[] = ["==", "!="].includes(operator)
    ? ["wrong-if-adjacent"]
    : ["wrong-if-equal", "wrong-if-adjacent"];
  return endsLoop ? atBoundary : [...atBoundary, "always-true", "always-false"];
}

export function readTrace(sites: readonly Site[], counters: Counters): Trace {
  const at = (slot: number): number => counters.get(slot) ?? 0;
  const missAt = (slot: number): Miss | undefined =>
    at(slot) > 0 ? { gap: at(slot), left: at(slot + 1) } : undefined;
  const trace: Trace = { steps: at(STEPS_SLOT), statements: new Map(), comparisons: [] };
  for (const { kind, slot } of sites) {
    if (kind === "statement") {
      if (at(slot) > 0) trace.statements.set(slot, at(slot));
    } else if (at(slot) + at(slot + 1) > 0)
      trace.comparisons.push({
        slot,
        failed: at(slot),
        held: at(slot + 1),
        equal: at(slot + 2),
        first: missAt(slot + 3),
        nearest: missAt(slot + 5),
        greatest: at(slot + 7),
      });
  }
  return trace;
}

/** Whether a run would have gone another way with this slip. If not, its output would be the same too. */
export function feelsSlip({ statements, comparisons }: Trace, { slot }: Site, slip: Slip): boolean {
  if (slip === "skipped") return statements.has(slot);
  const counts = comparisons.find((each) => each.slot === slot);
  if (!counts) return false;
  if (slip === "wrong-if-equal") return counts.equal > 0;
  if (slip === "wrong-if-adjacent") return counts.nearest?.gap === 1;
  return (slip === "always-true" ? counts.failed : counts.held) > 0;
}

/** The argument that makes a probed program fail after `mostSteps`. */
export const stepLimitArgument = (mostSteps: number): string => `--slip=0,0,${mostSteps}`;

/** The argument that makes a probed program slip at one site, and stop after `mostSteps`. */
export const slipArgument = ({ slot }: Site, slip: Slip, mostSteps: number): string =>
  `--slip=${slot},${SLIPS.indexOf(slip)},${mostSteps}`;
