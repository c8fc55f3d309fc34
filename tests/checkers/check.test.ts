import { expect, test } from "vitest";
import { riverScore } from "../../checkers/river.js";
import { check } from "../../src/index.js";
import { mobile, river } from "../support/inputs.js";

const checkMobile = (output, answer = "42\n") => check(mobile, mobile.samples[0], output, { answer });
const checkRiver = (output, options = {}) => check(river, "3\n2\n3\n4\n", output, options);

test.each(["42", "42\r\n", "\ufeff42\n", "\n\n  42 \t\n\n"])("accepts %j", (output) => {
  expect(checkMobile(output)).toMatchObject({ verdict: "AC", score: 100 });
});

test.each([
  ["41", "line 1: expected 42, found 41"],
  ["\n042", 'line 2: expected 42 as a plain integer, found "042"'],
  ["+42", 'found "+42"'],
  ["42.0", 'found "42.0"'],
  ["4e1", 'found "4e1"'],
  ["42\0", 'found "42\\x00"'],
  ["42\u00a0", 'found "42\\xa0"'],
  ["42\n\n0", 'line 3: expected the end of the output, found extra "0"'],
  ["", "expected 42, found the end of the output"],
  ["9".repeat(400), "far out of range"],
])("rejects %j", (output, message) => {
  expect(checkMobile(output)).toMatchObject({
    verdict: "WA",
    score: 0,
    message: expect.stringContaining(message),
  });
});

test.each(["", "x", "42 42", "-1"])("the broken answer %j is never the contestant's 0", (answer) => {
  expect(checkMobile("42", answer)).toMatchObject({ verdict: "JE", score: null });
});

test("River's score table from the paper", () => {
  const scores = [400, 420, 440, 460, 480, 490, 500, 510].map((tax) => riverScore([90, 90], tax, 400));
  expect(scores).toEqual([100, 80, 60, 40, 20, 10, 10, 10]);
});

test("River's mean area is not rounded", () => {
  expect(riverScore([1, 2], 11, 10)).toBe(40);
});

test("River scores the paper's two schedules, and a new best", () => {
  expect(checkRiver("3 a\n4 f\n2 a\n5\n")).toMatchObject({ verdict: "AC", score: 100, value: 5 });
  expect(checkRiver("2 f\n3 f\n4 a\n8\n")).toMatchObject({ verdict: "AC", score: 10, value: 8 });
  expect(checkRiver("2 f 3 f 4 a 8", { best: 7 }).score).toBe(70);
  expect(checkRiver("3 a 4 f 2 a 5", { answer: "2 f 3 f 4 a 8" })).toMatchObject({
    score: 100,
    newBest: true,
  });
  expect(checkRiver("3 a 4 f 2 a 5", { answer: "2 f 3 f 4 a 7" }).verdict).toBe("JE");
});

test.each([
  ["3 a\n4 f\n4\n", "line 3: the output ends after 2 of 3 buildings; a building of area 2 is missing"],
  ["3 a\n3 f\n2 a\n5\n", "line 2: repeated building: area 3"],
  ["3 a\n7 f\n2 a\n5\n", "line 2: unknown building"],
  ["3 a\n4 F\n2 a\n5\n", 'line 2: bad side: expected "a" or "f", found "F"'],
  ["3 a\n4 f\n2 a\n6\n", "line 4: wrong total: expected the total tax 5, found 6"],
  ["3 a\n4 f\n2 a\n", "expected the total tax, found the end of the output"],
  ["3 a\n4 f\n2 a\n2 f\n6\n", "line 4: the output is too long"],
  ["3 a\n4 f\n2 a\n5\n5\n", "line 5: expected the end of the output"],
])("River rejects %j", (output, message) => {
  expect(checkRiver(output)).toMatchObject({
    verdict: "WA",
    score: 0,
    message: expect.stringContaining(message),
  });
});
