import { existsSync, lstatSync, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import type { Problem } from "../../problem/problem.js";
import { MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { isClutter } from "../../system/names.js";
import { MIB } from "../../system/read.js";
import { isZipName, unzip } from "../../system/unzip.js";
import { openArchive } from "../archive/open.js";
import { type ArchiveOptions, assertNoComparison } from "../archive/options.js";
import { openCms } from "../cms/open.js";
import { openKattis } from "../kattis/open.js";
import { openLibraryChecker } from "../library-checker/open.js";
import { openPolygon } from "../polygon/open.js";
import { isTpsExport, openTpsExport } from "../tps/for-cms/open.js";
import { openTps } from "../tps/open.js";
import { MOST_FILES, PackageFolder } from "./folder.js";
import { findLinkRoots } from "./link-root.js";
import { MARKS } from "./marks.js";

export interface OpenOptions extends ArchiveOptions {
  /** A folder into which a package's links may lead, besides its own git repository. */
  linkRoot?: string;
}

const ZIP_LIMITS = { bytes: 8192 * MIB, files: MOST_FILES, fileBytes: MAX_DATA_BYTES };

const OPENERS = {
  polygon: openPolygon,
  kattis: openKattis,
  cms: openCms,
  tps: openTps,
  "library-checker": openLibraryChecker,
};

function findOpener(folder: PackageFolder): ((folder: PackageFolder) => Problem) | undefined {
  const mark = MARKS.find(({ names }) => names.every((name) => folder.has(name)));
  if (mark && mark.format !== "tps-export") return OPENERS[mark.format];
  return isTpsExport(folder) ? openTpsExport : undefined;
}

function listPackagesIn({ root, label }: PackageFolder): PackageFolder[] {
  return readdirSync(root)
    .filter((name) => !isClutter(name) && lstatSync(join(root, name)).isDirectory())
    .sort()
    .map((name) => new PackageFolder(join(root, name), join(label, name)))
    .filter(findOpener);
}

/** The package itself, or the one package that a zip wraps in a folder. */
function findPackage(top: PackageFolder, isZip: boolean): PackageFolder | undefined {
  if (findOpener(top)) return top;
  const inside = listPackagesIn(top);
  if (inside.length === 0 || (isZip && inside.length === 1)) return inside.at(0);
  const names = inside.map(({ root }) => basename(root)).join(", ");
  throw new FarioError(
    `${top.label}: holds packages, and is not one; ${isZip ? "unpack it and " : ""}name one of: ${names}`,
  );
}

/** Opens a package, or else a plain archive of tests. It is undefined where `reference` is no folder or zip. */
export async function openPackage(reference: string, options: OpenOptions): Promise<Problem | undefined> {
  const isZip = !existsSync(`${reference}/`);
  if (isZip && !isZipName(reference)) return undefined;
  const top = isZip
    ? new PackageFolder(await unzip(reference, ZIP_LIMITS), reference)
    : new PackageFolder(reference, reference, findLinkRoots(realpathSync(reference), options.linkRoot));
  const found = findPackage(top, isZip);
  if (found) {
    assertNoComparison(reference, options);
    return findOpener(found)?.(found);
  }
  const archive = openArchive(top, options);
  if (archive) return archive;
  const marks = MARKS.map(({ names }) => names.join(" with ")).join(", ");
  throw new FarioError(
    `${reference}: is not a problem. It has no module (problem.ts), no input.format, no package (${marks}), and no inputs with answers (such as 1.in with 1.out)`,
  );
}
