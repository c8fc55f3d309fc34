import fc from "fast-check";
import { expect, test } from "vitest";
import { fillOutline } from "../../reference/river/clusters/fill.js";
import { gridOf, stepsOf } from "../../reference/river/clusters/grid.js";
import { groupingsOf } from "../../reference/river/clusters/groupings.js";
import { findOutline } from "../../reference/river/clusters/outline.js";
import { candidateOf } from "../../reference/river/excess.js";
import { FORMER_PLANNERS, planRiver } from "../../reference/river.js";
import { bruteRiver } from "../../reference/river-brute.js";
import { printSchedule, sumOf, taxOf } from "../../validators/river.js";
import { fixture, read } from "../support/files.js";
import { holds } from "../support/inputs.js";

const upTo = (max) => fc.integer({ min: 1, max });
const rising = (areas) => areas.toSorted((a, b) => a - b);
const unlimited = () => ({ steps: Number.POSITIVE_INFINITY });

const clusteredLists = fc
  .tuple(
    fc.array(upTo(300), { minLength: 1, maxLength: 4 }),
    fc.constantFrom(1, 3, 12, 60),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 9, size: "max" }),
  )
  .map(([centres, spread, picks]) =>
    picks.map(([centre, offset]) => centres[centre % centres.length] + (offset % spread)),
  );

/** The bound holds however a list is cut, and not only where its clusters are apart. */
function cutAnywhere(areas, cuts) {
  const starts = [...new Set([0, ...rising(cuts.map((cut) => cut % areas.length))])];
  const parts = starts.map((start, index) => rising(areas).slice(start, starts[index + 1]));
  const hasSmall = parts.length > 1 && cuts[0] % 2 === 0;
  return hasSmall ? { small: parts[0], clusters: parts.slice(1) } : { small: [], clusters: parts };
}

test("the clusters' bound is at or under the optimum, on any grid and wherever its steps run out", () => {
  const cuts = fc.array(fc.nat(), { maxLength: 4 });
  holds(500, clusteredLists, cuts, upTo(25), fc.constantFrom(1e3, 3e4, 1e9), (areas, places, cell, steps) => {
    const { excess } = candidateOf(bruteRiver(areas));
    const groupings = [cutAnywhere(areas, places), ...groupingsOf(areas).slice(0, 4)];
    for (const grouping of groupings) {
      const { bound } = findOutline(gridOf(grouping, cell, excess + 100), { steps });
      expect(bound).toBeLessThanOrEqual(excess);
    }
  });
});

test("the bound holds where the best schedule known costs only a cell or two", () => {
  holds(500, clusteredLists, upTo(60), upTo(10), (areas, cell, slack) => {
    const { excess } = candidateOf(bruteRiver(areas));
    for (const grouping of groupingsOf(areas).slice(0, 4))
      expect(findOutline(gridOf(grouping, cell, excess + slack), unlimited()).bound).toBeLessThanOrEqual(
        excess,
      );
  });
  // 66 -153 171 -152 66 has an excess of 6, and needs a small step up from one cell.
  expect(
    findOutline(gridOf({ small: [66, 66], clusters: [[152, 153, 171]] }, 11, 8), unlimited()).bound,
  ).toBe(0);
});

test("every step of a grid can be taken back at the same excess, as its guide assumes", () => {
  holds(200, clusteredLists, upTo(40), upTo(120), (areas, cell, knownExcess) => {
    const steps = stepsOf(gridOf(groupingsOf(areas).at(-1), cell, knownExcess));
    const written = (isBack) =>
      new Set(
        steps.flatMap((each, from) =>
          each.map(({ cluster, to, excess }) => `${cluster} ${excess} ${isBack ? [to, from] : [from, to]}`),
        ),
      );
    expect([...written(true)].sort()).toEqual([...written(false)].sort());
  });
});

test("with a cluster for each area and cells of 1, only the rounding of each step is lost", () => {
  holds(200, fc.array(fc.constantFrom(30, 170, 520, 970), { minLength: 1, maxLength: 9 }), (areas) => {
    const { excess } = candidateOf(bruteRiver(areas));
    const clusters = [...new Set(rising(areas))].map((area) => areas.filter((each) => each === area));
    const { bound } = findOutline(gridOf({ small: [], clusters }, 1, excess + 100), unlimited());
    expect(bound).toBeGreaterThanOrEqual(excess - 2 * areas.length - 1);
  });
});

test("a filled outline builds every building once", () => {
  holds(200, clusteredLists, upTo(25), (areas, cell) => {
    for (const grouping of groupingsOf(areas).slice(0, 4)) {
      const grid = gridOf(grouping, cell, candidateOf(bruteRiver(areas)).excess + 100);
      const { outline } = findOutline(grid, unlimited());
      expect(rising(fillOutline(grid, outline).map(Math.abs))).toEqual(rising(areas));
    }
  });
});

test("groupings cut at the widest gaps, and only where the clusters are apart", () => {
  const written = groupingsOf([25, 10, 40, 20]).map(
    ({ small, clusters }) => `(${small}) ${clusters.join(" ")}`,
  );
  expect(written).toEqual([
    "() 10,20,25,40",
    "(10,20,25) 40",
    "() 10 20,25 40",
    "(10) 20,25 40",
    "() 10 20 25 40",
    "(10) 20 25 40",
  ]);
});

test("the gap on 31 buildings in four clusters is worth under 4 marks", () => {
  const areas = [
    [1000, 9],
    [17_000, 6],
    [52_000, 9],
    [97_000, 7],
  ].flatMap(([centre, count]) =>
    Array.from({ length: count }, (_, copy) => centre - 100 + ((copy * copy * 37 + centre / 1000) % 201)),
  );
  const { schedule, lowerBound } = planRiver(areas);
  const gapMarks = (90 * (taxOf(schedule) - lowerBound)) / (sumOf(areas) / areas.length);
  expect(gapMarks).toBeLessThan(4);
});

test("the third release's answer can still be made, though the clusters' outline now leads to a lower tax", () => {
  const areas = read(fixture("release-3", "river-clusters.in")).trim().split("\n").slice(1).map(Number);
  const released = read(fixture("release-3", "river-clusters.ans"));
  expect(printSchedule(FORMER_PLANNERS[0](areas, 1).schedule)).toBe(released);
  expect(taxOf(planRiver(areas).schedule)).toBeLessThan(Number(released.trim().split("\n").at(-1)));
});
