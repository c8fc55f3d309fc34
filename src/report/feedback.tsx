import { printable } from "../../validators/quote.js";
import type { ContestProblem, ContestResults, EntryResult, Standing } from "../contest/results.js";
import { showMemory, showScore, showTime } from "../system/figures.js";
import { groupBy } from "../system/group.js";
import { wasRun } from "./board.js";
import { printPage } from "./page.js";
import { Score, Text, toneOf } from "./parts.js";
import { insteadOfScore, reasonForZero } from "./standings.js";

/** A run's message may quote the answer, its stderr the input, and a test's name may tell its trick: so none is here. */
function EntryView({ problem: { title, limits }, entry }: { problem: ContestProblem; entry: EntryResult }) {
  const instead = reasonForZero(entry);
  const groups = groupBy(instead ? [] : entry.tests.entries(), ([, { subtask }]) => subtask);
  const facts = [entry.file, `${limits.timeSeconds} s`, `${limits.memoryMiB} MiB`].filter(Boolean);
  return (
    <section>
      <h2>
        {printable(title)} <Score score={entry.score} instead={insteadOfScore(entry)} />{" "}
        <small>{printable(facts.join(" · "))}</small>
      </h2>
      {entry.ruling && (
        <p class="notice part">
          {printable(
            `This score is a ruling: ${entry.ruling.reason}. The tests gave ${showScore(entry.ruling.judgedScore)}.`,
          )}
        </p>
      )}
      {instead && (
        <Text
          label={instead === "CE" ? "It did not compile" : "It was not graded"}
          text={entry.message ?? "Nothing was submitted."}
        />
      )}
      {[...groups].map(([subtask, tests]) => {
        const earned = entry.subtasks.find(({ name }) => name === subtask);
        return (
          <div key={subtask}>
            <h3>
              {printable(subtask)}{" "}
              <small>{earned && `${showScore(earned.score)} of ${showScore(earned.marks)}`}</small>
            </h3>
            <ul class="grid">
              {tests.map(([place, test]) => (
                <li key={place} class={toneOf(test.score, test.verdict)}>
                  <b>{`${place + 1}. ${test.verdict}${test.verdict === "AC" && test.score !== 100 ? ` ${showScore(test.score)}` : ""}`}</b>
                  {wasRun(test) && `${showTime(test.cpuMs ?? test.wallMs)} · ${showMemory(test.memoryKiB)}`}
                </li>
              ))}
            </ul>
          </div>
        );
      })}
    </section>
  );
}

/** A page to hand to one contestant. It holds nothing of the pack, or of anyone else. */
export const printFeedback = ({ title, problems }: ContestResults, standing: Standing): string =>
  printPage(
    {
      title: standing.fullName ?? standing.name,
      facts: [title, `total ${showScore(standing.total)}`],
      notices: [standing.disqualified !== undefined && `Disqualified: ${standing.disqualified}`],
    },
    <>
      {problems.map((problem) => (
        <EntryView key={problem.id} problem={problem} entry={standing.problems[problem.id]} />
      ))}
      <p class="legend">
        AC accepted · WA wrong answer · RE run-time error · TLE, MLE, OLE over the limit on time, memory or
        output · SKIP not run, as its subtask had failed · JE a fault of the grader
      </p>
    </>,
  );
