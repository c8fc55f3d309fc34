import type { ExplainedFailure } from "../../fuzz/failures.js";
import { colour, type Window } from "../output/style.js";
import { notesOn, outputsOf, type Setting, type Shown, smallerHeading } from "../search/failure-text.js";
import { compileErrorLines, evidenceLines } from "./evidence.js";
import { foldedCommand, wrapped } from "./fit.js";

/** For the command that was typed, the count of runs, and the next prompt. */
const OTHER_LINES = 5;
const LEAST_EVIDENCE_LINES = 6;

/** A search's failure, on one screen if it can be. */
export function failureLines(
  headline: string,
  failure: Shown,
  setting: Setting,
  { columns, rows }: Window,
): string[] {
  const head = wrapped(headline, columns, 3).map((line) => colour.red.bold(line));
  if (failure.verdict === "CE")
    return [...head, ...compileErrorLines(failure.message, columns, rows - OTHER_LINES)];
  const { smaller, replay } = failure;
  const between = smaller ? wrapped(colour.yellow(smallerHeading(smaller)), columns) : [];
  const foot = [
    ...notesOn(failure, setting).flatMap((note) => wrapped(colour.dim(note), columns)),
    ...(replay ? foldedCommand("replay:", replay, columns) : []),
  ];
  const evidenceOf = (each: ExplainedFailure, room: number): string[] => {
    const { input, transcript, stderr } = each;
    const hasOutput = each.actual !== "" || each.verdict === "WA";
    const evidence = { input, transcript, stderr, ...(hasOutput && outputsOf(each, setting)) };
    return evidenceLines(evidence, columns, Math.max(LEAST_EVIDENCE_LINES, room));
  };
  const room = rows - OTHER_LINES - head.length - between.length - foot.length;
  const second = smaller ? evidenceOf(smaller, Math.floor(room / 2)) : [];
  return [...head, ...evidenceOf(failure, room - second.length), ...between, ...second, ...foot];
}
