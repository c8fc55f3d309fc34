// What a problem has, and an export has no place for.
import { parse } from "yaml";
import { countsWhereItFits } from "../../pack/filing.js";
import type { Task } from "../../problem/task.js";
import { ifPossible } from "../../system/errors.js";
import { PackageFolder } from "../common/folder.js";
import type { Format, Material } from "./material.js";

/** Parts of a Kattis package that judge no submission. */
const KATTIS_EXTRAS = [
  "answer_validators",
  "data/invalid_input",
  "data/invalid_answer",
  "data/invalid_output",
  "data/valid_output",
  "generators",
  "input_visualizer",
  "output_visualizer",
  "solution",
];
const KATTIS_KEYS = ["author", "credits", "license", "rights_owner", "source", "source_url", "keywords"];

function leftOfKattisPackage({ info }: Task, folder: PackageFolder): string[] {
  if (!folder.has("problem.yaml")) return [];
  const settings: object = ifPossible(() => parse(folder.text("problem.yaml"))) ?? {};
  const isCarried = (key: string): boolean => key === "source" && info.source !== undefined;
  return [
    ...KATTIS_EXTRAS.filter((path) => folder.isFolder(path)).map((path) => `${path}/`),
    ...KATTIS_KEYS.filter((key) => Object.hasOwn(settings, key) && !isCarried(key)).map(
      (key) => `problem.yaml's ${key}`,
    ),
  ];
}

export function noteLeftBehind(task: Task, format: Format, note: Material["note"]): void {
  const { source, limits } = task.info;
  const { folder: path, id } = task.info;
  const folder = path === undefined ? undefined : new PackageFolder(path, id);
  const left = folder && task.tests.kind === "given" ? leftOfKattisPackage(task, folder) : [];
  if (left.length > 0) note(`these are not carried: ${left.join(", ")}`);
  const described = task.info.subtasks.filter(({ about, min, max }) => about ?? min ?? max);
  const getsTable =
    countsWhereItFits(task) &&
    task.statements().every(({ markdown, latex }) => markdown !== undefined && latex === undefined);
  if (format.startsWith("kattis") && described.length > 0 && !getsTable)
    note(
      `statement: Kattis's has no table of subtasks, so it must itself state the conditions of: ${described.map(({ name }) => name).join(", ")}`,
    );
  if (format === "cms" && source !== undefined) note(`source: CMS has no place for "${source}"`);
  if (format === "cms" && task.tests.kind === "planned" && limits.outputMiB !== undefined)
    note(`output: CMS has no limit of a task's own, so ${limits.outputMiB} MiB is not carried`);
  if (format !== "cms" && task.evaluation.streams?.orStandard)
    note(
      "files: CMS also lets a program use input.txt and output.txt, and here it has only the standard streams",
    );
}
