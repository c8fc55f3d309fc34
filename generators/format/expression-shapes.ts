// Shapes such as `n*n/2` and `n/2..n`, which are worked out from earlier values.
import { Declarations } from "../../validators/format/declarations.js";
import { inPlaces } from "../../validators/format/expressions.js";
import { clampInt } from "../../validators/format/integers.js";
import { allBlocks, type Expression, isField } from "../../validators/format/model.js";
import { parseSpan } from "../../validators/format/parse-terms.js";
import { resolveNumber } from "../../validators/format/resolve-terms.js";
import { Scope } from "../../validators/format/scope.js";
import { isOnWhole, termsIn } from "../../validators/format/syntax.js";
import { FormatError, TokenLine } from "../../validators/format/tokens.js";
import { unlessThrown } from "../../validators/unless-thrown.js";
import type { NumberShape } from "./number-shapes.js";
import type { Choice, Outline } from "./outline.js";
import { between } from "./ranges.js";

/** It has the single values that have been drawn whenever this one is. */
function scopeBefore({ variable: { slot } }: Choice, { format: { root } }: Outline): Scope {
  const scope = new Scope(new Declarations({}), new Map());
  const around = allBlocks(root).filter(({ firstSlot, endSlot }) => firstSlot <= slot && slot < endSlot);
  for (const field of around.flatMap(({ items }) => items).filter(isField))
    if (field.slot < slot && !field.array && field.kind !== "word") scope.fields.set(field.name, field);
  return scope;
}

function resolveEnds(text: string, choice: Choice, outline: Outline): Expression[] | undefined {
  const line = new TokenLine(text, 1);
  const { low, high = low } = parseSpan(line);
  const isPlain = [...termsIn(low), ...termsIn(high)].every(
    (term) => term.kind !== "element" && !(term.kind === "call" && isOnWhole(term)),
  );
  if (!line.isAtEnd || !isPlain) return undefined;
  const scope = scopeBefore(choice, outline);
  const { item, variable } = choice;
  const places = item.kind === "number" && item === variable ? item.places : 0;
  return [low, high].map((term) => inPlaces(resolveNumber(term, { scope }), places));
}

/** Undefined if it is no expression of names that come before this value. */
export function parseExpressionShape(
  text: string,
  choice: Choice,
  outline: Outline,
): NumberShape | undefined {
  const ends = unlessThrown(FormatError, () => resolveEnds(text, choice, outline));
  if (!ends) return undefined;
  return ({ random, values }) =>
    (_, low, high) => {
      const from = clampInt(values.evaluate(ends[0]), low, high);
      return between(random, from, clampInt(values.evaluate(ends[1]), from, high));
    };
}
