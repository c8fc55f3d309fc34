// The three forms in which an invariant is proposed, and the helpers that proposing needs.
import type { Round } from "../../validators/format/rounds.js";
import { concat } from "./columns.js";
import { testerOf } from "./proposals.js";

/** A rule that the format language cannot state. */
export type Predicate = (testCase: Round) => boolean;

/** A format that some parts of each test case keep, as a graph's edges do. */
interface PartFormat {
  format: string;
  partsOf(testCase: Round): string[];
}

export type Rule = PartFormat | Predicate;

/** A string is the claim of a `require` about a test case's integers, in which each column of many values is one array. */
export type Candidate = string | Rule;

export const holdsIn = (rule: Rule, cases: readonly Round[]): boolean =>
  typeof rule === "function"
    ? cases.every((each) => rule(each))
    : testerOf(concat(cases.map(rule.partsOf)))(rule.format);

export const COMPARATORS = ["<=", "<", ">=", ">", "!="];

export const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((one, place) => items.slice(place + 1).map((other): [Item, Item] => [one, other]));

/** `keyOf` is not called for the items after the first repeat. */
export function areDistinct<Item>(
  items: ArrayLike<Item>,
  keyOf = (item: Item, _place: number): unknown => item,
): boolean {
  const keys = new Set<unknown>();
  for (let place = 0; place < items.length; place++)
    if (keys.add(keyOf(items[place], place)).size <= place) return false;
  return true;
}

export function tally<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export const greatestOf = (numbers: ArrayLike<number>): number =>
  Float64Array.from(numbers).reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);

/** That `measure` gives what it does on the first case. */
export function constant(cases: readonly Round[], measure: (testCase: Round) => unknown): Predicate {
  const usual = measure(cases[0]);
  return (testCase) => measure(testCase) === usual;
}
