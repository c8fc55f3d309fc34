import type { Position } from "../input-reader.js";
import { nearestName } from "../nearest-name.js";
import { assertNumber, resolveComparison } from "./constructs/comparisons.js";
import { presentValue, resolveElement } from "./constructs/elements.js";
import { type Context, findField, POSITION, withoutPlace } from "./context.js";
import { both, constant, either, inPlaces, negative, operation, variable } from "./expressions.js";
import { ArithmeticFault, bitLength, MOST_BITS, toInt } from "./integers.js";
import { HULLS, intervalOf } from "./intervals.js";
import { type ElementUse, ifPresent, looksPast } from "./missing-elements.js";
import type { Condition, Expression, Operator, Scaled } from "./model.js";
import { CALLED_TYPES } from "./parse-fields.js";
import { resolveCallOnWhole } from "./resolve-calls.js";
import { type Call, type Claim, indicesOf, isOnWhole, isShapeTest, type Term } from "./syntax.js";
import { FormatError } from "./tokens.js";

const FUNCTIONS = ["min", "max", "abs", "len", "sum", "count", "distinct", "copies", "size", "degree"];

function applied(operator: Operator, left: Scaled, right: Scaled, at: Position): Scaled {
  const isDistance = operator === "-" && left.characters && right.characters;
  if (!isDistance) for (const side of [left, right]) assertNumber(side, at);
  const places = Math.max(left.places, right.places);
  if (places > 0 && "/%^".includes(operator))
    throw new FormatError(at, `${operator} works only on integers`, "multiply the other side instead");
  try {
    const result =
      operator === "*"
        ? { value: operation("*", left.value, right.value), places: left.places + right.places }
        : { value: operation(operator, inPlaces(left, places), inPlaces(right, places)), places };
    const { low, high } = intervalOf(result.value, HULLS);
    if (Math.max(bitLength(low), bitLength(high)) > MOST_BITS)
      throw new ArithmeticFault(`can have more than ${MOST_BITS} bits`);
    return result;
  } catch (error) {
    if (!(error instanceof ArithmeticFault)) throw error;
    throw new FormatError(at, `this expression ${error.message}`, "all arithmetic is exact, and on integers");
  }
}

function resolveName(name: string, at: Position, context: Context): Scaled {
  const { scope, each } = context;
  const loop = each?.loop ?? scope.round?.outer?.loop;
  const place = context.places?.get(name) ?? (name === POSITION ? loop?.position : undefined);
  if (place && !scope.find(name)) return { value: variable(place), places: 0 };
  const field = findField(context, name, at);
  if (!field.array) return presentValue(field);
  if (each) return elementNamed(name, [variable(each.loop.position)], context, at);
  throw new FormatError(at, `${name} is an array`, `write ${name}[1], sum(${name}) or len(${name})`);
}

function elementNamed(name: string, indices: Expression[], context: Context, at: Position): Scaled {
  const located = context.scope.locate(name);
  if (!located) throw context.scope.unknownName(name, at);
  return resolveElement(located, indices, context, at);
}

function resolveLength(measured: Term, context: Context): Scaled {
  const term = withoutPlace(measured, context);
  if (term.kind === "name" && term.name === context.each?.name)
    return { value: variable(context.each.loop.count), places: 0 };
  const field = term.kind === "name" ? findField(context, term.name, term.at) : undefined;
  const isOneText = field?.kind === "text" && (!field.array || context.each?.field === field);
  const count = isOneText ? field.length : field?.array?.count;
  if (!count)
    throw new FormatError(term.at, "len takes the name of a string or an array", "write it as in len(s)");
  return { value: variable(count), places: 0 };
}

function resolveCall(call: Call, context: Context): Scaled {
  const { name, args, at } = call;
  if (!FUNCTIONS.includes(name) && !isShapeTest(call)) {
    const nearest = nearestName(name, [...FUNCTIONS, ...CALLED_TYPES]);
    const hint =
      nearest && nearest !== name ? `did you mean ${nearest}?` : `there are ${FUNCTIONS.join(", ")}`;
    throw new FormatError(at, `there is no function ${name}`, hint);
  }
  const takesSeveral = name === "min" || name === "max";
  if (!takesSeveral && args.length !== (name === "count" && args[0].kind !== "test" ? 2 : 1))
    throw new FormatError(
      at,
      `${name} takes ${name === "count" ? "a name and a value, or a comparison" : "one value"}`,
      `write it as in ${name}(${name === "count" ? "a, 0" : "a"})`,
    );
  if (isOnWhole(call)) return resolveCallOnWhole(call, context, resolveTerm);
  if (name === "len") return resolveLength(args[0], context);
  const values = args.map((arg) => resolveTerm(arg, context));
  if (takesSeveral) return values.reduce((left, right) => applied(name, left, right, at));
  return applied("max", values[0], { ...values[0], value: negative(values[0].value) }, at);
}

function resolveTest(claim: Claim, context: Context): Condition {
  if (claim.kind !== "compare")
    return (claim.kind === "and" ? both : either)(
      resolveTest(claim.left, context),
      resolveTest(claim.right, context),
    );
  const elements: ElementUse[] = [];
  const { condition } = resolveComparison(claim, { ...context, elements }, resolveTerm);
  const { each } = context;
  if (each?.field && elements.some((use) => looksPast(use, each.field, each.loop)))
    throw new FormatError(
      claim.left.at,
      "this element may not have been read yet",
      "count compares a value with its neighbours, as in a[i] < a[i+1]",
    );
  return ifPresent(elements, condition);
}

export function resolveTerm(term: Term, context: Context): Scaled {
  switch (term.kind) {
    case "number":
      return { value: constant(toInt(term.units)), places: term.places };
    case "name":
      return resolveName(term.name, term.at, context);
    case "element":
      return elementNamed(
        term.name,
        indicesOf(term).map((index) => resolveInteger(index, context)),
        context,
        term.at,
      );
    case "test":
      return { value: { kind: "test", condition: resolveTest(term.claim, context) }, places: 0 };
    case "text":
      throw new FormatError(
        term.at,
        "a text in quotes can only be compared with a word or a character",
        'write it as in s[1] != "0"',
      );
    case "call":
      return resolveCall(term, context);
    case "negative": {
      const { value, places } = resolveNumber(term.operand, context);
      return { value: negative(value), places };
    }
    case "arithmetic":
      return applied(
        term.operator,
        resolveTerm(term.left, context),
        resolveTerm(term.right, context),
        term.at,
      );
  }
}

export function resolveNumber(term: Term, context: Context): Scaled {
  const scaled = resolveTerm(term, context);
  assertNumber(scaled, term.at);
  return scaled;
}

export function resolveInteger(term: Term, context: Context): Expression {
  const { value, places } = resolveNumber(term, context);
  if (places > 0)
    throw new FormatError(term.at, "this is not an integer", "a decimal is written real(0..1.5, 6)");
  return value;
}
