import type { Statement } from "../problem/contents.js";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/** The two-letter code of a language that is named in English, as in "polish". */
export function languageCodeOf(name: string): string | undefined {
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const found = codes.find((code) => names.of(code)?.toLowerCase() === name.toLowerCase());
  return found && Intl.getCanonicalLocales(found)[0];
}

/** English first if there is any, and then the `primary` language. */
export function mainFirst(statements: readonly Statement[], primary?: string): Statement[] {
  const rank = ({ language }: Statement): number => (language === "en" ? 0 : language === primary ? 1 : 2);
  return statements.toSorted((a, b) => rank(a) - rank(b));
}
