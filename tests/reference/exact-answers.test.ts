import fc from "fast-check";
import { expect, test } from "vitest";
import { balanceMobile } from "../../reference/mobile.js";
import { swingRule, swingTable } from "../../reference/monkey.js";
import { generate, solve } from "../../src/index.js";
import { holds, mobile, monkey, river } from "../support/inputs.js";
import { acceptInput } from "../support/tasks.js";

const familyOf = (problem) => fc.constantFrom(...problem.families.map(({ name }) => name));

test("the paper's samples", () => {
  expect(solve(mobile, mobile.samples[0]).output).toBe("42\n");
  expect(solve(monkey, monkey.samples[0]).output).toBe("2\n");
  expect(solve(river, river.samples[0])).toMatchObject({ value: 5, bound: 5, optimal: true });
  const { before, move } = balanceMobile(acceptInput(mobile, mobile.samples[0]).value);
  expect([before, move.rod + 1, (move.hook >> 1) + 1]).toEqual([52, 7, 5]);
});

test("Mobile agrees with making every move", () => {
  holds(400, familyOf(mobile), fc.integer({ min: 1, max: 40 }), fc.nat(), (family, size, seed) => {
    const n = family.startsWith("move-") ? 1 + (size % 12) : size;
    const input = generate(mobile, { family, seed, parameters: { n } });
    expect(solve(mobile, input)).toEqual(solve(mobile, input, { brute: true }));
  });
});

test("Mobile's deepest, heaviest chain passes 32 bits and no stack", () => {
  const input = generate(mobile, { family: "chain", parameters: { minWeight: 1000 } });
  const chain = (rods) => 1000 * rods * (rods - 1);
  // The best move leaves chains of 1000 and 999 rods on the top one.
  expect(balanceMobile(acceptInput(mobile, input).value)).toMatchObject({
    before: chain(2000),
    best: chain(1000) + chain(999) + 2000,
  });
});

test("Monkey agrees with walking the forest", () => {
  const sizes = fc.record({
    l: fc.integer({ min: 1, max: 6 }),
    s: fc.integer({ min: 4, max: 20 }),
    n: fc.integer({ min: 2, max: 12 }),
  });
  holds(150, familyOf(monkey), sizes, fc.nat(), (family, parameters, seed) => {
    const input = generate(monkey, { family, seed, parameters });
    expect(solve(monkey, input)).toEqual(solve(monkey, input, { brute: true }));
  });
});

test("Monkey's rulings: two nests need no swing, and a blocked swing takes two", () => {
  expect(solve(monkey, "1\n200\n2\n0 0\n199 199\n").output).toBe("0\n");
  expect(solve(monkey, "15\n3\n3\n0 0\n0 2\n2 2\n").output).toBe("2\n");
});

test.each([1, 2, 5, 13, 15])("folding the swing table loses nothing at L = %i", (reach) => {
  const [side, half] = [70, 130];
  const width = 2 * half + 1;
  const steps = [];
  for (let dx = -reach; dx <= reach; dx++) {
    for (let dy = -reach; dy <= reach; dy++)
      if (swingRule(reach)(Math.abs(dx), Math.abs(dy))) steps.push([dx, dy]);
  }
  const swings = new Int16Array(width * width).fill(-1);
  const queue = [[half, half]];
  swings[half * width + half] = 0;
  for (const [x, y] of queue) {
    for (const [dx, dy] of steps) {
      if (
        Math.min(x + dx, y + dy) < 0 ||
        Math.max(x + dx, y + dy) >= width ||
        swings[(x + dx) * width + y + dy] >= 0
      )
        continue;
      swings[(x + dx) * width + y + dy] = swings[x * width + y] + 1;
      queue.push([x + dx, y + dy]);
    }
  }
  const plain = Array.from(
    { length: side * side },
    (_, i) => swings[(half + Math.floor(i / side)) * width + half + (i % side)],
  );
  expect([...swingTable(side, reach).swings]).toEqual(plain);
});
