// The functions that are about a whole array, string, grid, graph or repeat.
import { resolveAggregate, resolveCountOfKind } from "./constructs/aggregates.js";
import { isGraphMeasure, resolveGraphMeasure } from "./constructs/graph-measures.js";
import { LETTER_MEASURES, resolveLetterMeasure } from "./constructs/measures.js";
import { resolveSize } from "./constructs/sets.js";
import { type Context, type ResolveTerm, withoutPlace } from "./context.js";
import { variable } from "./expressions.js";
import type { Scaled } from "./model.js";
import { type Call, isShapeTest } from "./syntax.js";
import { FormatError } from "./tokens.js";

export function resolveCallOnWhole(call: Call, context: Context, resolve: ResolveTerm): Scaled {
  const { scope } = context;
  if (isShapeTest(call) && !isGraphMeasure(call.name))
    throw new FormatError(
      call.at,
      `${call.text} can only be a part of a subtask's rule, joined to the rest by and`,
      "put the word after the value itself; a tree may be path, star or binary anywhere",
    );
  if (isGraphMeasure(call.name)) return resolveGraphMeasure(call, scope);
  const array = call.args[0].kind === "name" ? scope.find(call.args[0].name)?.array : undefined;
  if (call.name === "size" && array) return { value: variable(array.count), places: 0 };
  if (call.name === "size") return resolveSize(call, context);
  const whole = withoutPlace(call.args[0], context);
  if (whole.kind !== "name" || !LETTER_MEASURES.includes(call.name))
    return resolveAggregate(call, context, resolve);
  const field = scope.find(whole.name);
  if (field?.kind === "text" && (!field.array || whole !== call.args[0]))
    return resolveLetterMeasure(call, field, context);
  const grid = field ? undefined : scope.findConstruct(whole.name);
  const rows = grid?.repeat.body.items[0];
  if (rows?.kind === "text") return resolveLetterMeasure(call, rows, context, grid);
  const ofKind =
    call.name === "count" && !scope.locate(whole.name) ? resolveCountOfKind(call, context) : undefined;
  return ofKind ?? resolveAggregate(call, context, resolve);
}
