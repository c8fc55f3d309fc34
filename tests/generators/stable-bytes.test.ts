import { expect, test } from "vitest";
import { GRAPH_SHAPES } from "../../generators/blocks/graph-shapes.js";
import { TREE_SHAPES } from "../../generators/blocks/trees.js";
import { shapesByKey } from "../../generators/format/catalogue.js";
import { HASH_TABLES } from "../../generators/hacks/hash-tables.js";
import { PIVOTS } from "../../generators/hacks/quicksort.js";
import { PATH_KILLERS } from "../../generators/hacks/shortest-paths.js";
import {
  collidingKeys,
  collidingStrings,
  createRandom,
  generate,
  listEdges,
  quicksortKiller,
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
  shortestPathKiller,
  shuffleGraph,
} from "../../src/index.js";
import { DeclaredFormat } from "../../src/problem/format/declared.js";
import { sha256 } from "../../src/system/hash.js";
import { mobile, monkey, river } from "../support/inputs.js";

// A family, its parameters and a seed give the same bytes in every release: add to this file, never change it.
test("every family gives the bytes that it always has", async () => {
  const lines = [mobile, monkey, river].flatMap((problem) =>
    problem.families.map(({ name: family, parameters: { tries } }) => {
      const inputs = [{ n: 5 }, { n: 12 }, {}].map((parameters) =>
        generate(problem, {
          family,
          parameters: tries ? { ...parameters, tries: 3 } : parameters,
          seed: "stable",
        }),
      );
      return `${problem.id} ${family} ${sha256(inputs.join("")).slice(0, 16)}\n`;
    }),
  );
  await expect(lines.join("")).toMatchFileSnapshot("stable-bytes.txt");
});

const digest = (parts) => sha256(parts.join("|")).slice(0, 16);

test("every building block gives the bytes that it always has", async () => {
  const blocks = {
    randomBigInt: (random) => randomBigInt(random, -5n, 10n ** 30n),
    randomSkewed: (random) => randomSkewed(random, 1, 1e9, 3),
    randomDistinct: (random) => randomDistinct(random, 20, 1, 1e9),
    randomPermutation: (random) => randomPermutation(random, 20),
    randomPartition: (random) => randomPartition(random, 1000, 20),
    randomPrime: (random) => randomPrime(random, 1n, 10n ** 18n),
    randomString: (random) => randomString(random, /[A-Z][^a]{2,9}(\d|x)?/),
    randomPolygon: (random) => [randomPolygon(random, 9, 0, 1e6), randomPolygon(random, 30, 0, 60)],
    randomTree: (random) =>
      Object.keys(TREE_SHAPES).map((shape) => listEdges(shuffleGraph(random, randomTree(random, 30, shape)))),
    randomGraph: (random) =>
      Object.keys(GRAPH_SHAPES).flatMap((shape) =>
        [{}, { simple: true, connected: true }, { directed: true }].map((rules) =>
          listEdges(randomGraph(random, 20, 40, { ...rules, shape })),
        ),
      ),
    collidingKeys: () => HASH_TABLES.map((table) => collidingKeys(table, 2000, 1, 1e9)),
    collidingStrings: () => collidingStrings([{ base: 131n, modulus: 1000000007n }]),
    quicksortKiller: () => PIVOTS.map((pivot) => quicksortKiller(50, pivot)),
    shortestPathKiller: (random) =>
      PATH_KILLERS.map((kind) => {
        const size = { vertices: 60, edges: 110, minWeight: 1, maxWeight: 1e9 };
        const graph = shortestPathKiller(random, kind, size);
        return [listEdges(graph), graph.weights];
      }),
  };
  const lines = Object.entries(blocks).map(
    ([name, draw]) => `${name} ${digest([draw(createRandom("stable"))])}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot("stable-blocks.txt");
});

const EVERY_KIND = `T: 1..3
repeat T:
  n: 4..24 even, m: n..2*n, k: 1..1e18, x: real(0..1, 3)
  a[n]: -1e9..1e9
  b[n]: 1..1e9 distinct
  p: parents(n)
  tree(n), w: 1..1e9
  graph(n, m) simple connected
  grid(n, 7, ".#") once "ST"
  s: string(1..40, "a-z"), t: string(1..20, "a-z"), brackets: string(n, "()") balanced
  repeat m:
    choose:
      "set", i: 1..n
      "ask", l: 1..n, r: l..n
require sum(n) <= 30`;

test("every shape of a format gives the bytes that it always has", async () => {
  const declared = new DeclaredFormat(EVERY_KIND, "f");
  const draw = (values, args) => Buffer.from(declared.draw(createRandom("stable"), values, args)).toString();
  const shapes = shapesByKey(declared.outline());
  const lines = [
    "n",
    "k",
    "a",
    "p",
    "tree",
    "tree.numbering",
    "graph",
    "grid",
    "grid.marks",
    "t",
    "brackets",
    "choice",
  ].flatMap((key) =>
    shapes
      .get(key)
      .map(
        (shape) =>
          `${key}=${shape} ${digest([draw({ n: 48 }, [`${key}=${shape}`, ...(key === "n" ? ["T=2"] : [])])])}\n`,
      ),
  );
  const mixed = [1, 5, 12, 48].map((n) => `mixed ${n} ${digest([draw({ n, mixed: 1 })])}\n`);
  await expect([...mixed, ...lines].join("")).toMatchFileSnapshot("stable-shapes.txt");
});
