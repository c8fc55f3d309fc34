import { describe, expect, test } from "vitest";
import { GRAPH_SHAPES } from "../../generators/blocks/graph-shapes.js";
import { TREE_SHAPES } from "../../generators/blocks/trees.js";
import {
  createRandom,
  ImpossibleParameters,
  listEdges,
  printLines,
  randomBigInt,
  randomDistinct,
  randomGraph,
  randomPartition,
  randomPermutation,
  randomPolygon,
  randomPrime,
  randomSkewed,
  randomString,
  randomTree,
  shuffleGraph,
} from "../../src/index.js";
import { findGraphFault } from "../../validators/format/constructs/graph.js";
import { isPrime } from "../../validators/primes.js";

const edgeSet = (graph, isDirected = false) =>
  listEdges(graph)
    .map((ends) => (isDirected ? ends : ends.sort()).join("-"))
    .sort();

describe("what claims to be uniform is", () => {
  test.each([
    ["the top of a wide integer", 12, (random) => randomBigInt(random, 0n, 3n * 2n ** 70n - 1n) >> 68n],
    ["the bottom of a wide integer", 16, (random) => randomBigInt(random, 1, 1e18) % 16n],
    ["3 different values of 5", 60, (random) => randomDistinct(random, 3, -2, 2)],
    ["a permutation of 4", 24, (random) => randomPermutation(random, 4)],
    ["7 in 3 parts", 15, (random) => randomPartition(random, 7, 3)],
    ["4 in 3 parts that may be empty", 15, (random) => randomPartition(random, 4, 3, 0)],
    ["a prime up to 50", 15, (random) => randomPrime(random, 0, 50)],
    ["a labelled tree of 5", 125, (random) => edgeSet(shuffleGraph(random, randomTree(random, 5)))],
    ["2 of a simple graph's 10 edges", 45, (random) => edgeSet(randomGraph(random, 5, 2, { simple: true }))],
    ["4 of a simple graph's 6 edges", 15, (random) => edgeSet(randomGraph(random, 4, 4, { simple: true }))],
    [
      "2 of 6 directed edges",
      15,
      (random) => edgeSet(randomGraph(random, 3, 2, { simple: true, directed: true }), true),
    ],
    ["a string of a pattern", 18, (random) => randomString(random, /[a-c]{2}(x|yz)/)],
  ])("%s", (name, outcomes, draw) => {
    const random = createRandom(name);
    const each = 200;
    const counts = new Map();
    for (let turn = 0; turn < each * outcomes; turn++) {
      const outcome = String(draw(random));
      counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    }
    expect(counts.size).toBe(outcomes);
    // Chi-squared has this mean, and a variance of twice that.
    const freedom = outcomes - 1;
    const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
    expect(chiSquared).toBeLessThan(freedom + 4 * Math.sqrt(2 * freedom));
  });
});

test("a skew of 3 has the mean of the greatest of four draws, and -3 of the least", () => {
  const random = createRandom("skew");
  const meanOf = (skew) =>
    Array.from({ length: 4000 }, () => randomSkewed(random, 0, 1e6, skew)).reduce((a, b) => a + b) / 4e9;
  expect(meanOf(3)).toBeCloseTo(0.8, 1);
  expect(meanOf(-3)).toBeCloseTo(0.2, 1);
});

test("primality agrees with a sieve, and is not fooled by strong pseudoprimes", () => {
  const isComposite = new Uint8Array(50_000);
  for (let value = 2; value < isComposite.length; value++) {
    if (isPrime(value) === Boolean(isComposite[value])) expect.fail(String(value));
    for (let multiple = 2 * value; multiple < isComposite.length; multiple += value)
      isComposite[multiple] = 1;
  }
  expect([3215031751, 4759123141, 3825123056546413051n].filter(isPrime)).toEqual([]);
  expect([4294967291, 2n ** 61n - 1n, 2n ** 64n - 59n].every(isPrime)).toBe(true);
});

test.each(Object.keys(TREE_SHAPES))("a %s is a tree whose parents come first", (shape) => {
  for (const vertices of [1, 2, 3, 10, 101]) {
    const edges = listEdges(randomTree(createRandom(shape), vertices, shape));
    expect(edges.map(([, child]) => child)).toEqual(
      Array.from({ length: vertices - 1 }, (_, edge) => edge + 2),
    );
    expect(edges.every(([parent, child]) => parent >= 1 && parent < child)).toBe(true);
  }
});

test.each(Object.keys(GRAPH_SHAPES))("a %s graph keeps every mix of rules, up to the most edges", (shape) => {
  const random = createRandom(shape);
  for (let turn = 0; turn < 400; turn++) {
    const [simple, connected, directed, acyclic, loopless] = Array.from({ length: 5 }, () =>
      random.chance(0.5),
    );
    const vertices = random.int(2, 12);
    const pairs = (vertices * (vertices - 1)) / (directed && !acyclic ? 1 : 2);
    const most = acyclic && !directed ? vertices - 1 : simple ? pairs : 2 * pairs;
    const edges = random.pick([most, random.int(connected ? vertices - 1 : 0, most)]);
    const rules = { simple, connected, directed, acyclic, loopless: loopless || simple };
    const graph = randomGraph(random, vertices, edges, { ...rules, shape });
    expect(
      listEdges(graph)
        .flat()
        .filter((end) => end >= 1 && end <= vertices),
    ).toHaveLength(2 * edges);
    expect(findGraphFault(graph, { ...rules, first: 0 })).toBeUndefined();
  }
});

test.each([
  [3, 0, 2],
  [8, -3, 3],
  [7, 1, 100],
  [2000, -1e9, 1e9],
  [50_000, 0, 1e7],
])("a polygon of %i corners from %i to %i turns left at each, and goes round once", (count, min, max) => {
  const corners = randomPolygon(createRandom("polygon"), count, min, max);
  const sides = corners.map((corner, place) =>
    corner.map((value, axis) => BigInt(value - corners.at(place - 1)[axis])),
  );
  const isUp = ([x, y]) => y > 0n || (y === 0n && x > 0n);
  expect(
    corners.flat().filter((value) => Number.isInteger(value) && value >= min && value <= max),
  ).toHaveLength(2 * count);
  expect(sides.every(([x, y], place) => sides.at(place - 1)[0] * y > sides.at(place - 1)[1] * x)).toBe(true);
  expect(sides.filter((side, place) => isUp(side) && !isUp(sides.at(place - 1)))).toHaveLength(1);
});

test("what cannot be made is refused", () => {
  const random = createRandom("refused");
  expect(() => randomDistinct(random, 4, 1, 3)).toThrow(ImpossibleParameters);
  expect(() => randomPartition(random, 2, 3)).toThrow(ImpossibleParameters);
  expect(() => randomPrime(random, 24, 28)).toThrow("there is no prime from 24 to 28");
  expect(() => randomGraph(random, 3, 4, { simple: true })).toThrow("at most 3 edges");
  expect(() => randomPolygon(random, 100, 0, 10)).toThrow(ImpossibleParameters);
  expect(() => randomString(random, /a+/)).toThrow("give each repetition both its bounds");
  expect(() => printLines([[1, undefined]])).toThrow("undefined cannot be printed");
  expect(() => printLines([1e21])).toThrow("cannot be printed");
});

test("lines are printed from values and lists", () => {
  expect(printLines([3, [1n, "x", 2.5], [], new Int32Array([4, 5])])).toBe("3\n1 x 2.5\n\n4 5\n");
});
