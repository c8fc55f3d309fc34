import { basename } from "node:path";
import type { Audited } from "../audit/audit.js";
import { describeStrength } from "../audit/findings.js";
import { MOST_PICTURES } from "../contest/illustrate.js";
import type { Graded } from "../grade/grade.js";
import type { GradeResult } from "../grade/grade-on.js";
import type { Pack } from "../pack/pack.js";
import { marksOfGap } from "../problem/relative.js";
import { counted, showScore } from "../system/figures.js";
import { assertReplaceable, writeAtomically } from "../system/write.js";
import type { Board, Row } from "./board.js";
import { Times } from "./charts.js";
import { printPage, printWithin, REPORT_SIGNATURE } from "./page.js";
import { Text } from "./parts.js";
import { ProblemView } from "./problem.js";

const toRow = (name: string, { score, tests, limits, compileError }: GradeResult): Row => ({
  name,
  score,
  tests,
  allowanceKiB: limits.allowanceKiB,
  instead: compileError === undefined ? undefined : "CE",
  message: compileError,
});

const toBoard = ({ task, tests }: Pack, limits: Board["limits"], rows: Row[]): Board => ({
  place: 0,
  title: task.info.title,
  valueName: task.scorer.relative?.name,
  limits,
  tests: tests.map((test) => ({
    ...test,
    optimal: test.best !== undefined && test.best === test.bound,
    gapMarks: marksOfGap(task.scorer, test.input, test),
  })),
  rows,
  pictures: tests
    .slice(0, MOST_PICTURES)
    .map(({ input, answer }) => task.draw && { svg: task.draw(input, answer) }),
});

function printGrade(name: string, { pack, result }: Graded): string {
  const facts = [
    `score ${showScore(result.score)} (${result.verdict})`,
    ...result.subtasks.map(
      (subtask) => `${subtask.name} ${showScore(subtask.score)}/${showScore(subtask.marks)}`,
    ),
    `sandbox: ${result.sandbox}`,
  ];
  return printWithin([toBoard(pack, result.limits, [toRow(basename(name), result)])], ([board], notice) =>
    printPage(
      { title: name, facts, notices: [pack.outOfDate ?? false, notice] },
      <ProblemView board={board} />,
    ),
  );
}

function printAudit({ pack, trials, limits, result: audit }: Audited): string {
  const { findings, waived, timing, mutants, variety } = audit;
  const rows = trials.map(({ row, result }) => ({
    ...toRow(row.name, result),
    remark: row.asExpected ? undefined : `expected ${row.expected}`,
  }));
  const facts = [
    describeStrength(audit),
    counted(rows.length, "solution"),
    counted(pack.tests.length, "test"),
  ];
  const notices = [
    ...findings.map(({ check, message }) => `${check}: ${message}`),
    ...waived.map(({ check, message }) => `waived ${check}: ${message}`),
    ...timing.warnings,
  ];
  return printWithin([toBoard(pack, limits, rows)], ([board], notice) =>
    printPage(
      { title: `Audit of ${pack.task.info.id}`, facts, notices: [...notices, notice] },
      <>
        <ProblemView board={board} />
        {variety.length > 0 && (
          <Text
            label="Answers"
            text={variety.map(({ answer, tests }) => `${answer}: ${counted(tests, "test")}`).join("\n")}
          />
        )}
        <h2>Times</h2>
        <Times board={board} timing={timing} />
        {mutants && (
          <h2>{`Mutants: ${mutants.caught} caught, ${mutants.wrong} wrong, ${mutants.undecided} undecided`}</h2>
        )}
        {mutants?.survivors.map(({ status, line, before, after, input }) => (
          <Text
            key={`${line} ${after}`}
            label={`${status}, at line ${line}`}
            text={`- ${before}\n+ ${after}\n${input?.slice(0, 1000) ?? ""}`}
          />
        ))}
      </>,
    ),
  );
}

/** Refuses the path before any work is done for it. The problem must still be open when the page is written. */
export function openReport(path: string) {
  assertReplaceable(path, REPORT_SIGNATURE);
  return {
    grade: (name: string, graded: Graded) => writeAtomically(path, printGrade(name, graded)),
    audit: (audited: Audited) => writeAtomically(path, printAudit(audited)),
  };
}
