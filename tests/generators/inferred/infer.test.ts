import { expect, test } from "vitest";
import { inferFormat, inferShrinker } from "../../../generators/inferred/infer.js";
import { createRandom } from "../../../src/index.js";
import { AWKWARD_FORMATS } from "../../support/formats/awkward.js";
import { COMMON_FORMATS } from "../../support/formats/common.js";
import { HASTY_FORMATS } from "../../support/formats/hasty.js";

/** Takes steps while `keeps` says so, and returns the end and how many were tried. */
function shrinkBy(steps, start, keeps) {
  let input = start;
  const tried = new Set([input]);
  for (let isStuck = false; !isStuck; ) {
    isStuck = true;
    for (const step of steps(input)) {
      if (tried.has(step)) continue;
      tried.add(step);
      if (!keeps(step)) continue;
      [input, isStuck] = [step, false];
      break;
    }
  }
  return { input, tried: tried.size };
}

// A generator whose sizes never change shows less of its format, so every other format has such a one.
const FORMATS = Object.entries({ ...COMMON_FORMATS, ...HASTY_FORMATS, ...AWKWARD_FORMATS }).map(
  ([name, format], place) => ({ name, ...format, sizes: place % 2 === 0 ? [20, 30] : [20, 20] }),
);

test.each(FORMATS)(
  "$name, of sizes $sizes: every step is valid, and the end within twice the smallest",
  ({ name, make, valid, fails, least, leastBytes, sizes }) => {
    const random = createRandom(name);
    const samples = Array.from({ length: 64 }, () => make(random, random.int(...sizes)));
    const { boldSteps, leastValuePassed } = inferShrinker(samples, "seen");
    const { input, tried } = shrinkBy(boldSteps, samples.find(fails), (step) => {
      // Bold steps also lower large values, below what the task may allow.
      if (!valid(step) && !leastValuePassed(step)) expect.fail(`invalid:\n${step}`);
      return valid(step) && fails(step);
    });
    expect(input.trim().split(/\s+/).length, input).toBeLessThanOrEqual(2 * least);
    expect(input.length, input).toBeLessThanOrEqual(2 * (leastBytes ?? 4 * least));
    expect(tried).toBeLessThan(2000);
  },
);

test("a kind of query that a long input has only once is in its format", () => {
  const queries = Array.from({ length: 5000 }, (_, at) => (at === 3333 ? "clear" : `add ${at % 97}`));
  expect(inferFormat([`5000\n${queries.join("\n")}\n`])).toBe(
    'n: 1..5000\nrepeat n:\n  choose:\n    "add", a: 0..100\n    "clear"\n',
  );
});

test("one sample of an array and queries is enough to tell the two apart", () => {
  const sample = COMMON_FORMATS["ranges and updates"].make(createRandom("queries"), 25);
  expect(inferFormat([sample])).toMatch(/^n: .*, m: .*\na\[n\]: .*\nrepeat m:\n {2}choose:\n/);
});

test.each([
  ["on one line", (n, digit) => `${n}\n${Array.from({ length: n * n }, digit).join(" ")}\n`],
  ["a number a line", (n, digit) => `${n}\n${Array.from({ length: n * n }, digit).join("\n")}\n`],
])("a size that follows from a number in a way that is not known is left alone: %s", (_, make) => {
  const random = createRandom("squared");
  const samples = Array.from({ length: 100 }, () => make(random.int(5, 30), () => random.int(1, 30)));
  expect(inferShrinker(samples, "seen")).toBeUndefined();
});

test.each([
  { range: [1, 1e9], lowest: 2 },
  { range: [1e8, 1e9], lowest: "as seen" },
  { range: [5, 10], lowest: "as seen" },
])("values from $range are lowered to $lowest, and the count to the least seen", ({ range, lowest }) => {
  const random = createRandom("floors");
  const lists = Array.from({ length: 128 }, () =>
    Array.from({ length: random.int(3, 8) }, () => random.int(...range)),
  );
  const samples = lists.map((values) => `${values.length}\n${values.join(" ")}\n`);
  const { input } = shrinkBy(inferShrinker(samples, "seen").steps, samples[0], () => true);
  const [count, ...values] = input.trim().split(/\s+/).map(Number);
  const floor = lowest === "as seen" ? Math.min(...lists.flat()) : lowest;
  const farFromFloor = values.filter((value) => value < floor || value > floor + 3);
  expect({ count, farFromFloor }).toEqual({ count: 3, farFromFloor: [] });
});

test("no jumble of lines makes it throw", () => {
  const random = createRandom("jumble");
  const token = [
    () => random.int(0, 3),
    () => random.int(-9, 9),
    () => random.pick(["a", "bb", "(#", "é", "1.5"]),
    () => 10n ** 18n,
  ];
  for (let format = 0; format < 50; format++) {
    const items = Array.from({ length: random.int(1, 4) }, () => [
      random.int(0, 3),
      random.int(0, 4),
      random.pick(token),
    ]);
    const samples = Array.from({ length: 12 }, () => {
      const sizes = [1, random.int(0, 4), random.int(1, 6), 2, 3];
      const rows = items.flatMap(([height, width, make]) =>
        Array.from({ length: sizes[height] }, () => Array.from({ length: sizes[width] }, make).join(" ")),
      );
      return [`${sizes[1]} ${sizes[2]}`, ...rows].slice(format % 2).join("\n");
    });
    const smaller = inferShrinker(samples, "seen")?.boldSteps ?? (() => []);
    for (const step of smaller(samples[0])) expect(step).not.toMatch(/NaN|undefined/);
  }
});
