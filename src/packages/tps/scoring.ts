import { quote } from "../../../validators/quote.js";
import { SAMPLE } from "../../problem/problem.js";
import { type Group, tidy } from "../../problem/scoring.js";
import { type PackageFolder, safeName, uniqueName } from "../common/folder.js";
import { GEN_DATA, type GenData } from "./gen-data.js";
import type { Subtasks } from "./settings.js";

/** `stated` is its name as the problem has it. */
export type TpsSubtask = Group & { stated: string };

/** Each subtask earns its worst test's share. Marks are scaled to total 100. */
export function listSubtasks(folder: PackageFolder, data: GenData, { subtasks }: Subtasks): TpsSubtask[] {
  for (const name of data.subtasks.keys())
    if (!Object.hasOwn(subtasks, name))
      throw folder.fault(GEN_DATA, `the subtask ${quote(name)} is not in subtasks.json`);
  const entries = Object.entries(subtasks).sort(([, a], [, b]) => (a.index ?? 0) - (b.index ?? 0));
  const total = entries.reduce((sum, [, { score }]) => sum + score, 0);
  if (total === 0) throw folder.fault("subtasks.json", "the problem has no marks to give");
  if (tidy(total) !== 100)
    folder.warn("subtasks.json", `the scores total ${tidy(total)}, and are scaled to 100`);
  const taken = new Set([SAMPLE]);
  return entries.flatMap(([stated, { score }]) => {
    const tests = [...(data.subtasks.get(stated) ?? [])].sort((a, b) => a - b);
    if (tests.length === 0 && score === 0) return [];
    if (tests.length === 0) throw folder.fault(GEN_DATA, `the subtask ${quote(stated)} has no tests`);
    const name =
      stated === "samples" && score === 0 ? SAMPLE : uniqueName(safeName(stated, "subtask"), taken);
    return { stated, name, marks: (100 * score) / total, scoring: "min", tests };
  });
}
