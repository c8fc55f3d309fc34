/** Who splits the line. Python's shlex has no comments, and keeps more of the backslashes within double quotes. */
export type Splitter = "shlex" | "shell";

const ESCAPED_IN_QUOTES = { shlex: '"\\', shell: '"\\$`' };

/** Splits a command into its words, without expanding anything. `fail` is told why a line cannot be split. */
export function splitCommand(line: string, splitter: Splitter, fail: (cause: string) => never): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const letter = line[at];
    if (letter === quote) quote = undefined;
    else if (quote) {
      const escapes = quote === '"' && letter === "\\" && ESCAPED_IN_QUOTES[splitter].includes(line[at + 1]);
      word += escapes ? line[++at] : letter;
    } else if (" \t\r\n".includes(letter)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (letter === "#" && word === undefined && splitter === "shell") break;
    else {
      word ??= "";
      if (letter === '"' || letter === "'") quote = letter;
      else if (letter !== "\\") word += letter;
      else if (at + 1 < line.length) word += line[++at];
      else if (splitter === "shell") word += letter;
      else fail("the line ends in a backslash");
    }
  }
  if (quote) fail(`the quote ${quote} is not closed`);
  return word === undefined ? words : [...words, word];
}

export const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean);
