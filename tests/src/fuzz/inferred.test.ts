import { describe, expect, test } from "vitest";
import { inferShrinker } from "../../../src/fuzz/inferred/steps.js";
import { createRandom } from "../../../src/index.js";
import { FORMATS } from "../../support/formats.js";

describe.each([
  ["20 to 30", (random) => random.int(20, 30)],
  ["always 20", () => 20],
])("with sizes %s", (_, sizeOf) => {
  test.each(Object.entries(FORMATS))(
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

test("a size that follows from a number in a way that is not known is left alone", () => {
  const random = createRandom("doubled");
  const samples = Array.from({ length: 30 }, () => random.int(20, 30)).map(
    (n) => `${n}\n${"7 ".repeat(2 * n).trim()}\n`,
  );
  expect(inferShrinker(samples)).toBeUndefined();
});
