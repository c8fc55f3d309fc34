import { printable } from "../../validators/quote.js";
import type { Illustrations } from "../contest/illustrate.js";
import type { ContestResults } from "../contest/results.js";
import { counted } from "../system/figures.js";
import type { Board } from "./board.js";
import { printPage, printWithin } from "./page.js";
import { ProblemView } from "./problem.js";
import { reasonForZero, Standings } from "./standings.js";

function listNotices({ sandbox, unenforced, contestants, warnings }: ContestResults): (string | false)[] {
  const unranked = contestants.filter(({ total }) => total === null).length;
  return [
    unranked > 0 &&
      `Not final: a fault of the grader (JE) leaves ${counted(unranked, "contestant")} unranked.`,
    warnings.length > 0 && `To look at: ${warnings.join("; ")}.`,
    sandbox === "none" && "The programs ran without a sandbox.",
    unenforced.length > 0 && `These limits were not enforced: ${unenforced.join(", ")}.`,
  ];
}

const toBoards = ({ problems, contestants }: ContestResults, { pictures, details }: Illustrations): Board[] =>
  problems.map((problem, place) => ({
    ...problem,
    place,
    pictures: pictures[place],
    rows: contestants.map(({ name, problems: entries }) => {
      const entry = entries[problem.id];
      const tests = entry.tests.map((test) =>
        details.has(test) ? { ...test, detail: details.get(test) } : test,
      );
      return { ...entry, name, instead: reasonForZero(entry), tests };
    }),
  }));

export function printReport(title: string, results: ContestResults, illustrations: Illustrations): string {
  const { problems, contestants, ignored, sandbox } = results;
  const facts = [
    counted(contestants.length, "contestant"),
    counted(problems.length, "problem"),
    `sandbox: ${sandbox}`,
  ];
  const links = problems.map(({ id, title: label }) => ({ anchor: `problem-${id}`, label }));
  return printWithin(toBoards(results, illustrations), (boards, notice) =>
    printPage(
      { title, facts, links, notices: [...listNotices(results), notice] },
      <>
        <h2 id="standings">Standings</h2>
        <Standings results={results} />
        {boards.map((board) => (
          <ProblemView key={board.place} board={board} anchor={links[board.place].anchor} />
        ))}
        {ignored.length > 0 && (
          <section>
            <h2>Ignored files</h2>
            <pre>{ignored.map(({ path, reason }) => `${printable(path)}: ${reason}`).join("\n")}</pre>
          </section>
        )}
      </>,
    ),
  );
}
