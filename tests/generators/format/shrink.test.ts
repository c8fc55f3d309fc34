import { expect, test } from "vitest";
import { shrinkSteps } from "../../../generators/format/shrink/steps.js";
import { parseFormat } from "../../../validators/format/format.js";

/** Takes the first step that still fails, and starts again. `tried` counts the steps up to the last that was taken. */
function shrink(formatText, start, fails) {
  const format = parseFormat(formatText);
  const result = { input: start, tried: 0 };
  for (let tried = 0, before = ""; before !== result.input; ) {
    before = result.input;
    for (const step of shrinkSteps(format, before)) {
      tried++;
      if (!fails(step.trim().split(/\s+/))) continue;
      Object.assign(result, { input: step, tried });
      break;
    }
  }
  return result;
}

const atLeast = (bound) => (words) => BigInt(words[0]) >= bound;
const ODD_BITS = 612_345_678_987_654_321n;

test.each([
  ["x: 1..1000", "977", atLeast(601n), "601"],
  ["x: 1..1e18", "987654321987654321", atLeast(123_456_789n), "123456789"],
  ["x: 1..1e18", "1000000000000000000", atLeast(10n ** 18n - 7n), "999999999999999993"],
  ["x: 1..1e18", "987654321987654321", atLeast(ODD_BITS), "612345678987654321"],
  ["x: -1e18..1e18", "-987654321987654321", ([x]) => BigInt(x) <= -ODD_BITS, "-612345678987654321"],
  ["x: -1e9..-5", "-987654321", ([x]) => x <= -600, "-600"],
  ["x: 1..1e18 even", "987654321987654320", atLeast(ODD_BITS), "612345678987654322"],
  ["x: -1e9..1e9 odd", "-987654321", ([x]) => x < -123_456_789, "-123456791"],
  ["x: 2..1e18 prime", "999999999999999989", atLeast(10n ** 17n), "100000000000000003"],
  ["x: real(0..1000, 6)", "987.654321", ([x]) => x > 123.456788, "123.456789"],
  ["x: 1..1e9", "987654320", ([x]) => x % 2 === 0 && x > 123_456, "123458"],
  [
    "n: 1..9\na[n]: 1..1e9",
    "3\n5 987654321 77",
    (words) => words.some((x) => x > 123_456_788),
    "1\n123456789",
  ],
])("in %j, %j is shrunk to where the failure begins", (format, start, fails, least) => {
  const { input, tried } = shrink(format, `${start}\n`, fails);
  expect(input).toBe(`${least}\n`);
  expect(tried).toBeLessThan(400);
});

test("two numbers of 60 bits each reach their own bound", () => {
  const fails = ([x, y]) => BigInt(x) >= ODD_BITS && BigInt(y) >= ODD_BITS / 3n;
  const { input, tried } = shrink("x: 1..1e18, y: 1..1e18", "987654321987654321 876543219876543219\n", fails);
  expect(input).toBe(`${ODD_BITS} ${ODD_BITS / 3n}\n`);
  expect(tried).toBeLessThan(900);
});

test("a count is shrunk to where the failure begins", () => {
  const format = parseFormat("n: 1..5000\na[n]: 1..1e9");
  let input = `3000\n${Array.from({ length: 3000 }, (_, place) => place + 1).join(" ")}\n`;
  let steps = shrinkSteps(format, input);
  for (let tried = 0; tried < 250; tried++) {
    const { value } = steps.next();
    if (Number.parseInt(value, 10) < 777) continue;
    input = value;
    steps = shrinkSteps(format, input);
  }
  expect(Number.parseInt(input, 10)).toBe(777);
});
