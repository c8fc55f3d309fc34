import * as z from "zod/mini";
import { MOST_PROCESSES } from "../../problem/evaluations/communication.js";
import { OUTPUT_ONLY_SECONDS } from "../../problem/evaluations/output-only.js";
import type { PackageFolder } from "../package/folder.js";
import { maybe, number, positive, readYaml, truth } from "../package/yaml.js";

const text = maybe(z.string());
const stream = z.optional(z.nullable(z.string()));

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
  num_processes: maybe(
    number.check(
      z.refine(
        (count) => Number.isInteger(count) && count >= 1 && count <= MOST_PROCESSES,
        `expected a whole number from 1 to ${MOST_PROCESSES}`,
      ),
    ),
  ),
  user_io: text,
  score_type: text,
  score_type_parameters: maybe(z.union([number, z.array(z.tuple([number, z.string()], z.unknown()))])),
});

export type Settings = ReturnType<typeof readSettings>;

export function readSettings(folder: PackageFolder) {
  const file = folder.has("task.yaml") ? "task.yaml" : "task.yaml.orig";
  const given = readYaml(folder, file, schema);
  if (given.output_only_testcases || given.output_optional_testcases)
    throw folder.refusal(file, "a task that takes a program for some tests and outputs for others");
  if (folder.has("managers") && !folder.has("gen"))
    throw folder.refusal("managers", "an output-only task for Terry");

  // task-maker makes task.yaml from task.yaml.orig, which uses the standard streams unless it says otherwise.
  const usesFiles = file === "task.yaml";
  const { infile = usesFiles && "input.txt", outfile = usesFiles && "output.txt" } = given;
  return {
    ...given,
    file,
    name: given.name ?? given.nome_breve ?? folder.name,
    title: given.title ?? given.nome,
    // CMS goes by whether there are stubs, and task-maker's own file has the standard streams.
    io:
      ({ std_io: "streams", fifo_io: "fifos" } as const)[given.user_io ?? ""] ??
      (usesFiles ? undefined : ("streams" as const)),
    seconds: given.output_only ? OUTPUT_ONLY_SECONDS : (given.time_limit ?? given.timeout),
    memoryMiB: given.memory_limit ?? given.memlimit ?? 2048,
    files:
      (infile || outfile) && !given.output_only
        ? { input: infile || undefined, output: outfile || undefined }
        : undefined,
  };
}
