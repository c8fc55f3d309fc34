import { expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { readWithFormat } from "../../../src/problem/functions/reading.js";
import { readInput } from "../../../validators/format/read.js";
import { randomRequire } from "../../support/random-requires.js";

const ONE_ARRAY = "n: 0..9\na[n]: 1..9\n";
const TWO_ARRAYS = "n: 0..9, m: 0..9\na[n]: 1..9\nb[m]: 1..9\n";

const faultOf = (format, input) =>
  readWithFormat(new DeclaredFormat(format, "f").format, Buffer.from(input), false).fault?.message;

test.each([
  [`${ONE_ARRAY}require a[i] != a[i-1] and a[i] != a[i-2]`, "3\n2 2 3\n", /^at a\[2\], .* that is 2 != 2$/],
  [`${ONE_ARRAY}require a[i-2] < a[i-1] < a[i]`, "2\n5 4\n", /that is 5 < 4$/],
  [`${ONE_ARRAY}require a[i] > 1 and n > 0`, "0\n\n", /that is 0 > 0$/],
  [`${ONE_ARRAY}require a[i] <= a[n]`, "3\n1 7 5\n", /^at i = 2, .* that is 7 <= 5$/],
  [`${ONE_ARRAY}require a[1] == 1 and a[3] == 1`, "1\n2\n", /that is 2 == 1$/],
  [`${TWO_ARRAYS}require a[i] <= 5 and b[i] <= 5`, "2 1\n1 6\n1\n", /^at a\[2\], /],
  [`${TWO_ARRAYS}require a[i] > b[i-1]`, "2 1\n1 3\n3\n", /^at i = 2, .* that is 3 > 3$/],
  ["n: 1..2\ns[n]: string(1..9)\na[n]: 1..9\nrequire len(s) <= 3 and a[i] > 1", "1\nlong\n2\n", /4 <= 3$/],
])("%j refuses %j", (format, input, message) => {
  expect(faultOf(format, input)).toMatch(message);
});

test("a reading can collect the lines of all the requires that are not met", () => {
  const { format } = new DeclaredFormat(
    `${ONE_ARRAY}require a[i] < 5\nrequire n > 0\nrequire sum(a) == 1`,
    "f",
  );
  const unmetLines = new Set();
  const { fault } = readInput(format, Buffer.from("2\n7 8\n"), { unmetLines });
  expect({ fault, unmetLines }).toEqual({ fault: undefined, unmetLines: new Set([3, 5]) });
});

function openUnlessRefused(text) {
  try {
    return new DeclaredFormat(text, "random").format;
  } catch (error) {
    expect(error.message).toMatch(/b comes after the values|no input can satisfy this/);
    return undefined;
  }
}

test("a require refuses an input just when a comparison fails where its elements exist", () => {
  const random = createRandom("requires");
  const verdicts = { true: 0, false: 0 };
  for (let turn = 0; turn < 600; turn++) {
    const { text, drawInput } = randomRequire(random);
    const format = openUnlessRefused(text);
    if (!format) continue;
    for (let trial = 0; trial < 30; trial++) {
      const { input, isValid } = drawInput();
      const { fault } = readWithFormat(format, Buffer.from(input), false);
      if (isValid !== !fault) expect.fail(`${text}\n${input}\n${fault?.message}`);
      verdicts[isValid]++;
    }
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(3000);
});

test("bounds on two arrays that share a require are drawn at full size", () => {
  const format = "n: 1..500, m: 1..20\na[n]: 1..9\nb[m]: 1..9\nrequire a[i] <= 5 and b[i] >= 5\n";
  const drawn = new DeclaredFormat(format, "f").draw(createRandom("1"), { n: 500 });
  const a = Buffer.from(drawn).toString().split("\n")[1].split(" ").map(Number);
  expect({ length: a.length, greatest: Math.max(...a) }).toEqual({ length: 500, greatest: 5 });
});
