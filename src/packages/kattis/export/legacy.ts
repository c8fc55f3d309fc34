import type { Group } from "../../../problem/scoring.js";
import type { DataTree } from "../../../system/write.js";
import { isPassFail } from "../../export/groups.js";
import { type Material, placedIn, type ValidatorArgs } from "../../export/material.js";
import {
  ADDRESS_SPACE_MARGIN_MIB,
  folderByFirstFailure,
  folderOfVerdict,
  groupFolder,
  Layout,
} from "./layout.js";

/** Low enough that a heuristic which uses most of its time does not raise the derived limit. */
const TIME_MULTIPLIER = 1.5;

/** Kattis accepts a submission that passes some group, whatever that is worth. */
function folderByScore({ groups }: Material, verdicts: readonly string[], score: number): string | undefined {
  const passes = (test: number): boolean => verdicts[test] === "AC" || verdicts[test] === "LOW";
  if (score === 100) return "accepted";
  if (groups.some(({ scoring, tests }) => (scoring === "sum" ? tests.some(passes) : tests.every(passes))))
    return "partially_accepted";
  const failures = new Set(
    groups.flatMap(({ tests }) =>
      tests.filter((test) => !passes(test) && verdicts[test] !== "SKIP").map((test) => verdicts[test]),
    ),
  );
  return failures.size === 1 ? folderOfVerdict([...failures][0]) : undefined;
}

/** Kattis's grader prints scores to six decimals. Running totals are rounded, so that the marks still add up. */
function roundMarks(groups: readonly Group[]): number[] {
  const millionthsUpTo = (count: number): number =>
    Math.round(1e6 * groups.slice(0, count).reduce((sum, { marks }) => sum + marks, 0));
  return groups.map((_, place) => (millionthsUpTo(place + 1) - millionthsUpTo(place)) / 1e6);
}

/** This format gives every validator the same, as one text. */
const asFlags = (args: ValidatorArgs): string => Object.values(args).join(" ");

function addScoredTests(layout: Layout, { groups, validatorArgs }: Material): void {
  const rounded = roundMarks(groups);
  const settingsOf = (marks: number, grading: string, args: ValidatorArgs) => ({
    grader_flags: grading,
    accept_score: marks,
    range: `0 ${marks}`,
    input_validator_flags: asFlags(args),
    ...(layout.hasPartialScores && { output_validator_flags: `marks=${marks}` }),
  });
  layout.addYaml("data/testdata.yaml", {
    on_reject: "continue",
    grader_flags: "ignore_sample",
    range: "0 100",
  });
  layout.addYaml("data/secret/testdata.yaml", { grader_flags: "sum accept_if_any_accepted" });
  if (layout.samples.length > 0)
    layout.addYaml("data/sample/testdata.yaml", settingsOf(0, "sum", validatorArgs()));
  for (const [place, group] of groups.entries()) {
    const [folder, marks, flags] = [
      groupFolder(place, groups.length, group.name),
      rounded[place],
      validatorArgs(group),
    ];
    // The mean of its tests' scores, each out of the group's marks, is their weighted sum.
    const settings =
      group.scoring === "sum"
        ? settingsOf(marks, "avg accept_if_any_accepted", flags)
        : { ...settingsOf(marks, "min", flags), on_reject: "break" };
    layout.addYaml(`${folder}/testdata.yaml`, settings);
    layout.addTests(folder, group.tests);
  }
}

export function addPassFailTests(layout: Layout, { groups: [all], validatorArgs }: Material): void {
  const secret = all.tests.filter((test) => !layout.samples.includes(test));
  for (const [folder, flags] of [
    ["data/sample", layout.samples.length > 0 ? asFlags(validatorArgs()) : ""],
    ["data/secret", asFlags(validatorArgs(all))],
  ] as const) {
    if (flags.length > 0) layout.addYaml(`${folder}/testdata.yaml`, { input_validator_flags: flags });
  }
  layout.addTests("data/secret", secret.length > 0 ? secret : all.tests);
}

/** The `legacy` format, for Kattis itself and problemtools. */
export function layOutLegacy(material: Material): DataTree {
  const { groups, limits, checker, note } = material;
  const { timeSeconds, memoryMiB } = limits;
  const layout = new Layout(material);
  const isScored = !isPassFail(groups);
  const memory = Math.ceil(memoryMiB) + ADDRESS_SPACE_MARGIN_MIB;
  const config = {
    ...layout.identity,
    type: isScored ? "scoring" : undefined,
    validation: ["custom", ...layout.traits, isScored && layout.hasPartialScores && "score"]
      .filter(Boolean)
      .join(" "),
    grading: isScored ? { show_test_data_groups: true } : undefined,
    limits: { memory, output: layout.outputMiB, time_multiplier: TIME_MULTIPLIER },
  };
  layout.addYaml("problem.yaml", config, { resident_memory: memoryMiB });
  layout.add(
    [".timelimit", { content: `${timeSeconds}\n` }],
    ...placedIn(checker, "output_validators/checker"),
  );
  layout.addTests("data/sample", layout.samples);
  (isScored ? addScoredTests : addPassFailTests)(layout, material);
  layout.addValidators();
  layout.addStatement("problem_statement");
  layout.addGraders();
  note(`memory: Kattis limits address space, not resident memory, so ${memoryMiB} MiB became ${memory} MiB`);
  note(`time: Kattis derives its limit from the accepted solutions; set ${timeSeconds} s there`);
  note(
    "DOMjudge and BAPCtools do not score this format rightly: use --format domjudge or kattis-2025 for them",
  );
  layout.addSolutions(
    isScored ? (verdicts, score) => folderByScore(material, verdicts, score) : folderByFirstFailure,
  );
  return layout.files;
}
