#!/usr/bin/env node
// Runs the command in a thread of its own. This thread stays idle, so it hears Ctrl-C even while a setter's
// function loops for ever, and the other can be given a stack that is deep enough for any solver.
import type { Worker as Thread } from "node:worker_threads";
import type { TemporaryParent } from "../../system/temporary.js";
import { STACK_MIB } from "../../system/thread-limits.js";
import { faultCodeFor, type ThreadNews } from "../contract.js";

// An `import` of these would also load all that they offer lazily.
const { Worker } = process.getBuiltinModule("node:worker_threads");
const { constants } = process.getBuiltinModule("node:os");

/** How long the command has to answer an interrupt, to close what it started, and to be stopped by force. */
const ANSWER_MS = 300;
const CLOSING_MS = 1500;
const TERMINATION_MS = 200;

const args = process.argv.slice(2);
// Any user of the machine can list a command line, and a Redis URL may hold a password.
if (args.some((arg) => arg.startsWith("--redis"))) process.title = "fario";

function startCommand(): Thread {
  const entry = new URL("command.cjs", import.meta.url);
  try {
    return new Worker(entry, { argv: args, resourceLimits: { stackSizeMb: STACK_MIB } });
  } catch {
    // A limit on address space may leave no room for such a stack.
    return new Worker(entry, { argv: args });
  }
}

const command = startCommand();
const temporaryParents: TemporaryParent[] = [];
let exitCode: number | undefined;
let isClosing = false;
let isInterrupted = false;
let crash: Error | undefined;

const ended = new Promise<boolean>((resolve) => command.once("exit", () => resolve(true)));
const endsWithin = (ms: number): Promise<boolean> =>
  Promise.race([ended, new Promise<boolean>((resolve) => setTimeout(resolve, ms, false))]);

async function removeLeftovers(): Promise<void> {
  (await import("../../system/temporary.js")).removeOwnTemporaryFolders(temporaryParents);
}

async function interrupt(signal: NodeJS.Signals): Promise<void> {
  if (isInterrupted) return;
  isInterrupted = true;
  command.postMessage("interrupt");
  if (!(await endsWithin(ANSWER_MS)) && isClosing) await endsWithin(CLOSING_MS - ANSWER_MS);
  void command.terminate();
  const hasEnded = await endsWithin(TERMINATION_MS);
  await removeLeftovers();
  if (hasEnded) process.exit(128 + constants.signals[signal]);
  // The thread is inside a system call, for which `exit` would wait.
  process.removeAllListeners(signal).kill(process.pid, signal);
}

command.on("message", (news: ThreadNews) => {
  if (news === "closing") isClosing = true;
  else if ("exitCode" in news) exitCode = news.exitCode;
  else temporaryParents.push(news);
});
command.on("error", (error) => {
  crash = error;
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, interrupt);
// Only what a setter's module prints comes through these, and its loss changes no result.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

await ended;
if (!isInterrupted && (crash || exitCode === undefined)) {
  await removeLeftovers();
  process.stderr.write(
    crash
      ? `error: the command crashed: ${crash.stack ?? crash}\n`
      : "error: the command ended before its work was done; does the problem's module call process.exit?\n",
  );
  exitCode = faultCodeFor(args);
}
process.exitCode = exitCode;
