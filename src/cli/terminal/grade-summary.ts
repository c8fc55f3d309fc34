// What `grade` prints on a terminal: all that matters, on one screen.

import { printable } from "../../../validators/quote.js";
import { START_BYTES } from "../../grade/detail.js";
import type { GradeResult } from "../../grade/grade-on.js";
import type { TestResult } from "../../grade/test-result.js";
import { counted, showMemory, showScore, showTime } from "../../system/figures.js";
import { groupBy } from "../../system/group.js";
import { colour, paintScore, type Window } from "../output/style.js";
import { firstFailure, scoreLine } from "../tables/grade-rows.js";
import { MARKS_LEGEND, markOf } from "../tables/test-marks.js";
import { compileErrorLines, evidenceLines } from "./evidence.js";
import { cut, foldedCommand, padded, widestOf, wrapped } from "./fit.js";
import { markRow, testsPerColumn } from "./marks.js";

const MOST_LINES = 30;
const LEAST_LINES = 16;
/** For the command that was typed, and the next prompt. */
const PROMPT_LINES = 2;
const EVIDENCE_LINES = 7;

interface Row {
  name: string;
  score: string;
  tests: TestResult[];
}

function listRows({ subtasks, tests }: GradeResult): Row[] {
  const testsOf = groupBy(tests, ({ subtask }) => subtask);
  const unscored = [...testsOf.keys()].filter((name) => subtasks.every((each) => each.name !== name));
  return [
    ...unscored.map((name) => ({ name, score: "" })),
    ...subtasks.map(({ name, score, marks }) => ({
      name,
      score: `${showScore(score)} / ${showScore(marks)}`,
    })),
  ].map((row) => ({ ...row, tests: testsOf.get(row.name) ?? [] }));
}

const losesMarks = ({ tests }: Row): boolean => tests.some(({ score }) => score !== 100);

/** Where there are too many subtasks, those that lose marks are shown first. */
function subtaskLines(result: GradeResult, columns: number, mostLines: number): string[] {
  const all = listRows(result);
  const wanted = [...all.filter(losesMarks), ...all.filter((row) => !losesMarks(row))];
  const kept = all.length <= mostLines ? wanted : wanted.slice(0, mostLines - 1);
  const rows = all.filter((row) => kept.includes(row));
  const nameWidth = Math.min(Math.floor(columns / 4), widestOf(rows.map(({ name }) => printable(name))));
  const scoreWidth = widestOf(rows.map(({ score }) => score));
  const mostTests = Math.max(...rows.map(({ tests }) => tests.length));
  const perColumn = testsPerColumn(mostTests, columns - nameWidth - scoreWidth - 4);
  const lines = rows.map(({ name, score, tests }) => {
    const marks = tests.map((test) => markOf(test.verdict, test.score !== 100));
    return `${padded(printable(name), nameWidth)}  ${score.padStart(scoreWidth)}  ${markRow(marks, perColumn)}`;
  });
  const leftOut = wanted.slice(kept.length);
  if (leftOut.length > 0)
    lines.push(
      `and ${leftOut.length} more subtasks, of which ${leftOut.filter(losesMarks).length} lose marks`,
    );
  const passed = result.tests.filter(({ score }) => score === 100).length;
  const merged = perColumn > 1 ? `; a mark is the worst of ${perColumn}` : "";
  return [
    ...lines,
    ...(passed < result.tests.length ? [colour.dim(MARKS_LEGEND)] : []),
    colour.dim(
      `full marks on ${passed} of ${counted(result.tests.length, "test")}${merged}; --verbose lists all`,
    ),
  ];
}

function slowestLine({ tests, limits }: GradeResult): string {
  const timeOf = ({ cpuMs, wallMs }: TestResult): number => cpuMs ?? wallMs;
  const slowest = tests.reduce((most, test) => (timeOf(test) > timeOf(most) ? test : most));
  const peakKiB = tests.reduce((most, { memoryKiB }) => Math.max(most, memoryKiB ?? 0), 0);
  const memory = peakKiB > 0 ? `; most memory: ${showMemory(peakKiB)} of ${limits.memoryMiB} MiB` : "";
  return `slowest: ${showTime(timeOf(slowest))} of ${limits.timeSeconds} s, on ${printable(slowest.name)}${memory}`;
}

function failureLines(test: TestResult, columns: number, rows: number): string[] {
  const { name, verdict, score, message, transcript, detail = {} } = test;
  const outcome = verdict === "AC" ? `score ${showScore(score)}` : verdict;
  const headline = printable(`${outcome} on ${name}: ${message.split("\n")[0]}`);
  const head = ["", ...wrapped(headline, columns, 2).map((line) => colour.bold(paintScore(line, score)))];
  const { start, bytes = 0 } = detail.input ?? {};
  const evidence = {
    ...detail,
    transcript,
    input: start,
    inputBytes: bytes > START_BYTES ? bytes : undefined,
  };
  return [...head, ...evidenceLines(evidence, columns, rows - head.length - 1), ""].slice(
    0,
    Math.max(0, rows),
  );
}

/** `rerun` is the command that runs the first failure again. */
export function summaryLines(
  result: GradeResult,
  { columns, rows }: Window,
  rerun?: readonly string[],
): string[] {
  const room = Math.max(LEAST_LINES, Math.min(MOST_LINES, rows - PROMPT_LINES));
  const fitted = (lines: readonly string[]): string[] => lines.map((line) => cut(line, columns));
  if (result.compileError !== undefined)
    return fitted([...compileErrorLines(result.compileError, columns, room - 1), scoreLine(result)]);
  const failure = firstFailure(result);
  const foot = [...(rerun ? foldedCommand("rerun:", rerun, columns) : []), scoreLine(result)];
  const forTheRest = foot.length + 3 + (failure ? EVIDENCE_LINES + 4 : 0);
  const head = [...subtaskLines(result, columns, Math.max(2, room - forTheRest)), slowestLine(result)];
  const body = failure ? failureLines(failure, columns, room - head.length - foot.length) : [];
  return fitted([...head, ...body, ...foot]);
}
