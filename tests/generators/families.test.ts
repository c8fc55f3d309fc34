import { describe, expect, test } from "vitest";
import { MOVE_KINDS, traitFinder } from "../../generators/mobile/move-kinds.js";
import { stayMargin, uniqueMoveMargin } from "../../generators/mobile/search.js";
import { loadsOf } from "../../generators/mobile/shapes.js";
import { balanceMobile } from "../../reference/mobile.js";
import { joinNests, spanningLinks, swingsBetween, swingTable } from "../../reference/monkey.js";
import { createRandom, generate, solve, validate } from "../../src/index.js";
import { ImpossibleRecipe } from "../../src/problem/recipes.js";
import { rodsFrom } from "../../validators/mobile.js";
import { mobile, monkey, river } from "../support/inputs.js";
import { acceptInput } from "../support/tasks.js";

describe.each([mobile, monkey, river])("$id", (problem) => {
  test.each(problem.families)(
    "$name is valid at its defaults, and at the edges of its parameters",
    (family) => {
      const random = createRandom(family.name);
      for (const subtask of ["small", "full"]) {
        const input = generate(problem, {
          family: family.name,
          subtask,
          parameters: family.parameters.tries && { tries: 2 },
        });
        expect(validate(problem, input, { subtask }).faults).toEqual([]);
      }
      let made = 0;
      for (let seed = 0; seed < 24; seed++) {
        const values = Object.entries(family.parameters).map(([name, { min, max }]) => {
          const top = name === "tries" ? 2 : name === "n" && seed > 2 ? 12 : max;
          return [name, random.pick([min, Math.min(top, min + 1), top, random.int(min, top)])];
        });
        try {
          // It throws anything else if the input is invalid.
          generate(problem, { family: family.name, parameters: Object.fromEntries(values), seed });
          made++;
        } catch (error) {
          expect(error).toBeInstanceOf(ImpossibleRecipe);
        }
      }
      expect(made).toBeGreaterThan(5);
    },
  );

  test("the seed changes the input", () => {
    expect(generate(problem, { seed: 1 })).not.toBe(generate(problem, { seed: 2 }));
  });

  test.each(problem.families)("shrinking $name gives only valid, other inputs", (family) => {
    const { value, text } = acceptInput(
      problem,
      generate(problem, { family: family.name, parameters: { n: 6 } }),
    );
    const smaller = [...problem.shrink(value)];
    expect(smaller.filter((each) => !validate(problem, each).valid)).toEqual([]);
    expect(smaller.some((each) => each.length < text.length)).toBe(true);
  });
});

test.each([
  [monkey, { parameters: { s: 3, n: 10 } }, "10 distinct nests do not fit a side of 3"],
  [
    mobile,
    { parameters: { n: 201 }, subtask: "small" },
    "n must be an integer from 1 to 200 in subtask small",
  ],
  [mobile, { parameters: { minWeight: 9, maxWeight: 8 } }, "minWeight 9 is above maxWeight 8"],
  [river, { parameters: { size: 3 } }, 'there is no parameter "size"'],
  [river, { family: "nope" }, 'no family "nope"'],
])("impossible request %#", (problem, options, message) => {
  expect(() => generate(problem, options)).toThrow(message);
});

test.each([1, 2, 3, 50, 2000])("a balanced mobile of %i rods has the answer 0", (n) => {
  expect(solve(mobile, generate(mobile, { family: "balanced", seed: n, parameters: { n } })).output).toBe(
    "0\n",
  );
});

test.each([["stay", stayMargin], ...MOVE_KINDS.map((kind) => [`move-${kind.name}`, uniqueMoveMargin(kind)])])(
  "%s finds what it searches for",
  (family, margin) => {
    for (const n of ["move-bulk", "move-top"].includes(family) ? [12] : [14, 20, 300]) {
      expect(
        margin(acceptInput(mobile, generate(mobile, { family, parameters: { n } })).value),
      ).toBeGreaterThan(0);
    }
  },
);

test("a haystack's one best move is loaded, deep and onto a heavier end, and its total passes 32 bits", () => {
  const { value } = acceptInput(mobile, generate(mobile, { family: "haystack" }));
  const { before, move } = balanceMobile(value);
  expect(before).toBeGreaterThan(2 ** 31);
  expect(traitFinder(value)(move)).toMatchObject({
    movesLeaf: false,
    landsOnLeaf: false,
    landsOnHeavyEnd: true,
    down: expect.toSatisfy((rods) => rods > 2),
  });
});

function bestMoveOf(family, parameters) {
  const { value } = acceptInput(mobile, generate(mobile, { family, parameters }));
  const { move } = balanceMobile(value);
  const parentOf = (rod) => value.below.indexOf(rod) >> 1;
  let depth = 0;
  for (let rod = move.rod; rod !== 0; rod = parentOf(rod)) depth++;
  return { depth, ...traitFinder(value)(move) };
}

test.each([0, 8])("a deep move under %i levels takes a rod from deeper than 1,000", (levels) => {
  expect(bestMoveOf("deep-move", { levels, depth: 60 }).depth).toBeGreaterThan(1000);
});

test.each([0, 1])("a move from the top takes a rod straight from rod 1, with heavy=%i", (heavy) => {
  expect(bestMoveOf("from-top", { heavy })).toMatchObject({ depth: 1, landsOnHeavyEnd: heavy === 1 });
});

test.each([
  [
    { height: 7, lowerEnd: 1 },
    { up: 7, down: 8, leavesLightEnd: true, crossesToHeavyEnd: true, landsOnHeavyEnd: true },
  ],
  [
    { height: 0, fork: 200, landing: 0 },
    { up: 0, down: 0, landsOnHeavyEnd: false },
  ],
  [
    { height: 5, badStart: 0, landing: 0, loaded: 1 },
    { up: 5, down: 5, landsOnLeaf: true, movesLeaf: false },
  ],
])("a needle's best move is the planted one, with %o", (parameters, traits) => {
  expect(bestMoveOf("needle", parameters)).toMatchObject(traits);
});

test("a needle's move turns on a rod that hundreds of others are less balanced than", () => {
  const { value } = acceptInput(mobile, generate(mobile, { family: "needle" }));
  const loads = loadsOf(value);
  const leanOf = (rod) => Math.abs(loads[2 * rod] - loads[2 * rod + 1]);
  const { move } = balanceMobile(value);
  let fork = move.hook >> 1;
  while (!rodsFrom(value, fork).includes(move.rod)) fork = value.below.indexOf(fork) >> 1;
  expect(rodsFrom(value).filter((rod) => leanOf(rod) > leanOf(fork)).length).toBeGreaterThan(300);
});

test("a misplaced mobile is out of balance, and one move mends it", () => {
  const { value } = acceptInput(mobile, generate(mobile, { family: "misplaced", parameters: { n: 300 } }));
  expect(balanceMobile(value)).toMatchObject({ before: expect.toSatisfy((total) => total > 0), best: 0 });
});

test("`aside` puts the new hook, or the moved rod, at an end of a walk from left to right", () => {
  const [hookLast, hookFirst, rodLast] = [1, 2, 3].map((aside) => {
    const { value } = acceptInput(mobile, generate(mobile, { family: "needle", parameters: { aside } }));
    const outermost = (side, rod = 0) =>
      value.below[2 * rod + side] < 0 ? 2 * rod + side : outermost(side, value.below[2 * rod + side]);
    return { ...balanceMobile(value).move, first: outermost(0), last: outermost(1) };
  });
  expect([hookLast.hook, hookFirst.hook, rodLast.rod]).toEqual([
    hookLast.last,
    hookFirst.first,
    rodLast.last >> 1,
  ]);
});

test("a needle with a chain is cut where it was asked to be", () => {
  const parameters = { levels: 8, chain: 1700, cut: 70, load: 600 };
  expect(bestMoveOf("needle", parameters).depth).toSatisfy((depth) => Math.abs(depth - 1200) < 30);
});

function necklaceOf(parameters) {
  const { nests, reach } = acceptInput(monkey, generate(monkey, { family: "necklace", parameters })).value;
  const table = swingTable(200, reach);
  const fatigueOf = (links) => joinNests(links, Math.ceil(nests.length / 2)).fatigue;
  return { nests, table, links: spanningLinks(nests, table), fatigueOf };
}

test.each([
  { l: 15, n: 999, length: 100, islands: 3, decoy: 2 },
  { l: 5, n: 1000, length: 40, islands: 6, decoy: 2 },
])("a necklace needs each of its links, and has no other way between its islands, with %o", (parameters) => {
  const { nests, table, links, fatigueOf } = necklaceOf(parameters);
  const fatigue = fatigueOf(links);
  const deciding = links.filter(({ swings }) => swings === fatigue);
  expect(deciding).toHaveLength(parameters.islands - 1);
  const pairs = nests.flatMap((one, place) => nests.slice(0, place).map((other) => [one, other]));
  const islandOf = islandsUnder(fatigue, nests, links);
  const crossings = pairs.filter(
    ([a, b]) => islandOf(a) !== islandOf(b) && swingsBetween(table, a, b) <= fatigue,
  );
  expect(crossings).toHaveLength(deciding.length);
  const half = Math.ceil(nests.length / 2);
  expect(joinNests(links, half)).toMatchObject({
    group: { length: half },
    links: expect.arrayContaining(deciding.map(({ from, to }) => [from, to])),
  });
});

/** Labels the nests by the islands that links of under `fatigue` swings join. */
function islandsUnder(fatigue, nests, links) {
  const labels = new Map(nests.map((nest, place) => [nest, place]));
  for (const { from, to } of links.filter(({ swings }) => swings < fatigue)) {
    const [kept, dropped] = [labels.get(nests[from]), labels.get(nests[to])];
    for (const [nest, label] of labels) if (label === dropped) labels.set(nest, kept);
  }
  return (nest) => labels.get(nest);
}

test("a necklace's recipe does not give its answer away", () => {
  const parameters = { l: 5, n: 101, length: 132, decoy: 2 };
  const answers = Array.from(
    { length: 16 },
    (_, seed) => solve(monkey, generate(monkey, { family: "necklace", parameters, seed })).output,
  );
  expect(new Set(answers).size).toBeGreaterThan(2);
});

test("a necklace with misses is one swing short of its group, so a swing that is blocked would do", () => {
  const { nests, links, fatigueOf } = necklaceOf({ l: 15, length: 1, islands: 40, decoy: 2, misses: 60 });
  const unblocked = swingTable(200, 15, (dx, dy) => dx * dx + dy * dy <= 15 * 15);
  expect([fatigueOf(links), fatigueOf(spanningLinks(nests, unblocked))]).toEqual([2, 1]);
});

test.each(["threshold", "bridge", "tangle"])(
  "in %s, a group one smaller or larger has another answer",
  (family) => {
    const { nests } = acceptInput(monkey, generate(monkey, { family, parameters: { l: 3, n: 101 } })).value;
    const links = spanningLinks(nests, swingTable(200, 3));
    expect(new Set([50, 51, 52].map((size) => joinNests(links, size).fatigue)).size).toBe(3);
  },
);

test("a planted list pays half its sum", () => {
  const input = generate(river, { family: "planted", parameters: { n: 40 } });
  const sum = acceptInput(river, input).value.reduce((total, area) => total + area);
  expect(solve(river, input).value).toBe(sum / 2);
});
