import fc from "fast-check";
import { expect, test } from "vitest";
import { sortedUpward } from "../../reference/river/construct.js";
import { lowestOf, valueAt } from "../../reference/river/envelope.js";
import { searchAll, searchSplits } from "../../reference/river/exact.js";
import { candidateOf, lotsOf } from "../../reference/river/excess.js";
import { searchOddOnes } from "../../reference/river/pairs.js";
import { relax } from "../../reference/river/relaxation.js";
import { Splits } from "../../reference/river/splits.js";
import { planRiver } from "../../reference/river.js";
import { bruteRiver } from "../../reference/river-brute.js";
import { generate } from "../../src/index.js";
import { taxOf } from "../../validators/river.js";
import { holds, river } from "../support/inputs.js";

const areasOf = (family, seed, parameters) =>
  generate(river, { family, seed, parameters }).trim().split("\n").slice(1).map(Number);

const families = river.families.map(({ name }) => name).filter((name) => !name.startsWith("stubborn"));
const lists = (most) =>
  fc
    .tuple(
      fc.constantFrom(...families),
      fc.nat(),
      fc.integer({ min: 1, max: most }),
      fc.constantFrom(7, 100, 3000, 100000),
    )
    .map(([family, seed, n, maxArea]) => areasOf(family, seed, { n, maxArea }));
const unlimited = () => ({ steps: Number.POSITIVE_INFINITY });

test("the reference finds and proves the brute-force optimum", () => {
  holds(250, lists(10), (areas) => {
    const { schedule, lowerBound } = planRiver(areas);
    const optimum = taxOf(bruteRiver(areas));
    expect(schedule.map(Math.abs).sort()).toEqual(areas.toSorted());
    expect([taxOf(schedule), lowerBound]).toEqual([optimum, optimum]);
  });
});

test("every bound is at or under the optimum, and the full relaxation is exact", () => {
  holds(400, lists(9), (areas) => {
    const { excess } = candidateOf(bruteRiver(areas));
    const lots = lotsOf(areas);
    const leastDifference = new Splits(lots).differenceFrom(0);
    const ceiling = candidateOf(sortedUpward(areas)).excess + 1;
    const bounds = lots.map(
      (_, index) => relax(lots, index + 1, { leastDifference, ceiling }, unlimited()).bound,
    );
    expect(Math.max(leastDifference, ...bounds)).toBe(excess);
    expect(bounds.at(-1)).toBe(excess);
  });
});

test("an exact search claims no more than it has proved, wherever its steps run out", () => {
  holds(400, lists(8), fc.constantFrom(40, 400, 4000, 1e9), fc.nat(), (areas, steps, pick) => {
    const { excess } = candidateOf(bruteRiver(areas));
    const lots = lotsOf(areas);
    const splits = new Splits(lots);
    const leastDifference = splits.differenceFrom(0);
    const start = { best: candidateOf(sortedUpward(areas)), bound: leastDifference };
    const relaxation = relax(
      lots,
      1 + (pick % lots.length),
      { leastDifference, ceiling: start.best.excess },
      unlimited(),
    );
    for (const { best, bound } of [
      searchAll(lots, start, { leastDifference, relaxation }, { steps }),
      searchSplits(splits, start, { steps }),
    ]) {
      expect(candidateOf(best.schedule).excess).toBe(best.excess);
      expect(bound).toBeLessThanOrEqual(excess);
      if (steps === 1e9) expect([best.excess, bound]).toEqual([excess, excess]);
    }
  });
});

test("the search over odd counts claims no more than it has proved, and finishes with the optimum", () => {
  const repeating = fc
    .tuple(lists(5), fc.array(fc.nat(), { minLength: 2, maxLength: 10 }))
    .map(([areas, picks]) => picks.map((pick) => areas[pick % areas.length]));
  holds(500, repeating, fc.constantFrom(40, 400, 1e9), fc.nat(), (areas, steps, pick) => {
    const { excess } = candidateOf(bruteRiver(areas));
    const lots = lotsOf(areas);
    const leastDifference = new Splits(lots).differenceFrom(0);
    const start = { best: candidateOf(areas), bound: leastDifference };
    const large = pick % (lots.length + 1);
    const relaxation =
      large === 0
        ? undefined
        : relax(
            lots,
            large,
            { leastDifference, ceiling: start.best.excess, pairsAreFree: true },
            unlimited(),
          );
    const { best, bound } = searchOddOnes(lots, start, { leastDifference, relaxation }, { steps });
    expect([best.schedule.map(Math.abs).sort(), bound <= excess]).toEqual([areas.toSorted(), true]);
    if (steps === 1e9) expect([best.excess, bound]).toEqual([excess, excess]);
  });
});

test("long lists of few distinct areas are proved optimal", () => {
  holds(10, fc.nat(), fc.integer({ min: 50, max: 100 }), (seed, n) => {
    const { schedule, lowerBound } = planRiver(areasOf("few-distinct", seed, { n }));
    expect(taxOf(schedule)).toBe(lowerBound);
  });
});

test("the envelope of pieces is their least value at every lead", () => {
  const small = (min, max) => fc.integer({ min, max });
  const piece = fc.tuple(small(0, 20), small(0, 12), small(-30, 30), small(-4, 4));
  holds(500, fc.array(piece, { maxLength: 7 }), (drawn) => {
    const pieces = drawn.map(([from, length, base, slope]) => ({ from, to: from + length, base, slope }));
    const envelope = lowestOf(pieces);
    for (let lead = 0; lead < 34; lead++) {
      expect(valueAt(envelope, lead)).toBe(Math.min(...pieces.map((each) => valueAt([each], lead))));
    }
  });
});

test.each(families)("14 buildings of the family %s are proved optimal", (family) => {
  const { schedule, lowerBound } = planRiver(areasOf(family, 1, { n: 14 }));
  expect(taxOf(schedule)).toBe(lowerBound);
});

test("uniform lists of 31 or more are proved optimal", () => {
  holds(25, fc.nat(), fc.integer({ min: 31, max: 100 }), (seed, n) => {
    const { schedule, lowerBound } = planRiver(areasOf("uniform", seed, { n }));
    expect(taxOf(schedule)).toBe(lowerBound);
  });
});

test("a giant is proved optimal far above the subset-sum bound", () => {
  const smalls = Array.from({ length: 40 }, (_, index) => 100 + (index >> 1));
  // The smalls cancel in pairs, 500 goes up, and the giant leaves a lead of 99,500.
  const expected = smalls.reduce((sum, area) => sum + area) / 2 + 500 + 99_500;
  const { schedule, lowerBound } = planRiver([100_000, 500, ...smalls]);
  expect([taxOf(schedule), lowerBound]).toEqual([expected, expected]);
});

test("the search is repeatable, and more effort is never worse", () => {
  const areas = areasOf("uniform", 3, { n: 18 });
  const [usual, again, harder] = [1, 1, 2].map((effort) => planRiver(areas, effort));
  expect(again).toEqual(usual);
  expect(taxOf(harder.schedule)).toBeLessThanOrEqual(taxOf(usual.schedule));
  expect(harder.lowerBound).toBeGreaterThanOrEqual(usual.lowerBound);
});
