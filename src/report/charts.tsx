import { printable } from "../../validators/quote.js";
import type { Timing } from "../audit/timing.js";
import { slowestTestSeconds } from "../grade/time-limit.js";
import { showMemory, showTime } from "../system/figures.js";
import { groupBy } from "../system/group.js";
import { type Board, testAnchor, wasRun } from "./board.js";

interface Mark {
  /** From 0 to 1. */
  at: number;
  label: string;
}

const percent = (share: number): string => `${Math.round(1000 * Math.min(1, Math.max(0, share))) / 10}%`;

/** Dots along a line. Those that fall together are one. */
function Strip({
  dots,
  lines = [],
}: {
  dots: readonly Mark[];
  lines?: readonly (Mark & { dashed?: boolean })[];
}) {
  return (
    <div class="strip">
      {lines.map(({ at, label, dashed }) => (
        <u key={label} class={dashed ? "dashed" : undefined} style={{ left: percent(at) }} title={label} />
      ))}
      {[...groupBy(dots, ({ at }) => percent(Math.round(at * 100) / 100))].map(
        ([left, [{ label }, ...more]]) => (
          <i
            key={left}
            style={{ left }}
            title={`${printable(label)}${more.length > 0 ? `, and ${more.length} more` : ""}`}
          />
        ),
      )}
    </div>
  );
}

export function Spread({ board: { rows } }: { board: Board }) {
  const counts = Array.from(
    { length: 11 },
    (_, tens) => rows.filter(({ score }) => score !== null && Math.floor(score / 10) === tens).length,
  );
  return (
    <div class="card chart">
      <h3>Scores</h3>
      <div class="bars">
        {[...counts.entries()].map(([tens, count]) => (
          <div key={tens}>
            {count || ""}
            <i style={{ height: `${Math.round((72 * count) / Math.max(1, ...counts))}px` }} />
            <small>{10 * tens}</small>
          </div>
        ))}
      </div>
    </div>
  );
}

/** The limit stands this far along, which leaves room for what passes it. */
const LIMIT_AT = 0.8;

export function Usage({ board: { rows, limits, tests: known } }: { board: Board }) {
  // A lone program has a dot for each test.
  const subjects = rows.flatMap((row) => {
    const run = row.tests.filter(wasRun);
    const lists = rows.length === 1 ? run.map((test) => [test]) : [run].filter(({ length }) => length > 0);
    return lists.map((tests) => ({
      name: rows.length === 1 ? tests[0].name : row.name,
      ms: 1000 * slowestTestSeconds(tests),
      kib: tests.reduce(
        (most, { memoryKiB }) => Math.max(most, (memoryKiB ?? 0) - (row.allowanceKiB ?? 0)),
        0,
      ),
    }));
  });
  const measures = [
    {
      title: "Time",
      limit: 1000 * limits.timeSeconds,
      show: showTime,
      values: subjects.map(({ ms }) => ms),
    },
    {
      title: "Memory",
      limit: 1024 * limits.memoryMiB,
      show: showMemory,
      values: subjects.map(({ kib }) => kib),
    },
  ];
  return (
    <div class="card chart">
      {measures.map(({ title, limit, show, values }) => (
        <div key={title}>
          <h3>
            {title}{" "}
            <small>{`most ${show(values.reduce((a, b) => Math.max(a, b), 0))}; the line is the limit, ${show(limit)}`}</small>
          </h3>
          <Strip
            dots={values.map((value, place) => ({
              at: (LIMIT_AT * value) / limit,
              label: `${subjects[place].name}: ${show(value)}`,
            }))}
            lines={[{ at: LIMIT_AT, label: "the limit" }]}
          />
        </div>
      ))}
      <small>
        {rows.length === 1
          ? `A dot for each of ${known.length} tests`
          : "A dot for each program's worst test"}
        , less any runtime's allowance.
      </small>
    </div>
  );
}

/** For a relatively scored problem: how far each valid output is from the best and from the bound. */
export function Values({
  board: { place, tests, rows, valueName },
  page = "",
}: {
  board: Board;
  page?: string;
}) {
  const valuesByRow = rows.map((row) => row.tests.map(({ value }) => value));
  return (
    <>
      <div class="card tall">
        <table class="plot">
          <thead>
            <tr>
              <th class="name">Test</th>
              <th>Bound</th>
              <th>Best</th>
              <th class="name">{`Each ${valueName}`}</th>
              <th>Worst</th>
            </tr>
          </thead>
          <tbody>
            {tests.map(({ name, best = 0, bound }, test) => {
              const gapOf = (value: number): number => Math.log1p(Math.abs(value - (bound ?? best)));
              const values = rows
                .flatMap((row, at) =>
                  [valuesByRow[at].at(test)].flatMap((value) =>
                    value === undefined ? [] : [{ name: row.name, value }],
                  ),
                )
                .sort((a, b) => gapOf(a.value) - gapOf(b.value));
              const worst = values.at(-1)?.value;
              const at = (value: number): number => gapOf(value) / Math.max(1, gapOf(worst ?? best));
              return (
                <tr key={name}>
                  <th scope="row">
                    <a href={`${page}#${testAnchor(place, test)}`}>{printable(name)}</a>
                  </th>
                  <td>{bound ?? "–"}</td>
                  <td>{best}</td>
                  <td class="wide">
                    <Strip
                      dots={values.map((each) => ({
                        at: at(each.value),
                        label: `${each.name}: ${each.value}`,
                      }))}
                      lines={[{ at: at(best), label: "the best" }]}
                    />
                  </td>
                  <td>{worst ?? "–"}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p class="legend">
        Dots are placed by their distance from the bound, on a logarithmic scale; the line is the best.
      </p>
    </>
  );
}

const LEAST_SECONDS = 0.001;

/** Each solution's times around the limit and the suggested one. */
export function Times({
  board: { rows },
  timing: { limitSeconds, suggestedSeconds },
}: {
  board: Board;
  timing: Timing;
}) {
  const timed = rows
    .map((row) => ({ ...row, tests: row.tests.filter(wasRun) }))
    .filter(({ tests }) => tests.length > 0);
  const most = 2 * Math.max(limitSeconds, suggestedSeconds ?? 0);
  const at = (seconds: number): number => Math.log(seconds / LEAST_SECONDS) / Math.log(most / LEAST_SECONDS);
  const lines = [
    { at: at(limitSeconds), label: `the solid line is the limit, ${limitSeconds} s` },
    ...(suggestedSeconds === null
      ? []
      : [
          {
            at: at(suggestedSeconds),
            label: `the dashed one is suggested, ${suggestedSeconds} s`,
            dashed: true,
          },
        ]),
  ];
  return (
    <div class="card">
      <table class="plot times">
        <thead>
          <tr>
            <th class="name">Solution</th>
            <th class="name">{`A dot for each test (logarithmic); ${lines.map(({ label }) => label).join("; ")}`}</th>
            <th>Slowest</th>
          </tr>
        </thead>
        <tbody>
          {timed
            .sort((a, b) => slowestTestSeconds(b.tests) - slowestTestSeconds(a.tests))
            .map(({ name, tests }) => (
              <tr key={name}>
                <th scope="row">{printable(name)}</th>
                <td class="wide">
                  <Strip
                    dots={tests.map((test) => ({ at: at(slowestTestSeconds([test])), label: test.name }))}
                    lines={lines}
                  />
                </td>
                <td>{showTime(1000 * slowestTestSeconds(tests))}</td>
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}
