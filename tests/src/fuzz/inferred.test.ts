import { describe, expect, test } from "vitest";
import { inferShrinker } from "../../../generators/inferred/infer.js";
import { createRandom } from "../../../src/index.js";
import { AWKWARD_FORMATS } from "../../support/formats/awkward.js";
import { COMMON_FORMATS } from "../../support/formats/common.js";
import { HASTY_FORMATS } from "../../support/formats/hasty.js";

describe.each([
  ["20 to 30", (random) => random.int(20, 30)],
  ["always 20", () => 20],
])("with sizes %s", (_, sizeOf) => {
  test.each(Object.entries({ ...COMMON_FORMATS, ...HASTY_FORMATS, ...AWKWARD_FORMATS }))(
    "%s: every step is valid, and the end within twice the smallest",
    (name, { make, valid, fails, least, leastBytes }) => {
      const random = createRandom(name);
      const samples = Array.from({ length: 100 }, () => make(random, sizeOf(random)));
      const smaller = inferShrinker(samples);
      let input = samples.find(fails);
      const tried = new Set([input]);
      for (let isStuck = false; !isStuck; ) {
        isStuck = true;
        for (const step of smaller(input)) {
          if (tried.has(step)) continue;
          tried.add(step);
          if (!valid(step)) expect.fail(`invalid:\n${step}`);
          if (!fails(step)) continue;
          [input, isStuck] = [step, false];
          break;
        }
      }
      expect(input.trim().split(/\s+/).length, input).toBeLessThanOrEqual(2 * least);
      expect(input.length, input).toBeLessThanOrEqual(2 * (leastBytes ?? 4 * least));
      expect(tried.size).toBeLessThan(2000);
    },
  );
});

test.each([
  ["on one line", (n, digit) => `${n}\n${Array.from({ length: n * n }, digit).join(" ")}\n`],
  ["a number a line", (n, digit) => `${n}\n${Array.from({ length: n * n }, digit).join("\n")}\n`],
])("a size that follows from a number in a way that is not known is left alone: %s", (_, make) => {
  const random = createRandom("squared");
  const samples = Array.from({ length: 100 }, () => make(random.int(5, 30), () => random.int(1, 30)));
  expect(inferShrinker(samples)).toBeUndefined();
});

test("no jumble of lines makes it throw", () => {
  const random = createRandom("jumble");
  const token = [
    () => random.int(0, 3),
    () => random.int(-9, 9),
    () => random.pick(["a", "bb", "(#", "é", "1.5"]),
    () => 10n ** 18n,
  ];
  for (let format = 0; format < 300; format++) {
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
    const smaller = inferShrinker(samples) ?? (() => []);
    for (const step of smaller(samples[0])) expect(step).not.toMatch(/NaN|undefined/);
  }
});
