import { expect, test } from "vitest";
import { ShapeMutator } from "../../../generators/format/shape-mutator.js";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { isValid } from "../../support/format-validators.js";

const declared = new DeclaredFormat(
  'n: 2..30, k: 1..9\na[n]: 1..1000\np[n]: permutation\ns: string(1..50, "abc")\ntree(n)\n',
  "input.format",
);
const mutator = new ShapeMutator(declared.outline());

test("mutated shapes give valid inputs, and only arrays and strings get patterns", () => {
  const random = createRandom("shapes");
  const patterns = new Set();
  let args = mutator.fresh(random);
  for (let turn = 0; turn < 300; turn++) {
    args = mutator.mutate(random, args);
    for (const arg of args) if (/=(cycle|curve):/.test(arg)) patterns.add(arg.split(":")[0]);
    expect(isValid(declared, Buffer.from(declared.draw(random, { n: 8 }, args)).toString())).toBe(true);
  }
  expect([...patterns].sort()).toEqual(["a=curve", "a=cycle", "s=cycle"]);
});

test("it knows the greatest size, and which words are about sizes", () => {
  expect(mutator.fullSize).toBe(50);
  expect(mutator.withoutSizes(["n=max", "len(s)=half", "k=min"])).toEqual(["k=min"]);
});
