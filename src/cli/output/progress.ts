import { printable } from "../../../validators/quote.js";
import type { Progress } from "../../system/concurrency.js";
import { printNote } from "./print.js";
import { drawStatusLine, eraseStatusLine } from "./status-line.js";
import { showsBars } from "./style.js";

/** Off a terminal, a long job still says how far it is, but in lines that stay. */
const SHOWN_EVERY_MS = showsBars ? 100 : 10_000;
const BAR_COLUMNS = 20;

/** What each job that is under way has to say, the outermost first. */
const statuses = new Map<object, string>();
let shownAt = 0;

function show(): void {
  if (performance.now() - shownAt < SHOWN_EVERY_MS) return;
  const text = printable([...statuses.values()].filter(Boolean).join("; "));
  if (text === "") return;
  shownAt = performance.now();
  if (showsBars) drawStatusLine(text);
  else printNote(text);
}

/** Shows on stderr what `work` says of itself, for as long as it goes on. */
export async function withStatus<Result>(
  work: (say: (status: string) => void) => Promise<Result>,
): Promise<Result> {
  if (statuses.size === 0) shownAt = showsBars ? Number.NEGATIVE_INFINITY : performance.now();
  const job = {};
  statuses.set(job, "");
  // One slow step must not look like a hang.
  const timer = setInterval(show, SHOWN_EVERY_MS / 10).unref();
  try {
    return await work((status) => {
      if (statuses.has(job)) statuses.set(job, status);
      show();
    });
  } finally {
    clearInterval(timer);
    statuses.delete(job);
    eraseStatusLine();
  }
}

const barOf = (share: number): string => "█".repeat(Math.round(share * BAR_COLUMNS)).padEnd(BAR_COLUMNS, "░");

/** Shows how many steps of `work` are done, and how long the rest may take. */
export function withProgress<Result>(
  label: string,
  work: (onProgress: Progress) => Promise<Result>,
): Promise<Result> {
  let started: number | undefined;
  return withStatus((say) =>
    work((done, total) => {
      // What came before the first step, such as compiling, says nothing of the pace.
      if (done <= 1 || started === undefined) started = performance.now();
      const seconds = ((performance.now() - started) / 1000 / (done - 1)) * (total - done);
      const left = done > 1 ? `, about ${Math.ceil(seconds)} s left` : "";
      say(`${label}${showsBars ? ` ${barOf(done / total)}` : ":"} ${done}/${total}${left}`);
    }),
  );
}
