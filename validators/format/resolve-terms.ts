import type { Position } from "../input-reader.js";
import { nearestName } from "../nearest-name.js";
import { constant, inPlaces, negative, operation, variable } from "./expressions.js";
import { ArithmeticFault, bitLength, MOST_BITS, toInt } from "./integers.js";
import { combine, exactly, HULLS, intervalOf } from "./intervals.js";
import type { ElementUse } from "./missing-elements.js";
import type { Expression, Field, Loop, Operator, Scaled, Sum, Tally } from "./model.js";
import { CALLED_TYPES } from "./parse-fields.js";
import type { Scope } from "./scope.js";
import { type Term, termsIn } from "./syntax.js";
import { FormatError } from "./tokens.js";

/** Where a term stands. */
export interface Context {
  scope: Scope;
  /** The array whose every value the term is about. It has only its `name` while the array's own bounds are resolved. */
  each?: { loop: Loop; field?: Field; name?: string };
  /** In a `require`, this collects the elements that are named. */
  elements?: ElementUse[];
}

const FUNCTIONS = ["min", "max", "abs", "len", "sum"];
export const POSITION = "i";

function applied(operator: Operator, left: Scaled, right: Scaled, at: Position): Scaled {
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

function findField({ scope }: Context, name: string, at: Position): Field {
  const field = scope.find(name);
  if (!field) throw scope.unknownName(name, at);
  return field;
}

function elementOf(field: Field, index: Expression, context: Context, at: Position): Scaled {
  if (field.kind !== "number" || !field.array)
    throw new FormatError(at, `${field.name} is not an array of numbers`, "only those have elements to name");
  const { each, elements } = context;
  const isOwn = each?.field === field;
  if (isOwn && index.kind === "variable" && index.variable === each.loop.position)
    return { value: variable(field), places: field.places };
  field.array.isIndexed = true;
  const last = variable(isOwn ? each.loop.position : field.array.count);
  elements?.push({ array: field, index, last });
  return { value: { kind: "element", array: field, index }, places: field.places };
}

function resolveName(name: string, at: Position, context: Context): Scaled {
  const { scope, each } = context;
  const loop = each?.loop ?? scope.round?.outer?.loop;
  if (name === POSITION && loop && !scope.find(name)) return { value: variable(loop.position), places: 0 };
  const field = findField(context, name, at);
  if (field.kind !== "number")
    throw new FormatError(at, `${name} is not a number`, `the length of a string is len(${name})`);
  if (!field.array) return { value: variable(field), places: field.places };
  if (each) return elementOf(field, variable(each.loop.position), context, at);
  throw new FormatError(at, `${name} is an array`, `write ${name}[1], sum(${name}) or len(${name})`);
}

function resolveLength(term: Term, context: Context): Scaled {
  if (term.kind === "name" && term.name === context.each?.name)
    return { value: variable(context.each.loop.count), places: 0 };
  const field = term.kind === "name" ? findField(context, term.name, term.at) : undefined;
  const isOneText = field?.kind === "text" && (!field.array || context.each?.field === field);
  const count = isOneText ? field.length : field?.array?.count;
  if (!count)
    throw new FormatError(term.at, "len takes the name of a string or an array", "write it as in len(s)");
  return { value: variable(count), places: 0 };
}

const namesIn = (terms: readonly Term[]): string[] =>
  terms.flatMap((term) => (term.kind === "name" || term.kind === "element" ? [term.name] : []));

/** The arrays whose every value these terms are about, the one that is declared last first. */
export function findArrays(terms: readonly Term[], scope: Scope): Field[] {
  const measured = terms.flatMap((term) => (term.kind === "call" && term.name === "len" ? term.args : []));
  const isRunning = (index: Term): boolean =>
    !scope.find(POSITION) && namesIn([...termsIn(index)]).includes(POSITION);
  const arrays = terms.flatMap((term) => {
    const field = term.kind === "name" || term.kind === "element" ? scope.find(term.name) : undefined;
    if (!field?.array) return [];
    if (term.kind === "element") return isRunning(term.index) ? [field] : [];
    return field.kind === "text" || !measured.includes(term) ? [field] : [];
  });
  return arrays.sort((a, b) => b.slot - a.slot);
}

/** The last of those that this very block declares. */
export const findLastArray = (terms: readonly Term[], scope: Scope): Field | undefined =>
  findArrays(terms, scope).find((field) => scope.fields.get(field.name) === field);

export const comesAfter = (slot: number, term: Term, scope: Scope): boolean =>
  (term.kind === "name" || term.kind === "element") && (scope.find(term.name)?.slot ?? 0) > slot;

/** What is checked or added as each value or round is read cannot use a name that comes later. */
export function assertDeclaredBy(lastSlot: number, terms: readonly Term[], scope: Scope): void {
  for (const term of terms) {
    if (term.kind === "call" && term.name === "sum")
      throw new FormatError(term.at, "a sum cannot stand here", "give it a require of its own");
    if ("name" in term && comesAfter(lastSlot, term, scope))
      throw new FormatError(
        term.at,
        `${term.name} comes after the values that it is used with`,
        `bound ${term.name} by them instead, or take it out of the sum`,
      );
  }
}

/** The scopes in which the terms have a value for each round, and the scope that holds their total. */
function findSummed(terms: readonly Term[], from: Scope): { owner: Scope; sources: Scope[] } | undefined {
  const names = namesIn(terms).filter((name) => name !== POSITION || from.find(name));
  const isSource = (scope: Scope): boolean =>
    names.every((name) => scope.find(name)) && names.some((name) => scope.fields.has(name));
  const isInReach = names.every((name) => from.find(name));
  for (const owner of from.chain) {
    if (isInReach) {
      if (findLastArray(terms, owner)) return { owner, sources: [owner] };
      continue;
    }
    const found = owner.finished.flatMap(({ scope, statementSlot }) =>
      [scope, ...scope.descendants].filter(isSource).map((source) => ({ source, statementSlot })),
    );
    const latest = found.filter(({ statementSlot }) => statementSlot === found.at(-1)?.statementSlot);
    if (latest.length > 0) return { owner, sources: latest.map(({ source }) => source) };
  }
  return undefined;
}

export function createSum(name: string, owner: Scope): Sum {
  const { sums } = owner.declarations;
  const sum = { index: sums.length, name, places: 0, tallies: [], hull: exactly(0) };
  sums.push(sum);
  owner.block.sums.push(sum);
  return sum;
}

export function addTally(sum: Sum, value: Expression, path: Loop[]): Tally {
  const tally: Tally = { kind: "tally", sum, value, path };
  const total = path.reduce((each, { count }) => combine("*", each, count.hull), intervalOf(value, HULLS));
  sum.hull = combine("+", sum.hull, total);
  sum.tallies.push(tally);
  return tally;
}

function resolveSum(summand: Term, name: string, at: Position, { scope }: Context): Scaled {
  const terms = [...termsIn(summand)];
  const found = findSummed(terms, scope);
  if (!found) {
    const known = scope.chain.flatMap((each) => [each, ...each.descendants]);
    const unknown = namesIn(terms).find((each) => !known.some(({ fields }) => fields.has(each)));
    if (unknown !== undefined) throw scope.unknownName(unknown, summand.at);
    throw new FormatError(
      at,
      `${name} has nothing to add up here`,
      "a sum takes an array, or stands after the repeat whose values it adds, and is not indented under it",
    );
  }
  const parts = found.sources.map((source) => {
    const field = findLastArray(terms, source);
    assertDeclaredBy(field ? field.slot : source.block.endSlot - 1, terms, source);
    const each = field?.array && { loop: field.array, field };
    return { source, array: field?.array, scaled: resolveTerm(summand, { scope: source, each }) };
  });
  const sum = createSum(name, found.owner);
  sum.places = Math.max(...parts.map(({ scaled }) => scaled.places));
  for (const { source, array, scaled } of parts) {
    const path = [...source.loopsFrom(found.owner), ...(array ? [array] : [])];
    (array?.checks ?? source.block.statements).push(addTally(sum, inPlaces(scaled, sum.places), path));
  }
  return { value: { kind: "sum", sum }, places: sum.places };
}

function resolveCall({ name, args, text, at }: Term & { kind: "call" }, context: Context): Scaled {
  if (!FUNCTIONS.includes(name)) {
    const nearest = nearestName(name, [...FUNCTIONS, ...CALLED_TYPES]);
    const hint =
      nearest && nearest !== name ? `did you mean ${nearest}?` : `there are ${FUNCTIONS.join(", ")}`;
    throw new FormatError(at, `there is no function ${name}`, hint);
  }
  const takesSeveral = name === "min" || name === "max";
  if (takesSeveral !== args.length > 1)
    throw new FormatError(
      at,
      `${name} takes ${takesSeveral ? "two values or more" : "one value"}`,
      `write it as in ${name}(${takesSeveral ? "a, b" : "a"})`,
    );
  if (name === "sum") return resolveSum(args[0], text, at, context);
  if (name === "len") return resolveLength(args[0], context);
  const values = args.map((arg) => resolveTerm(arg, context));
  if (takesSeveral) return values.reduce((left, right) => applied(name, left, right, at));
  return applied("max", values[0], { ...values[0], value: negative(values[0].value) }, at);
}

export function resolveTerm(term: Term, context: Context): Scaled {
  switch (term.kind) {
    case "number":
      return { value: constant(toInt(term.units)), places: term.places };
    case "name":
      return resolveName(term.name, term.at, context);
    case "element":
      return elementOf(
        findField(context, term.name, term.at),
        resolveInteger(term.index, context),
        context,
        term.at,
      );
    case "call":
      return resolveCall(term, context);
    case "negative": {
      const { value, places } = resolveTerm(term.operand, context);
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

export function resolveInteger(term: Term, context: Context): Expression {
  const { value, places } = resolveTerm(term, context);
  if (places > 0)
    throw new FormatError(term.at, "this is not an integer", "a decimal is written real(0..1.5, 6)");
  return value;
}
