import { printable } from "../../validators/quote.js";
import type { ContestResults, EntryResult, Standing } from "../contest/results.js";
import { counted, showScore } from "../system/figures.js";
import { printPage } from "./page.js";
import { Score } from "./parts.js";

/** What is shown in place of the matrix's cells. */
export const reasonForZero = ({ status, verdict }: EntryResult): string | undefined =>
  status !== "graded" ? status : verdict === "CE" ? verdict : undefined;

/** What is shown in place of the score. */
export const insteadOfScore = (entry: EntryResult): string | undefined =>
  entry.ruling ? undefined : reasonForZero(entry);

export function remarksOn({ absent, disqualified, problems }: Standing): string[] {
  return [
    ...(disqualified === undefined ? [] : [`disqualified: ${disqualified}`]),
    ...(absent ? ["absent"] : []),
    ...Object.entries(problems).flatMap(([id, { ruling, score }]) =>
      ruling ? [`${id} is ruled ${showScore(score)}: ${ruling.reason}`] : [],
    ),
  ];
}

export const provenanceOf = ({ date, version }: ContestResults): string[] => [
  `${date.slice(0, 16).replace("T", " ")} UTC`,
  `fario-kit ${version}`,
];

export function notFinalNotice({ contestants }: ContestResults): string | false {
  const unranked = contestants.filter(({ total }) => total === null).length;
  return (
    unranked > 0 &&
    `Not final: a fault of the grader (JE) leaves ${counted(unranked, "contestant")} unranked.`
  );
}

interface StandingsProps {
  results: ContestResults;
  /** For the organiser's report: where a contestant's runs on a problem are. */
  linkTo?(problem: number, contestant: number): string;
}

export function Standings({ results, linkTo }: StandingsProps) {
  const { problems, contestants } = results;
  const shown = results.rosterColumns?.shown ?? [];
  const scoreOf = (entry: EntryResult) => <Score score={entry.score} instead={insteadOfScore(entry)} />;
  const cellsOf = ({ absent, disqualified, problems: entries }: Standing, place: number) =>
    problems.map(({ id }, board) => {
      if (absent || (disqualified !== undefined && !linkTo)) return <td key={id}>–</td>;
      return (
        <td key={id}>
          {linkTo ? <a href={linkTo(board, place)}>{scoreOf(entries[id])}</a> : scoreOf(entries[id])}
        </td>
      );
    });
  return (
    <div class={linkTo ? "card tall" : "card"}>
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
          {contestants.map((standing, place) => {
            const { name, fullName, details, rank, total } = standing;
            const about = [
              (linkTo || shown.includes("id")) && fullName && name,
              ...shown.map((heading) => details?.[heading]),
            ].filter(Boolean);
            return (
              <tr key={name}>
                <td>{rank ?? "–"}</td>
                <th scope="row">
                  {printable(fullName ?? name)}
                  {about.length > 0 && <small>{printable(about.join(" · "))}</small>}
                  {remarksOn(standing).map((remark) => (
                    <em key={remark}>{printable(remark)}</em>
                  ))}
                </th>
                {cellsOf(standing, place)}
                <td>{showScore(total)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** A page that may be published. It has nothing of the tests, and nothing that a program printed. */
export function printStandings(results: ContestResults): string {
  const { title, contestants, problems } = results;
  return printPage(
    {
      title,
      facts: [counted(contestants.length, "contestant"), ...provenanceOf(results)],
      notices: [notFinalNotice(results)],
    },
    <>
      <h2>Standings</h2>
      <Standings results={results} />
      <ul class="soft">
        {problems.map(({ id, title: name, limits, void: voided = [] }) => (
          <li key={id}>
            {printable(`${name} (${id}): ${limits.timeSeconds} s, ${limits.memoryMiB} MiB`)}
            {voided.length > 0 && `; ${counted(voided.length, "void test")}`}
          </li>
        ))}
      </ul>
    </>,
  );
}
