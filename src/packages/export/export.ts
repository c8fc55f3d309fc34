import { basename, resolve } from "node:path";
import type { Task } from "../../problem/task.js";
import { isZipName } from "../../system/unzip.js";
import type { DataTree } from "../../system/write.js";
import { layOutCms } from "../cms/export.js";
import { listAttachments } from "../handout/attachments.js";
import { layOutDomjudge } from "../kattis/export/domjudge.js";
import { layOutLegacy } from "../kattis/export/legacy.js";
import { layOut2025 } from "../kattis/export/version-2025.js";
import { type GatherOptions, gather } from "./gather.js";
import { noteLeftBehind } from "./left-behind.js";
import type { Format, Material } from "./material.js";
import { assertFreshOutput, writeOutput } from "./output.js";

export interface ExportOptions extends GatherOptions {
  /** A folder, or a file ending in .zip. */
  out: string;
}

const LAYOUTS: Record<Format, (material: Material) => DataTree | Promise<DataTree>> = {
  kattis: layOutLegacy,
  "kattis-2025": layOut2025,
  domjudge: layOutDomjudge,
  cms: layOutCms,
};

async function addAttachments(files: DataTree, folder: string, { pack, note }: Material): Promise<void> {
  for (const [name, file] of await listAttachments(pack, note)) {
    const path = `${folder}/${name}`;
    if (name.includes("/"))
      note(`attachments: ${name} is not carried, as a judge takes no folders there; put it in a zip`);
    else if (files.has(path)) note(`attachments: ${name} is not carried, as the export writes its own`);
    else files.set(path, file);
  }
}

/** Writes a package for another judge, and returns what the user should know of it. */
export async function exportProblem(task: Task, options: ExportOptions): Promise<string[]> {
  const { format, out } = options;
  assertFreshOutput(out, [task]);
  const notes = new Set<string>();
  const note = (message: string): void => void notes.add(message);
  const material = await gather(task, options, note);
  const files = await LAYOUTS[format](material);
  await addAttachments(files, format === "cms" ? "att" : "attachments", material);
  noteLeftBehind(task, format, note);
  if (task.scorer.relative) {
    note(
      `scores: the best ${task.scorer.relative.name} of each test is frozen as of now; beating it earns 100 and rescales nobody`,
    );
  }
  const name = basename(resolve(out)).replace(/\.zip$/i, "");
  if (format.startsWith("kattis") && !/^[a-z0-9]+$/.test(name))
    note(`Kattis wants a package's name in a-z and 0-9 only, unlike "${name}"`);
  if (format === "kattis-2025" && task.evaluation.takes === "outputs")
    note("the tests are numbered in the pack's order, so outputs are handed in under their names in data/");
  if (format === "cms" && name !== task.info.id)
    note(`CMS expects this task's folder to be called "${task.info.id}"`);
  if (format === "domjudge" && !isZipName(out))
    note("DOMjudge imports a zip: give --out a name that ends in .zip");
  writeOutput(out, files);
  return [...notes];
}
