import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { codeOf, ifPossible } from "./errors.js";
import { keyOf } from "./hash.js";

/** Matches a tag, and captures its machine, process id and start time. */
export const PROCESS_TAG = /([0-9a-f]{8})-(\d+)-(\d+)/;

/** Process ids mean something only on one host, and within one container. */
const machine = keyOf(
  hostname(),
  ifPossible(() => readlinkSync("/proc/self/ns/pid")),
).slice(0, 8);

function readStatus(pid: number): { isZombie: boolean; started: string } | undefined {
  const text = ifPossible(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { isZombie: fields[0] === "Z", started: fields[19] };
}

/** Names this process and no other. Ids are reused, so the start time is part of it. */
export const OWN_TAG = `${machine}-${process.pid}-${readStatus(process.pid)?.started ?? 0}`;

/** Whether the process with this tag still runs. It is unknown for a process on another machine. */
export function isRunning(tag: string): boolean | undefined {
  const [, itsMachine, pid, started] = PROCESS_TAG.exec(tag) ?? [];
  if (itsMachine !== machine) return undefined;
  const status = readStatus(Number(pid));
  if (status) return !status.isZombie && status.started === started;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
