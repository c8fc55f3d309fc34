// Values that must rise from place to place, as the ends of disjoint intervals do. Drawn one by one, the first few would use up the range.
import { constant, operation, partsOf, variable } from "../../validators/format/expressions.js";
import { HULLS, intervalOf } from "../../validators/format/intervals.js";
import {
  allBlocks,
  type Condition,
  type Expression,
  type Format,
  isField,
  itemsIn,
  type Loop,
  type NumberField,
  type Obligation,
} from "../../validators/format/model.js";
import { atMost, fixedBound, ONE, ZERO } from "../../validators/format/obligations.js";
import type { Position } from "../../validators/input-reader.js";

/** Each value of `upper` is at least `gap` past the value of `lower` that is `lag` places earlier. */
interface Link {
  lower: NumberField;
  upper: NumberField;
  lag: number;
  gap: Expression;
  /** Further fields that lie in the gap, as a duration does between two starts. */
  spacers: NumberField[];
  at: Position;
}

export interface Chain {
  /** -1 where the values fall. */
  direction: 1 | -1;
  /** They lead from its first field, by way of the others, to that field at the next place. */
  links: Link[];
  /** The first in which any of its fields is drawn. */
  loop: Loop;
}

type Signed = { part: Expression; sign: number };

function termsOf(part: Expression, sign: number): Signed[] {
  if (part.kind !== "operation" || (part.operator !== "+" && part.operator !== "-")) return [{ part, sign }];
  return [...termsOf(part.left, sign), ...termsOf(part.right, part.operator === "+" ? sign : -sign)];
}

const total = (terms: readonly Signed[]): Expression =>
  terms.reduce((sum, { part, sign }) => operation(sign > 0 ? "+" : "-", sum, part), ZERO);

class ChainFinder {
  private readonly loops = new Map<NumberField, Loop>();
  private readonly positions = new Set<number>();
  /** Each is a sum that must not be negative. */
  private readonly demands: { terms: Signed[]; at: Position }[] = [];

  constructor({ root }: Format) {
    for (const item of itemsIn(root)) {
      const loop = item.kind === "repeat" ? item : isField(item) ? item.array : undefined;
      if (!loop) continue;
      this.positions.add(loop.position.slot);
      for (const field of item.kind === "repeat" ? item.body.items : [item])
        if (field.kind === "number" && field.key !== "") this.loops.set(field, loop);
    }
    for (const field of this.loops.keys()) {
      this.addBound(field, field.low, "max");
      this.addBound(field, field.high, "min");
    }
    const checks = [
      ...allBlocks(root).flatMap(({ statements }) => statements),
      ...itemsIn(root).flatMap((item) => (isField(item) && item.array?.checks) || []),
    ];
    for (const check of checks) if (check.kind === "require") this.addCondition(check.condition, check.at);
  }

  private addBound(field: NumberField, bound: Expression, joining: "min" | "max"): void {
    if (bound.kind === "operation" && bound.operator === joining)
      for (const side of [bound.left, bound.right]) this.addBound(field, side, joining);
    else
      this.addCondition(
        { kind: "compare", left: variable(field), comparator: joining === "max" ? ">=" : "<=", right: bound },
        field.at,
      );
  }

  /** Whether it only tells which places have the elements that are compared. */
  private isGuard(condition: Condition): boolean {
    const parts = partsOf(condition);
    const isPlace = (part: Expression): boolean =>
      part.kind === "variable" && this.positions.has(part.variable.slot);
    const isOfValues = (part: Expression): boolean =>
      !(part.kind === "cell" && part.asksPresence) && this.valueIn(part) !== undefined;
    return parts.some(isPlace) && !parts.some(isOfValues);
  }

  private addCondition(condition: Condition, at: Position): void {
    if (condition.kind !== "compare") {
      if (condition.kind === "and") this.addCondition(condition.left, at);
      if (condition.kind === "and" || this.isGuard(condition.left)) this.addCondition(condition.right, at);
      return;
    }
    const { left, comparator, right } = condition;
    const signs = { "<": [-1], "<=": [-1], "==": [1, -1], "!=": [], ">=": [1], ">": [1] }[comparator];
    const strictness = comparator.length === 1 ? [{ part: ONE, sign: -1 }] : [];
    for (const sign of signs)
      this.demands.push({ terms: [...termsOf(left, sign), ...termsOf(right, -sign), ...strictness], at });
  }

  /** For `a[i-1]`, a and 1. */
  private valueIn(part: Expression): { field: NumberField; lag: number } | undefined {
    const named =
      part.kind === "variable"
        ? part.variable
        : part.kind === "element"
          ? part.array
          : part.kind === "cell" && part.field;
    const field = [...this.loops.keys()].find((each) => each === named);
    if (!field || part.kind === "variable") return field && { field, lag: 0 };
    const indices = part.kind === "element" ? [part.index] : part.kind === "cell" ? part.indices : [];
    if (indices.length !== 1) return undefined;
    const [{ part: place }, ...rest] = termsOf(indices[0], 1);
    const offset = total(rest);
    const isRunning = place.kind === "variable" && this.positions.has(place.variable.slot);
    return isRunning && offset.kind === "constant" ? { field, lag: -Number(offset.value) } : undefined;
  }

  private links(direction: number): Link[] {
    return this.demands.flatMap(({ terms, at }) => {
      const values = terms.flatMap((term) => {
        const value = this.valueIn(term.part);
        return value ? [{ term, ...value }] : [];
      });
      const [uppers, lowers] = [direction, -direction].map((sign) =>
        values.filter(({ term }) => term.sign === sign),
      );
      return uppers.flatMap((upper) =>
        lowers.map((lower) => ({
          lower: lower.field,
          upper: upper.field,
          lag: lower.lag - upper.lag,
          gap: operation(
            "-",
            ZERO,
            total(terms.filter((term) => term !== upper.term && term !== lower.term)),
          ),
          spacers: values.flatMap((each) =>
            each !== upper && each !== lower && each.term.sign < 0 ? each.field : [],
          ),
          at,
        })),
      );
    });
  }

  chains(): Chain[] {
    const chains: Chain[] = [];
    const taken = new Set<NumberField>();
    for (const direction of [1, -1] as const) {
      const all = this.links(direction).filter(({ gap }) => intervalOf(gap, HULLS).low >= 0);
      for (const first of [...this.loops.keys()].sort((a, b) => a.slot - b.slot)) {
        const links = findCycle(
          all.filter(({ lower }) => !taken.has(lower)),
          first,
          [],
        );
        if (!links) continue;
        const fields = links
          .flatMap(({ lower, spacers }) => [lower, ...spacers])
          .sort((a, b) => a.slot - b.slot);
        for (const field of fields) taken.add(field);
        chains.push({ direction, links, loop: this.loops.get(fields[0]) as Loop });
      }
    }
    return chains;
  }
}

/** The longest way on from `path` to `first`, one place later. */
function findCycle(links: readonly Link[], first: NumberField, path: Link[]): Link[] | undefined {
  const here = path.at(-1)?.upper ?? first;
  const lag = path.reduce((sum, link) => sum + link.lag, 0);
  if (path.length > 0 && here === first) return lag === 1 ? path : undefined;
  const onward = links.filter(
    (link) =>
      link.lower === here &&
      link.lag >= 0 &&
      lag + link.lag <= 1 &&
      path.every(({ upper }) => upper !== link.upper),
  );
  return onward
    .flatMap((link) => {
      const cycle = findCycle(links, first, [...path, link]);
      return cycle ? [cycle] : [];
    })
    .sort((a, b) => b.length - a.length)
    .at(0);
}

export const findChains = (format: Format): Chain[] => new ChainFinder(format).chains();

/** That the range of its first field has room for a value at each place. */
export function roomFor({ links, loop: { count } }: Chain): Obligation {
  const [{ lower: first }] = links;
  const isOutside = ({ slot }: { slot: number }): boolean => slot <= count.slot;
  const stride = links.reduce(
    (sum, { gap }) => operation("+", sum, fixedBound(gap, intervalOf(gap, HULLS).low, isOutside)),
    constant(0),
  );
  const { low, high, hull } = first;
  const span = operation("-", fixedBound(high, hull.high, isOutside), fixedBound(low, hull.low, isOutside));
  const needed = operation("*", operation("-", variable(count), ONE), stride);
  const inner = links.filter(
    ({ lag, upper }) => lag === 0 && upper.hull.high <= hull.high && upper.hull.low >= hull.low,
  );
  const margin = inner.reduce(
    (sum, { gap }) => operation("+", sum, constant(intervalOf(gap, HULLS).low)),
    needed,
  );
  return atMost(margin, span, links[links.length - 1].at, `room for the values of ${first.name}`);
}
