import { basename, join } from "node:path";
import { loadProblem } from "../../src/index.js";
import { exportProblem } from "../../src/packages/export/export.js";
import { withTask } from "../../src/packages/load.js";
import { folderWith } from "./files.js";

/** Exports in this process, to a new folder or zip called `name`. The notes come one to a line. */
export async function exportAs(problem, format, { name = basename(problem), ...options } = {}) {
  const out = join(folderWith(), name);
  const notes = await withTask(await loadProblem(problem), {}, (task) =>
    exportProblem(task, { ...options, format, out }),
  );
  return { out, notes: notes.join("\n") };
}
