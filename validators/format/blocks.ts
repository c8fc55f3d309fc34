import type { Position } from "../input-reader.js";
import { capsOn } from "./declarations.js";
import { compare } from "./expressions.js";
import type { Block, Expression, Require, Sum } from "./model.js";
import { Scope } from "./scope.js";

export function requireOfSum(
  sum: Sum,
  comparator: "<=" | ">=",
  bound: Expression,
  text: string,
  at: Position,
): Require {
  const total: Expression = { kind: "sum", sum };
  const [left, right] = [total, bound].map((value) => ({ value, places: sum.places }));
  const condition = compare(total, comparator, bound);
  return { kind: "require", at, condition, text, shown: [{ left, comparator, right }] };
}

export function finishBlock({ block, declarations }: Scope): Block {
  block.endSlot = declarations.nextSlot;
  for (const sum of block.sums) {
    const { low, high } = capsOn(declarations.caps, sum.name, sum.places);
    if ((!low && !high) || !sum.tallies.at(0)?.path.length) continue;
    const { at } = sum.tallies[0].path[0].count;
    if (low) block.statements.push(requireOfSum(sum, ">=", low, `the least ${sum.name}`, at));
    if (high) block.statements.push(requireOfSum(sum, "<=", high, `the greatest ${sum.name}`, at));
  }
  return block;
}

/** A repeat or a branch. `fill` writes its block, and gives whatever else it has. */
export function nest<Parts>(outer: NonNullable<Scope["outer"]>, slot: number, fill: (inner: Scope) => Parts) {
  const scope = new Scope(outer.scope.declarations, outer.scope.sets, outer);
  const parts = fill(scope);
  outer.scope.finished.push({ scope, statementSlot: slot });
  return { ...outer.loop, ...parts, body: finishBlock(scope) };
}
