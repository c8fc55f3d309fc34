import type { ContestResults, EntryResult } from "../contest/results.js";
import { showScore } from "../system/figures.js";
import { ContestantLink, Score } from "./parts.js";

const reasonForZero = ({ status, verdict }: EntryResult): string | undefined =>
  status !== "graded" ? status : verdict === "CE" ? verdict : undefined;

export function Standings({ results: { problems, contestants } }: { results: ContestResults }) {
  return (
    <div class="card">
      <table class="standings">
        <thead>
          <tr>
            <th>Rank</th>
            <th class="name">Name</th>
            {problems.map(({ id }) => (
              <th key={id}>{id}</th>
            ))}
            <th>Total</th>
          </tr>
        </thead>
        <tbody>
          {contestants.map(({ name, rank, total, problems: entries }, place) => (
            <tr key={name}>
              <td>{rank ?? "–"}</td>
              <th scope="row">
                <ContestantLink name={name} place={place} />
              </th>
              {problems.map(({ id }) => (
                <td key={id}>
                  <Score score={entries[id].score} instead={reasonForZero(entries[id])} />
                </td>
              ))}
              <td>{showScore(total)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
