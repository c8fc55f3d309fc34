// Formats whose sizes are stated in unusual ways, or whose rules span several lines.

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

const digits = (random, n) => times(n, () => random.int(1, 99));
const arrays = (random, n) => times(random.int(2, 5), (more) => [n + more, digits(random, n + more)]).flat();
const areArrays = (rows) =>
  rows.length >= 2 &&
  rows.every((row, at) =>
    at % 2 ? within(row, 1, 99) : row.length === 1 && rows[at + 1]?.length === row[0],
  );
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Operations on a collection, of which `take` is only valid while it holds something. */
function historyOf(random, n, put, take) {
  const held = [];
  return times(n, () => {
    if (held.length > 0 && random.chance(0.4)) return take(held.splice(random.int(0, held.length - 1), 1)[0]);
    held.push(random.int(1, 50));
    return put(held.at(-1));
  });
}

export const AWKWARD_FORMATS = {
  "cases until a zero": numeric({
    make: (random, n) => lines(...arrays(random, n), 0),
    valid: (rows) => String(rows.at(-1)) === "0" && areArrays(rows.slice(0, -1)),
    fails: (rows) => rows.some(fallsTwice),
    least: 5,
  }),
  "cases until the end": numeric({
    make: (random, n) => lines(...arrays(random, n)),
    valid: areArrays,
    fails: (rows) => rows.some(fallsTwice),
    least: 4,
  }),
  "graphs until two zeros": numeric({
    make: (random, n) =>
      lines(
        ...times(random.int(1, 3), () => graphOf(random, n, random.int(1, 9))).flatMap((edges) => [
          [n, edges.length],
          ...edges,
        ]),
        [0, 0],
      ),
    valid(rows) {
      while (rows.length > 1) {
        const [[n, m], ...edges] = rows.splice(0, rows[0][1] + 1);
        if (edges.length !== m || !isSimple(n, edges) || !isConnected(n, edges)) return false;
      }
      return String(rows) === "0,0";
    },
    fails(rows) {
      while (rows.length > 1) {
        const [[n], ...edges] = rows.splice(0, rows[0][1] + 1);
        if (Math.max(...degreesOf(n, edges)) >= 3) return true;
      }
      return false;
    },
    least: 10,
  }),
  "twice as many as it says": numeric({
    make: (random, n) => lines(n, digits(random, 2 * n)),
    valid: ([[n], values]) => n >= 1 && values.length === 2 * n,
    fails: ([, values]) => fallsTwice(values),
    least: 5,
  }),
  "each number twice": numeric({
    make: (random, n) => lines(n, random.shuffle([...upTo(n), ...upTo(n)])),
    valid: ([[n], values]) =>
      values.length === 2 * n &&
      upTo(n).every((each) => values.filter((value) => value === each).length === 2),
    fails: ([, values]) => fallsTwice(values),
    least: 7,
  }),
  triangle: numeric({
    make: (random, n) => lines(n, ...upTo(n).map((size) => digits(random, size))),
    valid: ([[n], ...rows]) => rows.length === n && rows.every((row, at) => row.length === at + 1),
    fails: ([, ...rows]) => rows.some(fallsTwice),
    least: 7,
  }),
  "a stack": wordy({
    make: (random, n) =>
      lines(
        n,
        ...historyOf(
          random,
          n,
          (value) => ["push", value],
          () => "pop",
        ),
      ),
    valid: ([n, ...rows]) =>
      rows.length === Number(n) &&
      rows.every((_, at) => sum(rows.slice(0, at + 1).map((row) => (row === "pop" ? -1 : 1))) >= 0),
    fails: ([, ...rows]) => rows.join().includes("pop,pop"),
    least: 7,
  }),
  "a multiset": numeric({
    make: (random, n) =>
      lines(
        n,
        ...historyOf(
          random,
          n,
          (value) => [1, value],
          (value) => [2, value],
        ),
      ),
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows.every(
        ([, value], at) =>
          sum(rows.slice(0, at + 1).map(([kind, other]) => (other === value ? 3 - 2 * kind : 0))) >= 0,
      ),
    fails: ([, ...rows]) => rows.filter(([kind, value]) => kind === 2 && value > 20).length >= 2,
    least: 9,
  }),
  "a count and its numbers on one line": numeric({
    make: (random, n) => lines([n, ...digits(random, n)]),
    valid: ([[n, ...values], ...rest]) => n >= 1 && values.length === n && rest.length === 0,
    fails: ([[, ...values]]) => fallsTwice(values),
    least: 4,
  }),
  "a number a line": numeric({
    make: (random, n) => lines([n, random.int(1, 1000)], ...digits(random, n)),
    valid: ([[n, k], ...values]) => values.length === n && within(k, 1, 1000),
    fails: ([, ...values]) => fallsTwice(values.flat()),
    least: 5,
  }),
  "two sorted arrays": numeric({
    make: (random, n) =>
      [n + random.int(0, 9)].map((m) =>
        lines([n, m], ...[n, m].map((size) => digits(random, size).sort((a, b) => a - b))),
      )[0],
    valid: ([sizes, ...rows]) =>
      rows.every(
        (row, at) => row.length === sizes[at] && row.every((value, place) => !(value > row[place + 1])),
      ),
    fails: ([, a, b]) => a.filter((value) => b.includes(value)).length >= 2,
    least: 5,
  }),
  "a maze with a way through": wordy({
    make(random, n) {
      const rows = times(n, () => [...letters(random, n, "..#")]);
      for (
        let [y, x] = [0, 0];
        y < n;
        x < n - 1 && random.chance(0.5) ? x++ : y < n - 1 || x === n - 1 ? y++ : x++
      )
        rows[y][x] = ".";
      [rows[0][0], rows[n - 1][n - 1]] = ["S", "T"];
      return lines([n, n], ...rows.map((row) => row.join("")));
    },
    valid([size, ...rows]) {
      const cells = rows.join("#");
      const reached = new Set([cells.indexOf("S")]);
      for (const at of reached)
        for (const step of [1, -1, rows[0].length + 1, -rows[0].length - 1])
          if ((cells[at + step] ?? "#") !== "#") reached.add(at + step);
      return (
        size === `${rows.length} ${rows[0].length}` && cells.includes("S") && reached.has(cells.indexOf("T"))
      );
    },
    fails: ([, ...rows]) => rows.some((row) => row.includes("##")),
    least: 5,
  }),
  "a tree from zero, with values and paths": numeric({
    make: (random, n) =>
      lines(
        [n, 25],
        digits(random, n),
        ...treeOf(random, n).map((edge) => edge.map((end) => end - 1)),
        ...times(25, () => [random.int(0, n - 1), random.int(0, n - 1)]),
      ),
    valid: ([[n, q], values, ...rows]) =>
      values.length === n &&
      rows.length === n - 1 + q &&
      q >= 1 &&
      within(rows.flat(), 0, n - 1) &&
      isConnected(
        n,
        rows.slice(0, n - 1).map((edge) => edge.map((end) => end + 1)),
      ),
    fails: ([[n], , ...rows]) =>
      rows
        .slice(n - 1)
        .some(
          ([a, b]) => a !== b && !rows.slice(0, n - 1).some((edge) => edge.includes(a) && edge.includes(b)),
        ),
    least: 11,
  }),
  "a graph with two ends": numeric({
    make: (random, n) =>
      [graphOf(random, n, random.int(3, 15))].map((edges) =>
        lines([n, edges.length], ...edges, random.shuffle(upTo(n)).slice(0, 2)),
      )[0],
    valid: ([[n, m], ...rows]) =>
      rows.length === m + 1 &&
      isSimple(n, rows.slice(0, m)) &&
      isConnected(n, rows.slice(0, m)) &&
      isSimple(n, rows.slice(m)),
    fails: ([[n, m]]) => m >= n,
    least: 10,
  }),
  "an acyclic graph": numeric({
    make(random, n) {
      const names = random.shuffle(upTo(n));
      const edges = graphOf(random, n, 9).map((edge) =>
        edge.sort((a, b) => a - b).map((end) => names[end - 1]),
      );
      return lines([n, edges.length], ...edges);
    },
    valid: ([[n, m], ...edges]) =>
      edges.length === m &&
      isSimple(n, edges) &&
      upTo(n).reduce((left) => left.filter(([from]) => left.some(([, to]) => to === from)), edges).length ===
        0,
    fails: ([, ...edges]) => edges.some(([a, b]) => a > b && edges.some(([c, d]) => c === b && d < c)),
    least: 6,
  }),
  "intervals that do not meet": numeric({
    make(random, n) {
      const ends = random
        .shuffle(upTo(500))
        .slice(0, 2 * n)
        .sort((a, b) => a - b);
      return lines(n, ...times(n, (at) => ends.slice(2 * at, 2 * at + 2)));
    },
    valid: ([[n], ...rows]) =>
      rows.length === n && rows.flat().every((end, at, all) => end >= 1 && !(end >= all[at + 1])),
    fails: ([, ...rows]) => rows.filter(([from, to]) => to - from > 20).length >= 2,
    least: 5,
  }),
  "shuffled intervals that do not meet": numeric({
    make(random, n) {
      const ends = random
        .shuffle(upTo(500))
        .slice(0, 2 * n)
        .sort((a, b) => a - b);
      return lines(n, ...random.shuffle(times(n, (at) => ends.slice(2 * at, 2 * at + 2))));
    },
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows
        .sort(([a], [b]) => a - b)
        .flat()
        .every((end, at, all) => end >= 1 && !(end >= all[at + 1])),
    fails: ([, ...rows]) => rows.filter(([from, to]) => to - from > 20).length >= 2,
    least: 5,
  }),
  "rectangles in a matrix": numeric({
    make(random, n) {
      const m = random.int(5, 9);
      const queries = times(20, () => [range(random, n), range(random, m)]).map(([[a, c], [b, d]]) => [
        a,
        b,
        c,
        d,
      ]);
      return lines([n, m, 20], ...times(n, () => digits(random, m)), ...queries);
    },
    valid: ([[n, m, q], ...rows]) =>
      rows.length === n + q &&
      rows.slice(0, n).every((row) => row.length === m) &&
      rows.slice(n).every(([a, b, c, d]) => within(a, 1, c) && within(b, 1, d) && c <= n && d <= m),
    fails: ([[n], ...rows]) => rows.slice(n).some(([a, b, c, d]) => a < c && b < d),
    least: 11,
  }),
  "the kth in a range": numeric({
    make: (random, n) =>
      lines(
        [n, 20],
        digits(random, n),
        ...times(20, () => range(random, n)).map(([from, to]) => [from, to, random.int(1, to - from + 1)]),
      ),
    valid: ([[n, q], values, ...rows]) =>
      values.length === n &&
      rows.length === q &&
      rows.every(([from, to, k]) => within(from, 1, to) && to <= n && within(k, 1, to - from + 1)),
    fails: ([, , ...rows]) => rows.some(([from, , k]) => from > 1 && k >= 3),
    least: 9,
  }),
  "a target that the sum reaches": numeric({
    make: (random, n) =>
      [digits(random, n)].map((values) => lines([n, random.int(1, sum(values))], values))[0],
    valid: ([[n, target], values]) => values.length === n && within(target, 1, sum(values)),
    fails: ([[, target], values]) => target > 150 && fallsTwice(values),
    least: 5,
  }),
  "queries of values that are there": numeric({
    make: (random, n) =>
      [times(n, () => random.int(1, 1000))].map((values) =>
        lines([n, 25], values, ...times(25, () => random.pick(values))),
      )[0],
    valid: ([[n, q], values, ...rows]) =>
      values.length === n && rows.length === q && rows.every(([value]) => values.includes(value)),
    fails: ([, values, ...rows]) => fallsTwice(values) && rows.length >= 2,
    least: 7,
  }),
  "a sentence": wordy({
    make: (random, n) => lines(times(n, () => letters(random, random.int(1, 8), "abcdef"))),
    valid: ([line, ...rest]) => /^[a-f]+( [a-f]+)*$/.test(line) && rest.length === 0,
    fails: ([line]) => /a \w*b/.test(line),
    least: 2,
    leastBytes: 4,
  }),
  "words with scores": wordy({
    make: (random, n) =>
      lines(n, ...times(n, () => [letters(random, random.int(3, 9), "abcdefgh"), random.int(0, 100)])),
    valid: ([n, ...rows]) => rows.length === Number(n) && rows.every((row) => /^[a-h]+ \d+$/.test(row)),
    fails: ([, ...rows]) => !distinct(rows.map((row) => row.split(" ")[1])),
    least: 5,
  }),
  "a text and a pattern": wordy({
    make: (random, n) => lines(letters(random, 2 * n, "ab"), letters(random, random.int(2, 6), "ab")),
    valid: ([text, pattern]) => /^[ab]+ [ab]+$/.test(`${text} ${pattern}`) && pattern.length <= text.length,
    fails: ([text, pattern]) => text.indexOf(pattern) !== text.lastIndexOf(pattern),
    least: 2,
    leastBytes: 5,
  }),
  "strings in several cases": wordy({
    make: (random, n) =>
      lines(4, ...times(4, (more) => [[n + more, random.int(1, n)], letters(random, n + more, "01")]).flat()),
    valid: ([cases, ...rows]) =>
      rows.length === 2 * cases &&
      rows.every(
        (row, at) =>
          at % 2 ||
          (Number(row.split(" ")[0]) === rows[at + 1].length &&
            within(Number(row.split(" ")[1]), 1, rows[at + 1].length)),
      ),
    fails: ([, ...rows]) => rows.some((row, at) => at % 2 && row.includes("0110")),
    least: 4,
    leastBytes: 11,
  }),
  "a question a line": numeric({
    make: (random, n) => lines(n, ...times(n, () => range(random, 1e9))),
    valid: ([[n], ...rows]) =>
      rows.length === n && rows.every(([from, to]) => within(from, 1, to) && to <= 1e9),
    fails: ([, ...rows]) => rows.some(([from, to]) => from % 7 === 0 && to > from),
    least: 3,
    leastBytes: 11,
  }),
  "real points": numeric({
    make: (random, n) =>
      lines(n, ...times(n, () => times(2, () => (random.int(-9999, 9999) / 100).toFixed(2)))),
    valid: ([[n], ...rows]) => rows.length === n && rows.flat().every((value) => Math.abs(value) < 100),
    fails: ([, ...rows]) => fallsTwice(rows.map(([x]) => x)),
    least: 7,
    leastBytes: 32,
  }),
  "marked vertices": numeric({
    make: (random, n) =>
      [random.int(3, 12)].map((k) =>
        lines([n, k], random.shuffle(upTo(n)).slice(0, k), ...treeOf(random, n)),
      )[0],
    valid: ([[n, k], marks, ...edges]) =>
      marks.length === k &&
      distinct(marks) &&
      within(marks, 1, n) &&
      edges.length === n - 1 &&
      isSimple(n, edges) &&
      isConnected(n, edges),
    fails: ([[n], marks, ...edges]) => marks.filter((mark) => degreesOf(n, edges)[mark - 1] >= 2).length >= 2,
    least: 10,
  }),
  "adjacency lists": numeric({
    make: (random, n) =>
      lines(
        n,
        ...upTo(n)
          .map((from) => random.shuffle(upTo(n).filter((to) => to !== from)).slice(0, random.int(0, 4)))
          .map((row) => [row.length, ...row]),
      ),
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows.every(([k, ...row], at) => row.length === k && within(row, 1, n) && distinct([at + 1, ...row])),
    fails: ([, ...rows]) =>
      rows.some(([, ...row], at) => row.some((to) => rows[to - 1].slice(1).includes(at + 1))),
    least: 5,
  }),
  "a binary tree by children": numeric({
    make(random, n) {
      const rows = times(n, () => [0, 0]);
      const free = [
        [0, 0],
        [0, 1],
      ];
      for (let child = 1; child < n; child++) {
        const [[parent, side]] = free.splice(random.int(0, free.length - 1), 1, [child, 0], [child, 1]);
        rows[parent][side] = child + 1;
      }
      return lines(n, ...rows);
    },
    valid: ([[n], ...rows]) =>
      rows.length === n &&
      rows.flat().filter(Boolean).length === n - 1 &&
      within(rows.flat().filter(Boolean), 2, n) &&
      distinct(rows.flat().filter(Boolean)) &&
      isConnected(
        n,
        rows.flatMap((row, at) => row.filter(Boolean).map((child) => [at + 1, child])),
      ),
    fails: ([, ...rows]) => rows.some(([left, right]) => left && right),
    least: 7,
  }),
  "a tree of low degree": numeric({
    make(random, n) {
      const edges = [];
      for (let next = 2; next <= n; next++)
        edges.push([
          random.pick(upTo(next - 1).filter((vertex) => degreesOf(n, edges)[vertex - 1] < 3)),
          next,
        ]);
      return lines(n, ...edges);
    },
    valid: ([[n], ...edges]) =>
      edges.length === n - 1 &&
      isSimple(n, edges) &&
      isConnected(n, edges) &&
      Math.max(...degreesOf(n, edges)) <= 3,
    fails: ([[n], ...edges]) => degreesOf(n, edges).filter((degree) => degree === 1).length >= 4,
    least: 11,
  }),
  "two permutations": numeric({
    make: (random, n) => lines(n, random.shuffle(upTo(n)), random.shuffle(upTo(n))),
    valid: ([[n], ...rows]) => rows.every((row) => row.length === n && within(row, 1, n) && distinct(row)),
    fails: ([, a, b]) => fallsTwice(a.map((value) => b.indexOf(value))),
    least: 7,
  }),
  "a palindrome": wordy({
    make: (random, n) =>
      [letters(random, n, "abc")].map((half) => lines(half + [...half].reverse().join("")))[0],
    valid: ([text]) => text.length > 0 && text === [...text].reverse().join(""),
    fails: ([text]) => text.includes("abc"),
    least: 1,
    leastBytes: 6,
  }),
  "a convex polygon": numeric({
    make(random, n) {
      const xs = random
        .shuffle(upTo(99))
        .slice(0, n)
        .sort((a, b) => a - b);
      return lines(n, ...xs.map((x) => [x, x * x]));
    },
    valid: ([[n], ...points]) =>
      points.length === n &&
      (n < 3 ||
        points.every(([x, y], at) => {
          const [[a, b], [c, d]] = [points[(at + 1) % n], points[(at + 2) % n]];
          return (a - x) * (d - y) > (b - y) * (c - x);
        })),
    fails: ([[n]]) => n >= 5,
    least: 11,
    leastBytes: 44,
  }),
  "a grid of numbers with a start": numeric({
    make: (random, n) =>
      [random.int(5, 12)].map((m) =>
        lines(
          [n, m],
          [random.int(1, n), random.int(1, m)],
          ...times(n, () => times(m, () => random.int(0, 1))),
        ),
      )[0],
    valid: ([[n, m], [y, x], ...rows]) =>
      rows.length === n && rows.every((row) => row.length === m) && within(y, 1, n) && within(x, 1, m),
    fails: ([, [y, x], ...rows]) => rows[y - 1][x - 1] === 1 && rows[y]?.[x] === 1,
    least: 8,
  }),
  "a free start in a grid": wordy({
    make(random, n) {
      const [m, y] = [random.int(5, 12), random.int(1, n)];
      const x = random.int(1, m);
      const rows = times(n, (at) =>
        [...letters(random, m, ".#")]
          .map((cell, place) => (at === y - 1 && place === x - 1 ? "." : cell))
          .join(""),
      );
      return lines([n, m], ...rows, [y, x]);
    },
    valid: ([size, ...rows]) =>
      [rows.pop().split(" ")].every(
        ([y, x]) => size === `${rows.length} ${rows[0].length}` && rows[y - 1]?.[x - 1] === ".",
      ),
    fails: ([, ...rows]) => rows.some((row) => row.includes("##")),
    least: 5,
  }),
  "cases with blank lines between": numeric({
    make: (random, n) => lines(3, ...times(3, (more) => [[], n + more, digits(random, n + more)]).flat()),
    valid: ([[cases], ...rows]) => rows.length === 3 * cases && areArrays(rows.filter((_, at) => at % 3)),
    fails: (rows) => rows.some(fallsTwice),
    least: 5,
  }),
  "a second count further down": numeric({
    make: (random, n) =>
      [random.int(20, 30)].map((q) =>
        lines(
          n,
          digits(random, n),
          q,
          ...times(q, () =>
            random.pick([[1, ...range(random, n), random.int(-9, 9)], [2, ...range(random, n)], [3]]),
          ),
        ),
      )[0],
    valid: ([[n], values, [q], ...rows]) =>
      values.length === n &&
      rows.length === q &&
      rows.every(
        ([kind, from, to], at) =>
          rows[at].length === [4, 3, 1][kind - 1] && (kind === 3 || (within(from, 1, to) && to <= n)),
      ),
    fails: ([, , , ...rows]) =>
      rows.some(
        ([kind, from, to, by], at) =>
          kind === 1 && by < 0 && from < to && rows.slice(at).some(([other]) => other === 2),
      ),
    least: 11,
  }),
};
