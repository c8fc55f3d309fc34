import { describe, expect, it } from "vitest";
import { answerClassifier } from "../../../src/search/answer-classes.js";
import { Data } from "../../../src/system/data.js";

const SOURCE = `puts(wins ? "Alice" : "Bob"); printf("No solution\\n"); printf("Case #%d: ", t);`;
const classOf = (answer, known = []) => answerClassifier(SOURCE, known.map(Data.of))(Data.of(answer));

describe("the class of an answer", () => {
  it.each([
    ["YES\n", "YES"],
    ["Alice\r\n", "Alice"],
    ["No  solution\n", "No solution"],
    ["-1\n", "-1"],
    ["0\n0\n0\n", "0"],
    ["Case #1: Bob\nCase #2: Bob\n", "Bob"],
    ["", ""],
  ])("is the fixed answer in %j", (answer, name) => {
    expect(classOf(answer)).toEqual({ name, isFixed: true });
  });

  it.each([
    ["17\n", "a number"],
    ["1 2 3\n", "several values"],
    ["abacaba\n", "text"],
    ["Alice 5\n", "Alice with values"],
    ["YES\nNO\nYES\n", "NO and YES"],
    ["YES\n0\n5\nabc\n", "mixed"],
  ])("is a kind of answer for %j", (answer, name) => {
    expect(classOf(answer)).toEqual({ name, isFixed: false });
  });

  it("is any answer that a fifth of the known ones have", () => {
    const known = ["2\n", "2\n", "2\n2\n", "7\n", "8\n", "8\n"];
    expect(classOf("2\n", known)).toEqual({ name: "2", isFixed: true });
    expect(classOf("8\n", known).name).toBe("a number");
    expect(classOf("1\n2\n", ["1\n2\n", "1\n2\n", "1\n2\n"])).toEqual({ name: "1 / 2", isFixed: true });
  });
});
