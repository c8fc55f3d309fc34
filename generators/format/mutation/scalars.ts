import type { Int } from "../../../validators/format/integers.js";
import type { Block, NumberField } from "../../../validators/format/model.js";
import { type Round, roundsOf } from "../../../validators/format/rounds.js";
import { Lookahead } from "../lookahead.js";
import type { Outline } from "../outline.js";
import type { Cell } from "../shrink/cells.js";

/** A number that an input has once, such as n or k. */
export interface Scalar {
  field: NumberField;
  cell: Cell;
  value: Int;
}

/** An input's outermost block, and that of its only test case if it `hasCases`. */
export function mainBlocks({ format: { root } }: Outline, round: Round, hasCases: boolean) {
  const blocks: { block: Block; round: Round }[] = [{ block: root, round }];
  const cases = root.items.at(-1);
  if (hasCases && cases?.kind === "repeat")
    blocks.push({ block: cases.body, round: roundsOf(round[round.length - 1])[0] });
  return blocks;
}

export const scalarsOf = (outline: Outline, whole: Round, hasCases: boolean): Scalar[] =>
  mainBlocks(outline, whole, hasCases).flatMap(({ block, round }) =>
    block.items.flatMap((field, place) =>
      field.kind === "number" && !field.array
        ? { field, cell: { round, place }, value: round[place] as Int }
        : [],
    ),
  );

/** What follows for the rest of an input from these values. */
export function knowing({ format, narrowed }: Outline, scalars: readonly Scalar[]): Lookahead {
  const lookahead = new Lookahead(format, narrowed);
  for (const { field, value } of scalars)
    lookahead.set(field, field.low === field.high ? lookahead.rangeOf(field).high : value);
  return lookahead;
}
