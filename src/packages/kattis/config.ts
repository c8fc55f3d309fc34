import * as z from "zod/mini";
import type { TimeRule } from "../../problem/contents.js";
import { MOST_PASSES } from "../../problem/evaluations/multi-pass.js";
import { OUTPUT_ONLY_SECONDS } from "../../problem/evaluations/output-only.js";
import { MIB } from "../../system/read.js";
import type { PackageFolder } from "../common/folder.js";
import { harmless } from "../common/unknown-keys.js";
import { mapped, maybe, Numeral, positive, readYaml, words } from "../common/yaml.js";
import { readDomjudgeFiles } from "./domjudge-files.js";
import { readVersion } from "./versions.js";

const MOST_ADDED_BY_CONSTANTS = MIB;

const text = maybe(z.string());
const grading = maybe(
  z.object({
    objective: maybe(z.enum(["min", "max"])),
    on_reject: text,
    accept_score: text,
    reject_score: text,
    range: text,
    ...harmless("show_test_data_groups custom_scoring"),
  }),
);
/** Judges paste the number that YAML reads, and not its spelling. */
const constant = z.union([
  z.string(),
  mapped(z.instanceof(Numeral), ({ digits }) => digits.replace(/^(-?)0+(?=\d)/, "$1")),
]);

const schema = z.object({
  ...harmless(
    "uuid version author credits source_url license rights_owner embargo_until keywords allow_file_writing",
  ),
  libraries: maybe(words),
  problem_format_version: text,
  type: maybe(words),
  name: maybe(z.union([z.string(), z.record(z.string(), z.string())])),
  source: z.optional(z.unknown()),
  validation: maybe(z.union([words, z.record(z.string(), z.string())])),
  validator_flags: maybe(words),
  grading,
  scoring: grading,
  languages: maybe(words),
  constants: maybe(z.record(z.string(), z.union([constant, z.record(z.string(), constant)]))),
  resident_memory: maybe(positive),
  limits: maybe(
    z.object({
      time_limit: maybe(positive),
      time_multiplier: maybe(positive),
      time_safety_margin: maybe(positive),
      time_multipliers: maybe(
        z.object({ ac_to_time_limit: maybe(positive), time_limit_to_tle: maybe(positive) }),
      ),
      time_resolution: maybe(positive),
      memory: maybe(positive),
      output: maybe(positive),
      validation_time: maybe(positive),
      validation_passes: maybe(positive),
      ...harmless("code compilation_time compilation_memory validation_memory validation_output"),
    }),
  ),
});

type Given = z.output<typeof schema>;

const TRAITS = /^(pass-fail|scoring|interactive|default|custom|score|multi-?pass|submit-answer)$/;

/** The words of `type` and `validation`, which between them say what kind of problem it is. */
function readTraits(folder: PackageFolder, { type, validation = [] }: Given): string[] {
  const traits = [
    ...(type ?? []),
    ...(Array.isArray(validation)
      ? validation
      : Object.keys(validation).filter((key) => /^true$/i.test(validation[key]))),
  ];

  if (traits.includes("submit-answer") && traits.some((trait) => /^(interactive|multi-?pass)$/.test(trait)))
    throw folder.fault(
      "problem.yaml",
      "an output-only (submit-answer) problem cannot be interactive or multi-pass",
    );
  const strange = traits.find((trait) => !TRAITS.test(trait));
  if (strange !== undefined)
    throw folder.refusal("problem.yaml", `a problem of the type ${JSON.stringify(strange)}`);
  return traits;
}

function constantReplacer(folder: PackageFolder, { constants = {} }: Given): (source: string) => string {
  const values = new Map(
    Object.entries(constants).flatMap(([key, value]) =>
      Object.entries(typeof value === "string" ? { value } : value).flatMap(([variant, each]) =>
        (variant === "value" ? [key, `${key}.value`] : [`${key}.${variant}`]).map(
          (spelling) => [spelling, each] as const,
        ),
      ),
    ),
  );
  return (source) => {
    let added = 0;
    return source.replace(/\{\{([\w.]+)\}\}/g, (whole, key) => {
      const value = values.get(key) ?? whole;
      added += value.length - whole.length;
      if (added > MOST_ADDED_BY_CONSTANTS)
        throw folder.fault("problem.yaml", "its constants add more than 1 MiB to one file");
      return value;
    });
  };
}

export type Config = ReturnType<typeof readConfig>;

export function readConfig(folder: PackageFolder) {
  if (!folder.has("problem.yaml"))
    folder.warn(
      "problem.yaml",
      "this file is missing, so the problem's type, its limits and the way to check outputs are only guessed",
    );
  const { version, foreignKeys } = readVersion(folder);
  const given = readYaml(folder, "problem.yaml", schema, { numeralsIn: "constants", foreignKeys });
  const { limits, name } = given;
  const traits = readTraits(folder, given);
  const isOutputOnly = traits.includes("submit-answer");
  const oldGrading = given.grading ?? given.scoring;
  if (oldGrading?.objective === "min")
    throw folder.refusal("problem.yaml", "a problem whose objective is the lowest score");
  if (given.libraries?.length)
    folder.warn("problem.yaml", "its libraries are not linked, so a submission that needs one gets CE");
  const isLegacy = version === "legacy";
  const isMultiPass = traits.some((trait) => /^multi-?pass$/.test(trait));
  const domjudge = readDomjudgeFiles(folder, {
    seconds: limits?.time_limit,
    isInteractive: traits.includes("interactive"),
    isMultiPass,
    validatorFlags: given.validator_flags,
  });
  const seconds = domjudge.seconds ?? (isOutputOnly ? OUTPUT_ONLY_SECONDS : undefined);
  const timeRule: TimeRule = {
    derived: seconds === undefined,
    overAccepted: limits?.time_multipliers?.ac_to_time_limit ?? limits?.time_multiplier ?? (isLegacy ? 5 : 2),
    underTooSlow:
      limits?.time_multipliers?.time_limit_to_tle ?? limits?.time_safety_margin ?? (isLegacy ? 2 : 1.5),
    stepSeconds: limits?.time_resolution ?? 1,
  };
  return {
    version,
    titles: typeof name === "object" ? name : {},
    title: typeof name === "object" ? (name.en ?? Object.values(name)[0]) : (name ?? domjudge.title),
    source: typeof given.source === "string" ? given.source : undefined,
    isOutputOnly,
    isScored: traits.includes("scoring"),
    isInteractive: domjudge.isInteractive,
    isDomjudgeExport: domjudge.isExport,
    /** Set for a multi-pass problem. */
    passes:
      isMultiPass || domjudge.hasUnstatedPasses
        ? Math.min(MOST_PASSES, limits?.validation_passes ?? (isMultiPass ? 2 : MOST_PASSES))
        : undefined,
    /** A legacy package must ask for its validator, and for that validator's scores. */
    isCustom: isLegacy ? traits.includes("custom") || domjudge.hasValidator : undefined,
    takesScores: isLegacy ? traits.includes("score") : undefined,
    validatorFlags: domjudge.validatorFlags,
    oldGrading,
    languages: given.languages?.includes("all") ? undefined : given.languages,
    seconds,
    timeRule,
    memoryMiB: given.resident_memory ?? limits?.memory ?? (isLegacy && !domjudge.isExport ? 1024 : 2048),
    outputMiB: limits?.output ?? 8,
    validationSeconds: Math.min(600, limits?.validation_time ?? 60),
    withConstants: constantReplacer(folder, given),
  };
}
