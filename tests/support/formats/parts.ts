// What the formats are written with.

export const times = (count, make) => Array.from({ length: count }, (_, place) => make(place));
export const lines = (...rows) => `${rows.map((row) => [row].flat().join(" ")).join("\n")}\n`;
export const within = (values, least, most) =>
  [values].flat().every((value) => Number.isInteger(value) && value >= least && value <= most);
export const distinct = (values) => new Set(values.map(String)).size === values.length;
const numbersOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
const wordsOf = (text) => text.trimEnd().split("\n");
export const upTo = (count) => times(count, (place) => place + 1);
export const fallsTwice = (values) =>
  values.some((value, at) => value > values[at + 1] && values[at + 1] > values[at + 2]);

export function isConnected(n, edges) {
  const reached = new Set([1]);
  for (const vertex of reached)
    for (const [a, b] of edges) if (a === vertex || b === vertex) reached.add(a + b - vertex);
  return reached.size === n;
}
export const isSimple = (n, edges) =>
  edges.every(([a, b]) => within([a, b], 1, n) && a !== b) && distinct(edges.map(([a, b]) => [a, b].sort()));
export const degreesOf = (n, edges) =>
  upTo(n).map((vertex) => edges.filter(([a, b]) => a === vertex || b === vertex).length);

export function treeOf(random, n) {
  const names = random.shuffle(upTo(n));
  return random.shuffle(
    times(n - 1, (place) => random.shuffle([names[place + 1], names[random.int(0, place)]])),
  );
}

export function graphOf(random, n, extra) {
  const edges = treeOf(random, n);
  while (edges.length < n - 1 + extra) {
    const edge = [random.int(1, n), random.int(1, n)];
    if (isSimple(n, [...edges, edge])) edges.push(edge);
  }
  return random.shuffle(edges);
}

export const numeric = (format) => ({
  ...format,
  valid: (text) => format.valid(numbersOf(text)),
  fails: (text) => format.fails(numbersOf(text)),
});
export const wordy = (format) => ({
  ...format,
  valid: (text) => format.valid(wordsOf(text)),
  fails: (text) => format.fails(wordsOf(text)),
});
export const range = (random, n) => times(2, () => random.int(1, n)).sort((a, b) => a - b);
export const letters = (random, count, alphabet) => times(count, () => random.pick([...alphabet])).join("");
