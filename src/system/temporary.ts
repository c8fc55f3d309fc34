import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const outstanding = new Set<string>();

process.on("exit", () => {
  for (const folder of outstanding) removeTemporaryFolder(folder);
});

/** A private folder, removed at exit at the latest. Make it beside its final place to rename it there. */
export function makeTemporaryFolder(parent = tmpdir()): string {
  const folder = mkdtempSync(join(parent, ".fario-"));
  outstanding.add(folder);
  return folder;
}

export function removeTemporaryFolder(folder: string): void {
  outstanding.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // A program may have locked its folders, or nested them deeper than a path can reach.
    spawnSync("chmod", ["-R", "u+rwx", folder]);
    spawnSync("rm", ["-rf", folder]);
  }
}
