import type { ComponentChildren } from "preact";
import { printable } from "../../validators/quote.js";
import { describeChange } from "../contest/changes.js";
import type { Illustrations } from "../contest/illustrate.js";
import type { ContestResults, Standing } from "../contest/results.js";
import { counted } from "../system/figures.js";
import { type Board, countCells, type Row, rowAnchor } from "./board.js";
import { Matrix } from "./matrix.js";
import { printPage, printWithin } from "./page.js";
import { Charts, Panels, ProblemHeading, ProblemView } from "./problem.js";
import { notFinalNotice, provenanceOf, reasonForZero, Standings } from "./standings.js";

export const REPORT_FILE = "report.html";
export const PAGES_FOLDER = "report";

/** A report with more runs than this is split into pages, each with about the second number of them. */
const MOST_CELLS = 70_000;
const CELLS_PER_PAGE = 14_000;
const MOST_WARNINGS = 20;

const problemAnchor = (id: string): string => `problem-${id}`;

function listNotices(results: ContestResults): (string | false)[] {
  const { sandbox, unenforced, warnings } = results;
  const more =
    warnings.length > MOST_WARNINGS ? `; and ${warnings.length - MOST_WARNINGS} more, in results.json` : "";
  return [
    notFinalNotice(results),
    warnings.length > 0 && `To look at: ${warnings.slice(0, MOST_WARNINGS).join("; ")}${more}.`,
    sandbox === "none" && "The programs ran without a sandbox.",
    unenforced.length > 0 && `These limits were not enforced: ${unenforced.join(", ")}.`,
  ];
}

/** Its tests are unpacked each time that they are looked at. */
function toRow({ name, problems }: Standing, id: string, details?: Illustrations["details"][number]): Row {
  const entry = problems[id];
  const { score, message, allowanceKiB, ruling } = entry;
  const own = details?.get(name);
  return {
    name,
    score,
    message,
    allowanceKiB,
    instead: reasonForZero(entry),
    remark: ruling && `ruling: ${ruling.reason}`,
    get tests() {
      return entry.tests.map((test, place) => (own?.has(place) ? { ...test, detail: own.get(place) } : test));
    },
  };
}

const toBoards = ({ problems, contestants }: ContestResults, { pictures, details }: Illustrations): Board[] =>
  problems.map((problem, place) => ({
    ...problem,
    place,
    pictures: pictures[place],
    rows: contestants.map((standing) => toRow(standing, problem.id, details[place])),
  }));

/** For a page that looks at each run many times. */
const unpacked = (board: Board, rows = board.rows): Board => ({
  ...board,
  rows: rows.map((row) => ({ ...row })),
});

const Listing = ({ title, lines }: { title: string; lines: readonly string[] }) =>
  lines.length === 0 ? null : (
    <section>
      <h2>{title}</h2>
      <pre>{lines.map(printable).join("\n")}</pre>
    </section>
  );

function printFirstPage(
  results: ContestResults,
  linkTo: (problem: number, contestant: number) => string,
  problemViews: ComponentChildren,
  notice: string | false = false,
): string {
  const { title, problems, contestants, ignored, sandbox, changes, compilers } = results;
  const facts = [
    counted(contestants.length, "contestant"),
    counted(problems.length, "problem"),
    `sandbox: ${sandbox}`,
    ...provenanceOf(results),
  ];
  const links = problems.map(({ id, title: label }) => ({ href: `#${problemAnchor(id)}`, label }));
  return printPage(
    { title, facts, links, notices: [...listNotices(results), notice] },
    <>
      <h2 id="standings">Standings</h2>
      <Standings results={results} linkTo={linkTo} />
      {problemViews}
      <Listing title="Changes from the earlier results" lines={changes.map(describeChange)} />
      <Listing
        title="Void tests"
        lines={problems.flatMap(({ id, void: voided = [] }) => voided.map((name) => `${id}: ${name}`))}
      />
      <Listing title="Ignored files" lines={ignored.map(({ path, reason }) => `${path}: ${reason}`)} />
      <Listing title="Compilers" lines={compilers} />
    </>,
  );
}

/** How one problem's rows are shared among pages. */
function paginate({ rows, tests, place }: Board, { problems }: ContestResults) {
  const size = Math.max(10, 10 * Math.floor(CELLS_PER_PAGE / tests.length / 10));
  const pages = Array.from({ length: Math.ceil(rows.length / size) }, (_, page) => ({
    file: `${problems[place].id}-${page + 1}.html`,
    label: `${page * size + 1}–${Math.min(rows.length, (page + 1) * size)}`,
    rows: rows.slice(page * size, (page + 1) * size),
  }));
  return { size, pages };
}

function* printSplit(results: ContestResults, boards: readonly Board[]): Generator<[string, string]> {
  const layouts = boards.map((board) => paginate(board, results));
  for (const [place, { pages }] of layouts.entries()) {
    const links = [
      { href: `../${REPORT_FILE}`, label: "Standings" },
      ...pages.map(({ file, label }) => ({ href: file, label })),
    ];
    for (const [page, { file, label, rows }] of pages.entries()) {
      // The tests' pictures are the same for everyone, so only the first page has them.
      const whole = { ...unpacked(boards[place], rows), ...(page > 0 && { pictures: [] }) };
      const text = printWithin([whole], ([board], notice) =>
        printPage(
          { title: results.title, facts: [`places ${label} in the standings`], links, notices: [notice] },
          <>
            <ProblemHeading board={board} />
            <Matrix board={board} />
            <Panels board={board} />
          </>,
        ),
      );
      yield [`${PAGES_FOLDER}/${file}`, text];
    }
  }
  const linkTo = (problem: number, contestant: number): string => {
    const { size, pages } = layouts[problem];
    return `${PAGES_FOLDER}/${pages[Math.floor(contestant / size)].file}#${rowAnchor(problem, contestant % size)}`;
  };
  const views = boards.map((board, place) => (
    <section key={board.place}>
      <ProblemHeading board={board} anchor={problemAnchor(results.problems[place].id)} />
      <nav>
        <span class="soft">Runs, by place in the standings:</span>
        {layouts[place].pages.map(({ file, label }) => (
          <a key={file} href={`${PAGES_FOLDER}/${file}`}>
            {label}
          </a>
        ))}
      </nav>
      <Charts board={board} page={`${PAGES_FOLDER}/${layouts[place].pages[0].file}`} />
    </section>
  ));
  yield [REPORT_FILE, printFirstPage(results, linkTo, views)];
}

/** The report's pages with their paths, one at a time. The first page comes last, so that it never links to what is not there. */
export function* printReport(
  results: ContestResults,
  illustrations: Illustrations,
): Generator<[string, string]> {
  const boards = toBoards(results, illustrations);
  if (countCells(boards) > MOST_CELLS) return yield* printSplit(results, boards);
  const linkTo = (problem: number, contestant: number): string => `#${rowAnchor(problem, contestant)}`;
  const text = printWithin(
    boards.map((board) => unpacked(board)),
    (shown, notice) => {
      const views = shown.map((board) => (
        <ProblemView
          key={board.place}
          board={board}
          anchor={problemAnchor(results.problems[board.place].id)}
        />
      ));
      return printFirstPage(results, linkTo, views, notice);
    },
  );
  yield [REPORT_FILE, text];
}
