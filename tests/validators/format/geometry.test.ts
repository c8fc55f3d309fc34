import { expect, test } from "vitest";
import { simplePolygon } from "../../../generators/geometry/joined-polygons.js";
import { createRandom } from "../../../generators/random.js";
import { describeFormat } from "../../../validators/format/describe.js";
import { parseFormat } from "../../../validators/format/format.js";
import { readInput } from "../../../validators/format/read.js";
import { isValid, judgeInCpp } from "../../support/format-validators.js";
import { needing } from "../../support/needs.js";

const formatOf = (line) => parseFormat(`n: 0..99\n${line}`);
const inputOf = (rows) => `${rows.length}\n${rows.map((row) => `${row}\n`).join("")}`;

test.each([
  ["polygon(n, 0..9)", "0 0,1 0", "at least 3 corners, found 2"],
  ["polygon(n, 0..9)", "0 0,0 1,1 0", "must go anticlockwise, but goes clockwise"],
  ["polygon(n, 0..9) clockwise", "0 0,1 0,0 1", "must go clockwise"],
  ["polygon(n, 0..9)", "0 0,2 0,1 0,1 1", "doubles back at the corner 2 0"],
  ["polygon(n, 0..9)", "0 0,2 2,2 0,0 2", "side from line 4 to line 5 meets its side from line 2 to line 3"],
  ["polygon(n, 0..9)", "0 0,2 0,2 2,0 0", "the corner 0 0 of the polygon repeats the corner on line 2"],
  ["polygon(n, 0..9) convex", "0 0,1 0,2 0,1 1", "three corners on a line at the corner 1 0"],
  ["polygon(n, 0..9) convex", "0 0,4 0,1 1,0 4", "bends inwards at the corner 1 1"],
  ["polygon(n, 0..9) convex", "1 0,4 3,0 3,3 0,2 5", "winds 2 times"],
  ["points(n, 0..9)", "1 1,10 1", "x coordinate"],
  [
    "points(n, 0..9) noncollinear",
    "4 4,0 0,1 0,2 2",
    "2 2 of the points is in line with those on lines 2 and 3",
  ],
])("%s refuses %s", (line, rows, cause) => {
  const { fault } = readInput(formatOf(line), Buffer.from(inputOf(rows.split(","))));
  expect(fault.message).toContain(cause);
});

test.each([
  ["polygon(n, 0..2e18)", "from -1e18 to 1e18"],
  ["points(n, 5)", "need a range"],
  ["points(n, 5..1)", "no coordinate fits"],
  ["polygon(n, 0..9) convex simple", "cannot go with"],
  ["polygon(n, 0..9) clockwise unoriented", "cannot go with"],
  ["polygon(2, 0..9)", "at least 3 corners"],
  ["polygon(9, 0..3) convex", "room for the corners"],
  ["points(9, 0..3) noncollinear", "room for noncollinear"],
])("%s is a mistake", (line, cause) => {
  expect(() => formatOf(line)).toThrow(cause);
});

test("the statement has the rules", () => {
  const text = JSON.stringify(
    describeFormat(formatOf("polygon(n, 0..n) convex clockwise\npoints(n, 0..9) noncollinear")),
  );
  for (const words of ["from $0$ to $n$", "in clockwise order", "strictly convex", "no three of them"])
    expect(text).toContain(words);
});

const cross = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const isOn = (a, b, c) =>
  cross(a, b, c) === 0 && (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]) <= 0;
const sidesOf = (points) => points.map((point, place) => [point, points[(place + 1) % points.length]]);
const areaOf = (points) => sidesOf(points).reduce((sum, [a, b]) => sum + cross([0, 0], a, b), 0);
const areDifferent = (points) => new Set(points.map(String)).size === points.length;
const othersThan = (points, a, b) => points.filter((each) => each !== a && each !== b);

const isSimple = (points) =>
  areDifferent(points) &&
  sidesOf(points).every(
    ([a, b], _, sides) =>
      !othersThan(points, a, b).some((c) => isOn(a, b, c)) &&
      !sides.some(([c, d]) => cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0),
  );

/** Each rule by its definition. */
const RULES = Object.entries({
  "polygon(n, R)": (points) => isSimple(points) && areaOf(points) > 0,
  "polygon(n, R) unoriented": isSimple,
  "polygon(n, R) convex clockwise": (points) =>
    sidesOf(points).every(([a, b]) => othersThan(points, a, b).every((c) => cross(a, b, c) < 0)),
  "points(n, R)": areDifferent,
  "points(n, R) noncollinear": (points) =>
    points.every((a) =>
      points.every((b) => a === b || othersThan(points, a, b).every((c) => cross(a, b, c) !== 0)),
    ),
});

/** Crowded polygons, most with a corner moved. Half are stretched by a map that keeps each cross product, and defeats doubles. */
function trialsOf(count) {
  const random = createRandom("geometry");
  return Array.from({ length: count }, (_, trial) => {
    const span = random.int(2, 9);
    const { x, y } = simplePolygon({ random, span, count: random.logInt(3, 4 * span) });
    const points = [...x].map((each, place) => [each, y[place]]);
    for (let moves = random.int(0, 2); moves > 0; moves--)
      points[random.int(0, points.length - 1)] = [random.int(0, span), random.int(0, span)];
    if (random.chance(0.3)) points.reverse();
    const stretch = 10n ** BigInt(random.pick([7, 8, 15, 16, 17]));
    const stretched = ([u, v]) =>
      [stretch * (u + v) - v, stretch * (u + v) + u].map((each) => each - 10n ** 18n + 9n);
    const rows = random.chance(0.5) ? points : points.map((point) => stretched(point.map(BigInt)));
    const place = random.pick([0, 1, trial % RULES.length]);
    return { place, text: inputOf(rows.map((row) => row.join(" "))), isRight: RULES[place][1](points) };
  });
}

const formatsWith = (first) =>
  RULES.map(([line]) => ({ format: parseFormat(`${first}\n${line.replace("R", "-1e18..1e18")}`) }));

test("each rule agrees with its definition", () => {
  const formats = formatsWith("n: 0..99");
  for (const { place, text, isRight } of trialsOf(8000))
    if (isValid(formats[place], text) !== isRight) expect.fail(`${RULES[place][0]} misjudges\n${text}`);
});

needing("g++").each([
  ["128 bits", "n: 0..99", false],
  ["any size", "n: 0..1e50", true],
])("C++ with integers of %s agrees too", async (_, first, huge) => {
  const tooFew = RULES.map((_, place) => ({ place, text: "0\n", isRight: place > 2 }));
  const trials = [...tooFew, ...trialsOf(huge ? 100 : 3000)];
  const verdicts = await judgeInCpp(formatsWith(first), trials, huge);
  expect(trials.filter(({ isRight }, place) => verdicts[place] !== (isRight ? "1" : "0"))).toEqual([]);
});
