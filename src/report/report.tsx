import { render } from "preact-render-to-string";
import { printable } from "../../validators/quote.js";
import type { Pictures } from "../contest/illustrate.js";
import type { ContestResults } from "../contest/results.js";
import { counted } from "../system/figures.js";
import { Contestant } from "./contestant.js";
import { testAnchor } from "./parts.js";
import { Standings } from "./standings.js";
import { STYLE } from "./style.js";
import { TestView } from "./test.js";

export const REPORT_SIGNATURE = "fario-kit report, format version 1";

function noticesOf({ sandbox, unenforced, contestants, warnings }: ContestResults): string[] {
  const unranked = contestants.filter(({ total }) => total === null).length;
  return [
    unranked > 0 &&
      `Not final: a fault of the grader (JE) leaves ${counted(unranked, "contestant")} unranked.`,
    warnings.length > 0 && `To look at: ${warnings.map(printable).join("; ")}.`,
    sandbox === "none" && "The programs ran without a sandbox.",
    unenforced.length > 0 && `These limits were not enforced: ${unenforced.join(", ")}.`,
  ].filter((notice) => notice !== false);
}

function Report({
  title,
  results,
  pictures,
}: {
  title: string;
  results: ContestResults;
  pictures: Pictures;
}) {
  const { problems, contestants, ignored, sandbox } = results;
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="generator" content={REPORT_SIGNATURE} />
        <meta name="viewport" content="width=device-width,initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{`${title}: results`}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <header>
          <h1>{title}</h1>
          <p class="soft">{`${counted(contestants.length, "contestant")} · ${counted(problems.length, "problem")} · sandbox: ${sandbox}`}</p>
          <nav>
            <a href="#standings">Standings</a>
            <a href="#contestants">Contestants</a>
            {problems.map(({ id, title: name }) => (
              <a key={id} href={`#problem-${id}`}>
                {name}
              </a>
            ))}
          </nav>
          {noticesOf(results).map((notice) => (
            <p key={notice} class="notice part">
              {notice}
            </p>
          ))}
        </header>
        <main>
          <h2 id="standings">Standings</h2>
          <Standings results={results} />
          <h2 id="contestants">Contestants</h2>
          <div class="card">
            {contestants.map((standing, place) => (
              <Contestant key={standing.name} standing={standing} place={place} problems={problems} />
            ))}
          </div>
          {problems.map((problem, place) => (
            <section key={problem.id}>
              <h2 id={`problem-${problem.id}`}>
                {problem.title}{" "}
                <small>{`${problem.limits.timeSeconds} s · ${problem.limits.memoryMiB} MiB`}</small>
              </h2>
              <div class="card">
                {problem.tests.map(({ name }, index) => (
                  <TestView
                    key={name}
                    problem={problem}
                    index={index}
                    anchor={testAnchor(place, index)}
                    contestants={contestants}
                    picture={pictures[place][index]}
                  />
                ))}
              </div>
            </section>
          ))}
          {ignored.length > 0 && (
            <section>
              <h2>Ignored files</h2>
              <pre>{ignored.map(({ path, reason }) => `${printable(path)}: ${reason}`).join("\n")}</pre>
            </section>
          )}
        </main>
      </body>
    </html>
  );
}

/** One page that needs no network and no script. */
export function printReport(title: string, results: ContestResults, pictures: Pictures): string {
  return `<!doctype html>${render(<Report title={printable(title)} results={results} pictures={pictures} />)}\n`;
}
