import type { Pack } from "../../pack/pack.js";
import { DEFAULT_SEED } from "../../problem/recipes.js";
import type { Note } from "../../statement/read.js";
import type { DataTree } from "../../system/write.js";
import { PackageFolder } from "../common/folder.js";
import { findSecret, listSecrets, type Secret } from "./secrets.js";

/** As Kattis, CMS and TPS call them. */
const PUBLIC_FOLDERS = ["attachments", "att", "public"];

async function mayHandOut(
  folder: PackageFolder,
  path: string,
  secrets: readonly Secret[],
  note: Note,
): Promise<boolean> {
  const unchecked: string[] = [];
  const secret = await findSecret(folder.path(path), { secrets, onUnchecked: (why) => unchecked.push(why) });
  if (secret !== undefined) note(`${path} is left out, as it ${secret}`);
  else if (unchecked.length > 0)
    note(`${path} is published without a check for solutions and secret tests, as it ${unchecked[0]}`);
  return secret === undefined;
}

/** The files for contestants that give nothing away, by their paths under the public folder. */
export async function listAttachments(pack: Pack, note: Note): Promise<DataTree> {
  const { info } = pack.task;
  if (info.folder === undefined) return new Map();
  const folder = new PackageFolder(info.folder, info.id);
  const paths = PUBLIC_FOLDERS.flatMap((name) => folder.walk(name));
  const secrets = paths.length === 0 ? [] : await listSecrets(pack, info.folder);
  if (paths.length > 0 && pack.seed === DEFAULT_SEED && pack.folder === undefined)
    note("its attachments are compared only with the tests of the default seed; give --pack to use your own");
  const attachments: DataTree = new Map();
  for (const path of paths) {
    if (!(await mayHandOut(folder, path, secrets, note))) continue;
    const content = folder.data(path);
    attachments.set(path.slice(path.indexOf("/") + 1), {
      content,
      executable: content.head(2).toString() === "#!",
    });
  }
  return attachments;
}
