// Which numbers could state a size.

/** A number that each test case has, and its expression in the layout's names. */
export interface Quantity<Case> {
  text: string;
  of(testCase: Case): number;
}

/** `offset` more than `times` the `stated` numbers, which are equal in every case. */
export interface Count<Case> extends Quantity<Case> {
  stated: Quantity<Case>[];
  times: number;
  offset: number;
}

/** As `times` and `offset`, the likeliest first. */
const USUAL_COUNTS = [
  [1, 0],
  [1, -1],
  [1, 1],
  [2, 0],
  [2, -1],
];

/** A statement's samples, and not a generator's. What they suggest must do, as nothing will confirm it. */
export const areFew = (cases: readonly unknown[]): boolean => cases.length < 8;

export function groupEqual<Case, Each extends Quantity<Case>>(
  numbers: Each[],
  cases: readonly Case[],
): Each[][] {
  const groups = new Map<string, Each[]>();
  for (const number of numbers) {
    const values = cases.map(number.of).join();
    groups.set(values, [...(groups.get(values) ?? []), number]);
  }
  return [...groups.values()];
}

function linearCount<Case>(stated: Quantity<Case>[], times: number, offset: number): Count<Case> {
  const [{ text, of }] = stated;
  return {
    text: `${times > 1 ? `${times}*` : ""}${text}${offset > 0 ? "+" : ""}${offset || ""}`,
    of: (testCase) => times * of(testCase) + offset,
    stated,
    times,
    offset,
  };
}

/** Every count that these groups of equal numbers could state, the likeliest first. */
export function countsFrom<Case>(groups: readonly Quantity<Case>[][], cases: readonly Case[]): Count<Case>[] {
  // A small constant could equal anything by chance.
  const small = areFew(cases) ? 1 : 3;
  const telling = groups.filter(([{ of }]) =>
    cases.some((each) => of(each) > small || of(each) !== of(cases[0])),
  );
  return USUAL_COUNTS.flatMap(([times, offset]) => telling.map((group) => linearCount(group, times, offset)));
}

/** The rarer ways in which a text's length follows from the numbers. */
export function formulasFrom<Case>(groups: readonly Quantity<Case>[][]): Quantity<Case>[] {
  return groups.flatMap(([x]): Quantity<Case>[] => [
    ...[2, 3, 4].flatMap((times) => [-2, -1, 0, 1].map((offset) => linearCount([x], times, offset))),
    { text: `2^${x.text}`, of: (each) => 2 ** x.of(each) },
    ...groups.flatMap(([y]): Quantity<Case>[] => [
      { text: `${x.text}*${y.text}`, of: (each) => x.of(each) * y.of(each) },
      { text: `${x.text}+${y.text}`, of: (each) => x.of(each) + y.of(each) },
    ]),
  ]);
}
