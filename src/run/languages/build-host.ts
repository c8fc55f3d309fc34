import { chmodSync, chownSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Launch, Measurement } from "../sandbox/runner.js";

/** Where compilers run. */
export interface BuildHost {
  sandboxed: boolean;
  /** Whom the sandbox runs programs as, where that is not this user. */
  user?: number;
  runOnce(launch: Launch): Promise<Measurement>;
}

/** Lets a sandboxed program write in a folder of ours. */
export function handOver({ user }: Pick<BuildHost, "user">, folder: string): void {
  if (user === undefined) return;
  for (const name of [".", ...readdirSync(folder, { recursive: true, encoding: "utf8" })])
    chownSync(join(folder, name), user, user);
  // bubblewrap enters it as a root without privileges. The cache folder around it is private.
  chmodSync(folder, 0o755);
}
