import { expect, test } from "vitest";
import { Lookahead } from "../../../generators/format/lookahead.js";
import { mayFit } from "../../../generators/format/outline.js";
import { open } from "../../support/formats.js";

test.each([
  ["abs(x - a) <= 2", 3, 7],
  ["x < a or x == 9", -Infinity, 9],
  ["3 * x > a and a - x >= -4", 2, 9],
  ["min(x, 8) + a >= 7", 2, Infinity],
  ["x % 3 == 1 and a < 9", -Infinity, Infinity],
])("with a = 5, %s leaves x from %d to %d, and no value outside that fits", (claim, low, high) => {
  const outline = open(`a: 1..9, x: -20..20\nrequire ${claim}`).outline();
  const [a, x] = outline.choices;
  const lookahead = new Lookahead(outline.format);
  lookahead.set(a.variable, 5);
  expect(lookahead.supposing(x.variable, x.variable.hull, () => x.narrow(lookahead))).toEqual({ low, high });
  for (let value = -20; value <= 20; value++)
    if (value < low || value > high) expect(mayFit(lookahead, x, x.conditions, value, value)).toBe(false);
});
