import { posix } from "node:path";
import * as z from "zod/mini";
import { quote } from "../../../../validators/quote.js";
import { SAMPLE } from "../../../problem/problem.js";
import type { Group } from "../../../problem/scoring.js";
import { type PackageFolder, safeName, uniqueName } from "../../common/folder.js";
import { harmless } from "../../common/unknown-keys.js";
import { fromZero, readYaml } from "../../common/yaml.js";

const schema = z.object({
  score: fromZero,
  testcases: z.array(z.string()),
  ...harmless("output_only output_optional"),
});

/** CMS cuts the score to a whole number. It joins the names into a pattern, which takes every test that starts with one. */
function readSubtask(folder: PackageFolder, path: string, names: readonly string[]) {
  const { score, testcases } = readYaml(folder, path, schema);
  const marks = Math.trunc(score);
  if (marks !== score) folder.warn(path, `its score ${score} counts as ${marks}, as it does in CMS`);
  const starts = testcases.length === 0 && marks > 0 ? [""] : testcases;
  const tests = [...names.keys()].filter((test) => starts.some((start) => names[test].startsWith(start)));
  if (tests.length === 0 && marks > 0) throw folder.fault(path, "none of its tests is in tests/");
  const missing = testcases.find((name) => !names.includes(name));
  if (missing !== undefined) folder.warn(path, `its test ${quote(missing)} is not in tests/`);
  const unlisted = tests.find((test) => !testcases.includes(names[test]));
  if (unlisted !== undefined)
    folder.warn(
      path,
      `it also gets the test ${quote(names[unlisted])}, as CMS matches only the start of a name`,
    );
  return { stated: posix.parse(path).name.replace(/^\d+-/, ""), marks, tests };
}

/** Each subtask earns its worst test's share. Without subtasks, the tests are summed. Marks are scaled to total 100. */
export function readSubtasks(folder: PackageFolder, names: readonly string[]): Group[] {
  const subtasks = folder.list("subtasks").map((path) => readSubtask(folder, path, names));
  if (subtasks.length === 0) return [{ name: "all", marks: 100, scoring: "sum", tests: [...names.keys()] }];
  const total = subtasks.reduce((sum, { marks }) => sum + marks, 0);
  if (total === 0) throw folder.fault("subtasks", "the problem has no marks to give");
  if (total !== 100) folder.warn("subtasks", `the scores total ${total}, and are scaled to 100`);
  const taken = new Set([SAMPLE]);
  return subtasks.flatMap(({ stated, marks, tests }): Group[] => {
    const name =
      stated === "samples" && marks === 0 ? SAMPLE : uniqueName(safeName(stated, "subtask"), taken);
    return tests.length === 0 ? [] : [{ name, marks: (100 * marks) / total, scoring: "min", tests }];
  });
}
