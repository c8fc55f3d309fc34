// What an array or the rounds of a repeat come to together.
import type { Position } from "../../input-reader.js";
import {
  assertDeclaredBy,
  type Context,
  findLastArray,
  namesIn,
  POSITION,
  type ResolveTerm,
} from "../context.js";
import { inPlaces } from "../expressions.js";
import { combine, exactly, HULLS, intervalOf } from "../intervals.js";
import type { Expression, Loop, Scaled, Sum, Tally } from "../model.js";
import type { Scope } from "../scope.js";
import { type Term, termsIn } from "../syntax.js";
import { FormatError } from "../tokens.js";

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

export function resolveSum(
  summand: Term,
  name: string,
  at: Position,
  { scope }: Context,
  resolveTerm: ResolveTerm,
): Scaled {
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
