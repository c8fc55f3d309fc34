import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { stringify } from "yaml";
import { isWrong } from "../../audit/expectations.js";
import { type Group, isShownToContestants } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { isSourceOf } from "../../run/assemble.js";
import { printPdf } from "../../statement/pdf.js";
import type { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import type { DataTree, FileContent } from "../../system/write.js";
import { exportedBooklet, onlyOwnPdf } from "../export/booklet.js";
import { type Example, type Material, movedInto, type Placed, placed } from "../export/material.js";
import { mainFile } from "../export/portable.js";

/** Each is some marks and the tests that earn them together: a count of the next ones, or a pattern of their numbers. */
function scoreParameters(groups: readonly Group[], testCount: number): [number, number | string][] {
  // A group for each test makes the minimum over a group that test's own score: a weighted sum.
  const sets = groups.flatMap(({ marks, scoring, tests }) =>
    scoring === "sum"
      ? tests.map((test) => ({ marks: marks / tests.length, tests: [test] }))
      : [{ marks, tests }],
  );
  const counted = new Set(sets.flatMap(({ tests }) => tests));
  const idle = Array.from({ length: testCount }, (_, test) => ({ marks: 0, tests: [test] })).filter(
    ({ tests }) => !counted.has(tests[0]),
  );
  const all = [...idle, ...sets];
  const inOrder = all.toSorted((a, b) => a.tests[0] - b.tests[0]);
  const areRuns = inOrder.flatMap(({ tests }) => tests).every((test, place) => test === place);
  if (areRuns) return inOrder.map(({ marks, tests }) => [marks, tests.length]);
  return all.map(({ marks, tests }) => [
    marks,
    `^(${tests.map((test) => String(test).padStart(3, "0")).join("|")})$`,
  ]);
}

/** CMS takes one grader for each language, by that name, and any headers. */
function graderFiles({ info: { id }, evaluation }: Task, stem: string): [string, { content: Uint8Array }][] {
  return Object.entries(evaluation.builder.graders).flatMap(([kind, paths]) => {
    const sources = paths.filter((path) => isSourceOf({ kind }, path));
    if (sources.length > 1)
      throw new FarioError(`${id}: CMS takes one grader for a language, and ${kind} has ${sources.length}`);
    return paths.map((path): [string, { content: Uint8Array }] => [
      `sol/${sources.includes(path) ? stem + extname(path) : basename(path)}`,
      { content: readFileSync(path) },
    ]);
  });
}

/** CMS has no place for these, so they are written down for whoever runs the validators. */
function validatorArgsFile({ groups, validatorArgs }: Material): Placed[] {
  const byGroup = groups.map((group) => [group.name, validatorArgs(group)] as const);
  if (byGroup.every(([, args]) => Object.values(args).flat().length === 0)) return [];
  const content = stringify(new Map(byGroup), { version: "1.1", aliasDuplicateObjects: false });
  return [["validator_args.yaml", { content }]];
}

/** A name under which it is read back as accepted, if it is. */
function exampleName({ name, expected }: Example): string {
  return expected.verdicts.join() === "AC" && !isWrong(expected) && !name.startsWith("accepted")
    ? `accepted/${name}`
    : name;
}

/** A task for CMS's `italy_yaml` loader. */
export async function layOutCms(material: Material): Promise<DataTree> {
  const { pack, groups, limits, statements, solutions, checker, checkerExecutable, validators, note } =
    material;
  if (!checkerExecutable) {
    throw new FarioError(
      "CMS needs its checker as one executable: write it in C, C++ or Python, and install its compiler (apt install g++)",
    );
  }
  const { task, tests } = pack;
  const { timeSeconds, memoryMiB } = limits;
  const { input: infile = "", output: outfile = "" } = task.evaluation.streams?.orStandard
    ? {}
    : (task.evaluation.streams ?? {});
  const { setup } = task.evaluation;
  const judge = setup.kind === "communication" ? "manager" : "checker";
  const samples = [...tests.entries()].filter(([, test]) => isShownToContestants(test));
  const settings = {
    name: task.info.id,
    title: statements[0].title,
    primary_language: statements[0].language,
    time_limit: timeSeconds,
    memory_limit: Math.ceil(memoryMiB),
    infile,
    outfile,
    ...(setup.kind === "communication" && {
      num_processes: setup.processes,
      user_io: setup.io === "fifos" ? "fifo_io" : "std_io",
    }),
    output_only: setup.kind === "output-only" || undefined,
    n_input: tests.length,
    public_testcases: samples.map(([index]) => index).join(","),
    score_mode: "max",
    token_mode: "disabled",
    // CMS rounds to whole marks by default.
    score_precision: 4,
    score_type: groups.some(({ scoring }) => scoring === "product") ? "GroupMul" : "GroupMin",
    score_type_parameters: scoreParameters(groups, tests.length),
  };
  const files: DataTree = new Map<string, FileContent<string | Uint8Array | Data>>([
    ["task.yaml", { content: stringify(settings, { version: "1.1" }) }],
    [
      "statement/statement.pdf",
      { content: onlyOwnPdf(material) ?? (await printPdf(exportedBooklet(material, true), () => note)) },
    ],
    [`check/${judge}`, { content: checkerExecutable, executable: true }],
    ...[...checker.files].map(
      ([name, content], place) =>
        [`check/${place === 0 ? `${judge}${extname(name) || ".sh"}` : name}`, { content }] as const,
    ),
    ...movedInto("gen", [...validators, ...validatorArgsFile(material)]),
    ...graderFiles(task, setup.kind === "communication" ? "stub" : "grader"),
    // Not straight under sol/, where the loader takes some names for graders and headers.
    ...solutions.flatMap((solution) => placed(solution.portable, "sol/examples", exampleName(solution))),
  ]);
  for (const [index, { input, answer }] of tests.entries()) {
    files
      .set(`input/input${index}.txt`, { content: input })
      .set(`output/output${index}.txt`, { content: answer });
  }
  note(
    `memory: CMS adds nothing for a runtime, so Java, Python and Node must fit ${settings.memory_limit} MiB whole`,
  );
  const hasArgs = files.has("gen/validator_args.yaml");
  note(
    `validator: CMS runs none, so they are only kept in gen/${hasArgs ? ", with each subtask's arguments in validator_args.yaml" : ""}`,
  );
  if (groups.some(({ scoring }) => scoring === "sum"))
    note("marks: each summed test is a subtask of its own, as CMS has no weighted sum");
  if (setup.kind === "output-only")
    note("CMS numbers the tests in the pack's order, so outputs are handed in as output_000.txt and so on");
  if (checker.kind !== "python") {
    note(
      `check/${judge} is built for ${process.platform} on ${process.arch}; elsewhere, build ${mainFile(checker)} with -static`,
    );
  }
  return files;
}
