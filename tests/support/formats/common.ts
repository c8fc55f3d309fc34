// Formats of the kind that people stress. Each has a generator, a validator that shrinking never sees, a fault, and the
// fewest tokens of a valid input that shows the fault.

import {
  degreesOf,
  distinct,
  fallsTwice,
  graphOf,
  isConnected,
  isSimple,
  letters,
  lines,
  numeric,
  range,
  times,
  treeOf,
  upTo,
  within,
  wordy,
} from "./parts.js";

export const COMMON_FORMATS = {
  array: numeric({
    make: (random, n) =>
      lines(
        n,
        times(n, () => random.int(-50, 50)),
      ),
    valid: ([[n], values, ...rest]) =>
      n >= 1 && values.length === n && within(values, -50, 50) && rest.length === 0,
    fails: ([, values]) => fallsTwice(values),
    least: 4,
  }),
  "a window in a sorted array": numeric({
    make: (random, n) =>
      lines(
        [n, random.int(1, n)],
        random
          .shuffle(upTo(999))
          .slice(0, n)
          .sort((a, b) => a - b),
      ),
    valid: ([[n, k], values]) =>
      values.length === n &&
      within(k, 1, n) &&
      within(values, 1, 999) &&
      values.every((value, at) => at === 0 || values[at - 1] < value),
    fails: ([[, k], values]) => k >= 2 && values.some((value) => value > 900),
    least: 4,
  }),
  "several cases": numeric({
    make: (random, n) =>
      lines(
        ...[random.int(2, 6)].flatMap((cases) => [
          cases,
          ...times(cases, (more) => [n + more, times(n + more, () => random.int(1, 9))]).flat(),
        ]),
      ),
    valid: ([[cases], ...rest]) =>
      cases >= 1 &&
      rest.length === 2 * cases &&
      rest.every((row, at) =>
        at % 2 ? within(row, 1, 9) : row.length === 1 && rest[at + 1].length === row[0],
      ),
    fails: ([, ...rest]) => rest.some((row, at) => at % 2 && fallsTwice(row)),
    least: 5,
  }),
  "a grid with a start": wordy({
    make(random, n) {
      const m = random.int(20, 25);
      const cells = [...letters(random, n * m, "..#")].with(random.int(0, n * m - 1), "S").join("");
      return lines([n, m], ...times(n, (row) => cells.slice(row * m, row * m + m)));
    },
    valid: ([size, ...rows]) =>
      size === `${rows.length} ${rows[0].length}` &&
      rows.every((row) => row.length === rows[0].length && /^[.#S]+$/.test(row)) &&
      rows.join("").split("S").length === 2,
    fails: ([, ...rows]) =>
      rows.some((row, y) => [...row].some((cell, x) => cell === "#" && rows[y + 1]?.[x] === "#")),
    least: 4,
  }),
  "a symmetric matrix": numeric({
    make: (random, n) =>
      lines(
        n,
        ...times(n, () => times(n, () => random.int(1, 99))).map((row, y, all) =>
          row.map((_, x) => (x === y ? 0 : all[Math.min(x, y)][Math.max(x, y)])),
        ),
      ),
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows.every(
        (row, y) =>
          row.length === n && row.every((cell, x) => cell === rows[x][y] && (cell === 0) === (x === y)),
      ),
    fails: ([, ...rows]) =>
      rows.some((row) => row.some((cell, x) => rows.some((other, y) => row[y] + other[x] < cell))),
    least: 10,
  }),
  tree: numeric({
    make: (random, n) => lines(n, ...treeOf(random, n)),
    valid: ([[n], ...edges]) => edges.length === n - 1 && isSimple(n, edges) && isConnected(n, edges),
    fails: ([[n], ...edges]) => Math.max(...degreesOf(n, edges)) >= 3,
    least: 7,
  }),
  "parents and values": numeric({
    make: (random, n) =>
      lines(
        n,
        times(n - 1, (place) => random.int(1, place + 1)),
        times(n, () => random.int(0, 1000)),
      ),
    valid: ([[n], parents, values]) =>
      parents.length === n - 1 &&
      parents.every((parent, at) => within(parent, 1, at + 1)) &&
      values.length === n,
    fails: ([, parents]) => parents.some((parent) => parent > 1 && parents[parent - 2] > 1),
    least: 8,
  }),
  "a weighted graph": numeric({
    make: (random, n) =>
      lines(
        ...[graphOf(random, n, random.int(3, 15))].flatMap((edges) => [
          [n, edges.length],
          ...edges.map((edge) => [...edge, random.int(1, 10)]),
        ]),
      ),
    valid: ([[n, m], ...edges]) =>
      edges.length === m &&
      isSimple(n, edges) &&
      isConnected(n, edges) &&
      edges.every((edge) => within(edge[2], 1, 10)),
    fails: ([[n, m], ...edges]) => m >= n && edges.some((edge) => edge[2] >= 9),
    least: 11,
  }),
  string: wordy({
    make: (random, n) => lines(letters(random, n, "abc")),
    valid: (words) => words.length === 1 && /^[abc]+$/.test(words[0]),
    fails: ([word]) => /b.*a.*b/.test(word),
    least: 1,
    leastBytes: 4,
  }),
  brackets: wordy({
    make: (random, n) =>
      lines(
        2 * n,
        times(n, () => 0).reduce(
          (text) => [random.int(0, text.length)].map((at) => `${text.slice(0, at)}()${text.slice(at)}`)[0],
          "",
        ),
      ),
    valid: ([n, text]) =>
      text.length === Number(n) &&
      times(text.length, () => 0).reduce((rest) => rest.replace("()", ""), text) === "",
    fails: ([, text]) => text.includes("((("),
    least: 2,
    leastBytes: 9,
  }),
  permutation: numeric({
    make: (random, n) => lines(n, random.shuffle(upTo(n))),
    valid: ([[n], values]) => values.length === n && within(values, 1, n) && distinct(values),
    fails: ([, values]) => fallsTwice(values),
    least: 4,
  }),
  "ranges and updates": numeric({
    make(random, n) {
      const queries = times(random.int(30, 40), () =>
        random.chance(0.5) ? [1, random.int(1, n), random.int(0, 500)] : [2, ...range(random, n)],
      );
      return lines(
        [n, queries.length],
        times(n, () => random.int(0, 500)),
        ...queries,
      );
    },
    valid: ([[n, q], values, ...queries]) =>
      values.length === n &&
      queries.length === q &&
      queries.every(
        ([kind, a, b]) => within(a, 1, n) && (kind === 1 ? within(b, 0, 500) : kind === 2 && within(b, a, n)),
      ),
    fails: ([, , ...queries]) =>
      queries.some(
        ([kind, at], first) =>
          kind === 1 &&
          queries.slice(first).some(([other, from, to]) => other === 2 && from < at && at <= to),
      ),
    least: 10,
  }),
  "named queries on a string": wordy({
    make: (random, n) =>
      lines(
        letters(random, n, "xyz"),
        25,
        ...times(25, () => (random.chance(0.3) ? ["flip", random.int(1, n)] : ["ask", ...range(random, n)])),
      ),
    valid: ([text, q, ...queries]) =>
      queries.length === Number(q) &&
      queries.every(
        (query) =>
          /^(flip \d+|ask \d+ \d+)$/.test(query) &&
          query
            .split(" ")
            .slice(1)
            .map(Number)
            .every((at, place, all) => within(at, all[place - 1] ?? 1, text.length)),
      ),
    fails: ([text, , ...queries]) =>
      queries.some(
        (query) =>
          query.startsWith("ask") && text.slice(query.split(" ")[1] - 1, query.split(" ")[2]).includes("zz"),
      ),
    least: 5,
    leastBytes: 13,
  }),
  "distinct points": numeric({
    make: (random, n) =>
      lines(
        n,
        ...random
          .shuffle(upTo(400))
          .slice(0, n)
          .map((cell) => [cell % 20, Math.floor(cell / 20)]),
      ),
    valid: ([[n], ...points]) => points.length === n && distinct(points) && within(points.flat(), 0, 20),
    fails: ([, ...points]) => !distinct(points.map(([x]) => x)),
    least: 5,
  }),
  "lists of their own length": numeric({
    make: (random, n) =>
      lines(
        n,
        ...times(n, () => [random.int(1, 7)].flatMap((k) => [k, ...times(k, () => random.int(100, 200))])),
      ),
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows.every(([k, ...rest]) => k >= 1 && rest.length === k && within(rest, 100, 200)),
    fails: ([, ...rows]) => rows.some((row) => fallsTwice(row.slice(1))),
    least: 5,
  }),
  "trees in several cases": numeric({
    make: (random, n) => lines(3, ...times(3, () => [n, ...treeOf(random, n)]).flat()),
    valid([[cases], ...rest]) {
      const trees = times(cases, () => rest.splice(0, rest[0][0]));
      return (
        rest.length === 0 &&
        trees.every(
          ([[n], ...edges]) => edges.length === n - 1 && isSimple(n, edges) && isConnected(n, edges),
        )
      );
    },
    fails: ([, ...rest]) =>
      rest.some(
        (row, at) => row.length === 1 && Math.max(...degreesOf(row[0], rest.slice(at + 1, at + row[0]))) >= 3,
      ),
    least: 8,
  }),
};
