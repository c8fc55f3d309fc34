import { posix } from "node:path";
import type { Comparison } from "../../problem/compare.js";
import { asPlainText } from "../../problem/line-ends.js";
import type { Part } from "../../problem/programs/part.js";
import type { Validator } from "../../problem/task.js";
import { toValidation } from "../../problem/validation.js";
import { programKind } from "../../run/program.js";
import type { Data } from "../../system/data.js";
import type { PackageFolder } from "../common/folder.js";
import { usable } from "../common/solutions.js";
import { validateUnderAny } from "../common/validation.js";
import type { Config } from "./config.js";
import { validatorArgsOf } from "./tests.js";
import type { Settings } from "./tree.js";

const NOT_A_PROGRAM = /\.(h|hpp|md|txt|ya?ml)$|\/(__pycache__|readme|makefile)$/i;

export const programsIn = (folder: PackageFolder, ...homes: string[]): string[] =>
  homes.flatMap((home) => folder.list(home)).filter((path) => !NOT_A_PROGRAM.test(path));

/** A file in no language does not count beside a real program. */
function withoutLeftovers(folder: PackageFolder, paths: readonly string[]): readonly string[] {
  const programs = paths.filter((path) => folder.isFolder(path) || programKind(folder.path(path), new Map()));
  if (programs.length === 0) return paths;
  for (const path of paths)
    if (!programs.includes(path)) folder.warn(path, "it is in no known language, and is ignored");
  return programs;
}

/** The path of the package's output validator; undefined for the default one. */
export function findOutputValidator(
  folder: PackageFolder,
  { isCustom, isInteractive, passes }: Config,
): string | undefined {
  const needsOne = isCustom || isInteractive || passes !== undefined;
  if (isCustom === false && !needsOne) return undefined;
  const inNew = programsIn(folder, "output_validator");
  // The folder is the program, though some drafts have the program in it.
  const found =
    inNew.length > 0
      ? [inNew.length === 1 && folder.isFolder(inNew[0]) ? inNew[0] : "output_validator"]
      : withoutLeftovers(folder, programsIn(folder, "output_validators"));
  if (found.length > 1)
    throw folder.refusal(
      "output_validators",
      `several output validators (${found.map((path) => posix.basename(path)).join(", ")})`,
    );
  if (found.length === 0 && needsOne)
    throw folder.fault("problem.yaml", "it asks for an output validator, and the package has none");
  return found.at(0);
}

/** What the default output validator does under these flags; a string names one that it does not take. */
export function parseComparison(flags: readonly string[]): Comparison | string {
  const rules: Comparison = { ignoresCase: true };
  for (let at = 0; at < flags.length; at++) {
    const [isTolerance, which] = /^float_(?:(absolute|relative)_)?tolerance$/.exec(flags[at]) ?? [];
    if (flags[at] === "case_sensitive") rules.ignoresCase = false;
    else if (flags[at] === "space_change_sensitive") rules.spacing = "exact";
    else if (!isTolerance || !Number.isFinite(Number(flags[at + 1]))) return flags[at];
    else {
      const epsilon = Number(flags[++at]);
      if (which !== "relative") rules.absolute = epsilon;
      if (which !== "absolute") rules.relative = epsilon;
    }
  }
  return rules;
}

const distinctWays = (groups: readonly Settings[]): Settings[] => [
  ...new Map(groups.map((settings) => [JSON.stringify(settings.input_validator_args), settings])).values(),
];

/** An input is valid if every validator takes it under the settings of some one group. */
async function validateInGroups(
  validators: readonly Part[],
  groups: readonly Settings[],
  input: Data,
  name: string,
): Promise<void> {
  const runnable: Part[] = [];
  for (const part of validators) {
    const program = await usable(part.program());
    if (typeof program === "string") part.home.session.warn(`${part.label} is left out: ${program}`);
    else runnable.push(part);
  }
  const runs = distinctWays(groups).map((settings) =>
    runnable.map((validator) => ({ validator, args: validatorArgsOf(settings, validator.spec.path) })),
  );
  await validateUnderAny(runs, input, name);
}

/** `groupsIn` gives the settings of a subtask's tests, or of all tests. */
export function kattisValidator(
  parts: readonly Part[],
  groupsIn: (subtask?: string) => Settings[],
): Validator {
  return {
    hasParser: false,
    callsFor: (subtask) =>
      distinctWays(groupsIn(subtask))
        .toReversed()
        .map((settings) =>
          parts.map(({ spec }) => ({ program: spec, args: validatorArgsOf(settings, spec.path) })),
        ),
    async accept(given, name, { subtask } = {}) {
      const data = asPlainText(given);
      await validateInGroups(parts, groupsIn(subtask), data, name);
      return { data, fits: [] };
    },
    validate: (data, name, subtask) => toValidation(validateInGroups(parts, groupsIn(subtask), data, name)),
  };
}
