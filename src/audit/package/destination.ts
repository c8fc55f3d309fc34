// Where `--strengthen` may put a package's new tests.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import { isFolder } from "../../system/read.js";

/** Follows the links in as much of the path as exists. */
const realPathOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));

/** Refuses before any work is done. */
export function assertDestination(
  { info, tests, session }: Task,
  { strengthen, out, pack }: { strengthen?: boolean; out?: string; pack?: string },
): void {
  const isPackage = tests.kind === "given";
  if (out === undefined) {
    if (strengthen && isPackage && pack === undefined)
      session.warn(
        "--strengthen never changes a package; to search for new tests, give --out with a folder for them",
      );
    return;
  }
  if (!strengthen) throw new FarioError("--out is where --strengthen writes new tests, so give that too");
  if (!isPackage)
    throw new FarioError(
      `--out is for a package, and ${info.id} is none: make a pack with \`fario build\`, and give --pack in place of --out`,
    );
  if (pack !== undefined)
    throw new FarioError(
      "--strengthen adds tests to --pack or writes them to --out, so give only one of them",
    );
  const folder = realPathOf(resolve(out));
  if (info.folder !== undefined && isWithin(realPathOf(info.folder), folder))
    throw new FarioError(`${out}: is inside the package, which is never changed; choose a folder outside it`);
  if (existsSync(folder) && !(isFolder(folder) && readdirSync(folder).length === 0))
    throw new FarioError(`${out}: exists and is not an empty folder; choose a new one`);
}
