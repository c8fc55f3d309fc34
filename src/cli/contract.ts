import type { TemporaryParent } from "../system/temporary.js";

/** `juryFault` is testlib's code for it, and one that Kattis and CMS also take as the judge's own error. */
export const EXIT = { good: 0, notGood: 1, unusable: 2, juryFault: 3 } as const;

/** What a file argument of "-" becomes, and what messages call it. */
export const STDIN = "<stdin>";

export function exitCodeOf(verdict: string): number {
  return verdict === "AC" ? EXIT.good : verdict === "JE" ? EXIT.unusable : EXIT.notGood;
}

/** The exit code when the command cannot do its work. Under a protocol, 2 would blame the contestant. */
export const faultCodeFor = (args: readonly string[]): number =>
  args.some((arg) => arg.startsWith("--protocol")) ? EXIT.juryFault : EXIT.unusable;

/** What the command's thread tells the main one. */
export type ThreadNews = "closing" | { exitCode: number } | TemporaryParent;
