import { printable } from "../../validators/quote.js";
import type { Picture } from "../contest/illustrate.js";
import type { ContestProblem, Standing } from "../contest/results.js";
import type { TestResult } from "../grade/test-result.js";
import { describeProof } from "../problem/relative.js";
import { showScore } from "../system/figures.js";
import { groupBy } from "../system/group.js";
import { ContestantLink } from "./parts.js";

interface Solver {
  name: string;
  place: number;
  result: TestResult;
}

function Names({ solvers }: { solvers: readonly Solver[] }) {
  return (
    <div class="names">
      {solvers.map(({ name, place }) => (
        <ContestantLink key={name} name={name} place={place} />
      ))}
    </div>
  );
}

/** One row for each distinct value, best first. */
function Values({ solvers, valueName }: { solvers: readonly Solver[]; valueName: string }) {
  const groups = groupBy(solvers, ({ result }) => result.value ?? 0);
  const { best = 0, bound } = solvers[0].result;
  const rows = [...groups].sort(([a], [b]) => Math.abs(a - best) - Math.abs(b - best));
  return (
    <div class="card">
      <table>
        <thead>
          <tr>
            <th class="name">Names</th>
            <th>{valueName}</th>
            <th>From best</th>
            <th>From bound</th>
            <th>Score</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([value, group]) => (
            <tr key={value}>
              <th>
                <Names solvers={group} />
              </th>
              <td>{value}</td>
              <td>{Math.abs(value - best)}</td>
              <td>{bound === undefined ? "–" : Math.abs(value - bound)}</td>
              <td>{showScore(group[0].result.score)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface TestProps {
  problem: ContestProblem;
  index: number;
  anchor: string;
  contestants: readonly Standing[];
  picture?: Picture;
}

export function TestView({ problem, index, anchor, contestants, picture }: TestProps) {
  const { valueName } = problem;
  const test = problem.tests[index];
  const solvers = contestants.flatMap(({ name, problems }, place) => {
    const result = problems[problem.id].tests.at(index);
    return result?.verdict === "AC" ? [{ name, place, result }] : [];
  });
  const holder =
    test.bestBy === undefined ? "the judges" : `${printable(test.bestBy)}; the judges have ${test.judges}`;
  return (
    <details>
      <summary>
        <span>
          {printable(test.name)} <small>{showScore(test.weight)} marks</small>
        </span>
        <span class="soft">
          {valueName && `${describeProof(test)} · `}
          {`${valueName ? "valid for" : "solved by"} ${solvers.length} of ${contestants.length}`}
        </span>
      </summary>
      <div id={anchor}>
        {valueName && (
          <p>{`Best ${valueName}: ${test.best}, by ${holder}. Bound: ${test.bound ?? "none"}.`}</p>
        )}
        {picture && (
          <figure>
            <div dangerouslySetInnerHTML={{ __html: picture.svg }} />
            {picture.rival && (
              <figcaption class="soft">The output shown is from {printable(picture.rival)}.</figcaption>
            )}
          </figure>
        )}
        {solvers.length === 0 && <p class="soft">Nobody solved it.</p>}
        {solvers.length > 0 &&
          (valueName ? <Values solvers={solvers} valueName={valueName} /> : <Names solvers={solvers} />)}
      </div>
    </details>
  );
}
