/** A C++ string. A trigraph would change what it says. */
export const quoted = (text: string): string => JSON.stringify(text).replaceAll("??", "?\\?");

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
