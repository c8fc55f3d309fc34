import * as z from "zod/mini";
import { OUTPUT_ONLY_SECONDS } from "../../problem/evaluations/output-only.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown, harmless } from "../common/unknown-keys.js";
import { mapped, maybe, Numeral, number, positive, processCount, readYaml, truth } from "../common/yaml.js";

const text = maybe(z.string());
const stream = z.optional(z.nullable(z.string()));

const numeral = mapped(z.instanceof(Numeral), ({ digits }) => Number(digits));
const marks = z.union([numeral, number]).check(z.refine((value) => value >= 0, "expected a number from 0"));
/** A number counts the next tests, a text is a pattern for their names, and a list has the names themselves. */
const selection = z.union([numeral, z.string(), z.array(z.string())]);
const subtask = z.union([
  mapped(z.tuple([marks, selection], z.unknown()), ([marks, tests]) => ({ marks, tests })),
  mapped(
    z.object({ max_score: marks, testcases: selection, ...harmless("always_show_testcases threshold") }),
    (given) => ({ marks: given.max_score, tests: given.testcases }),
  ),
]);

const schema = z.object({
  name: text,
  nome_breve: text,
  title: text,
  nome: text,
  primary_language: text,
  time_limit: maybe(positive),
  timeout: maybe(positive),
  memory_limit: maybe(positive),
  memlimit: maybe(positive),
  infile: stream,
  outfile: stream,
  n_input: maybe(
    number.check(z.refine((count) => Number.isInteger(count) && count >= 0 && count <= 100_000)),
  ),
  output_only: maybe(truth),
  output_only_testcases: text,
  output_optional_testcases: text,
  num_processes: maybe(processCount),
  user_io: text,
  score_type: text,
  score_type_parameters: maybe(z.union([marks, z.array(subtask)])),
  ...harmless(`version description feedback_level public_testcases risultati score_mode score_precision total_value
    max_submission_number max_user_test_number min_submission_interval min_user_test_interval
    token_mode token_initial token_max token_total token_gen_time token_gen_number token_gen_initial
    token_gen_interval token_gen_max token_max_number token_min_interval difficulty syllabuslevel`),
});

const CONNECTIONS = new Map<string | undefined, "streams" | "fifos">([
  ["std_io", "streams"],
  ["fifo_io", "fifos"],
]);

export type Settings = ReturnType<typeof readSettings>;

/** task-maker writes task.yaml again from task.yaml.orig, unless its mark has been taken out. CMS reads only task.yaml. */
function chooseFile(folder: PackageFolder): "task.yaml" | "task.yaml.orig" {
  if (!folder.has("task.yaml.orig")) return "task.yaml";
  if (!folder.has("task.yaml") || folder.text("task.yaml").includes("tm-allow-delete"))
    return "task.yaml.orig";
  folder.warn("task.yaml.orig", "it is ignored, as CMS reads task.yaml, and task-maker did not write that");
  return "task.yaml";
}

export function readSettings(folder: PackageFolder) {
  const file = chooseFile(folder);
  const given = readYaml(folder, file, schema, { numeralsIn: "score_type_parameters" });
  if (given.output_only_testcases || given.output_optional_testcases)
    throw folder.refusal(file, "a task that takes a program for some tests and outputs for others");
  if (folder.has("managers") && !folder.has("gen"))
    throw folder.refusal("managers", "an output-only task for Terry");
  if (given.user_io !== undefined && !CONNECTIONS.has(given.user_io))
    folder.warn(file, describeUnknown("user_io", given.user_io, ["std_io", "fifo_io"]));

  const isTaskMakers = file === "task.yaml.orig";
  // task-maker's own file uses the standard streams unless it says otherwise.
  const { infile = !isTaskMakers && "input.txt", outfile = !isTaskMakers && "output.txt" } = given;
  return {
    ...given,
    file,
    isTaskMakers,
    name: given.name ?? given.nome_breve ?? folder.name,
    title: given.title ?? given.nome,
    // CMS goes by whether there are stubs.
    io: CONNECTIONS.get(given.user_io) ?? (isTaskMakers ? ("streams" as const) : undefined),
    seconds: given.output_only ? OUTPUT_ONLY_SECONDS : (given.time_limit ?? given.timeout),
    memoryMiB: given.memory_limit ?? given.memlimit ?? 2048,
    files:
      (infile || outfile) && !given.output_only
        ? { input: infile || undefined, output: outfile || undefined }
        : undefined,
  };
}
