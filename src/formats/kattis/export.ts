import { readFileSync } from "node:fs";
import { stringify } from "yaml";
import { type ExampleSolution, isWrong } from "../../audit/solutions.js";
import { tidy } from "../../grade/test-result.js";
import { SAMPLE, type Test } from "../../pack/pack.js";
import { OUTPUT_LIMIT_BYTES } from "../../run/executor.js";
import { keyOf } from "../../system/hash.js";
import { MIB } from "../../system/read.js";
import type { FileTree } from "../../system/write.js";
import type { Material } from "../export/material.js";
import { pinningValidatorSource } from "../export/native.js";
import { printLatex } from "../export/statement.js";

/** Kattis limits address space, of which libraries and runtimes reserve far more than they touch. */
const ADDRESS_SPACE_MARGIN_MIB = 256;
/** Low enough that a heuristic which uses most of its time does not raise the derived limit. */
const TIME_MULTIPLIER = 1.5;

const fileName = (name: string): string => name.replace(/[^\w.-]+/g, "_");

/** Where the package's own rules will give a solution the result that it declares; else outside them. */
function folderFor({ name, expected }: ExampleSolution): string {
  const isPortable =
    /\.(c|cpp|cc)$/.test(name) && !expected.verdicts.some((each) => ["MLE", "OLE", "CE"].includes(each));
  if (!isPortable) return "other_solutions";
  if (!isWrong(expected)) return "submissions/accepted";
  if (expected.maxScore > 0) return "submissions/partially_accepted";
  const [verdict] = expected.verdicts;
  return `submissions/${verdict === "TLE" ? "time_limit_exceeded" : verdict === "RE" ? "run_time_error" : "wrong_answer"}`;
}

/** The legacy Kattis format, which DOMjudge reads too. */
export function layOutKattis({ pack, statement, solutions, checker, validator, note }: Material): FileTree {
  const { problem, tests } = pack;
  const { timeSeconds, memoryMiB } = problem.limits;
  const files: FileTree = new Map();
  const add = (path: string, content: string | Uint8Array): void => void files.set(path, { content });
  const addTests = (folder: string, some: readonly Test[]): void => {
    for (const [index, { name, input, answer }] of some.entries()) {
      const stem = `${folder}/${String(index + 1).padStart(3, "0")}-${fileName(name)}`;
      add(`${stem}.in`, input);
      add(`${stem}.ans`, answer);
    }
  };
  // A group's score is the mean of its tests' scores, each out of the group's marks.
  const group = (marks: number, grading: string) => ({
    grader_flags: grading,
    accept_score: marks,
    range: `0 ${marks}`,
    ...(problem.relative && { output_validator_flags: `marks=${marks}` }),
  });

  const memory = Math.ceil(memoryMiB) + ADDRESS_SPACE_MARGIN_MIB;
  const config = {
    name: problem.title,
    uuid: keyOf(problem.id, problem.title).replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-8$3-8$4-"),
    source: problem.source,
    type: "scoring",
    validation: problem.relative ? "custom score" : "custom",
    grading: { show_test_data_groups: true },
    limits: { memory, output: OUTPUT_LIMIT_BYTES / MIB, time_multiplier: TIME_MULTIPLIER },
  };
  add("problem.yaml", stringify(config));
  add(".timelimit", `${timeSeconds}\n`);
  add("domjudge-problem.ini", `timelimit=${timeSeconds}\n`);
  add("problem_statement/problem.en.tex", printLatex(problem.title, statement));
  add("input_validators/validator.cpp", validator ?? pinningValidatorSource(pack));
  add("output_validators/checker/checker.cpp", checker);
  add(
    "data/testdata.yaml",
    stringify({ on_reject: "continue", grader_flags: "ignore_sample", range: "0 100" }),
  );
  add("data/secret/testdata.yaml", stringify({ grader_flags: "sum accept_if_any_accepted" }));
  const samples = tests.filter(({ weight }) => weight === 0);
  if (samples.length > 0) add("data/sample/testdata.yaml", stringify(group(0, "sum")));
  addTests("data/sample", samples);
  for (const [index, { name, max = {} }] of [...problem.subtasks, { name: SAMPLE, max: {} }].entries()) {
    const own = tests.filter(({ subtask, weight }) => subtask === name && weight > 0);
    if (own.length === 0) continue;
    const folder = `data/secret/${index + 1}-${name}`;
    const caps = Object.entries(max).map(([value, cap]) => `${value}=${cap}`);
    const marks = tidy(own[0].weight * own.length);
    add(
      `${folder}/testdata.yaml`,
      stringify({ ...group(marks, "avg accept_if_any_accepted"), input_validator_flags: caps.join(" ") }),
    );
    addTests(folder, own);
  }
  for (const solution of solutions)
    add(`${folderFor(solution)}/${fileName(solution.name)}`, readFileSync(solution.path));

  note(`memory: Kattis limits address space, not resident memory, so ${memoryMiB} MiB became ${memory} MiB`);
  note(
    `time: Kattis derives its limit from the accepted solutions; set ${timeSeconds} s there. DOMjudge reads it from the package`,
  );
  if (!validator)
    note("there is no validator.cpp beside the module, so the validator accepts only the exported inputs");
  const folders = solutions.map(folderFor);
  if (folders.includes("other_solutions")) {
    note("other_solutions/ holds the examples that are not C or C++, or whose result depends on our limits");
  }
  if (!folders.includes("submissions/accepted"))
    note("verifyproblem needs an accepted solution in C or C++, and there is none");
  return files;
}
