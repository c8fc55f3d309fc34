import { describe, expect, test } from "vitest";
import { planTests } from "../../../generators/format/plan.js";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { readWithFormat } from "../../../src/problem/functions/reading.js";
import { toMathMl } from "../../../src/statement/formulas.js";
import { needsBigIntegers } from "../../../validators/format/cpp.js";
import { describeFormat } from "../../../validators/format/describe.js";
import { isValid, judgeInCpp } from "../../support/format-validators.js";
import { firstSteps } from "../../support/formats.js";
import { needing } from "../../support/needs.js";
import { damage, randomFormat } from "../../support/random-formats.js";

const SEED = process.env.FARIO_TEST_SEED ?? "formats";

function drawInputs(declared, random) {
  const draw = (values, args) => Buffer.from(declared.draw(random, values, args)).toString();
  const planned = planTests(declared.outline(), 12).map(({ args }) => draw({ n: 1e9 }, args));
  return [...planned, ...[1, 2, 3, 5, 8, 1e9].map((n) => draw({ n, mixed: 1 }))];
}

describe.each([
  ["ordinary numbers", 70, false],
  ["numbers past 128 bits", 20, true],
])("random formats with %s", (kind, count, huge) => {
  needing("g++")(
    "what is drawn or shrunk is valid, and C++ agrees with us on that and on damaged inputs",
    async () => {
      const random = createRandom(`${SEED} ${kind}`);
      const formats = Array.from(
        { length: count },
        () => new DeclaredFormat(randomFormat(random, huge), "random"),
      );
      expect(formats.some(({ format }) => needsBigIntegers(format))).toBe(huge);
      const trials = formats.flatMap((declared, place) => {
        const drawn = drawInputs(declared, random);
        const shrunk = drawn.slice(-3).flatMap((input) => firstSteps(declared.format, input, 8));
        for (const text of [...drawn, ...shrunk])
          if (!isValid(declared, text)) expect.fail(`${declared.text}\n${text}`);
        const damaged = drawn.flatMap((input) => Array.from({ length: 6 }, () => damage(random, input)));
        return [...drawn, ...shrunk, ...damaged].map((text) => ({ place, text }));
      });
      const theirs = await judgeInCpp(formats, trials, huge);
      const ours = trials.map(({ place, text }) => isValid(formats[place], text));
      const disputed = trials.find((_, trial) => ours[trial] !== (theirs[trial] === "1"));
      if (disputed) expect.fail(`${formats[disputed.place].text}\n${JSON.stringify(disputed.text)}`);
      expect(ours.filter((valid) => !valid).length).toBeGreaterThan(trials.length / 3);
    },
  );
});

test("mending the spacing of an input that has no other fault makes it valid", () => {
  const random = createRandom(`${SEED} mending`);
  let mended = 0;
  for (let turn = 0; turn < 60; turn++) {
    const declared = new DeclaredFormat(randomFormat(random), "random");
    for (const text of drawInputs(declared, random).flatMap((input) => [
      damage(random, input),
      input.replaceAll("\n", "\r\n"),
    ])) {
      const reading = readWithFormat(declared.format, Buffer.from(text), false);
      if (reading.fault || isValid(declared, text)) continue;
      if (!isValid(declared, reading.cleanText())) expect.fail(`${declared.text}\n${JSON.stringify(text)}`);
      mended++;
    }
  }
  expect(mended).toBeGreaterThan(500);
});

test("shrinking with nothing to keep ends at an input that is no longer than most smallest ones", () => {
  const random = createRandom(`${SEED} shrinking`);
  let reached = 0;
  for (let turn = 0; turn < 40; turn++) {
    const declared = new DeclaredFormat(randomFormat(random), "random");
    const draw = (n) => Buffer.from(declared.draw(random, { n, mixed: 1 })).toString();
    let input = draw(1e9);
    for (const seen = new Set([input]); ; seen.add(input)) {
      const step = firstSteps(declared.format, input, 5).find((each) => !seen.has(each));
      if (step === undefined) break;
      input = step;
    }
    if (input.split(/\s/).length <= draw(1).split(/\s/).length) reached++;
  }
  expect(reached).toBeGreaterThanOrEqual(34);
});

test("every formula of a description is TeX that can be set", () => {
  const random = createRandom(`${SEED} describing`);
  for (let turn = 0; turn < 100; turn++) {
    const { input, constraints } = describeFormat(new DeclaredFormat(randomFormat(random), "random").format);
    expect(input + constraints).not.toMatch(/undefined|object/);
    for (const [, formula] of (input + constraints).matchAll(/\$([^$]+)\$/g))
      expect(toMathMl(formula), formula).toBeDefined();
  }
});
