/** Orders names as people do (2 before 10), and the same on every machine, whatever its locale. */
export function byName(a: string, b: string): number {
  const padded = (name: string): string => name.toLowerCase().replace(/\d+/g, (run) => run.padStart(20, "0"));
  const compare = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);
  return compare(padded(a), padded(b)) || compare(a, b);
}

/** What file managers and archivers leave behind. */
export function isClutter(name: string): boolean {
  return name.startsWith(".") || /^(__MACOSX|Thumbs\.db|desktop\.ini)$/i.test(name);
}

/** A command that a POSIX shell reads back as exactly these words. */
export function shellCommand(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}
