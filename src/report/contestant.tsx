import { printable } from "../../validators/quote.js";
import type { ContestProblem, EntryResult, Standing } from "../contest/results.js";
import type { TestResult } from "../grade/test-result.js";
import { showMemory, showScore, showTime } from "../system/figures.js";
import { contestantAnchor, testAnchor, toneOf } from "./parts.js";

function TestCell({ test, anchor }: { test: TestResult; anchor: string }) {
  const { name, verdict, score, value, cpuMs, wallMs, memoryKiB, message, worker } = test;
  return (
    <li class={toneOf(score, verdict)}>
      <b>{value === undefined ? verdict : `${verdict} ${showScore(score)}`}</b>
      <a href={`#${anchor}`}>{printable(name)}</a>
      {`${showTime(cpuMs ?? wallMs)} · ${showMemory(memoryKiB)}${worker ? ` · ${printable(worker)}` : ""}`}
      {(verdict !== "AC" || value !== undefined) && <i>{printable(message)}</i>}
    </li>
  );
}

function EntryView({
  problem,
  index,
  entry,
}: {
  problem: ContestProblem;
  index: number;
  entry: EntryResult;
}) {
  const facts = [
    entry.file && printable(entry.file),
    ...entry.subtasks.map(({ name, score, marks }) => `${name} ${showScore(score)}/${showScore(marks)}`),
    entry.allowanceKiB ? `${showMemory(entry.allowanceKiB)} added for the runtime` : undefined,
  ];
  return (
    <>
      <h3>
        {problem.title}: {showScore(entry.score)} <small>{facts.filter(Boolean).join(" · ")}</small>
      </h3>
      {entry.message && <pre>{entry.message.split("\n").map(printable).join("\n")}</pre>}
      {entry.verdict !== "CE" && (
        <ul class="grid">
          {entry.tests.map((test, place) => (
            <TestCell key={test.name} test={test} anchor={testAnchor(index, place)} />
          ))}
        </ul>
      )}
    </>
  );
}

export function Contestant(props: {
  standing: Standing;
  place: number;
  problems: readonly ContestProblem[];
}) {
  const { name, rank, total, problems: entries } = props.standing;
  return (
    <details>
      <summary>
        <span class="soft">{rank ?? "–"}</span>
        <span>{printable(name)}</span>
        <b>{showScore(total)}</b>
      </summary>
      {/* A link to something inside a closed <details> opens it. */}
      <div id={contestantAnchor(props.place)}>
        {props.problems.map((problem, index) => (
          <EntryView key={problem.id} problem={problem} index={index} entry={entries[problem.id]} />
        ))}
      </div>
    </details>
  );
}
