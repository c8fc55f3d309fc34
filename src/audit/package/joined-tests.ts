import { Data } from "../../system/data.js";

/** Which of the smallest tests are joined, by their places. */
const JOININGS = [
  [0, 1],
  [1, 0, 2],
  [2, 1, 0, 0, 1],
];
const MOST_BYTES = 20_000;

/**
 * Inputs that hold the cases of several tests, if each test starts with its number of cases. Tests that all have one case do not show
 * that there may be more. `inputs` has the smallest first, and the results may be invalid.
 */
export function joinTests(inputs: readonly Data[]): Data[] {
  const parts = inputs
    .filter(({ size }) => size <= MOST_BYTES)
    .flatMap((input) => {
      const [, count, body] = /^(\d{1,6})\n(.+\n)$/s.exec(input.text()) ?? [];
      return body ? [{ count: Number(count), body }] : [];
    });
  if (parts.length === 0) return [];
  return JOININGS.map((places) => {
    const joined = places.map((place) => parts[place % parts.length]);
    const count = joined.reduce((sum, part) => sum + part.count, 0);
    return Data.of(`${count}\n${joined.map(({ body }) => body).join("")}`);
  });
}
