import * as z from "zod/mini";
import type { Communication } from "../../problem/evaluations/communication.js";
import { OUTPUT_ONLY_SECONDS } from "../../problem/evaluations/output-only.js";
import type { PackageFolder } from "../common/folder.js";
import { harmless } from "../common/unknown-keys.js";
import { fromZero, mapped, maybe, number, positive, processCount, readYaml, truth } from "../common/yaml.js";

const text = maybe(z.string());
const commands = maybe(z.array(z.string()));

export const userIo = mapped(z.enum(["fifo_io", "std_io"]), (given): Communication["io"] =>
  given === "fifo_io" ? "fifos" : "streams",
);

const problemSchema = z.object({
  name: z.string(),
  title: text,
  type: z.string(),
  time_limit: maybe(positive),
  memory_limit: maybe(positive),
  has_grader: maybe(truth),
  has_manager: maybe(truth),
  has_checker: maybe(truth),
  grader_name: text,
  num_processes: maybe(processCount),
  user_io: maybe(userIo),
  ...harmless(
    "code description web_url tps_web_url score_precision score_mode cpp_enabled java_enabled pascal_enabled python_enabled has_lang_cpp has_lang_java has_lang_pascal has_lang_python",
  ),
});

const subtasksSchema = z.object({
  global_validators: commands,
  subtask_sensitive_validators: commands,
  subtasks: z.record(
    z.string(),
    z.object({
      index: maybe(number),
      score: fromZero,
      validators: commands,
      ...harmless("text"),
    }),
  ),
});

export type Subtasks = z.infer<typeof subtasksSchema>;
export type Settings = ReturnType<typeof readSettings>;

export const readSubtasks = (folder: PackageFolder): Subtasks =>
  readYaml(folder, "subtasks.json", subtasksSchema);

/** Versions of TPS differ in how a solution gets its FIFOs, and each problem carries its own copy of the script. */
function readConnection(folder: PackageFolder): "fifos" | "streams" {
  const script = "scripts/templates/run.judge.communication.sh";
  return folder.has(script) && /exec\.sh.*<\s*"?\$\{?pipe/.test(folder.text(script)) ? "streams" : "fifos";
}

export function readSettings(folder: PackageFolder) {
  const given = readYaml(folder, "problem.json", problemSchema);
  const refusal = (what: string) => folder.refusal("problem.json", what);
  if (!["Batch", "Communication", "OutputOnly"].includes(given.type))
    throw refusal(`a problem of the type ${JSON.stringify(given.type)}`);
  const isCommunication = given.type === "Communication";
  const isOutputOnly = given.type === "OutputOnly";
  if ((given.has_manager ?? isCommunication) !== isCommunication)
    throw refusal(`a ${given.type} problem whose has_manager is ${given.has_manager}`);
  if (isCommunication && given.has_checker)
    throw refusal("a Communication problem whose has_checker is true");
  const timeSeconds = isOutputOnly ? OUTPUT_ONLY_SECONDS : given.time_limit;
  if (timeSeconds === undefined) throw folder.fault("problem.json", "it has no time_limit");
  return {
    name: given.name,
    title: given.title ?? given.name,
    limits: { timeSeconds, memoryMiB: given.memory_limit ?? 2048, outputMiB: 256 },
    isOutputOnly,
    communication: isCommunication
      ? { processes: given.num_processes ?? 1, io: given.user_io ?? readConnection(folder) }
      : undefined,
    hasChecker: given.has_checker ?? !isCommunication,
    graderName: (given.has_grader ?? !isOutputOnly) ? (given.grader_name ?? "grader") : undefined,
  };
}
