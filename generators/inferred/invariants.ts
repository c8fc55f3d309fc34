// The samples have more in common than their format says. Whatever holds in all of them must hold after a step.

import { parseUnchecked } from "../../validators/format/format.js";
import { type Int, subtract } from "../../validators/format/integers.js";
import type { Format, Repeat } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { innerRounds, type Round, singlesOf } from "../../validators/format/rounds.js";
import { areDistinct, type Candidate, constant, holdsIn, type Predicate, pairsOf } from "./candidates.js";
import {
  characterCounts,
  eachOf,
  isPowerOfTwo,
  ofOrder,
  ofSequence,
  ofText,
  ofValues,
  sumOf,
} from "./column-invariants.js";
import { Column, cached, concat, repeatsIn, roundsIn } from "./columns.js";
import { areFew } from "./counts.js";
import type { Floors } from "./floors.js";
import { ofGraphs } from "./graphs.js";
import { ofGrids } from "./grids.js";
import { ofHistory } from "./history-invariants.js";
import { batchFormat, batchInput, listFormat, printList } from "./proposals.js";
import type { Table } from "./roles.js";
import { ofRows } from "./row-invariants.js";

type Invariant = (cases: readonly Round[]) => boolean;

/** A number that a test case has one of, with its name in a claim. */
interface Scalar {
  name: string;
  of(testCase: Round): Int;
}

const integersOf = ({ columns }: Table): Column[] => columns.filter(({ kind }) => kind === "integer");
const sizeNamesOf = ({ sizes }: Table): string[] =>
  sizes.map(({ stated }, place) => stated[0]?.name ?? `size${place}`);

/** The single integers, and the sizes that nothing states. */
function scalarsOf(table: Table): Scalar[] {
  const names = sizeNamesOf(table);
  return [
    ...integersOf(table)
      .filter(({ isScalar }) => isScalar)
      .map(({ name, integers }) => ({ name, of: (each: Round) => integers(each)[0] })),
    ...table.sizes.flatMap(({ stated, of }, place) =>
      stated.length === 0 ? [{ name: names[place], of }] : [],
    ),
  ];
}

function* ofSizes(table: Table): Generator<Candidate> {
  const { sizes, cases, columns } = table;
  const names = sizeNamesOf(table);
  for (const [place, { of }] of sizes.entries()) {
    yield `${names[place]} >= 1`;
    if (new Set(cases.map(of)).size <= 2) continue;
    for (const parity of [0, 1]) yield `${names[place]} % 2 == ${parity}`;
    yield (each) => isPowerOfTwo(of(each));
  }
  // A cell's number.
  for (const [height, width] of pairsOf(columns.filter(({ states }) => states))) {
    for (const { name } of integersOf(table).filter(({ isScalar, states }) => isScalar && !states))
      yield `${name} <= ${height.name} * ${width.name}`;
  }
}

/** How a column's values stand to a number that each test case has one of. */
function* ofBound(column: Column, bound: Scalar, cases: readonly Round[]): Generator<Candidate> {
  const { name, integers, isScalar, states } = column;
  if (!isScalar) {
    const shares = cases.map((each) => [Number(sumOf(integers(each))), Number(bound.of(each))]);
    if (shares.some(([sum, limit]) => 10 * limit > 9 * sum)) yield `sum(${name}) >= ${bound.name}`;
    if (shares.some(([sum, limit]) => 10 * sum > 9 * limit)) yield `sum(${name}) <= ${bound.name}`;
    yield (each) =>
      bound.of(each) <= integers(each).length && new Set(integers(each)).size === bound.of(each);
  }
  const [, most] = column.rangeIn(cases);
  const isAlwaysBelow = cases.every((each) => most < subtract(bound.of(each), 1));
  // Values that never come near a bound owe nothing to it. A lone one gets the doubt, as it costs little to lower.
  if (isAlwaysBelow && (!isScalar || states)) return;
  yield `${eachOf(column)} <= ${bound.name}`;
  if (isAlwaysBelow) return;
  if (!states || cases.some((each) => integers(each)[0] === subtract(bound.of(each), 1)))
    yield `${eachOf(column)} < ${bound.name}`;
  if (isScalar && !states) yield `${name} != ${bound.name}`;
  if (!isScalar && !areFew(cases)) yield (each) => integers(each).includes(bound.of(each));
}

function* ofColumn(column: Column, table: Table, floors: Floors, varies: boolean): Generator<Candidate> {
  const { cases } = table;
  const { kind, length, lengths } = column;
  const bounds = scalarsOf(table).filter(({ name }) => name !== column.name);
  if (column.isArray) yield (each) => !lengths(each).includes(0);
  // The format cannot state a length by what comes after it.
  if (length && !(length instanceof Column))
    yield (each) => lengths(each).every((one) => one === length.of(each));
  if (!column.isScalar)
    yield (each) =>
      areDistinct<Int | string>(kind === "integer" ? column.integers(each) : column.tokens(each));
  if (kind === "other") {
    // Such a token, a time or a date, has a form that a changed one might break.
    const seen = new Set(column.tokensIn(cases));
    yield (each) => column.tokens(each).every((token) => seen.has(token));
  } else if (kind === "text") {
    yield* ofText(column, cases, varies);
    const countsIn = characterCounts(column);
    for (const character of countsIn(cases[0]).keys())
      for (const bound of bounds) yield (each) => (countsIn(each).get(character) ?? 0) === bound.of(each);
  } else if (kind === "integer") {
    for (const bound of bounds) yield* ofBound(column, bound, cases);
    if (!column.states) yield* ofValues(column, cases, floors);
    if (!column.isScalar) yield* ofOrder(column, cases);
    if (!column.isScalar && varies) yield* ofSequence(column, cases);
  }
}

function* ofRepeat(repeat: Repeat, { block, columns, cases }: Table, varies: boolean): Generator<Predicate> {
  const [first] = repeat.body.items;
  const tokensOf = (round: Round): string[] =>
    concat((first?.kind === "choose" ? innerRounds(first, round[0])[0].round : round).map(singlesOf)).map(
      String,
    );
  const rounds = (each: Round): Round[] => roundsIn(repeat, block, each);
  yield (each) => rounds(each).length > 0;
  // `ofRows` looks at pairs of integers.
  const own = columns.filter((column) => column.repeat === repeat);
  const startsWithPair =
    own.length >= 2 && own.slice(0, 2).every(({ kind, isArray }) => kind === "integer" && !isArray);
  const differWithin =
    (width?: number): Predicate =>
    (each) =>
      areDistinct(rounds(each), (round) => tokensOf(round).slice(0, width).join(" "));
  if (!startsWithPair) yield differWithin(2);
  if (!startsWithPair || own.length > 2) yield differWithin();
  if (first?.kind !== "choose" || !varies) return;
  const rowsIn = cached((each) => rounds(each).map(tokensOf));
  for (const end of [0, -1]) yield constant(cases, (each) => rowsIn(each).at(end)?.[0]);
  yield* ofHistory(rowsIn, own, cases);
}

function* candidatesFor(table: Table, floors: Floors): Generator<Candidate> {
  const { block, columns, cases } = table;
  // One input, seen again and again, does not show what is fixed.
  const varies = !areFew(cases) && !areFew([...new Set(cases.map((each) => JSON.stringify(each)))]);
  yield* ofSizes(table);
  for (const column of columns) yield* ofColumn(column, table, floors, varies);
  for (const repeat of repeatsIn(block)) yield* ofRepeat(repeat, table, varies);
  yield* ofRows(table, sizeNamesOf(table));
  yield* ofGraphs(table);
  yield* ofGrids(table, varies);
  for (const [a, b] of pairsOf(columns.filter(({ kind, isScalar }) => kind === "text" && isScalar))) {
    yield (each) => a.lengths(each)[0] >= b.lengths(each)[0];
    yield (each) => a.lengths(each)[0] <= b.lengths(each)[0];
    yield (each) => [...a.tokens(each)[0]].sort().join() === [...b.tokens(each)[0]].sort().join();
  }
}

/**
 * That a step meets all the claims that the samples meet. A `require` may only look backwards, and not across the lines of a repeat,
 * so the reader is given each test case's single numbers first, and then each column as an array.
 */
function learnClaims(claims: readonly string[], table: Table): Invariant {
  const scalars = scalarsOf(table);
  const lists = integersOf(table).filter(({ isScalar }) => !isScalar);
  const fields = [
    '"case"',
    ...scalars.map(({ name }) => `${name}: -1e19..1e19`),
    ...lists.map((column) => listFormat(column.integerType(table.cases), column.name)),
  ];
  const print = (each: Round): string =>
    [
      "case",
      ...scalars.map(({ of }) => of(each)),
      ...lists.map(({ tokens }) => printList(tokens(each))),
    ].join("\n");
  // `parseFormat` would refuse a claim that nothing can meet, where here it is only one more that fails.
  const formatOf = (required: readonly string[]): Format =>
    parseUnchecked(batchFormat([...fields, ...required.map((claim) => `require ${claim}`)]));
  const unmetLines = new Set<number>();
  readInput(formatOf(claims), batchInput(table.cases.map(print)), { unmetLines });
  const firstLine = batchFormat(fields).split("\n").length;
  const format = formatOf(claims.filter((_, place) => !unmetLines.has(firstLine + place)));
  return (cases) => !readInput(format, batchInput(cases.map(print))).fault;
}

/** Everything that we know to look for, and that holds in every sample. */
export function learnInvariant(table: Table, floors: Floors): Invariant {
  const candidates = [...candidatesFor(table, floors)];
  const claims = candidates.filter((each) => typeof each === "string");
  const rules = candidates
    .filter((each) => typeof each !== "string")
    .filter((rule) => holdsIn(rule, table.cases));
  const all = [
    learnClaims(claims, table),
    ...rules.map(
      (rule): Invariant =>
        (cases) =>
          holdsIn(rule, cases),
    ),
  ];
  return (cases) => {
    const broken = all.findIndex((holds) => !holds(cases));
    // What one step broke, the next is likely to break.
    if (broken > 0) all.unshift(...all.splice(broken, 1));
    return broken < 0;
  };
}
