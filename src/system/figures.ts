/** A score for people: at most two decimals, and never rounded up to look perfect. */
export function showScore(score: number | null): string {
  if (score === null) return "JE";
  const rounded = Math.round(score * 100) / 100;
  return rounded > score && rounded % 100 === 0 ? (rounded - 0.01).toFixed(2) : String(rounded);
}

export const showTime = (ms: number | null): string => (ms === null ? "–" : `${Math.round(ms)} ms`);

export const showMemory = (kib: number | null): string =>
  kib === null ? "–" : `${(kib / 1024).toFixed(1)} MiB`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const MOST_NAMED = 3;

/** The first few, and how many more there are. */
export const nameSome = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMED).join(", ") +
  (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");
