const LONGEST_QUOTE = 24;
// Controls, and the invisible marks that reorder or hide text.
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\u00a0\u200b\ufeff]/gu;

/** Spells out the characters that could drive a terminal or mislead a reader. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 256
      ? `\\x${code.toString(16).padStart(2, "0")}`
      : `\\u${code.toString(16).padStart(4, "0")}`;
  });
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Someone's token, short and safe enough to go in a message. */
export function quote(token: string): string {
  return `"${printable(shorten(token, LONGEST_QUOTE))}"`;
}
