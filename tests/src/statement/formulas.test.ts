import { expect, test } from "vitest";
import { toMathMl } from "../../../src/statement/formulas.js";

test.each([
  ["\\mathrm{INT32}", "INT32"],
  ["{\\rm x100}", "x100"],
  ["\\mathrm{a1b22c333} + \\mathrm{v1.5}", "a1b22c333+v1.5"],
])("upright text keeps every digit of %s", (tex, text) => {
  expect(toMathMl(tex).replace(/<[^>]*>/g, "")).toBe(text);
});
