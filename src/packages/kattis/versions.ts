import * as z from "zod/mini";
import { splitWords } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";
import { maybe, positive, readYaml } from "../common/yaml.js";

const VERSIONS = {
  legacy: "legacy",
  "legacy-icpc": "legacy",
  "2023-07-draft": "draft",
  "2023-07": "draft",
  "2025-09-draft": "2025",
  "2025-09": "2025",
} as const;

type Version = (typeof VERSIONS)[keyof typeof VERSIONS];

// The keys that mean nothing in a version. Drafts were published with those of both.

const NOT_IN_PROBLEM: Record<Version, string> = {
  legacy:
    "version credits embargo_until allow_file_writing languages constants limits.time_multipliers limits.time_resolution",
  draft: "",
  2025: "author source_url libraries validation validator_flags grading scoring limits.time_multiplier limits.time_safety_margin",
};

const NOT_IN_GROUP: Record<Version, string> = {
  legacy:
    "max_score score_aggregation require_pass scoring static_validation_score args input_validator_args output_validator_args",
  draft: "",
  2025: "on_reject grading grader_flags accept_score reject_score range input_validator_flags output_validator_flags",
};

/** DOMjudge reads these in a legacy package too. */
const BORROWED_LIMITS = ["time_limit", "validation_passes"];

export const foreignGroupKeys = (version: Version): string[] => splitWords(NOT_IN_GROUP[version]);

const schema = z.looseObject({ problem_format_version: maybe(z.string()), limits: z.optional(z.unknown()) });

/** The package's version, and the keys that its problem.yaml may not use. */
export function readVersion(folder: PackageFolder): { version: Version; foreignKeys: string[] } {
  const { problem_format_version: named = "legacy", limits } = readYaml(folder, "problem.yaml", schema);
  const version = Object.entries(VERSIONS).find(([key]) => key === named)?.[1];
  if (!version) throw folder.refusal("problem.yaml", `the format version ${JSON.stringify(named)}`);
  const unreadable = BORROWED_LIMITS.filter(
    (key) => version === "legacy" && !z.object({ [key]: maybe(positive) }).safeParse(limits).success,
  );
  return {
    version,
    foreignKeys: [...splitWords(NOT_IN_PROBLEM[version]), ...unreadable.map((key) => `limits.${key}`)],
  };
}
