import { execFile } from "node:child_process";
import { closeSync, constants, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { spoolFolder } from "../../system/data.js";
import { ifPossible } from "../../system/errors.js";
import { endedWithoutVerdict, type Link, type Run } from "../executor.js";
import type { Measurement } from "../sandbox/runner.js";
import type { GroupMember } from "./member.js";

/** A hub that is still going this long after another process has failed is not waited for. */
export const PARTING_MS = 500;
/** How long a rejected program has to end by itself, which makes for a better message. */
export const REJECTED_MS = 200;
/** How long a hub has to crash by itself once the others have gone, beyond the time that it works. */
const HELD_OPEN_MS = 500;

/** What joining a group gives: a run for each process, and the hub's measurement if it ended. */
export interface Joined {
  runs: Run[];
  hub?: Measurement;
}

export const busyMs = ({ cpuMs, waitedMs = 0 }: Measurement): number => (cpuMs ?? 0) + waitedMs;

export function accepts({ exitCode, stdout, stderr }: Measurement, { acceptCodes, noMarks }: Link): boolean {
  if (!acceptCodes.includes(exitCode)) return false;
  const said = noMarks?.stream === "stdout" ? stdout.head(4096).toString() : stderr;
  return !noMarks || !new RegExp(noMarks.pattern).test(said);
}

export function toHubRun(hub: GroupMember, measured: Measurement, link: Link): Run {
  const run = hub.toRun(measured);
  return { ...run, crashed: endedWithoutVerdict(run, hub.process.program, link) || undefined };
}

/** Makes FIFOs with these names in the spool folder, for as long as `use` takes. */
export async function withFifos<Result>(
  names: readonly string[],
  use: (paths: string[]) => Promise<Result>,
): Promise<Result> {
  const paths = names.map((name) => join(spoolFolder(), name));
  await promisify(execFile)("mkfifo", ["-m", "666", ...paths]);
  try {
    return await use(paths);
  } finally {
    for (const path of paths) ifPossible(() => rmSync(path));
  }
}

/** While we hold the FIFOs open, no process meets an end of file or a broken pipe. All are stopped afterwards. */
async function holdingOpen(
  members: readonly GroupMember[],
  fifos: readonly string[],
  watch: () => Promise<boolean>,
): Promise<boolean> {
  const held = fifos.map((path) => openSync(path, constants.O_RDWR));
  try {
    return await watch();
  } finally {
    for (const member of members) member.stop();
    for (const fd of held) closeSync(fd);
  }
}

/**
 * Tells a hub that died because another process left from one with a fault of its own. `start` runs the group again, with
 * the hub last, while we hold its FIFOs open. If the hub is then still waiting, only the end of the dialogue killed it.
 */
export async function survivesHeldOpen(
  members: readonly GroupMember[],
  crash: Measurement,
  fifos: readonly string[],
  start: () => Promise<Measurement>[],
): Promise<boolean> {
  if (crash.stopped && crash.stopped !== "cpu") return false;
  return holdingOpen(members, fifos, () => {
    const running = start();
    const hubEnds = running[running.length - 1].then(() => false);
    const othersEnd = Promise.all(running.slice(0, -1));
    const waitMs = HELD_OPEN_MS + 2 * busyMs(crash);
    return Promise.race([hubEnds, othersEnd.then(() => sleep(waitMs, true, { ref: false }))]);
  });
}

/**
 * Tells a process that died because the hub rejected it and left from one whose death made the hub reject. The group is
 * run again in the same way. If the hub then ends and no process fails, only the end of the dialogue killed it.
 */
export function rejectsHeldOpen(
  members: readonly GroupMember[],
  rejection: Measurement,
  fifos: readonly string[],
  start: () => Promise<Measurement>[],
): Promise<boolean> {
  return holdingOpen(members, fifos, () => {
    const running = start();
    const hubEnds = running[running.length - 1].then(() => sleep(REJECTED_MS, true, { ref: false }));
    const tooLong = sleep(4 * HELD_OPEN_MS + 2 * rejection.wallMs, false, { ref: false });
    const failures = running
      .slice(0, -1)
      .map(async (run, place) => (members[place].toRun(await run).failure ? false : tooLong));
    return Promise.race([hubEnds, tooLong, ...failures]);
  });
}
