import { posix } from "node:path";
import { nearestName } from "../../../validators/nearest-name.js";
import { quote } from "../../../validators/quote.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown } from "../common/unknown-keys.js";
import type { Config } from "./config.js";
import { listGroups, type Node } from "./tree.js";
import { findOutputValidator, programsIn } from "./validators.js";

/** The names that can change a result, in the package itself and in data/. */
const USED_NAMES = {
  ".": "problem.yaml domjudge-problem.ini data submissions include graders input_validators input_format_validators output_validator output_validators",
  data: "sample secret invalid_input invalid_inputs invalid_output invalid_outputs invalid_answer invalid_answers valid_output",
};
const OTHER_NAMES = /visualizer|^answer_validators$|^problem\.(?!ya?ml$)/;

const LEGACY_KEYS = ["on_reject", "grading", "grader_flags", "accept_score", "reject_score", "range"];
const LATER_KEYS = ["max_score", "score_aggregation", "require_pass", "scoring"];

const GRADER_FLAGS =
  "sum avg min max worst_error no_errors first_error always_accept ignore_sample accept_if_any_accepted".split(
    " ",
  );

/** The default grader passes over a flag that it does not know. */
function warnOfMisspeltValues(folder: PackageFolder, root: Node): void {
  for (const { name, own, settings } of listGroups(root)) {
    const place = posix.join("data", name);
    for (const flag of own.grader_flags ?? [])
      if (settings.grading !== "custom" && !GRADER_FLAGS.includes(flag))
        folder.warn(place, describeUnknown("grader flag", flag, GRADER_FLAGS));
    const ends = own.range?.trim().split(/\s+/);
    if (
      ends &&
      (ends.length !== 2 || ends.some((end) => !/^[-+]?inf$/i.test(end) && Number.isNaN(Number(end))))
    )
      folder.warn(place, `its range ${quote(own.range ?? "")} is not two numbers`);
  }
}

function warnOfMisspeltNames(folder: PackageFolder): void {
  for (const [home, names] of Object.entries(USED_NAMES)) {
    const known = names.split(" ");
    for (const name of folder.list(home).map((path) => posix.basename(path)))
      if (!known.includes(name) && !OTHER_NAMES.test(name) && nearestName(name, known))
        folder.warn(home, describeUnknown("name", name, known));
  }
}

function warnOfUnusedScoring(
  folder: PackageFolder,
  config: Config,
  root: Node,
  isLegacyScoring: boolean,
): void {
  for (const { name, own } of listGroups(root)) {
    const place = posix.join("data", name);
    const foreign = (isLegacyScoring ? LATER_KEYS : LEGACY_KEYS).find((key) => key in own);
    if (foreign) folder.warn(place, `${foreign} is ignored, as it belongs to another version of the format`);
    const scores = ["max_score", "scoring", "accept_score"].find((key) => key in own);
    if (scores && !foreign && !config.isScored)
      folder.warn(place, `${scores} is ignored, as problem.yaml does not have the type "scoring"`);
    const isNested = name.split("/").length > 2 && !isLegacyScoring && config.isScored;
    const nested = isNested && LATER_KEYS.find((key) => key in own);
    if (nested) throw folder.refusal(place, `a scored group inside another group (it has ${nested})`);
  }
}

/** Reports what the package holds and its judge would not use, which is usually a slip of its author's. */
export function reportSlips(
  folder: PackageFolder,
  config: Config,
  root: Node,
  isLegacyScoring: boolean,
): void {
  if (folder.list("static_validator").length > 0) {
    if (config.version !== "legacy") throw folder.refusal("static_validator", "a static validator");
    folder.warn("static_validator", "it is ignored, as it belongs to another version of the format");
  }
  warnOfMisspeltNames(folder);
  warnOfMisspeltValues(folder, root);
  warnOfUnusedScoring(folder, config, root, isLegacyScoring);
  const [unused] = findOutputValidator(folder, config)
    ? []
    : programsIn(folder, "output_validator", "output_validators");
  if (unused) folder.warn(unused, 'it is ignored, as problem.yaml does not say "validation: custom"');
  const usesGrader = listGroups(root).some(({ settings }) => settings.grading === "custom");
  if (!usesGrader && programsIn(folder, "graders").length > 0)
    folder.warn("graders", 'it is ignored, as no group says "grading: custom"');
}
