import { printable } from "../../validators/quote.js";
import type { ContestResults, EntryResult } from "../contest/results.js";
import { showScore } from "../system/figures.js";
import { rowAnchor } from "./board.js";
import { Score } from "./parts.js";

export const reasonForZero = ({ status, verdict }: EntryResult): string | undefined =>
  status !== "graded" ? status : verdict === "CE" ? verdict : undefined;

export function Standings({ results: { problems, contestants } }: { results: ContestResults }) {
  return (
    <div class="card tall">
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
              <th scope="row">{printable(name)}</th>
              {problems.map(({ id }, board) => (
                <td key={id}>
                  <a href={`#${rowAnchor(board, place)}`}>
                    <Score score={entries[id].score} instead={reasonForZero(entries[id])} />
                  </a>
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
