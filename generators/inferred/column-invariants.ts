// What may hold of one column. `varies` says that the samples differ enough to show what is fixed.
import { absolute, add, greater, type Int, remainder, subtract } from "../../validators/format/integers.js";
import type { Round } from "../../validators/format/rounds.js";
import { isPrime } from "../../validators/primes.js";
import { type Candidate, COMPARATORS, constant, type Predicate, tally } from "./candidates.js";
import { type Column, cached, concat } from "./columns.js";
import { areFew } from "./counts.js";
import { type Floors, MOST_READABLE, valueFloor } from "./floors.js";
import { BALANCED_TEXT, listFormat, printList } from "./proposals.js";

const FEW_VALUES = 8;

/** How a claim names each of a column's values. */
export const eachOf = ({ name, isScalar }: Column): string => (isScalar ? name : `${name}[i]`);
export const sumOf = (values: readonly Int[]): Int => values.reduce(add, 0);
export const isPowerOfTwo = (value: Int): boolean => (BigInt(value) & (BigInt(value) - 1n)) === 0n;
export const characterCounts = (column: Column) => cached((each) => tally(column.tokens(each).join("")));

/** Which kinds of character follow which. That keeps an expression or a name in form. */
function neighbouringKinds(text: string): Set<string> {
  const kinds = `^${text.replace(/[a-z]/g, "a").replace(/[A-Z]/g, "A").replace(/\d/g, "0")}$`;
  const pairs = new Set<string>();
  for (let at = 1; at < kinds.length; at++) pairs.add(kinds.slice(at - 1, at + 1));
  return pairs;
}

export function* ofText(column: Column, cases: readonly Round[], varies: boolean): Generator<Candidate> {
  const everyText =
    (holds: (text: string) => boolean): Predicate =>
    (testCase) =>
      column.tokens(testCase).every(holds);
  const texts = column.tokensIn(cases);
  if (texts.some((text) => /[([{<]/.test(text))) yield { format: BALANCED_TEXT, partsOf: column.tokens };
  yield everyText((text) => !/^0./.test(text));
  yield everyText((text) => !/(.)\1/.test(text));
  yield everyText((text) => [...text].every((character, at, all) => at === 0 || all[at - 1] <= character));
  if (new Set(texts.map(({ length }) => length)).size > 1)
    for (const parity of [0, 1]) yield everyText(({ length }) => length % 2 === parity);
  if (column.isScalar && varies) {
    const seen = new Set(texts.flatMap((text) => [...neighbouringKinds(text)]));
    yield everyText((text) => [...neighbouringKinds(text)].every((pair) => seen.has(pair)));
  }
  yield* ofCharacters(column, cases, varies);
}

function* ofCharacters(column: Column, cases: readonly Round[], varies: boolean): Generator<Predicate> {
  const countsIn = characterCounts(column);
  const lengthIn = cached((each) => Number(sumOf(column.lengths(each))));
  const alphabet = new Set(cases.flatMap((each) => [...countsIn(each).keys()]));
  const lengthVaries = new Set(cases.map(lengthIn)).size > 1;
  for (const character of alphabet) {
    const countIn = (each: Round, counted = character): number => countsIn(each).get(counted) ?? 0;
    const isMark = cases.every((each) => countIn(each) <= 2 || countIn(each) * 10 <= lengthIn(each));
    // Where the length never changes, a large count may only be a share of it.
    if (isMark ? varies || !/[a-z]/.test(character) : lengthVaries) yield constant(cases, countIn);
    if (isMark && /[^a-z.#]/.test(character)) yield (each) => countIn(each) > 0;
    if (alphabet.size <= 6 && varies)
      for (const other of alphabet) yield (each) => countIn(each) === countIn(each, other);
  }
}

/** Undefined if there are more than a few. */
function fewValuesOf(column: Column, cases: readonly Round[]): string[] | undefined {
  const values = new Set<string>();
  return column.tokensIn(cases).every((token) => values.add(token).size <= FEW_VALUES)
    ? [...values]
    : undefined;
}

/** What may hold of each integer by itself. */
export function* ofValues(column: Column, cases: readonly Round[], floors: Floors): Generator<Candidate> {
  const value = eachOf(column);
  const [least, most] = column.rangeIn(cases);
  yield `${value} >= ${valueFloor(column, cases, floors)} and ${value} <= ${most}`;
  yield `${value} != 0`;
  for (const holds of [isPrime, isPowerOfTwo])
    yield (each) => column.integers(each).every((one) => holds(one));
  const few = fewValuesOf(column, cases);
  // Of one input, a lone number or a few large ones are only what it happens to have.
  const areArbitrary = column.tokensIn(cases).length < FEW_VALUES || (few && most > MOST_READABLE);
  if (floors !== "seen" && areFew(cases) && areArbitrary) return;
  for (const divisor of [2, 3, 5]) yield `${value} % ${divisor} == ${remainder(least, divisor)}`;
  if (few) yield few.map((each) => `${value} == ${each}`).join(" or ");
}

/** What may hold of the order of many integers, and of their places. */
export function* ofOrder(column: Column, cases: readonly Round[]): Generator<Candidate> {
  const { name, integers } = column;
  const partsOf = cached((each) => column.lists(each).map(printList));
  for (const comparator of COMPARATORS) {
    yield `${name}[i-1] ${comparator} ${name}[i]`;
    if (column.isArray && column.repeat)
      yield {
        format: `${listFormat(column.integerType(cases))}\nrequire a[i-1] ${comparator} a[i]`,
        partsOf,
      };
  }
  for (const place of ["i-1", "i", "i+1"]) yield* [`${name}[i] < ${place}`, `${name}[i] != ${place}`];
  if (cases.some((each) => integers(each).some((value, _, all) => value >= all.length - 1)))
    yield `${name}[i] <= len(${name})`;
}

/** What may hold of many integers together, which only samples that vary can show. */
export function* ofSequence(column: Column, cases: readonly Round[]): Generator<Candidate> {
  const { name, integers } = column;
  const stepsIn = (each: Round): Int[] =>
    integers(each)
      .slice(1)
      .map((value, at) => subtract(value, integers(each)[at]));
  const timesIn = cached((each) => [...tally(integers(each)).values()]);
  // A walk, a mountain, and a sorted list that was rotated.
  yield `abs(${name}[i] - ${name}[i-1]) <= ${concat(cases.map(stepsIn)).map(absolute).reduce(greater, 0)}`;
  yield (each) =>
    stepsIn(each)
      .filter(Boolean)
      .every((step, at, all) => at === 0 || step < 0 || all[at - 1] > 0);
  yield (each) => integers(each).filter((value, at, all) => value > all[(at + 1) % all.length]).length <= 1;
  yield (each) => timesIn(each).every((times) => times <= 2);
  for (const odd of [0, 1]) yield (each) => timesIn(each).filter((times) => times % 2 === 1).length === odd;
  yield (each) => timesIn(each).some((times) => 2 * times > integers(each).length);
  yield (each) => integers(each).reduce((sum, value) => (sum < 0 ? sum : add(sum, value)), 0) >= 0;
  yield `sum(${name}) % max(1, len(${name})) == 0`;
  // The same values in another order, as in a permutation, have one sum by the way.
  if (!cases.every(constant(cases, (each) => column.tokens(each).toSorted().join()))) {
    const sum = sumOf(integers(cases[0]));
    yield* [`sum(${name}) == ${sum}`, `sum(${name}) % 2 == ${remainder(sum, 2)}`];
  }
  const [{ size } = { size: undefined }] = column.indexes;
  for (const end of [0, -1]) {
    const endOf = (each: Round): number => Number(integers(each).at(end));
    // The last of twenty places is the last, and not the twentieth, even if there are always twenty.
    const isLast = size && endOf(cases[0]) >= size.of(cases[0]) - 1;
    yield constant(cases, (each) => endOf(each) - (isLast ? size.of(each) : 0));
  }
  for (const mark of [0, -1]) {
    const countIn = (each: Round): number => integers(each).filter((value) => value === mark).length;
    const isOnePerLine: Predicate = (each) => countIn(each) === column.lengths(each).length;
    yield column.isArray && cases.every(isOnePerLine) ? isOnePerLine : constant(cases, countIn);
  }
}
