import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { stringify } from "yaml";
import { isWrong } from "../../audit/expectations.js";
import { outputLimitFor } from "../../grade/limits.js";
import { SAMPLE } from "../../problem/problem.js";
import { subtaskArgs } from "../../problem/programs/validator.js";
import { tidy } from "../../problem/scoring.js";
import { FarioError } from "../../system/errors.js";
import { keyOf } from "../../system/hash.js";
import { MIB } from "../../system/read.js";
import type { DataTree } from "../../system/write.js";
import { fileName, type Material, placed } from "../export/material.js";
import { mainOf } from "../export/portable.js";
import { printLatex } from "../export/statement.js";

/** Kattis limits address space, of which libraries and runtimes reserve far more than they touch. */
const ADDRESS_SPACE_MARGIN_MIB = 256;
/** Low enough that a heuristic which uses most of its time does not raise the derived limit. */
const TIME_MULTIPLIER = 1.5;

/** Where the package's own rules will give a solution the result that it declares; else outside them. */
function folderFor({ name, expected }: Material["solutions"][number]): string {
  const isPortable =
    /\.(c|cpp|cc)$/.test(name) && !expected.verdicts.some((each) => ["MLE", "OLE", "CE"].includes(each));
  if (!isPortable) return "other_solutions";
  if (!isWrong(expected)) return "submissions/accepted";
  if (expected.maxScore > 0) return "submissions/partially_accepted";
  const [verdict] = expected.verdicts;
  return `submissions/${verdict === "TLE" ? "time_limit_exceeded" : verdict === "RE" ? "run_time_error" : "wrong_answer"}`;
}

/** The legacy Kattis format, which DOMjudge reads too. */
export function layOutKattis({
  pack,
  groups,
  statement,
  solutions,
  checker,
  validator,
  note,
}: Material): DataTree {
  const { task, tests } = pack;
  if (task.streams)
    throw new FarioError(`${task.id} uses files, and a Kattis package has only the standard streams`);
  const { timeSeconds, memoryMiB } = task.limits;
  const hasPartialScores = task.relative !== undefined || task.checker.kind === "program";
  const files: DataTree = new Map([
    ...placed(validator, "input_validators", mainOf(validator)),
    ...[...checker.files].map(
      ([name, content]) => [`output_validators/checker/${name}`, { content }] as const,
    ),
    ...solutions.flatMap((solution) =>
      placed(solution.portable, folderFor(solution), fileName(solution.name)),
    ),
  ]);
  const add = (path: string, content: string | Uint8Array): void => void files.set(path, { content });
  const firstStems = new Map<number, string>();
  const addTests = (folder: string, some: readonly number[]): void => {
    for (const [index, test] of some.entries()) {
      const { name, input, answer } = tests[test];
      const [stem, first] = [
        `${folder}/${String(index + 1).padStart(3, "0")}-${fileName(name)}`,
        firstStems.get(test),
      ];
      files.set(`${stem}.in`, { content: input, sameAs: first && `${first}.in` });
      files.set(`${stem}.ans`, { content: answer, sameAs: first && `${first}.ans` });
      firstStems.set(test, first ?? stem);
    }
  };
  const settingsOf = (marks: number, grading: string) => ({
    grader_flags: grading,
    accept_score: marks,
    range: `0 ${marks}`,
    ...(hasPartialScores && { output_validator_flags: `marks=${marks}` }),
  });

  const memory = Math.ceil(memoryMiB) + ADDRESS_SPACE_MARGIN_MIB;
  const output = Math.ceil(Math.max(...tests.map(({ answer }) => outputLimitFor(task, answer))) / MIB);
  const config = {
    name: task.title,
    uuid: keyOf(task.id, task.title).replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-8$3-8$4-"),
    source: task.source,
    type: "scoring",
    validation: hasPartialScores ? "custom score" : "custom",
    grading: { show_test_data_groups: true },
    limits: { memory, output, time_multiplier: TIME_MULTIPLIER },
  };
  add("problem.yaml", stringify(config));
  add(".timelimit", `${timeSeconds}\n`);
  add("domjudge-problem.ini", `timelimit=${timeSeconds}\n`);
  add("problem_statement/problem.en.tex", printLatex(task.title, statement));
  add(
    "data/testdata.yaml",
    stringify({ on_reject: "continue", grader_flags: "ignore_sample", range: "0 100" }),
  );
  add("data/secret/testdata.yaml", stringify({ grader_flags: "sum accept_if_any_accepted" }));
  const samples = [...tests.keys()].filter((test) => tests[test].subtask === SAMPLE);
  if (samples.length > 0) add("data/sample/testdata.yaml", stringify(settingsOf(0, "sum")));
  addTests("data/sample", samples);
  for (const [index, { name, marks, scoring, tests: own }] of groups.entries()) {
    const folder = `data/secret/${index + 1}-${name}`;
    const subtask = task.subtasks.find((each) => each.name === name);
    const flags = subtaskArgs(
      task.validator ? (task.validator.protocol ?? "testlib") : "kattis",
      task.subtasks,
      subtask,
    );
    // The mean of its tests' scores, each out of the group's marks, is their weighted sum.
    const settings =
      scoring === "sum"
        ? settingsOf(tidy(marks), "avg accept_if_any_accepted")
        : { ...settingsOf(tidy(marks), "min"), on_reject: "break" };
    add(`${folder}/testdata.yaml`, stringify({ ...settings, input_validator_flags: flags.join(" ") }));
    addTests(folder, own);
  }
  for (const [kind, paths] of Object.entries(task.graders)) {
    for (const path of paths)
      add(`include/${kind === "python" ? "python3" : kind}/${basename(path)}`, readFileSync(path));
  }

  note(`memory: Kattis limits address space, not resident memory, so ${memoryMiB} MiB became ${memory} MiB`);
  note(
    `time: Kattis derives its limit from the accepted solutions; set ${timeSeconds} s there. DOMjudge reads it from the package`,
  );
  const folders = solutions.map(folderFor);
  if (folders.includes("other_solutions")) {
    note("other_solutions/ holds the examples that are not C or C++, or whose result depends on our limits");
  }
  if (!folders.includes("submissions/accepted"))
    note("verifyproblem needs an accepted solution in C or C++, and there is none");
  return files;
}
