import { describe, expect, it } from "vitest";
import { drawInput } from "../../generators/format/draw.js";
import { smallestInputs } from "../../generators/format/enumerate.js";
import { Grower } from "../../generators/format/mutation/growth.js";
import { Mutator, printChanged, readRound } from "../../generators/format/mutation/mutator.js";
import { scale, someScaling } from "../../generators/format/mutation/scaling.js";
import { joinCases, repeatOfCases, splitCases } from "../../generators/format/mutation/test-cases.js";
import { outlineFormat } from "../../generators/format/outline.js";
import { createRandom } from "../../generators/random.js";
import { parseFormat } from "../../validators/format/format.js";
import { readInput } from "../../validators/format/read.js";
import { FormatError } from "../../validators/format/tokens.js";
import { unlessThrown } from "../../validators/unless-thrown.js";
import { randomFormat } from "../support/random-formats.js";

const NO_CLUES = { numbers: [], misses: [] };
const outlineOf = (text) => outlineFormat(parseFormat(text));
const times = (count, make) =>
  Array.from({ length: count }, (_, index) => make(createRandom(`try ${index}`)));

function mutants(format, input, clues = NO_CLUES) {
  const mutator = new Mutator(outlineOf(format), false);
  return times(1500, (random) => mutator.mutate(random, input, input, clues)?.text);
}

/** What many rules make of an input, each at the greatest whole factor. */
function grown(format, input) {
  const outline = outlineOf(format);
  const grower = new Grower(outline, false);
  return times(300, (random) => {
    const round = readRound(outline.format, input);
    const growth = grower.someGrowth(random, grower.dimensionsIn(round));
    const factor = Math.floor(grower.greatestFactor(round, growth, 1e6));
    return printChanged(outline.format, round, () => grower.grow(round, growth, factor));
  });
}

describe("mutation", () => {
  it("gives only valid inputs of random formats", () => {
    const counts = times(120, (random) => {
      const outline = unlessThrown(FormatError, () => outlineOf(randomFormat(random)));
      const request = { shapes: new Map(), isMixed: true, size: 4 };
      const bytes = outline && unlessThrown(FormatError, () => drawInput(outline, random, request));
      if (!bytes) return 0;
      const [input, mutator] = [Buffer.from(bytes).toString(), new Mutator(outline, false)];
      const texts = times(25, (each) => mutator.mutate(each, input, input, NO_CLUES)?.text).filter(Boolean);
      for (const text of [...texts, ...smallestInputs(outline.format, 5).inputs])
        expect(readInput(outline.format, Buffer.from(text)).fault).toBeUndefined();
      return texts.length;
    });
    expect(counts.filter((count) => count > 0).length).toBeGreaterThan(60);
  });

  it.each([
    ["n: 2..1e5, m: 1..1e5\ngraph(n, m)", "3 2\n1 2\n2 3\n"],
    ["n: 1..9, L: 1..1e18\nrepeat n:\n  l: 0..L-1, r: l+1..L", "1 999999999999\n0 5\n"],
    ["n: 1..9, L: 1..1e18\nrepeat n:\n  l: 0..L-1, r: l+1..L", "1 999999999999999999\n0 5\n"],
  ])("keeps an input small where a size counts nothing on the page: %j, %j", (format, input) => {
    const lengths = mutants(format, input).flatMap((text) => text?.length ?? []);
    expect(lengths.length).toBeGreaterThan(1000);
    expect(Math.max(...lengths)).toBeLessThan(200);
  });

  it("rotates one string into another", () => {
    const format = 'n: 1..9\ns: string(n, "a-z")\nt: string(n, "a-z")';
    expect(mutants(format, "3\nabc\nxyz\n")).toContain("3\nabc\nbca\n");
  });

  it("splices two strings, and two graphs side by side", () => {
    expect(mutants('n: 1..9\ns: string(n, "a-z")', "3\nabc\n")).toContain("6\naabcbc\n");
    const mutator = new Mutator(outlineOf("n: 2..9, m: 1..9\ngraph(n, m)"), false);
    const graphs = times(
      1500,
      (random) => mutator.mutate(random, "2 1\n1 2\n", "3 2\n3 1\n3 2\n", NO_CLUES)?.text,
    );
    expect(graphs).toContain("5 3\n1 2\n5 3\n5 4\n");
  });

  it("sets a value to a sum, to a constant, and to what a comparison wanted", () => {
    const format = "k: 1..1e18\na[3]: 1..1e9";
    const clues = { numbers: [998244353], misses: [{ left: 5, gap: 123456789000 }] };
    const targets = mutants(format, "5\n1000 20000 300000\n", clues).map((text) => text?.split("\n")[0]);
    expect(targets).toEqual(expect.arrayContaining(["321000", "998244353", "123456789005"]));
  });
});

describe("growth", () => {
  it("tiles an array, with its target kept in step", () => {
    expect(grown("n: 1..6, k: 1..99\na[n]: 1..9", "2 7\n3 4\n")).toContain("6 21\n3 4 3 4 3 4\n");
  });

  it("continues a table", () => {
    expect(grown("h: 1..4\nb[h][2]: 1..99", "2\n2 3\n9 10\n")).toContain("4\n2 3\n9 10\n16 17\n23 24\n");
  });

  it("chains copies of a tree, and hangs a path from it", () => {
    const trees = grown("n: 2..7\ntree(n)", "3\n1 2\n1 3\n");
    expect(trees).toContain("7\n1 2\n1 3\n3 4\n3 5\n5 6\n5 7\n");
    expect(trees).toContain("6\n1 2\n1 3\n1 4\n4 5\n5 6\n");
  });

  it("keeps a grid's marks single, and its area within the bound", () => {
    const format = 'h: 1..100, w: 1..100\ngrid(h, w, ".#") once "ST"\nrequire h * w <= 16';
    expect(grown(format, "2 2\nS#\n.T\n")).toContain("4 4\nS.##\n..##\n..T.\n....\n");
  });

  it("grows queries of several kinds, whichever of their sizes grows", () => {
    const format =
      'n: 1..99, q: 1..99\na[n]: 0..9\nrepeat q:\n  choose:\n    "set", p: 1..n\n    "sum", l: 1..n, r: l..n';
    for (const input of ["1 1\n5\nset 1\n", "2 2\n5 6\nset 1\nsum 1 2\n"]) {
      expect(grown(format, input).filter(Boolean).length).toBeGreaterThan(200);
      expect(mutants(format, input).filter(Boolean).length).toBeGreaterThan(1400);
    }
  });

  it("takes values to their bounds together", () => {
    const outline = outlineOf("k: 1..700\na[2]: 1..1000");
    const scaled = times(50, (random) => {
      const round = readRound(outline.format, "7\n3 4\n");
      return printChanged(outline.format, round, () => scale(outline, round, someScaling(random, outline)));
    });
    expect(scaled).toContain("700\n300 400\n");
  });
});

it.each([
  'n: 1..1e5\nrepeat n:\n  s: string(1..50, "a-z") distinct',
  "n: 1..1e5\nrepeat n distinct:\n  k: 1..50, a[k]: 1..9",
  "n: 1..1e5, m: 1..1e5\na[n]: 1..1e9\ngraph(n, m)",
])("a limit on bytes holds an input of %j near to it", (format) => {
  const request = { shapes: new Map([["*.bytes", "4000"]]), isMixed: false };
  const { length } = drawInput(outlineOf(format), createRandom("bytes"), request);
  expect(length).toBeGreaterThan(2000);
  expect(length).toBeLessThan(16_000);
});

describe("the smallest inputs", () => {
  it.each([
    ["a: 1..8, b: a+1..9", 36],
    ["p: 2..100 prime", 25],
    ['s: string(1..3, "ab")', 14],
    ["n: 1..3\np[n]: permutation", 9],
    ["x: -3..3, y: -3..3\nrequire x + y == 0", 7],
  ])("are all the inputs of %j", (format, count) => {
    expect(smallestInputs(parseFormat(format), 100)).toMatchObject({
      inputs: { length: count },
      isEveryInput: true,
    });
  });

  it("come first where there are too many", () => {
    const { inputs, isEveryInput } = smallestInputs(parseFormat("n: 1..1e5\na[n]: 1..1e9"), 6);
    expect(inputs).toEqual(["1\n1\n", "1\n2\n", "2\n1 1\n", "2\n1 2\n", "2\n2 1\n", "2\n2 2\n"]);
    expect(isEveryInput).toBe(false);
  });
});

it("takes test cases apart, and joins them", () => {
  const format = parseFormat("T: 1..9\nrepeat T:\n  n: 1..9\n  a[n]: 1..9");
  const cases = splitCases(format, "2\n1\n5\n2\n6 7\n", 9);
  expect(repeatOfCases(format)).toBeDefined();
  expect(cases).toEqual(["1\n1\n5\n", "1\n2\n6 7\n"]);
  expect(joinCases(format, cases.toReversed())).toBe("2\n2\n6 7\n1\n5\n");
});
