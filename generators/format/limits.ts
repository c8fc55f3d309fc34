import { sumsIn } from "../../validators/format/expressions.js";
import type { Int } from "../../validators/format/integers.js";
import { exactly } from "../../validators/format/intervals.js";
import type { Variable } from "../../validators/format/model.js";
import type { DrawState } from "./draw-state.js";
import { Lookahead, type Reservations } from "./lookahead.js";
import { findGreatest } from "./nearest.js";
import type { Choice, Outline } from "./outline.js";
import { BYTES, rangeIn } from "./shapes.js";
import { estimateBytes } from "./sizes.js";

const MIB = 1 << 20;
/** Sizes that multiply, with no `require` to hold them, stop here. */
const USUAL_BYTES = 64 * MIB;
const MOST_BYTES = 240 * MIB;
/** A limit that was asked for gives way this far, as rounds that must all differ cannot all be short. */
const BYTES_FOR_A_RETRY = 64;

/** About how long an input must be for each size to reach its bound alone. */
function bytesForEachSize({ format, sizes, narrowed }: Outline): number[] {
  const lookahead = new Lookahead(format, narrowed);
  return sizes.map(({ variable }) =>
    lookahead.supposing(variable, exactly(lookahead.rangeOf(variable).high), () =>
      estimateBytes(format.root, lookahead),
    ),
  );
}

export const bytesNeeded = (outline: Outline): number => Math.max(0, ...bytesForEachSize(outline));

/** False only if every input is shorter. */
export function mayPassBytes({ format, choices, narrowed }: Outline, bytes: number): boolean {
  const lookahead = new Lookahead(format, narrowed);
  for (const { variable, isSize } of choices.filter(Boolean))
    if (isSize) lookahead.set(variable, variable.hull.high);
  return estimateBytes(format.root, lookahead) > bytes;
}

/** How long an input may be: enough for each size to reach its bound alone, where any input can hold that. */
export function findByteBudget(outline: Outline): number {
  const needed = bytesForEachSize(outline)
    .filter((bytes) => bytes <= MOST_BYTES)
    .reduce((a, b) => a + b, 0);
  return Math.min(MOST_BYTES, Math.max(USUAL_BYTES, needed));
}

/** With `isGreedy` a choice leaves later rounds the least, and with `isAlone` later sizes. */
type Claims = Record<"isGreedy" | "isAlone", boolean>;

/** Keeps a value from taking what the sizes and rounds after it were meant to have. */
export class FairShares {
  private readonly lastFound: Int[] = [];
  private readonly isBudgeted: boolean[];

  constructor(
    private readonly state: DrawState,
    private readonly byteBudget: number,
    /** The shape of a size that is still to be drawn. */
    private readonly shapeOfSize: (size: Choice) => string,
  ) {
    this.isBudgeted = state.outline.choices.map(
      ({ isSize, ceilings }) => isSize || ceilings.some((ceiling) => sumsIn(ceiling).length > 0),
    );
  }

  /** The most that a choice should be. */
  greatest(choice: Choice, low: Int, high: Int, { isGreedy, isAlone }: Claims): Int {
    const { variable, isSize, ceilings, block } = choice;
    if (!this.isBudgeted[variable.slot] || low === high) return high;
    const { lookahead, runs, writer } = this.state;
    const rounds = isGreedy ? 1 : runs.reduce((product, { count, place }) => product * (count - place), 1);
    const share = (runs.length === 0 ? this.byteBudget : this.byteBudget - writer.length) / rounds;
    const isRetried = this.state.noise > 0 && this.state.request.shapes.has(BYTES);
    const allowance = isRetried ? Math.max(share, BYTES_FOR_A_RETRY) : share;
    // One string of an array is weighed alone.
    const isOneText =
      choice.item.kind === "text" && choice.item.array !== undefined && choice.item.length === variable;
    const reservations: Reservations = {
      isShared: !isGreedy,
      reservedFor: isSize && !isAlone ? this.reservedFor : () => undefined,
    };
    const fits = (value: Int): boolean =>
      lookahead.mayMeet(ceilings) &&
      (!isSize || (isOneText ? value : estimateBytes(block, lookahead)) <= allowance);
    const holds = (value: Int): boolean =>
      lookahead.supposing(variable, exactly(value), () => fits(value), reservations);
    this.lastFound[variable.slot] = findGreatest(low, high, this.lastFound[variable.slot] ?? low, holds);
    return this.lastFound[variable.slot];
  }

  private readonly reservedFor = ({ slot }: Variable, tried: Int): Int | undefined => {
    const choice = this.state.outline.choices[slot];
    if (!choice?.isSize || choice.key === "" || choice.variable.low === choice.variable.high)
      return undefined;
    const shape = this.shapeOfSize(choice);
    if (shape === "max") return choice.variable.hull.high;
    return (
      rangeIn(shape)?.high ??
      (["min", "near-min", "huge-first", "huge-last"].includes(shape) ? undefined : tried)
    );
  };
}
