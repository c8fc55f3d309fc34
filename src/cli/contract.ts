/** `juryFault` is testlib's code for it, and one that Kattis and CMS also take as the judge's own error. */
export const EXIT = { good: 0, notGood: 1, unusable: 2, juryFault: 3 } as const;

/** What a file argument of "-" becomes, and what messages call it. */
export const STDIN = "<stdin>";

export function exitCodeOf(verdict: string): number {
  return verdict === "AC" ? EXIT.good : verdict === "JE" ? EXIT.unusable : EXIT.notGood;
}
