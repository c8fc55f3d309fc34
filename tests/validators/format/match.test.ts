import { expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { described, drawn, drawnValues, expectVerdicts, faultOf, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

const LONG_NUMBER = 'x: match("[1-9][0-9]{0,199999}")';

needing("g++")("a word must fit its pattern, however long it is", async () => {
  const note = 'note: match("[A-G]#?\\d"), k: 1..9';
  const sentence = 's: match("[a-z]{1,5}( [a-z]{1,5}){0,2}")';
  const pairs = 's: match("(ab|a|b){1,200000}c")';
  await expectVerdicts([
    [note, "C#4 1\n"],
    [note, "C4 1\n"],
    [note, "#C4 1\n", /note must fit the pattern "\[A-G\]#\?\\\\?d", found "#C4"/],
    [sentence, "to be or\n"],
    [sentence, "to  be\n", /must fit/],
    [LONG_NUMBER, `${"9".repeat(200_000)}\n`],
    [LONG_NUMBER, `${"9".repeat(200_001)}\n`, /length of x must be from 1 to 200000/],
    [LONG_NUMBER, "012\n", /must fit/],
    [pairs, `${"ab".repeat(50_000)}c\n`],
    [pairs, `${"ab".repeat(50_000)}\n`, /must fit/],
  ]);
});

function randomPattern(random, depth) {
  const inner = () => randomPattern(random, depth - 1);
  if (depth === 0) return random.pick(["a", "b", "[ab]"]);
  const least = random.int(0, 2);
  return random.pick([
    () => inner() + inner(),
    () => `(${inner()}|${inner()})`,
    () => `(${inner()}){${least},${least + random.int(1, 2)}}`,
    () => `(${inner()})?`,
  ])();
}

test("the matcher agrees with a regular expression, and what is drawn fits", () => {
  const random = createRandom("patterns");
  for (let turn = 0; turn < 100; turn++) {
    const pattern = `${randomPattern(random, 3)}c`;
    const format = `s: match("${pattern}")`;
    const expression = new RegExp(`^${pattern}\n$`);
    for (const shape of ["random", "min", "max"]) expect(drawn(format, [`s=${shape}`])).toMatch(expression);
    for (let text = 0; text < 10; text++) {
      const input = `${Array.from({ length: random.int(0, 6) }, () => random.pick("ab")).join("")}c\n`;
      expect(faultOf(format, input) === undefined, pattern + input).toBe(expression.test(input));
    }
  }
});

test("a long match is drawn at full size, and its length can be bounded", () => {
  expect(drawn(LONG_NUMBER, ["x=max"])).toBe(`${"9".repeat(200_000)}\n`);
  expect(drawn(LONG_NUMBER, ["x=min", "len(x)=4"])).toBe("1000\n");
  const { s } = drawnValues(
    'repeat 10:\n  s: match("[a-z]{1,9}(-[a-z]{1,9}){0,999}")\nrequire sum(len(s)) <= 5000',
  );
  expect(s.join("").length).toBeGreaterThan(4900);
});

test("short matches take every form that their pattern has", () => {
  const { d } = drawnValues('d[100]: match("N|NE|ENE")');
  expect(new Set(d)).toEqual(new Set(["N", "NE", "ENE"]));
});

test("a pattern is in the statement, and a mistake in it is reported", () => {
  expect(described('s: match("a\\.b?")')).toContain("$s$ fits the regular expression `a\\.b?`.");
  expect(() => open('s: match("a+")')).toThrow(/f:1:10: .*give each repetition both its bounds/);
  expect(() => open('s: match("[z-a]")')).toThrow(/not well formed/);
});
