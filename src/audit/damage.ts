const LAST_INTEGER = /(?<=^|\s)(-?)(\d+)(?=\s*$)/;

const joinTokens = (text: string): string => text.trim().split(/\s+/).join(" ");

const DAMAGE: Readonly<Record<string, (text: string) => string>> = {
  empty: () => "",
  "last token dropped": (text) => `${text.trimEnd().replace(/\S+$/, "")}\n`,
  "first line dropped": (text) => text.slice(text.indexOf("\n") + 1),
  "token added": (text) => `${text}0\n`,
  doubled: (text) => text + text,
  "last number off by one": (text) =>
    text.replace(LAST_INTEGER, (_, sign, digits) => `${sign}${BigInt(digits) + 1n}`),
  "last number with a leading zero": (text) =>
    text.replace(LAST_INTEGER, (_, sign, digits) => `${sign}0${digits}`),
  "last number with a plus sign": (text) => text.replace(LAST_INTEGER, "+$2"),
  "last number as a decimal": (text) => text.replace(LAST_INTEGER, "$1$2.0"),
  "last number 2³² too high": (text) =>
    text.replace(LAST_INTEGER, (_, sign, digits) => `${sign}${BigInt(digits) + 2n ** 32n}`),
  binary: () => "\x00\x01\x1b[2J\ufffd\n",
};

/** Other ways to write the same number, which many checkers rightly take. */
export const isRespelling = (damage: string): boolean => /leading zero|plus sign|as a decimal/.test(damage);

/** Copies of a file that differ from it in their tokens, each with the name of its damage. */
export function damagedCopies(text: string): [damage: string, text: string][] {
  return Object.entries(DAMAGE)
    .map(([name, damage]): [string, string] => [name, damage(text)])
    .filter(([, damaged]) => joinTokens(damaged) !== joinTokens(text));
}
