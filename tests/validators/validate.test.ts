import { describe, expect, test } from "vitest";
import { validate } from "../../src/index.js";
import { mobile, monkey, river } from "../support/inputs.js";
import { acceptInput } from "../support/tasks.js";

const said = ({ faults }) => faults.map(({ line, column, message }) => `${line}:${column}: ${message}`);

test.each([
  [mobile, "0\n", "1:1: N must be from 1 to 2000, found 0"],
  [mobile, "1\n5 0 1001 0\n", "2:5: W must be from 1 to 1000, found 1001"],
  [mobile, "1\n05 0 1 0\n", '2:1: W must be a plain integer, found "05"'],
  [mobile, "1\n5 -0 1 0\n", '2:3: R must be a plain integer, found "-0"'],
  [mobile, "1\n5 0 1\n0\n", "2:6: expected R, found the end of the line"],
  [mobile, "1\n5 0 1 0 9\n", '2:9: expected the end of the line, found "9"'],
  [mobile, "1\n5 0 1 0\n5 0 1 0\n", '3:1: expected the end of the file, found "5"'],
  [mobile, "2\n1 2 1 0\n", "3:1: expected W, found the end of the file"],
  [mobile, "2\n1 3 1 0\n1 0 1 0\n", "2:3: R must be from 0 to 2, found 3"],
  [mobile, "2\n1 2 1 2\n1 0 1 0\n", "2:7: R is 2, but that rod already hangs on line 2"],
  [mobile, "2\n1 2 1 0\n1 1 1 0\n", "3:3: R is 1, but rod 1 hangs from the ceiling"],
  [mobile, "2\n1 0 1 0\n1 2 1 0\n", "3:3: R is 2: the rod hangs under itself"],
  [mobile, "2\n1 0 1 0\n1 0 1 0\n", "1:1: N is 2, but rod 2 is detached: no R names it"],
  [mobile, "3\n1 0 1 0\n1 3 1 0\n1 2 1 0\n", "4:3: R is 2: that rod hangs from a cycle, not from rod 1"],
  [monkey, "16\n2\n2\n0 0\n1 1\n", "1:1: L must be from 1 to 15, found 16"],
  [monkey, "1\n2\n2\n0 0\n1 2\n", "5:3: Y must be from 0 to 1, found 2"],
  [monkey, "1\n2\n5\n", "3:1: N is 5, but a side of 2 holds only 4 nests"],
  [monkey, "1\n2\n2\n1 1\n1 1\n", "5:1: X Y is 1 1, a duplicate of the nest on line 4"],
  [river, "1\n100001\n", "2:1: A must be from 1 to 100000, found 100001"],
  [river, "1\n\x1b[2J\n", '2:1: A must be a plain integer, found "\\x1b[2J"'],
  [river, "", "1:1: expected N, found the end of the file"],
])("refuses invalid input %#", (problem, input, message) => {
  const validation = validate(problem, input);
  expect([validation.valid, said(validation)]).toEqual([false, [message]]);
});

describe("a blemish is named, and read as if it were not there", () => {
  const clean = "1\n5 0 2 0\n";
  test.each([
    [`\ufeff${clean}`, "1:1: byte-order mark (BOM)"],
    ["1\r\n5 0 2 0\r\n", "1:2: CRLF line end; lines end in LF"],
    ["1\r5 0 2 0\r", "1:2: CR line end; lines end in LF"],
    [Buffer.from(`\ufeff${clean}`, "utf16le"), "1:1: the file is UTF-16, not UTF-8"],
    [Buffer.from(clean, "utf16le").swap16(), "1:1: the file is UTF-16, not UTF-8"],
    ["1\n5\t0 2 0\n", "2:2: tab; values are separated by one space"],
    ["1\n5  0 2 0\n", "2:2: more than one space between values"],
    ["1\n 5 0 2 0\n", "2:1: space at the start of a line"],
    ["1 \n5 0 2 0\n", "1:2: space at the end of a line"],
    ["\n1\n5 0 2 0\n", "1:1: stray blank line"],
    [`${clean}\n`, "3:1: stray blank line"],
    ["1\n5 0 2 0", "2:8: no newline at the end of the file"],
  ])("%#", (input, message) => {
    expect(said(validate(mobile, input))).toEqual([message]);
    expect(acceptInput(mobile, input).text).toBe(clean);
  });
});

test("a fault in a blemished file is placed by the file's own lines", () => {
  expect(() => acceptInput(river, "\r\n1\r\n\r\n  0\r\n", "a.in")).toThrow("a.in:4:3: A must be from 1");
});

test("reports the subtasks that an input fits and the bounds that it touches", () => {
  expect(validate(river, "1\n100\n")).toMatchObject({ subtasks: ["small", "full"], bounds: ["N min"] });
  expect(validate(river, "1\n100\n", { subtask: "small" }).bounds).toEqual(["N min", "A max"]);
  expect(validate(river, "2\n1\n100000\n")).toMatchObject({ subtasks: ["full"], bounds: ["A min", "A max"] });
  expect(said(validate(river, "1\n101\n", { subtask: "small" }))).toEqual([
    "2:1: A must be at most 100 in subtask small, found 101",
  ]);
});

test("refuses more than 1 MiB, and copes with a whole MiB of spaces", () => {
  expect(() => validate(river, " ".repeat(2 ** 20 + 1))).toThrow("larger than the limit of 1 MiB");
  expect(validate(river, `1${" ".repeat(2 ** 20 - 4)}\n1\n`).valid).toBe(false);
});
