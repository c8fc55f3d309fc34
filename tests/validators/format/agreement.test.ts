import { expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { readWithFormat } from "../../../src/problem/functions/reading.js";
import { isValid, judgeInCpp } from "../../support/format-validators.js";
import { needing } from "../../support/needs.js";

const SEED = process.env.FARIO_TEST_SEED ?? "agreement";

/** Lines that may be empty, or that hold spaces, are where spacing and meaning meet. `#` stands for a new name. */
const LINES = [
  "blank",
  "#: 0..1",
  "#: 0..1, #: 0..1",
  "#[0..2]: 0..1",
  "#[0]: 0..1",
  "#[0]: 0..1, #: 0..1",
  "#: 0..1, #[0..1]: 0..1",
  '#: string(0..1, "01")',
  '#: string(0..1, "1"), #: 0..1',
  '#: 0..1, #: string(0..1, "1")',
  "#[0..2]: string(0..1)",
  '#: line(0..3, "01 ")',
  "#: line(1..3)",
  '"1", #: line(0..2)',
  '"0"',
  '"1", #[0..1]: 0..0',
];
const BLOCKS = ["repeat 2:", "repeat 2 distinct:", 'repeat 0..2 until "0":', 'repeat 1..2 until "0 0":'];

const indented = (lines) => lines.map((line) => `  ${line}`);

function randomLines(random, depth) {
  const kind = random.pick(depth < 2 ? ["line", "line", "choose", "repeat"] : ["line"]);
  if (kind === "repeat") return [random.pick(BLOCKS), ...indented(randomLines(random, depth + 1))];
  if (kind === "choose") return ["choose:", ...indented(random.shuffle(LINES.slice(1)).slice(0, 2))];
  return [random.pick(LINES)];
}

function randomSpaciousFormat(random) {
  const ending = random.chance(0.5)
    ? [`repeat ${random.int(0, 2)}..3 until end:`, ...indented(randomLines(random, 1))]
    : randomLines(random, 0);
  let names = 0;
  const lines = [...(random.chance(0.5) ? randomLines(random, 0) : []), ...ending];
  return new DeclaredFormat(
    lines.join("\n").replaceAll("#", () => `v${names++}`),
    "random",
  );
}

const allTexts = (length) =>
  length === 0
    ? [""]
    : ["", ...allTexts(length - 1).flatMap((text) => [..."01 \n"].map((first) => first + text))];

async function expectAgreement(formats, trials) {
  const theirs = await judgeInCpp(formats, trials, false);
  const ours = trials.map(({ place, text }) => isValid(formats[place], text));
  const disputed = trials.findIndex((_, trial) => ours[trial] !== (theirs[trial] === "1"));
  if (disputed < 0) return ours;
  const { place, text } = trials[disputed];
  expect.fail(`we say ${ours[disputed]} of ${JSON.stringify(String(text))} for\n${formats[place].text}`);
}

needing("g++")(
  "the two validators agree on every short input, where lines may be empty or hold spaces",
  async () => {
    const random = createRandom(SEED);
    const formats = Array.from({ length: 40 }, () => randomSpaciousFormat(random));
    const texts = [...allTexts(2), ...allTexts(5).map((text) => `${text}\n`)];
    const trials = formats.flatMap((_, place) => texts.map((text) => ({ place, text })));
    const verdicts = await expectAgreement(formats, trials);
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(300);
  },
);

needing("g++")(
  "the two validators agree on text that is not ASCII, and on rounds that differ only in zeros",
  async () => {
    const bytes = (...codes) => Buffer.from([...codes, 10]);
    const cases = [
      ["s: string(1..4)", "é😀\n", true],
      ["s: string(1..4)", bytes(0xe9), false],
      ["s: string(1..4)", bytes(0xff, 0xfe), false],
      ["s: string(1..4)", bytes(0xc0, 0x80), false],
      ["s: string(1..4)", bytes(0xed, 0xa0, 0x80), false],
      ["s: string(1..4)", bytes(0xf4, 0x90, 0x80, 0x80), false],
      ["s: string(1..4)", "\uff21\ufffd\n", true],
      ["s: string(1..4)", "\uff21\n\r", false],
      ["repeat 2 distinct:\n  x: real(0..9, 2), s: string(1..9)", "1.50 a\n1.5 a\n", false],
      ["repeat 2 distinct:\n  x: real(0..9, 2), s: string(1..9)", "1 1.2.0\n1 1.2\n", true],
      ["repeat 2 distinct:\n  x: real(0..9, 2), s: string(1..9)", "1 5.\n1 5\n", true],
      ["repeat 2 distinct:\n  x: real(0..9, 2), s: string(1..9)", "1 .0\n1 .00\n", true],
      ["repeat 2 distinct:\n  x: real(0..9, 2), s: line(1..9)", "1 \u00a01.0\n1 \u00a01\n", true],
      ["repeat 1..2 until end:\n  repeat i-1:\n    x: 1..1", "1\n", true],
      ["repeat 2:\n  choose:\n    x: 0..1, y: 0..1/x\n    z: 0..0, w: 0..5", "0 4\n1 1\n", true],
    ];
    const formats = cases.map(([format]) => new DeclaredFormat(format, "f"));
    const verdicts = await expectAgreement(
      formats,
      cases.map(([, text], place) => ({ place, text })),
    );
    expect(verdicts).toEqual(cases.map(([, , isValid]) => isValid));
  },
);

test("an empty last line is a round where it can be one, and otherwise a stray line", () => {
  const { format } = new DeclaredFormat("repeat 1..2 until end:\n  a[0..1]: 1..2", "f");
  const read = (input) => readWithFormat(format, Buffer.from(input), true);
  expect(read("1\n\n")).toMatchObject({ misspaced: [], parsed: { value: { a: [[1], []] } } });
  expect(read("1\n2\n\n")).toMatchObject({ fault: undefined, misspaced: [{ message: "stray blank line" }] });
});
