import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Problem } from "../../problem/problem.js";
import { MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { isClutter } from "../../system/names.js";
import { MIB } from "../../system/read.js";
import { isZipName, unzip } from "../../system/unzip.js";
import { openCms } from "../cms/open.js";
import { openKattis } from "../kattis/open.js";
import { openPolygon } from "../polygon/open.js";
import { MOST_FILES, PackageFolder } from "./folder.js";

const ZIP_LIMITS = { bytes: 8192 * MIB, files: MOST_FILES, fileBytes: MAX_DATA_BYTES };

/** What shows each format, the surest first. A legacy Kattis package need not have a problem.yaml. */
const MARKS: [name: string, open: (folder: PackageFolder) => Problem][] = [
  ["problem.xml", openPolygon],
  ["problem.yaml", openKattis],
  ["task.yaml", openCms],
  ["task.yaml.orig", openCms],
  ["data/secret", openKattis],
];

const findOpener = (folder: PackageFolder) => MARKS.find(([name]) => folder.has(name))?.[1];

/** Undefined where `reference` is no folder or zip, or a folder that holds no package. */
export async function openPackage(reference: string): Promise<Problem | undefined> {
  const isFolder = existsSync(`${reference}/`);
  if (!isFolder && !isZipName(reference)) return undefined;
  const top = new PackageFolder(isFolder ? reference : await unzip(reference, ZIP_LIMITS), reference);
  const open = findOpener(top);
  if (open) return open(top);
  const inside = readdirSync(top.root)
    .filter((name) => !isClutter(name) && lstatSync(join(top.root, name)).isDirectory())
    .sort()
    .map((name) => new PackageFolder(join(top.root, name), join(reference, name)))
    .filter(findOpener);
  if (!isFolder && inside.length === 1) return findOpener(inside[0])?.(inside[0]);
  if (inside.length > 0)
    throw new FarioError(
      `${reference}: holds packages, and is not one; ${isFolder ? "" : "unpack it and "}name one of: ${inside.map(({ root }) => basename(root)).join(", ")}`,
    );
  if (!isFolder) throw new FarioError(`${reference}: holds no problem.yaml, problem.xml or task.yaml`);
}
