// The victims here count their own steps. Those whose library does the work are in tests/src/hack.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { PIVOTS } from "../../generators/hacks/quicksort.js";
import { guessHashes, readHints } from "../../generators/hacks/source-hints.js";
import {
  carmichaelNumbers,
  collidingStrings,
  createRandom,
  listEdges,
  mergeOrder,
  printLines,
  quicksortKiller,
  randomGraph,
  randomPermutation,
  randomTree,
  shortestPathKiller,
  shuffleGraph,
  strongPseudoprimes,
  thueMorsePair,
  unbalancingOrder,
} from "../../src/index.js";
import { findGraphFault } from "../../validators/format/constructs/graph.js";
import { isPrime, isStrongProbablePrime } from "../../validators/primes.js";
import { fixture, folderWith } from "../support/files.js";
import { needing } from "../support/needs.js";

const SIZE = 4000;
const random = createRandom("constructions");
const COUNTER = join(folderWith(), "counter");

async function stepsOf(victim, kind, lines) {
  if (!existsSync(COUNTER))
    await execa("g++", ["-O2", "-std=c++17", fixture("victims/step-counter.cpp"), "-o", COUNTER]);
  return Number((await execa(COUNTER, [victim, kind], { input: printLines(lines) })).stdout);
}

for (const pivot of PIVOTS) {
  needing("g++")(`quicksort with the pivot ${pivot} becomes quadratic`, async () => {
    const killer = quicksortKiller(SIZE, pivot);
    expect(new Set(killer).size).toBe(SIZE);
    expect(await stepsOf(pivot, "array", [SIZE, randomPermutation(random, SIZE)])).toBeLessThan(30 * SIZE);
    expect(await stepsOf(pivot, "array", [SIZE, killer])).toBeGreaterThan((SIZE * SIZE) / 5);
  });
}

needing("g++")("a plain search tree becomes a path", async () => {
  expect(await stepsOf("search-tree", "array", [SIZE, unbalancingOrder(SIZE)])).toBe((SIZE * (SIZE - 1)) / 2);
});

for (const [kind, victim, factor] of [
  ["hub", "stale-dijkstra", 100],
  ["hub", "spfa", 100],
  ["grid", "spfa", 5],
  ["grid", "small-label-first", 5],
  ["detours", "farthest-first", 100],
  ["diamonds", "every-path", 100],
]) {
  needing("g++")(`the graph ${kind} slows ${victim} at least ${factor} times`, async () => {
    const size = { vertices: SIZE, edges: 1.8 * SIZE, minWeight: 1, maxWeight: 1e9 };
    const linesOf = (graph, weights) => [
      [SIZE, size.edges],
      ...listEdges(graph).map((ends, edge) => [...ends, weights(edge)]),
    ];
    const killer = shortestPathKiller(random, kind, size);
    expect(
      findGraphFault(killer, { simple: true, connected: true, loopless: true, first: 0 }),
    ).toBeUndefined();
    const usual = randomGraph(random, SIZE, size.edges, { connected: true, directed: true });
    const usualSteps = await stepsOf(
      "spfa",
      "graph",
      linesOf(usual, () => random.int(1, 1e9)),
    );
    expect(
      await stepsOf(
        victim,
        "graph",
        linesOf(killer, (edge) => killer.weights[edge]),
      ),
    ).toBeGreaterThan(factor * usualSteps);
  });
}

for (const [order, victim, least] of [
  ["large-first", "first-under-second", (SIZE * SIZE) / 3],
  ["small-first", "second-under-first", (SIZE * SIZE) / 3],
  ["large-first", "copy-first", (SIZE * SIZE) / 3],
]) {
  needing("g++")(`the order ${order} makes merging ${victim} quadratic`, async () => {
    expect(await stepsOf(victim, "merges", [SIZE, ...listEdges(mergeOrder(SIZE, order))])).toBeGreaterThan(
      least,
    );
    expect(
      await stepsOf(victim, "merges", [SIZE, ...listEdges(shuffleGraph(random, randomTree(random, SIZE)))]),
    ).toBeLessThan(least / 10);
  });
}

function hashOf(text, { base, modulus, isBackward }) {
  const codes = [...Buffer.from(text)].map(BigInt);
  return (isBackward ? codes.reverse() : codes).reduce((hash, code) => (hash * base + code) % modulus, 0n);
}

test.each([
  ["one prime", [{ base: 131n, modulus: 1000000007n }], "abcdefghijklmnopqrstuvwxyz", 8],
  ["two letters, backwards", [{ base: 29n, modulus: 998244353n, isBackward: true }], "01", 40],
  ["61 bits", [{ base: 1234567891011n, modulus: 2n ** 61n - 1n }], "ACGT", 8192],
  [
    "two at once",
    [
      { base: 31n, modulus: 1000000007n },
      { base: 37n, modulus: 1000000009n },
    ],
    "abcdefghij",
    400,
  ],
])("strings collide under %s", (_, hashes, alphabet, longest) => {
  const [one, other] = collidingStrings(hashes, alphabet);
  expect(one).not.toBe(other);
  expect(one + other).toMatch(new RegExp(`^[${alphabet}]{${2 * one.length}}$`));
  expect(one.length).toBeLessThanOrEqual(longest);
  for (const hash of hashes) expect(hashOf(one, hash)).toBe(hashOf(other, hash));
});

test("Thue–Morse strings collide modulo 2^64 under any odd base", () => {
  const [one, other] = thueMorsePair(10);
  for (const base of [3n, 131n, 1000000007n])
    expect(hashOf(one, { base, modulus: 2n ** 64n })).toBe(hashOf(other, { base, modulus: 2n ** 64n }));
});

test.each([[[2, 3, 5, 7]], [[2, 7, 61]], [[11, 29, 31, 41, 101]]])(
  "pseudoprimes to %j are composite, and pass",
  (bases) => {
    const found = strongPseudoprimes(10n ** 18n, bases);
    expect(found.length).toBeGreaterThan(0);
    expect(
      found.filter(
        (value) => isPrime(value) || !bases.every((base) => isStrongProbablePrime(value, BigInt(base))),
      ),
    ).toEqual([]);
  },
);

test("Carmichael numbers pass Fermat's test", () => {
  const power = (base, exponent, modulus) =>
    exponent === 0n
      ? 1n
      : (power((base * base) % modulus, exponent / 2n, modulus) * (exponent % 2n ? base : 1n)) % modulus;
  const found = carmichaelNumbers(1e18);
  expect(found[0]).toBeGreaterThan(1e17);
  for (const value of found)
    expect([isPrime(value), power(2n, value - 1n, value), power(7n, value - 1n, value)]).toEqual([
      false,
      1n,
      1n,
    ]);
});

test.each([
  ["const int MOD = 1e9 + 7, P = 131; h = (h * P + c) % MOD;", [131n, 1000000007n]],
  ["#define M 998244353\n#define B 29\nh[i] = (1LL * h[i-1] * B + s[i]) % M;", [29n, 998244353n]],
  [
    "const ull mod = (1ULL << 61) - 1; const ull base = 911382323; // not 13 * 7",
    [911382323n, 2n ** 61n - 1n],
  ],
  ["h = (h * 257 + ord(c)) % (10**9 + 9)", [257n, 1000000009n]],
  ["static final long MOD = 1_000_000_007L, BASE = 53;", [53n, 1000000007n]],
])("the hash is read from %j", (source, [base, modulus]) => {
  expect(guessHashes(readHints(source))[0]).toEqual([{ base, modulus }]);
});
