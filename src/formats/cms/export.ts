import { readFileSync } from "node:fs";
import { stringify } from "yaml";
import { FarioError } from "../../system/errors.js";
import type { FileTree } from "../../system/write.js";
import type { Material } from "../export/material.js";
import { pinningValidatorSource } from "../export/native.js";
import { printPdf } from "../export/pdf.js";
import type { Block } from "../export/statement.js";

/** A task for CMS's `italy_yaml` loader. */
export async function layOutCms(material: Material): Promise<FileTree> {
  const { pack, statement, solutions, checker, cmsChecker, validator, note } = material;
  if (!cmsChecker)
    throw new FarioError("CMS needs its checker compiled, and g++ is not installed (apt install g++)");
  const { problem, tests } = pack;
  const { timeSeconds, memoryMiB } = problem.limits;
  const samples = [...tests.entries()].filter(([, { weight }]) => weight === 0);
  const task = {
    name: problem.id,
    title: problem.title,
    primary_language: "en",
    time_limit: timeSeconds,
    memory_limit: Math.ceil(memoryMiB),
    infile: "",
    outfile: "",
    n_input: tests.length,
    public_testcases: samples.map(([index]) => index).join(","),
    score_mode: "max",
    token_mode: "disabled",
    // A group for each test makes the minimum over a group that test's own score: a weighted sum.
    score_type: "GroupMin",
    score_type_parameters: tests.map(({ weight }) => [weight, 1]),
  };
  const blocks: Block[] = [
    { kind: "paragraph", text: `Limits: ${timeSeconds} s, ${memoryMiB} MiB. Use standard input and output.` },
    ...statement,
    ...samples.flatMap(([, { input, answer }]): Block[] => [
      { kind: "heading", text: "Sample input" },
      { kind: "verbatim", text: input.trimEnd() },
      { kind: "heading", text: "Sample output" },
      { kind: "verbatim", text: answer.trimEnd() },
    ]),
  ];
  const files: FileTree = new Map([
    ["task.yaml", { content: stringify(task, { version: "1.1" }) }],
    ["statement/statement.pdf", { content: await printPdf(problem.title, blocks, note) }],
    ["check/checker", { content: cmsChecker, executable: true }],
    ["check/checker.cpp", { content: `#define FARIO_CMS\n${checker}` }],
    ["gen/validator.cpp", { content: validator ?? pinningValidatorSource(pack) }],
  ]);
  for (const [index, { input, answer }] of tests.entries()) {
    files
      .set(`input/input${index}.txt`, { content: input })
      .set(`output/output${index}.txt`, { content: answer });
  }
  // Not straight under sol/, where the loader takes some names for graders and headers.
  for (const { name, path } of solutions) files.set(`sol/examples/${name}`, { content: readFileSync(path) });
  note(
    `memory: CMS adds nothing for a runtime, so Java, Python and Node must fit ${task.memory_limit} MiB whole`,
  );
  note("marks: each test is a subtask of its own, as CMS has no weighted sum");
  note(
    `check/checker is built for ${process.platform} on ${process.arch}; elsewhere, build checker.cpp with -static`,
  );
  return files;
}
