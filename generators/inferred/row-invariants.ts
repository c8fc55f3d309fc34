// What may hold between columns of many values.
import { compareInts, greater, type Int, multiply, subtract } from "../../validators/format/integers.js";
import type { Round } from "../../validators/format/rounds.js";
import { areDistinct, type Candidate, COMPARATORS, type Predicate, pairsOf, tally } from "./candidates.js";
import { type Column, cached, concat } from "./columns.js";
import type { Table } from "./roles.js";

const differencesOf = (from: Column, to: Column, testCase: Round): Int[] =>
  from.integers(testCase).map((value, at) => subtract(to.integers(testCase)[at] ?? value, value));

function isConvex(xs: readonly Int[], ys: readonly Int[], turn: 1 | -1): boolean {
  const step = (list: readonly Int[], at: number, ahead: number): Int =>
    subtract(list[(at + ahead) % list.length], list[at]);
  const turnAt = (at: number): number =>
    compareInts(multiply(step(xs, at, 1), step(ys, at, 2)), multiply(step(ys, at, 1), step(xs, at, 2)));
  return xs.length === ys.length && xs.every((_, at) => turnAt(at) === turn);
}

/** That the intervals, once they are sorted, do not overlap; do not meet; or each begin where the last one ends. */
function* ofIntervals(starts: Column, ends: Column): Generator<Predicate> {
  const gapsIn = cached((each) => {
    const [from, to] = [starts, ends].map((column) =>
      new Float64Array(column.integers(each).map(Number)).sort(),
    );
    return from.subarray(1).map((start, at) => start - to[at]);
  });
  yield (each) => gapsIn(each).every((gap) => gap >= 0);
  yield (each) => gapsIn(each).every((gap) => gap > 0);
  yield (each) => gapsIn(each).every((gap) => gap === 0);
}

/** What may hold of pairs taken as intervals, or as the corners of a polygon. */
function* ofPairs(first: Column, second: Column, cases: readonly Round[]): Generator<Candidate> {
  const [a, b] = [first.name, second.name];
  for (const comparator of COMPARATORS) yield `${a}[i] ${comparator} ${b}[i]`;
  for (const comparator of ["<=", "<", "=="]) yield `${b}[i-1] ${comparator} ${a}[i]`;
  yield `${a}[i-1] < ${a}[i] or ${a}[i-1] == ${a}[i] and ${b}[i-1] <= ${b}[i]`;
  yield `${b}[i] - ${a}[i] <= ${concat(cases.map((each) => differencesOf(first, second, each))).reduce(greater)}`;
  yield* ofIntervals(first, second);
  yield (each) => areDistinct(first.integers(each).concat(second.integers(each)));
  yield (each) => areDistinct(first.tokens(each), (token, at) => `${token} ${second.tokens(each)[at]}`);
  yield (each) => {
    const [some, others] = [first, second].map((column) => tally(column.integers(each)));
    return some.size === others.size && [...some].every(([value, times]) => others.get(value) === times);
  };
  for (const turn of [1, -1] as const)
    yield (each) => isConvex(first.integers(each), second.integers(each), turn);
}

/** That all of one column's values occur in another. */
function* ofSubsets(lists: readonly Column[], cases: readonly Round[]): Generator<Predicate> {
  for (const all of lists) {
    const others = lists.filter((some) => some !== all && some.indexes.length === 0);
    if (others.length === 0 || cases.length === 1) continue;
    const valuesIn = cached((each) => new Set(all.tokens(each)));
    // Where there are few values, or each is in use, one list has the other's by chance.
    const variety = new Set(all.tokensIn(cases)).size;
    if (cases.some((each) => 10 * valuesIn(each).size > 9 * variety)) continue;
    for (const some of others) yield (each) => some.tokens(each).every((token) => valuesIn(each).has(token));
  }
}

/** `sizeNames` are what a claim calls the sizes. */
export function* ofRows(
  { columns, sizes, cases }: Table,
  sizeNames: readonly string[],
): Generator<Candidate> {
  const lists = columns.filter(({ isScalar }) => !isScalar);
  const integers = lists.filter(({ kind }) => kind === "integer");
  const areAbreast = (a: Column, b: Column): boolean =>
    (a.repeat !== b.repeat || a.tag === b.tag) &&
    cases.every((each) => a.tokens(each).length === b.tokens(each).length);
  for (const [a, b] of pairsOf(integers).filter(([one, other]) => areAbreast(one, other))) {
    yield* ofPairs(a, b, cases);
    for (const more of [0, 1]) {
      // The kth of a range.
      for (const k of integers.filter((each) => each !== a && each !== b && areAbreast(a, each)))
        yield `${k.name}[i] <= ${b.name}[i] - ${a.name}[i] + ${more}`;
      // A start and a length.
      for (const [place, size] of sizes.entries()) {
        const reachesEnd: Predicate = (each) =>
          a
            .integers(each)
            .some((start, at) => Number(start) + Number(b.integers(each)[at]) === size.of(each) + more);
        if (a.indexes.length > 0 && cases.some(reachesEnd))
          yield `${a.name}[i] + ${b.name}[i] <= ${sizeNames[place]} + ${more}`;
      }
    }
  }
  yield* ofSubsets(lists, cases);
}
