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
/** How long a hub has to crash by itself once the others have gone, beyond the time that it works. */
const HELD_OPEN_MS = 500;

/** What joining a group gives: a run for each process, and the hub's measurement if it ended. */
export interface Joined {
  runs: Run[];
  hub?: Measurement;
}

export const busyMs = ({ cpuMs, waitedMs = 0 }: Measurement): number => (cpuMs ?? 0) + waitedMs;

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
  const held = fifos.map((path) => openSync(path, constants.O_RDWR));
  try {
    const running = start();
    const hubEnds = running[running.length - 1].then(() => false);
    const othersEnd = Promise.all(running.slice(0, -1));
    const waitMs = HELD_OPEN_MS + 2 * busyMs(crash);
    return await Promise.race([hubEnds, othersEnd.then(() => sleep(waitMs, true, { ref: false }))]);
  } finally {
    for (const member of members) member.stop();
    for (const fd of held) closeSync(fd);
  }
}
