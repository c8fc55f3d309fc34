import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import which from "which";
import { FarioError } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import type { Tool } from "./language.js";

export function findOnPath(names: readonly string[]): string | undefined {
  return names
    .flatMap((name) => which.sync(name, { all: true, nothrow: true }) ?? [])
    .find((path) => basename(realpathSync(path)) !== "ccache");
}

/** The installation that a tool belongs to; only the tool itself where that would open up the home folder. */
function findInstallation(tool: string): string {
  const prefix = dirname(dirname(tool));
  const isShared = isWithin(prefix, homedir()) || prefix === join(homedir(), ".local");
  return basename(dirname(tool)) === "bin" && !isShared ? prefix : tool;
}

export function asInstalled(found: string): Tool {
  const real = realpathSync(found);
  // clang++ is a link to clang, which tells C from C++ by the name that it was started under.
  const sibling = join(dirname(real), basename(found));
  return { tool: existsSync(sibling) ? sibling : real, roots: [findInstallation(real)] };
}

/** For a tool that someone else named: beside its code, as in ~/.cargo, there may be credentials. */
export function withCodeOnly(tool: string): Tool {
  const roots = [tool, realpathSync(tool)].flatMap((path) => {
    const installation = findInstallation(path);
    return installation === path ? [path] : ["bin", "lib", "libexec"].map((part) => join(installation, part));
  });
  return { tool, roots: roots.filter((root) => existsSync(root)) };
}

/** Runs a tool, and takes the path that `pattern` captures from what it says. */
export async function askForPath(
  command: string,
  args: string[],
  pattern: RegExp,
  env = {},
): Promise<string> {
  const { execa } = await import("execa");
  const { all, failed } = await execa(command, args, {
    env,
    all: true,
    reject: false,
    timeout: 60_000,
    stdin: "ignore",
  });
  if (failed) throw new FarioError(`${command} does not work: ${all.trim().split("\n")[0]}`);
  const path = pattern.exec(all)?.[1];
  if (!path) throw new FarioError(`${command} does not say where it is installed`);
  return path.trim();
}

/** The tool of this name in an installation's `bin`, or else the one that was found. */
export const installedIn = (home: string, name: string, found: string): Tool =>
  asInstalled(which.sync(name, { path: join(home, "bin"), nothrow: true }) ?? found);
