import { printable, shorten } from "../../validators/quote.js";
import type { Detail } from "../grade/detail.js";
import type { Spot } from "../grade/difference.js";
import type { TestResult } from "../grade/test-result.js";
import { describeProof } from "../problem/relative.js";
import { showMemory, showScore, showTime } from "../system/figures.js";
import { type Board, runAnchor, testAnchor, wasRun } from "./board.js";
import { lines, Text } from "./parts.js";

const MOST_MESSAGE = 400;

function SpotView({
  label,
  spot: { line, above, before, token, after, below },
}: {
  label: string;
  spot: Spot;
}) {
  return (
    <>
      <h4>{`${label}, at line ${line}`}</h4>
      <pre>
        {[...above, before].map(printable).join("\n")}
        <mark>{printable(token) || "(the end)"}</mark>
        {[after, ...below].map(printable).join("\n")}
      </pre>
    </>
  );
}

const Drawing = ({ svg }: { svg: string }) => <div dangerouslySetInnerHTML={{ __html: svg }} />;

function DetailView({ detail: { difference, expected, actual, stderr, picture } }: { detail: Detail }) {
  return (
    <>
      {difference && <SpotView label="Expected" spot={difference.expected} />}
      {difference && <SpotView label="Actual" spot={difference.actual} />}
      <Text label="Expected" text={expected} />
      <Text label="Actual" text={actual} />
      <Text label="Stderr" text={stderr} />
      {picture && (
        <figure>
          <Drawing svg={picture} />
        </figure>
      )}
    </>
  );
}

/** A page has tens of thousands of these, so it is plain lines with next to no markup. */
function summaryOf(name: string, result: TestResult): string {
  const { verdict, score, cpuMs, wallMs, memoryKiB, message, value, worker } = result;
  const isPlain = verdict === "AC" && score === 100;
  const usage = wasRun(result)
    ? [showTime(cpuMs ?? wallMs), showMemory(memoryKiB), ...(worker ? [worker] : [])]
    : [];
  const facts = [verdict === "AC" && !isPlain ? `AC ${showScore(score)}` : verdict, ...usage].join(", ");
  return `${printable(`${name}: ${facts}`)}\n${isPlain && value === undefined ? "" : lines(shorten(message, MOST_MESSAGE))}`.trimEnd();
}

/** A test and its runs. It shows only while it, or one of them, is the address's target. */
export function Panel({ board, index }: { board: Board; index: number }) {
  const { place, rows, valueName } = board;
  const [test, picture] = [board.tests[index], board.pictures[index]];
  const results = rows.map((row) => (row.instead ? undefined : row.tests[index]));
  const input = results.find((result) => result?.detail?.input)?.detail?.input;
  const passed = results.filter((result) => result?.verdict === "AC").length;
  const holder =
    test.bestBy === undefined ? "the judges" : `${printable(test.bestBy)}; the judges have ${test.judges}`;
  return (
    <aside class="panel" id={testAnchor(place, index)}>
      <a class="close" href="#closed">
        Close
      </a>
      <h3>{`${index + 1}. ${printable(test.name)}`}</h3>
      <p class="soft">
        {`${printable(test.subtask)} · ${showScore(test.weight)} marks · `}
        <a
          href={`#${testAnchor(place, index)}`}
        >{`${valueName ? "valid for" : "solved by"} ${passed} of ${rows.length}`}</a>
      </p>
      {valueName && <p>{`Best ${valueName}: ${test.best}, by ${holder} (${describeProof(test)}).`}</p>}
      <div class="runs">
        {results.map(
          (result, row) =>
            result && (
              <div key={rows[row].name} id={runAnchor(place, row, index)}>
                {summaryOf(rows[row].name, result)}
                {result.detail && <DetailView detail={result.detail} />}
              </div>
            ),
        )}
      </div>
      {picture && (
        <figure>
          <Drawing svg={picture.svg} />
          {picture.rival && (
            <figcaption class="soft">The output shown is from {printable(picture.rival)}.</figcaption>
          )}
        </figure>
      )}
      <Text label={input?.path ? `Input, in ${printable(input.path)}` : "Input"} text={input?.start} />
    </aside>
  );
}
