// Formats as a hasty generator makes them: nothing shuffled, and much that is fixed by accident.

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
  upTo,
  within,
  wordy,
} from "./parts.js";

const numbers = (random, n, most = 100) => times(n, () => random.int(1, most));
const grown = (random, n) => times(n - 1, (place) => [random.int(1, place + 1), place + 2]);
const isTree = (n, edges) => edges.length === n - 1 && isSimple(n, edges) && isConnected(n, edges);
const branches = (n, edges) => Math.max(...degreesOf(n, edges)) >= 3;

export const HASTY_FORMATS = {
  "a graph without weights": numeric({
    make: (random, n) =>
      [graphOf(random, n, random.int(0, 15))].map((edges) => lines([n, edges.length], ...edges))[0],
    valid: ([[n, m], ...edges]) => edges.length === m && isSimple(n, edges) && isConnected(n, edges),
    fails: ([[n, m]]) => m >= n,
    least: 8,
  }),
  "a graph with loops and twins": numeric({
    make: (random, n) =>
      [random.int(n, 2 * n)].map((m) => lines([n, m], ...times(m, () => numbers(random, 2, n))))[0],
    valid: ([[n, m], ...edges]) => edges.length === m && within(edges.flat(), 1, n),
    fails: ([, ...edges]) => edges.some(([a, b]) => a < b && edges.some(([c, d]) => c === b && d > c)),
    least: 6,
  }),
  "a graph that starts with its tree": numeric({
    make(random, n) {
      const edges = grown(random, n);
      for (const edge of times(15, () => range(random, n)))
        if (isSimple(n, [...edges, edge])) edges.push(edge);
      return lines([n, edges.length], ...edges.map((edge) => [...edge, random.int(1, 1e9)]));
    },
    valid: ([[n, m], ...edges]) => edges.length === m && isSimple(n, edges) && isConnected(n, edges),
    fails: ([[n, m], ...edges]) => m >= n && fallsTwice(edges.map(([, , weight]) => weight)),
    least: 11,
  }),
  "a sorted list of edges": numeric({
    make: (random, n) =>
      [graphOf(random, n, random.int(3, 15)).map((edge) => edge.sort((a, b) => a - b))].map((edges) =>
        lines([n, edges.length], ...edges.sort(([a, b], [c, d]) => a - c || b - d)),
      )[0],
    valid: ([[n, m], ...edges]) => edges.length === m && isSimple(n, edges) && isConnected(n, edges),
    fails: ([[n, m]]) => m >= n,
    least: 8,
  }),
  "a tree as it grew": numeric({
    make: (random, n) => lines(n, ...grown(random, n)),
    valid: ([[n], ...edges]) => isTree(n, edges),
    fails: ([[n], ...edges]) => branches(n, edges),
    least: 7,
  }),
  "a weighted tree with a root": numeric({
    make: (random, n) =>
      lines([n, random.int(1, n)], ...grown(random, n).map(([a, b]) => [b, a, random.int(1, 20)])),
    valid: ([[n, root], ...edges]) => within(root, 1, n) && isTree(n, edges),
    fails: ([[n, root], ...edges]) => degreesOf(n, edges)[root - 1] >= 3,
    least: 11,
  }),
  "a tree and a pair": numeric({
    make: (random, n) => lines(n, ...grown(random, n), numbers(random, 2, n)),
    valid: ([[n], ...rows]) => isTree(n, rows.slice(0, -1)) && within(rows.at(-1), 1, n),
    fails: ([[n], ...rows]) => degreesOf(n, rows.slice(0, -1))[rows.at(-1)[0] - 1] >= 3,
    least: 9,
  }),
  "parents with a zero for the root": numeric({
    make: (random, n) => lines(n, [0, ...grown(random, n).map(([parent]) => parent)]),
    valid: ([[n], parents]) =>
      parents.length === n && parents.every((parent, at) => within(parent, Math.min(1, at), at)),
    fails: ([, parents]) => parents.some((parent) => parents[parent - 1] > 1),
    least: 5,
  }),
  "a count and then a number a line": numeric({
    make: (random, n) => lines(n, ...numbers(random, n, 30)),
    valid: ([[n], ...rows]) => rows.length === n,
    fails: ([, ...rows]) => fallsTwice(rows.flat()),
    least: 4,
  }),
  "a count, a budget and a number a line": numeric({
    make: (random, n) => lines(n, random.int(200, 900), ...numbers(random, n)),
    valid: ([[n], [budget], ...rows]) => rows.length === n && budget >= 200 && within(rows.flat(), 1, 100),
    fails: ([, , ...rows]) => fallsTwice(rows.flat()),
    least: 5,
  }),
  "numbers that nothing counts": numeric({
    make: (random, n) => lines(...times(n, () => numbers(random, 2))),
    valid: (rows) => rows.every((row) => row.length === 2 && within(row, 1, 100)),
    fails: (rows) => fallsTwice(rows.map(([a]) => a)),
    least: 6,
  }),
  knapsack: numeric({
    make: (random, n) =>
      lines([n, random.int(20, 60)], ...times(n, () => [random.int(1, 20), random.int(1, 100)])),
    valid: ([[n, room], ...rows]) => rows.length === n && rows.every(([weight]) => within(weight, 1, room)),
    fails: ([[, room], ...rows]) =>
      rows.reduce((sum, [weight]) => sum + weight, 0) > room && rows.some(([, value]) => value > 90),
    least: 6,
  }),
  "always one case": numeric({
    make: (random, n) => lines(1, [n, random.int(1, n)], numbers(random, n)),
    valid: ([[cases], [n, k], values]) => cases === 1 && values.length === n && within(k, 1, n),
    fails: ([, [, k], values]) => k > 1 && fallsTwice(values),
    least: 6,
  }),
  "always twenty cases": numeric({
    make: (random, n) =>
      lines(
        20,
        ...times(20, () => [random.int(1, n)].flatMap((size) => [size, numbers(random, size)])).flat(),
      ),
    valid: ([[cases], ...rows]) =>
      rows.length === 2 * cases && rows.every((row, at) => at % 2 || row[0] === rows[at + 1].length),
    fails: (rows) => rows.some(fallsTwice),
    least: 5,
  }),
  "always a window of five": numeric({
    make: (random, n) => lines([n, 5], numbers(random, n)),
    valid: ([[n, k], values]) => values.length === n && within(k, 1, n),
    fails: ([, values]) => fallsTwice(values),
    least: 5,
  }),
  "always as many queries": numeric({
    make: (random, n) => lines([n, n], numbers(random, n), ...times(n, () => range(random, n))),
    valid: ([[n, q], values, ...rows]) =>
      values.length === n && rows.length === q && rows.every(([from, to]) => within(from, 1, to) && to <= n),
    fails: ([, values, ...rows]) => rows.some(([from, to]) => fallsTwice(values.slice(from - 1, to))),
    least: 7,
  }),
  "half-open ranges from zero": numeric({
    make: (random, n) =>
      lines(
        [n, 30],
        numbers(random, n, 1e9),
        ...times(30, () => range(random, n)).map(([from, to]) => [from - 1, to]),
      ),
    valid: ([[n, q], values, ...rows]) =>
      values.length === n &&
      rows.length === q &&
      rows.every(([from, to]) => within(from, 0, to - 1) && to <= n),
    fails: ([, values, ...rows]) => rows.some(([from, to]) => from > 0 && fallsTwice(values.slice(from, to))),
    least: 8,
  }),
  "unions and questions": numeric({
    make: (random, n) =>
      lines([n, 40], ...times(40, () => [random.int(0, 1), random.int(0, n - 1), random.int(0, n - 1)])),
    valid: ([[n, q], ...rows]) =>
      rows.length === q && rows.every(([kind, ...ends]) => within(kind, 0, 1) && within(ends, 0, n - 1)),
    fails: ([, ...rows]) =>
      rows.some(
        ([kind, a, b], at) => kind && a !== b && rows.slice(0, at).some(([other, , d]) => !other && d === a),
      ),
    least: 8,
  }),
  "a square of walls": wordy({
    make: (random, n) => lines([n, n], ...times(n, () => letters(random, n, "...#"))),
    valid: ([size, ...rows]) => rows.every((row) => size === `${rows.length} ${row.length}`),
    fails: ([, ...rows]) => rows.some((row, y) => row.includes("#.#") && rows[y + 1]?.includes("#")),
    least: 4,
  }),
  "a grid of digits": wordy({
    make: (random, n) =>
      [random.int(2, 15)].map((m) => lines([n, m], ...times(n, () => letters(random, m, "123456789"))))[0],
    valid: ([size, ...rows]) =>
      rows.every((row) => size === `${rows.length} ${row.length}` && /^[1-9]+$/.test(row)),
    fails: ([, ...rows]) => rows.some((row, y) => row.includes("9") && rows[y + 1]?.includes("98")),
    least: 4,
  }),
  "bits that nothing counts": wordy({
    make: (random, n) => lines(letters(random, n, "01")),
    valid: ([bits, ...rest]) => /^[01]+$/.test(bits) && rest.length === 0,
    fails: ([bits]) => bits.includes("0110"),
    least: 1,
    leastBytes: 5,
  }),
  "a long number": wordy({
    make: (random, n) =>
      lines(letters(random, 1, "123456789") + letters(random, n, "0123456789"), random.int(1, n)),
    valid: ([number, k]) => /^[1-9]\d*$/.test(number) && within(Number(k), 1, number.length - 1),
    fails: ([number]) => /0.*9/.test(number),
    least: 2,
    leastBytes: 6,
  }),
  "two strings after their lengths": wordy({
    make: (random, n) =>
      [random.int(15, 35)].map((m) =>
        lines([n, m], letters(random, n, "acgt"), letters(random, m, "acgt")),
      )[0],
    valid: ([sizes, a, b]) => sizes === `${a.length} ${b.length}` && /^[acgt]+$/.test(a + b),
    fails: ([, a, b]) => a.includes("gt") && b.includes("tg"),
    least: 4,
  }),
  "a string a case": wordy({
    make: (random, n) =>
      [random.int(1, 5)].map((cases) =>
        lines(cases, ...times(cases, () => letters(random, random.int(n, 2 * n), "ab"))),
      )[0],
    valid: ([cases, ...rows]) => rows.length === Number(cases) && rows.every((row) => /^[ab]+$/.test(row)),
    fails: (rows) => rows.some((row) => row.includes("abba")),
    least: 2,
    leastBytes: 7,
  }),
  "distinct words": wordy({
    make: (random, n) =>
      [[...new Set(times(n, () => letters(random, random.int(1, 6), "abc")))]].map((words) =>
        lines(words.length, ...words),
      )[0],
    valid: ([n, ...rows]) =>
      rows.length === Number(n) && distinct(rows) && rows.every((row) => /^[abc]+$/.test(row)),
    fails: ([, ...rows]) =>
      rows.some((row) => rows.some((other) => other.startsWith(row) && other.length === row.length + 1)),
    least: 3,
  }),
  "swaps on a permutation from zero": numeric({
    make: (random, n) =>
      lines(
        [n, 22],
        random.shuffle(times(n, (at) => at)),
        ...times(22, () => random.shuffle(times(n, (at) => at)).slice(0, 2)),
      ),
    valid: ([[n, q], values, ...rows]) =>
      values.length === n &&
      distinct(values) &&
      within([...values, ...rows.flat()], 0, n - 1) &&
      rows.length === q &&
      rows.every(distinct),
    fails: ([, values, ...rows]) => rows.some(([a, b]) => a + 1 < b && values[a] > values[b]),
    least: 7,
  }),
  "values up to a second number": numeric({
    make: (random, n) => [random.int(2, 9)].map((k) => lines([n, k], numbers(random, n, k)))[0],
    valid: ([[n, k], values]) => values.length === n && within(values, 1, k),
    fails: ([, values]) => fallsTwice(values),
    least: 5,
  }),
  "every colour in use": numeric({
    make: (random, n) =>
      [random.int(2, 9)].map((k) =>
        lines([n, k], random.shuffle([...upTo(k), ...numbers(random, n - k, k)])),
      )[0],
    valid: ([[n, k], values]) => values.length === n && within(values, 1, k) && new Set(values).size === k,
    fails: ([, values]) => values.some((value, at) => value > values[at + 1] + 1),
    least: 5,
  }),
  "places on a road": numeric({
    make: (random, n) =>
      [random.int(200, 1000)].map((length) =>
        lines(
          [n, length],
          random
            .shuffle(upTo(length - 1))
            .slice(0, n)
            .sort((a, b) => a - b),
        ),
      )[0],
    valid: ([[n, length], values]) =>
      values.length === n &&
      values.every((value, at) => within(value, (values[at - 1] ?? 0) + 1, length - 1)),
    fails: ([[, length], values]) => values.length > 1 && length - values.at(-1) < values[0],
    least: 4,
  }),
  "a graph with a source and a sink": numeric({
    make: (random, n) =>
      [graphOf(random, n, random.int(1, 15))].map((edges) =>
        lines([n, edges.length, 1, n], ...edges.map((edge) => [...edge, random.int(1, 9)])),
      )[0],
    valid: ([[n, m, source, sink], ...edges]) =>
      edges.length === m && isSimple(n, edges) && isSimple(n, [[source, sink]]),
    fails: ([[n, m]]) => m >= n,
    least: 13,
  }),
  "a graph with two sides": numeric({
    make(random, n) {
      const right = random.int(8, 15);
      const edges = [...new Set(times(40, () => `${random.int(1, n)} ${random.int(1, right)}`))];
      return lines([n, right, edges.length], ...edges);
    },
    valid: ([[n, right, m], ...edges]) =>
      edges.length === m &&
      distinct(edges) &&
      edges.every(([a, b]) => within(a, 1, n) && within(b, 1, right)),
    fails: ([, ...edges]) => !distinct(edges.map(([a]) => a)) && !distinct(edges.map(([, b]) => b)),
    least: 9,
  }),
};
