// problem.json as `tps export CMS` writes it. Version 1 of its protocol has the task type's parameters by name, in a JSON
// text, and version 2 has them in a list, as CMS stores them.

import * as z from "zod/mini";
import type { Communication } from "../../../problem/evaluations/communication.js";
import { OUTPUT_ONLY_SECONDS } from "../../../problem/evaluations/output-only.js";
import { FILE_NAME, type StreamFiles } from "../../../run/executor.js";
import { MIB } from "../../../system/read.js";
import type { PackageFolder } from "../../common/folder.js";
import { harmless } from "../../common/unknown-keys.js";
import { mapped, maybe, positive, processCount, readYaml } from "../../common/yaml.js";
import { userIo } from "../settings.js";

export const PROBLEM = "problem.json";

const problemSchema = z.object({
  code: z.string(),
  name: maybe(z.string()),
  task_type: z.string(),
  task_type_params: maybe(z.union([z.string(), z.array(z.unknown())])),
  time_limit: maybe(positive),
  memory_limit: maybe(positive),
  ...harmless("protocol_version score_precision score_mode feedback_level"),
});

const fileName = z.string().check(z.refine((name) => name === "" || FILE_NAME.test(name)));
const compilation = z.enum(["grader", "alone"]);
const evaluation = z.enum(["comparator", "diff"]);

const namedSchema = z.object({
  task_type_parameters_Batch_compilation: maybe(compilation),
  task_type_parameters_Batch_io_0_inputfile: maybe(fileName),
  task_type_parameters_Batch_io_1_outputfile: maybe(fileName),
  task_type_parameters_Communication_num_processes: maybe(processCount),
  ...harmless("task_type_parameters_Batch_user_managers"),
});

/** What is undefined here depends on the files that the export has. */
interface Parameters {
  hasGrader?: boolean;
  hasChecker?: boolean;
  files?: StreamFiles;
  processes?: number;
  io?: Communication["io"];
}

const toFiles = (input?: string, output?: string): StreamFiles | undefined =>
  input || output ? { input: input || undefined, output: output || undefined } : undefined;

const LISTED_PARAMETERS = {
  Batch: mapped(
    z.tuple([compilation, z.tuple([fileName, fileName]), evaluation]),
    ([built, files, judged]) => ({
      hasGrader: built === "grader",
      files: toFiles(...files),
      hasChecker: judged === "comparator",
    }),
  ),
  Communication: mapped(
    z.tuple([processCount, z.enum(["stub", "alone"]), userIo]),
    ([processes, built, io]) => ({
      processes,
      hasGrader: built === "stub",
      io,
    }),
  ),
  OutputOnly: mapped(z.tuple([evaluation]), ([judged]) => ({ hasChecker: judged === "comparator" })),
};
type TaskType = keyof typeof LISTED_PARAMETERS;

const isTaskType = (name: string): name is TaskType => Object.hasOwn(LISTED_PARAMETERS, name);

function readParameters(folder: PackageFolder, type: TaskType, given: string | unknown[] = ""): Parameters {
  if (Array.isArray(given)) {
    const parsed = LISTED_PARAMETERS[type].safeParse(given);
    if (parsed.success) return parsed.data;
    throw folder.fault(PROBLEM, `task_type_params: these are not the parameters of CMS's task type ${type}`);
  }
  const inner = {
    has: () => true,
    text: () => given,
    fault: (_: string, cause: string) => folder.fault(PROBLEM, `task_type_params: ${cause}`),
    warn: (_: string, cause: string) => folder.warn(PROBLEM, `task_type_params: ${cause}`),
  };
  const named = readYaml(inner, PROBLEM, namedSchema);
  if (type !== "Batch") return { processes: named.task_type_parameters_Communication_num_processes };
  const built = named.task_type_parameters_Batch_compilation;
  return {
    hasGrader: built && built === "grader",
    files: toFiles(
      named.task_type_parameters_Batch_io_0_inputfile,
      named.task_type_parameters_Batch_io_1_outputfile,
    ),
  };
}

export type Settings = ReturnType<typeof readSettings>;

export function readSettings(folder: PackageFolder) {
  const given = readYaml(folder, PROBLEM, problemSchema);
  const type = given.task_type.replace(/^./, (first) => first.toUpperCase());
  if (!isTaskType(type)) throw folder.refusal(PROBLEM, `a problem of the type ${JSON.stringify(type)}`);
  const isOutputOnly = type === "OutputOnly";
  const timeSeconds = isOutputOnly ? OUTPUT_ONLY_SECONDS : given.time_limit;
  const bytes = isOutputOnly ? 2048 * MIB : given.memory_limit;
  if (timeSeconds === undefined) throw folder.fault(PROBLEM, "it has no time_limit");
  if (bytes === undefined || bytes < MIB)
    throw folder.fault(PROBLEM, "it needs a memory_limit, in bytes, of 1 MiB or more");
  return {
    code: given.code,
    title: given.name ?? given.code,
    type,
    limits: { timeSeconds, memoryMiB: bytes / MIB, outputMiB: 256 },
    ...readParameters(folder, type, given.task_type_params),
  };
}
