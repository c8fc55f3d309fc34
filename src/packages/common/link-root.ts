import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { FarioError, ifPossible } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import { isFolder } from "../../system/read.js";

/** A home folder may be a repository of its owner's settings, and that is not the package's own. */
function findRepository(root: string): string | undefined {
  const home = ifPossible(() => realpathSync(homedir()));
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (home !== undefined && isWithin(folder, home)) return undefined;
    if (existsSync(join(folder, ".git"))) return folder;
  }
}

/** The folders outside a package into which its links may lead. `given` is the user's own choice of one. */
export function findLinkRoots(root: string, given?: string): string[] {
  if (given !== undefined && !isFolder(given))
    throw new FarioError(`--link-root ${given}: there is no such folder`);
  return [findRepository(root), given && realpathSync(given)].filter((folder): folder is string => !!folder);
}
