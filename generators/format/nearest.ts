import {
  add,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  subtract,
} from "../../validators/format/integers.js";

/** False only if no value from `low` to `high` will do. For a single value it is as exact as it can be. */
export type MayFit = (low: Int, high: Int) => boolean;

/** A search gives up after this many questions. */
const MOST_QUESTIONS = 6000;

class Search {
  private questionsLeft = MOST_QUESTIONS;

  constructor(private readonly mayFit: MayFit) {}

  ask(low: Int, high: Int): boolean {
    return low <= high && this.questionsLeft-- > 0 && this.mayFit(low, high);
  }

  /** The least value that fits, or else the greatest. */
  outermost(low: Int, high: Int, isLeast: boolean): Int | undefined {
    if (!this.ask(low, high)) return undefined;
    if (low === high) return low;
    const middle = divide(add(low, high), 2);
    return isLeast
      ? (this.outermost(low, middle, true) ?? this.outermost(add(middle, 1), high, true))
      : (this.outermost(add(middle, 1), high, false) ?? this.outermost(low, middle, false));
  }
}

/** A value that fits, about as near to `target` as any. It looks in stretches that double, so a near one is found at once. */
export function findNearest(target: Int, low: Int, high: Int, mayFit: MayFit): Int | undefined {
  if (mayFit(target, target)) return target;
  const search = new Search(mayFit);
  let [below, above] = [subtract(target, 1), add(target, 1)];
  let [looksDown, looksUp] = [search.ask(low, below), search.ask(above, high)];
  for (let reach: Int = 0; looksDown || looksUp; reach = add(multiply(reach, 4), 3)) {
    const [from, to] = [greater(low, subtract(below, reach)), lesser(high, add(above, reach))];
    const found =
      (looksDown ? search.outermost(from, below, false) : undefined) ??
      (looksUp ? search.outermost(above, to, true) : undefined);
    if (found !== undefined) return found;
    [below, above] = [subtract(from, 1), add(to, 1)];
    looksDown &&= below >= low;
    looksUp &&= above <= high;
  }
  return undefined;
}

/** The greatest value that `holds`, where all below it do too; or else `low`. It is quickest when `guess` is near. */
export function findGreatest(low: Int, high: Int, guess: Int, holds: (value: Int) => boolean): Int {
  if (holds(high)) return high;
  let [good, bad] = [low, high];
  let probe = guess;
  for (let step: Int = 1; probe > good && probe < bad; step = multiply(step, 4)) {
    const isGood = holds(probe);
    if (isGood) good = probe;
    else bad = probe;
    probe = isGood ? add(probe, step) : subtract(probe, step);
  }
  while (subtract(bad, good) > 1) {
    const middle = divide(add(good, bad), 2);
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
