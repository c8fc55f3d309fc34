import * as z from "zod/mini";
import type { TimeRule } from "../../problem/contents.js";
import { MOST_PASSES } from "../../problem/evaluations/multi-pass.js";
import { OUTPUT_ONLY_SECONDS } from "../../problem/evaluations/output-only.js";
import { MIB } from "../../system/read.js";
import type { PackageFolder } from "../package/folder.js";
import { maybe, positive, readYaml, words } from "../package/yaml.js";

const VERSIONS = {
  legacy: "legacy",
  "legacy-icpc": "legacy",
  "2023-07-draft": "draft",
  "2023-07": "draft",
  "2025-09-draft": "2025",
  "2025-09": "2025",
} as const;

const MOST_ADDED_BY_CONSTANTS = MIB;

const text = maybe(z.string());
const grading = maybe(
  z.object({ objective: text, on_reject: text, accept_score: text, reject_score: text, range: text }),
);

const schema = z.object({
  problem_format_version: text,
  type: maybe(words),
  name: maybe(z.union([z.string(), z.record(z.string(), z.string())])),
  source: z.optional(z.unknown()),
  validation: maybe(z.union([words, z.record(z.string(), z.string())])),
  validator_flags: maybe(words),
  grading,
  scoring: grading,
  languages: maybe(words),
  constants: maybe(z.record(z.string(), z.union([z.string(), z.record(z.string(), z.string())]))),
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
    }),
  ),
});

export type Config = ReturnType<typeof readConfig>;

/** DOMjudge and BAPCtools keep a legacy package's time limit outside problem.yaml. */
function secondsBeside(folder: PackageFolder): number | undefined {
  for (const [name, pattern] of [
    [".timelimit", /^\s*(\S+)/],
    ["domjudge-problem.ini", /^\s*timelimit\s*=\s*["']?([^\s"']+)/m],
  ] as const) {
    const given = folder.has(name) ? pattern.exec(folder.text(name))?.[1] : undefined;
    if (given === undefined) continue;
    if (!(Number(given) > 0)) throw folder.fault(name, "the time limit must be a number of seconds");
    return Number(given);
  }
}

export function readConfig(folder: PackageFolder) {
  const given = readYaml(folder, "problem.yaml", schema);
  const { problem_format_version: named = "legacy", validation = [], limits, name, constants = {} } = given;
  const refusal = (what: string) => folder.refusal("problem.yaml", what);
  const version = Object.entries(VERSIONS).find(([key]) => key === named)?.[1];
  if (!version) throw refusal(`the format version ${JSON.stringify(named)}`);
  const traits = [
    ...(given.type ?? []),
    ...(Array.isArray(validation)
      ? validation
      : Object.keys(validation).filter((key) => /^true$/i.test(validation[key]))),
  ];

  const isOutputOnly = traits.includes("submit-answer");
  if (isOutputOnly && traits.some((trait) => /^(interactive|multi-?pass)$/.test(trait)))
    throw folder.fault(
      "problem.yaml",
      "an output-only (submit-answer) problem cannot be interactive or multi-pass",
    );
  const strange = traits.find(
    (trait) =>
      ![
        "pass-fail",
        "scoring",
        "interactive",
        "default",
        "custom",
        "score",
        "multi-pass",
        "multipass",
        "submit-answer",
      ].includes(trait),
  );
  if (strange !== undefined) throw refusal(`a problem of the type ${JSON.stringify(strange)}`);
  const oldGrading = given.grading ?? given.scoring;
  if (oldGrading?.objective === "min") throw refusal("a problem whose objective is the lowest score");
  const isLegacy = version === "legacy";
  const seconds =
    limits?.time_limit ?? secondsBeside(folder) ?? (isOutputOnly ? OUTPUT_ONLY_SECONDS : undefined);
  const timeRule: TimeRule = {
    derived: seconds === undefined,
    overAccepted: limits?.time_multipliers?.ac_to_time_limit ?? limits?.time_multiplier ?? (isLegacy ? 5 : 2),
    underTooSlow:
      limits?.time_multipliers?.time_limit_to_tle ?? limits?.time_safety_margin ?? (isLegacy ? 2 : 1.5),
    stepSeconds: limits?.time_resolution ?? 1,
  };
  const values = new Map(
    Object.entries(constants).flatMap(([key, value]) =>
      Object.entries(typeof value === "string" ? { value } : value).flatMap(([variant, each]) =>
        (variant === "value" ? [key, `${key}.value`] : [`${key}.${variant}`]).map(
          (spelling) => [spelling, each] as const,
        ),
      ),
    ),
  );
  return {
    version,
    title: typeof name === "object" ? (name.en ?? Object.values(name)[0]) : name,
    source: typeof given.source === "string" ? given.source : undefined,
    isOutputOnly,
    isScored: traits.includes("scoring"),
    isInteractive: traits.includes("interactive"),
    /** Set for a multi-pass problem. */
    passes: traits.some((trait) => /^multi-?pass$/.test(trait))
      ? Math.min(MOST_PASSES, limits?.validation_passes ?? 2)
      : undefined,
    /** A legacy package must ask for its validator, and for that validator's scores. */
    isCustom: isLegacy ? traits.includes("custom") : undefined,
    takesScores: isLegacy ? traits.includes("score") : undefined,
    validatorFlags: given.validator_flags ?? [],
    oldGrading,
    languages: given.languages?.includes("all") ? undefined : given.languages,
    seconds,
    timeRule,
    memoryMiB: given.resident_memory ?? limits?.memory ?? (isLegacy ? 1024 : 2048),
    outputMiB: limits?.output ?? 8,
    validationSeconds: Math.min(600, limits?.validation_time ?? 60),
    withConstants(source: string): string {
      let added = 0;
      return source.replace(/\{\{([\w.]+)\}\}/g, (whole, key) => {
        const value = values.get(key) ?? whole;
        added += value.length - whole.length;
        if (added > MOST_ADDED_BY_CONSTANTS)
          throw folder.fault("problem.yaml", "its constants add more than 1 MiB to one file");
        return value;
      });
    },
  };
}
