import { withSession } from "../../src/problem/session.js";
import { runProcess } from "../../src/run/executor.js";
import { fromSource } from "../../src/run/program.js";
import { QuickRuns } from "../../src/search/quick-runs.js";
import { Data } from "../../src/system/data.js";

const LIMITS = { timeSeconds: 0.6, memoryMiB: 64, runtimeAllowance: true };

/** Gives `use` three ways to run a source on a text: as usual, straight from a fork server, and as a search does. */
export const withWaysToRun = ({ kind, source, flags, sandbox = "bubblewrap", limits = LIMITS }, use) =>
  withSession({ jobs: 1, sandbox }, async (session) => {
    const program = fromSource({ kind, settings: flags && { flags } }, source);
    const [local, forking] = [await session.executor(), await new QuickRuns(session).options.executor()];
    const on = (executor, changes) => (text, more) =>
      runProcess(executor, {
        program,
        limits,
        input: Data.of(text),
        outputBytes: 1 << 20,
        ...changes,
        ...more,
      });
    return use({
      ordinary: on(local),
      forked: on(local, { forked: true }),
      asInSearch: on(forking),
      program,
      local,
    });
  });

export const resultOf = ({ failure, exitCode, signal, output }) => ({
  failure,
  exitCode,
  signal,
  output: output.text(),
});
