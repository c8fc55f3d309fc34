import { WriteStream } from "node:tty";
import type { SingleBar } from "cli-progress";
import type { Progress } from "../../system/concurrency.js";
import { printNote } from "./print.js";
import { STDERR_FD } from "./standard-streams.js";
import { showsBars } from "./style.js";

/** Off a terminal, a long job still says how far it is, this often. */
const LINE_EVERY_MS = 10_000;

let barStream: WriteStream | undefined;

function lineProgress(label: string): Progress {
  let [started, last] = [0, 0];
  return (done, total) => {
    // What came before the first step, such as making tests, says nothing of the pace.
    if (done === 1 || started === 0) [started, last] = [Date.now(), Date.now()];
    if (Date.now() - last < LINE_EVERY_MS) return;
    last = Date.now();
    printNote(
      `${label}: ${done}/${total}, about ${Math.ceil((((last - started) / done) * (total - done)) / 1000)} s left`,
    );
  };
}

/** Shows progress and time remaining on stderr while `work` goes on. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: Progress) => Promise<Result>,
): Promise<Result> {
  if (!showsBars) return work(lineProgress(label));
  const { default: library } = await import("cli-progress");
  let bar: SingleBar | undefined;
  try {
    return await work((done, total) => {
      if (!bar) {
        const format = `${label} {bar} {value}/{total}, {eta_formatted} left`;
        const options = { format, barsize: 30, clearOnComplete: true, linewrap: true, etaBuffer: 500 };
        barStream ??= new WriteStream(STDERR_FD);
        bar = new library.SingleBar({ ...options, stream: barStream }, library.Presets.shades_classic);
        bar.start(total, 0);
      }
      bar.setTotal(total);
      bar.update(done);
    });
  } finally {
    bar?.stop();
  }
}
