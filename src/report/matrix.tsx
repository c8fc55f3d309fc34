import { printable } from "../../validators/quote.js";
import type { TestResult } from "../grade/test-result.js";
import { groupBy } from "../system/group.js";
import { type Board, rowAnchor, runAnchor, testAnchor } from "./board.js";
import { flat, lines, Score, toneOf } from "./parts.js";

const LEGEND = [
  ["good", "·", "full marks"],
  ["part", "7", "70 to 79, and so on"],
  ["bad", "W", "wrong answer"],
  ["bad", "R", "run-time error"],
  ["limit", "T", "time"],
  ["limit", "M", "memory"],
  ["limit", "O", "output"],
  ["none", "–", "skipped"],
];

/** One character that says it all without colour. */
function markOf({ verdict, score }: TestResult): string {
  if (verdict !== "AC") return verdict === "SKIP" ? "–" : verdict[0];
  return score === 100 ? "·" : String(Math.floor((score ?? 0) / 10));
}

function cellOf(result: TestResult, anchor: string) {
  const tone = toneOf(result.score, result.verdict);
  return (
    <a href={`#${anchor}`} class={tone === "good" ? undefined : tone}>
      {markOf(result)}
    </a>
  );
}

export function Matrix({ board: { place: board, tests, rows } }: { board: Board }) {
  const groups = [...groupBy(tests.keys(), (test) => tests[test].subtask)];
  return (
    <>
      <div class="card tall">
        <table class="matrix">
          <thead>
            <tr>
              <th class="name">Name</th>
              <th>Score</th>
              {groups.map(([subtask, places]) => (
                <th key={subtask} class="group">
                  <div>
                    <span>{printable(subtask)}</span>
                  </div>
                  {places.map((test) => (
                    <a key={test} href={`#${testAnchor(board, test)}`} title={printable(tests[test].name)}>
                      {test % 5 === 4 ? test + 1 : "|"}
                    </a>
                  ))}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, place) => (
              <tr key={row.name} id={rowAnchor(board, place)}>
                <th scope="row">
                  {printable(row.name)}
                  {row.remark && <small>{printable(row.remark)}</small>}
                </th>
                <td>
                  <Score score={row.score} instead={row.score === 0 ? row.instead : undefined} />
                </td>
                {row.instead ? (
                  <td colSpan={groups.length} class="why">
                    {row.message && <pre>{lines(row.message)}</pre>}
                  </td>
                ) : (
                  groups.map(([subtask, places]) => (
                    <td
                      key={subtask}
                      dangerouslySetInnerHTML={flat(
                        places.map((test) => cellOf(row.tests[test], runAnchor(board, place, test))),
                      )}
                    />
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="legend">
        {LEGEND.map(([tone, mark, meaning]) => (
          <span key={mark}>
            <b class={tone}>{mark}</b> {meaning}
          </span>
        ))}
        <span>Choose a cell for its run, or a column's head for its test.</span>
      </p>
    </>
  );
}
