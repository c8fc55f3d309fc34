import { basename } from "node:path";
import type { Process } from "../executor.js";
import type { Environment } from "../languages/language.js";
import { SANDBOX_PATHS } from "../sandbox/bubblewrap.js";
import type { Launch } from "../sandbox/runner.js";
import { buildForkServer, copyDriver } from "./own-files.js";

const preloading = (library: string, forkAt: string, { ASAN_OPTIONS }: Environment): Environment => ({
  LD_PRELOAD: library,
  // Otherwise each child would look up every library function that it calls.
  LD_BIND_NOW: "1",
  FARIO_FORK_AT: forkAt,
  ...(ASAN_OPTIONS && { ASAN_OPTIONS: `${ASAN_OPTIONS}:verify_asan_link_order=0` }),
});

/** The launch of the same built program, as a fork server or with Python's counters. */
export async function instrument(
  launch: Launch,
  { program, forked, counted }: Process,
  sandboxed: boolean,
): Promise<Launch> {
  const mounts = [...(launch.mounts ?? [])];
  const shown = (path: string): string => {
    const seen = sandboxed ? `${SANDBOX_PATHS.own}${basename(path)}` : path;
    mounts.push([path, seen]);
    return seen;
  };
  const driver = program.kind === "python" ? shown(await copyDriver()) : undefined;
  const library = forked ? shown(await buildForkServer()) : undefined;
  const modes = [forked && "forked", counted === true && "counted"].filter(Boolean).join(",");
  return {
    ...launch,
    mounts,
    command: (folder) =>
      driver ? launch.command(folder).toSpliced(-1, 0, driver, modes) : launch.command(folder),
    environment(folder) {
      const usual = launch.environment?.(folder) ?? {};
      return { ...usual, ...(library && preloading(library, driver ? "fork" : "main", usual)) };
    },
  };
}
