import { describe, expect, test } from "vitest";
import { MOVE_KINDS, traitFinder } from "../../generators/mobile/move-kinds.js";
import { stayMargin, uniqueMoveMargin } from "../../generators/mobile/search.js";
import { balanceMobile } from "../../reference/mobile.js";
import { joinNests, spanningLinks, swingTable } from "../../reference/monkey.js";
import { createRandom, generate, solve, validate } from "../../src/index.js";
import { ImpossibleRecipe } from "../../src/problem/recipes.js";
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
