import { readFileSync, readlinkSync, statSync } from "node:fs";
import { readNote, writeNote } from "../../system/cache-notes.js";
import { keyOf } from "../../system/hash.js";
import type { Sandbox } from "./bubblewrap.js";

const TRUSTED_MS = 5 * 60_000;

/** What decides whether this process may start a sandbox. */
function circumstances(): string[] {
  const status = readFileSync("/proc/self/status", "latin1").match(/^(Uid|Cap|Seccomp|NoNewPrivs).*/gm) ?? [];
  return [...status, ...["user", "mnt"].map((kind) => readlinkSync(`/proc/self/ns/${kind}`))];
}

/**
 * Trying a sandbox costs as much as a small grade, so one that has just worked is taken on trust. If it has stopped
 * working since, its runs are `JE`: no program ever runs outside it for that.
 */
export async function unlessJustTried(
  supervisor: string,
  sandbox: Sandbox,
  attempt: () => Promise<Sandbox>,
): Promise<Sandbox> {
  const key = keyOf(
    supervisor,
    sandbox.bwrap,
    statSync(sandbox.bwrap).ctimeMs,
    sandbox.liftsStack,
    circumstances(),
  );
  const age = Date.now() - Number(readNote(key) ?? 0);
  if (age > -1000 && age < TRUSTED_MS) return sandbox;
  const found = await attempt();
  if (found === sandbox) writeNote(key, String(Date.now()));
  return found;
}
