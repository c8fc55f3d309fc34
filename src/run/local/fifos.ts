import { closeSync, constants, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Data, spoolName } from "../../system/data.js";
import { ifPossible } from "../../system/errors.js";
import { type Link, type Run, UNFINISHED } from "../executor.js";
import { SANDBOX_PATHS } from "../sandbox/bubblewrap.js";
import type { Measurement } from "../sandbox/runner.js";
import type { Joined } from "./hub.js";
import {
  accepts,
  PARTING_MS,
  REJECTED_MS,
  rejectsHeldOpen,
  survivesHeldOpen,
  toHubRun,
  withFifos,
} from "./hub.js";
import type { GroupMember } from "./member.js";

/** How often the FIFOs of a process that has ended are opened and closed. */
const HANG_UP_EVERY_MS = 20;
/** The order is that of CMS's sandbox, which a manager must match. */
const REDIRECT = 'in=$1 out=$2; shift 2; exec "$@" <"$in" >"$out"';

/** Starts a process in a new sandbox that shows it only its own FIFOs. */
function start(member: GroupMember, paths: ReadonlyMap<string, string>): Promise<Measurement> {
  const { fifos = [], args = [], redirect } = member.process;
  const hostPath = (name: string): string => paths.get(name) ?? "";
  const seenPath = (name: string): string =>
    member.isSandboxed ? SANDBOX_PATHS.fifo + name : hostPath(name);
  const { command } = member.ready.launch;
  const prefix = redirect
    ? ["/bin/sh", "-c", REDIRECT, "sh", seenPath(redirect.stdin), seenPath(redirect.stdout)]
    : [];
  return member.run({
    job: { args: args.map((arg) => (fifos.includes(arg) ? seenPath(arg) : arg)) },
    launch: {
      mounts: fifos.map((name) => [hostPath(name), seenPath(name)]),
      command: (folder) => [...prefix, ...command(folder)],
    },
  });
}

/** Runs `use` with a new FIFO for each that the hub can open. */
function withGroupFifos<Result>(
  hub: GroupMember,
  use: (paths: Map<string, string>) => Promise<Result>,
): Promise<Result> {
  const { fifos = [] } = hub.process;
  return withFifos(
    fifos.map(() => spoolName()),
    (paths) => use(new Map(fifos.map((name, place) => [name, paths[place]]))),
  );
}

/** Measurements are missing for the processes that were stopped because another had failed, or the hub had rejected them. */
async function measureGroup(
  members: readonly GroupMember[],
  link: Link,
  paths: ReadonlyMap<string, string>,
): Promise<(Measurement | undefined)[]> {
  const hub = members[members.length - 1];
  const measured: (Measurement | undefined)[] = members.map(() => undefined);
  const deserted: string[] = [];
  // Opening a FIFO waits for its other end. This gives the hub an end of file, where that end will never come.
  const hangingUp = setInterval(() => {
    for (const path of deserted) ifPossible(() => closeSync(openSync(path, constants.O_RDWR)));
  }, HANG_UP_EVERY_MS);
  try {
    await new Promise((settle, reject) => {
      const running = members.map(async (member, place) => {
        const measurement = await start(member, paths);
        measured[place] = measurement;
        if (member === hub) {
          if (toHubRun(hub, measurement, link).crashed) settle(undefined);
          else if (!accepts(measurement, link)) setTimeout(settle, REJECTED_MS).unref();
          return;
        }
        deserted.push(...(member.process.fifos ?? []).map((name) => paths.get(name) ?? ""));
        if (member.toRun(measurement).failure) setTimeout(settle, PARTING_MS).unref();
      });
      Promise.all(running).then(settle, reject);
    });
    // A process's death may be the cause of the hub's, and yet be reported after it.
    if (measured.includes(undefined)) await sleep(2 * HANG_UP_EVERY_MS);
    return [...measured];
  } finally {
    clearInterval(hangingUp);
    for (const member of members) member.stop();
  }
}

/** Runs processes that open FIFOs to the last of them. */
export async function joinByFifos(members: readonly GroupMember[], link: Link): Promise<Joined> {
  const hub = members[members.length - 1];
  const measured = await withGroupFifos(hub, (paths) => measureGroup(members, link, paths));
  const runs = members.slice(0, -1).map((member, place): Run => {
    const own = measured[place];
    own?.stdout.discard();
    return own ? { ...member.toRun(own), output: Data.EMPTY } : UNFINISHED;
  });
  const theirs = measured.at(-1);
  if (!theirs) return { runs: [...runs, UNFINISHED] };
  const hubRun = toHubRun(hub, theirs, link);
  const runAgain = (heldOpen: typeof survivesHeldOpen): Promise<boolean> =>
    withGroupFifos(hub, (paths) =>
      heldOpen(members, theirs, [...paths.values()], () => members.map((member) => start(member, paths))),
    );
  if (hubRun.crashed) hubRun.abandoned = await runAgain(survivesHeldOpen);
  // A process that is out of time was so before the hub ended, or it would have been stopped.
  const mayHaveDiedOfIt =
    runs.some(({ failure }) => failure) &&
    runs.every(({ failure }) => !failure || ["RE", "MLE", "OLE"].includes(failure));
  if (mayHaveDiedOfIt && !hubRun.crashed && !accepts(theirs, link) && (await runAgain(rejectsHeldOpen))) {
    const excused = runs.map((run) => ({ ...run, failure: undefined, doubtful: run.starved, message: "" }));
    return { runs: [...excused, hubRun], hub: theirs };
  }
  return { runs: [...runs, hubRun], hub: theirs };
}
