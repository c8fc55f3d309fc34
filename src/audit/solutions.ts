import { readdirSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { decodeText } from "../../validators/input-text.js";
import { originOf } from "../formats/load.js";
import type { GradeResult } from "../grade/grade.js";
import type { Problem } from "../problem/definition.js";
import type { Verdict } from "../run/executor.js";
import type { SettingsById } from "../run/languages/settings.js";
import { loadProgram, type Program, programKind } from "../run/program.js";
import { FarioError } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { readUpTo } from "../system/read.js";

export interface Expectation {
  /** One of these must be seen; `AC` means on every test. None stands for "wrong somehow". */
  verdicts: Verdict[];
  minScore: number;
  maxScore: number;
  /** As it was declared. */
  text: string;
}

export interface ExampleSolution {
  /** Its path under the folder of solutions. */
  name: string;
  path: string;
  program: Program;
  expected: Expectation;
  mistake?: string;
}

const VERDICTS: readonly Verdict[] = ["AC", "WA", "TLE", "MLE", "OLE", "RE", "CE"];
const DECLARATION = /^(\w+(?: or \w+)*)(?:, score (\d+(?:\.\d+)?) to (\d+(?:\.\d+)?))?$/i;
const HEADER_BYTES = 2048;

/** Whether a strong pack must take marks from it. */
export const isWrong = ({ verdicts, maxScore }: Expectation): boolean =>
  !verdicts.includes("AC") || maxScore < 100;

function parseExpectation(text: string, where: string): Expectation {
  const [, names = "?", min, max] = DECLARATION.exec(text) ?? [];
  const verdicts = names
    .toUpperCase()
    .split(" OR ")
    .map((name) => VERDICTS.find((verdict) => verdict === name));
  if (!verdicts.every((verdict) => verdict !== undefined)) {
    throw new FarioError(`${where}: expected something like "expect: WA" or "expect: TLE, score 30 to 40"`);
  }
  return { verdicts, minScore: Number(min ?? 0), maxScore: Number(max ?? 100), text };
}

function readSolution(folder: string, name: string, languages: SettingsById): ExampleSolution {
  const path = join(folder, name);
  const lines = decodeText(readUpTo(path, HEADER_BYTES)).text.split("\n");
  const field = (label: string): [string, number] | undefined => {
    const pattern = new RegExp(`^\\s*(?://|#|/\\*|\\{)\\s*${label}:\\s*(.*?)\\s*(?:\\*/|\\})?\\s*$`, "i");
    const index = lines.findIndex((line) => pattern.test(line));
    return index < 0 ? undefined : [lines[index].replace(pattern, "$1"), index + 1];
  };
  const declared = field("expect");
  const accepted = [name, basename(name)].some((each) => /^(accepted|ac|correct)(?![a-z])/i.test(each));
  const undeclared = {
    verdicts: accepted ? [VERDICTS[0]] : [],
    minScore: 0,
    maxScore: 100,
    text: accepted ? "AC" : "wrong",
  };
  const expected = declared ? parseExpectation(declared[0], `${path}:${declared[1]}`) : undeclared;
  return {
    name: name.replaceAll(sep, "/"),
    path,
    program: loadProgram(path, languages),
    expected,
    mistake: field("mistake")?.[0],
  };
}

/** The programs in a folder and below it; by default, the problem's own examples, if it has any. */
export function readSolutions(
  problem: Problem,
  given?: string,
  languages: SettingsById = new Map(),
): ExampleSolution[] {
  const home = originOf(problem)?.folder;
  const folder = given ?? (home && join(home, "solutions"));
  if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    if (given !== undefined) throw new FarioError(`${given}: there is no such folder`);
    return [];
  }
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.split(sep).some(isClutter))
    .filter(
      (name) =>
        statSync(join(folder, name), { throwIfNoEntry: false })?.isFile() &&
        programKind(join(folder, name), languages),
    );
  if (names.length === 0 && given !== undefined) throw new FarioError(`${given}: holds no programs`);
  return names.sort(byName).map((name) => readSolution(folder, name, languages));
}

/** Whether a graded solution did as it declared. Samples weigh nothing, so they catch nothing. */
export function meetsExpectation(expected: Expectation, { tests, score }: GradeResult): boolean {
  const { verdicts, minScore, maxScore } = expected;
  if (score === null || score < minScore || score > maxScore) return false;
  if (verdicts.length === 0) return score < 100 && tests.every(({ verdict }) => verdict !== "CE");
  if (tests.every(({ verdict }) => verdict === "AC")) return verdicts.includes("AC");
  return tests.some(({ verdict, weight }) => weight > 0 && verdict !== "AC" && verdicts.includes(verdict));
}
