import { tidy } from "../../../problem/scoring.js";
import { Data } from "../../../system/data.js";
import type { DataTree } from "../../../system/write.js";
import { OWN_LINE } from "../../common/yaml.js";
import { isPassFail } from "../../export/groups.js";
import { holdingAnswers } from "../../export/held-answers.js";
import { type Material, placed, placedIn, type ValidatorArgs } from "../../export/material.js";
import { pinningValidator } from "../../export/validators/generated.js";
import { ADDRESS_SPACE_MARGIN_MIB, groupFolder, Layout } from "./layout.js";

/** BAPCtools expects any output validator to forgive case and spacing, unless it is given these. Ours ignore them. */
const STRICTNESS = ["case_sensitive", "space_change_sensitive"];

const argsOf = (args: ValidatorArgs) => ({ input_validator_args: args });

/** BAPCtools warns of an interactive problem whose answer files are not empty. */
function withEmptyAnswers(material: Material): Material {
  const { pack, checker, note } = material;
  const isInteractive = new Layout(material).traits.includes("interactive");
  if (!isInteractive || pack.tests.every(({ answer }) => answer.size === 0)) return material;
  const holding = holdingAnswers(checker, pack.tests);
  if (!holding) {
    note(
      "answers: the interactor may need them, so they stay in the .ans files, and BAPCtools will warn of that",
    );
    return material;
  }
  note(
    "answers: BAPCtools wants an interactive problem's .ans files empty, so the answers are in output_validator/",
  );
  const tests = pack.tests.map((test) => ({ ...test, answer: Data.EMPTY }));
  return { ...material, checker: holding, pack: { ...pack, tests } };
}

/** The `2025-09` format as BAPCtools takes it. That refuses a scoring problem, so the marks are in comments. */
export function layOut2025(given: Material): DataTree {
  const material = withEmptyAnswers(given);
  const { groups, limits, statements, checker, validatorArgs, minScore, note } = material;
  const layout = new Layout(material);
  const isScored = !isPassFail(groups);

  const { traits } = layout;
  const memory = Math.ceil(limits.memoryMiB) + ADDRESS_SPACE_MARGIN_MIB;
  const config = {
    problem_format_version: "2025-09",
    type: traits.length > 1 ? traits : (traits[0] ?? "pass-fail"),
    ...layout.identity,
    name: Object.fromEntries(statements.map(({ language, title }) => [language, title])),
    limits: {
      time_limit: limits.timeSeconds,
      time_resolution: Number.isInteger(limits.timeSeconds) ? undefined : limits.timeSeconds,
      memory,
      output: layout.outputMiB,
      validation_passes: layout.passes,
    },
  };
  layout.addYaml("problem.yaml", config, {
    type: isScored ? ["scoring", ...traits].join(" ") : undefined,
    resident_memory: limits.memoryMiB,
  });
  layout.add(...placedIn(checker, "output_validator"));
  const scored = { output_validator_args: isScored && layout.hasPartialScores ? ["multiplier"] : undefined };
  // BAPCtools also validates copies of the samples, which are in no group.
  layout.addYaml("data/test_group.yaml", {
    ...argsOf(validatorArgs()),
    output_validator_args: [...STRICTNESS, ...(traits.includes("interactive") ? ["await_exit"] : [])],
  });
  layout.addTests("data/sample", layout.samples);
  if (layout.samples.length > 0)
    layout.addYaml("data/sample/test_group.yaml", argsOf(validatorArgs()), scored);
  for (const [place, group] of groups.entries()) {
    const folder = isScored ? groupFolder(place, groups.length, group.name) : "data/secret";
    const aggregation =
      group.scoring === "sum"
        ? "sum"
        : group.scoring !== "pass-fail" && layout.hasPartialScores
          ? "min"
          : "pass-fail";
    layout.addYaml(
      `${folder}/test_group.yaml`,
      argsOf(validatorArgs(group)),
      isScored
        ? {
            max_score: tidy(group.marks),
            score_aggregation: aggregation,
            ...(aggregation !== "pass-fail" && scored),
          }
        : {},
    );
    const secret = isScored ? [] : group.tests.filter((test) => !layout.samples.includes(test));
    layout.addTests(folder, secret.length > 0 ? secret : group.tests);
  }
  layout.addValidators();
  // BAPCtools needs one here, as a multi-pass problem's output validator cannot judge an answer alone.
  if (traits.join() === "multi-pass") {
    const answers = material.pack.tests.map(({ answer }) => answer);
    layout.add(...placed(pinningValidator(answers), "answer_validators", "exported_answers"));
  }
  layout.addStatement("statement");
  layout.addGraders();
  if (traits.includes("submit-answer")) note("BAPCtools and problemtools do not run submit-answer problems");
  if (isScored)
    note(
      `scores: BAPCtools runs no scoring problems, so this one is pass or fail there; its marks are in the comments that start "${OWN_LINE.trim()}", which fario reads`,
    );
  if (layout.hasPartialScores)
    note(`scores: BAPCtools passes a test with a score of at least ${minScore}; --min-score changes that`);
  note(
    `memory: BAPCtools limits address space, not resident memory, so ${limits.memoryMiB} MiB became ${memory} MiB`,
  );
  layout.addSolutions((verdicts, score) =>
    verdicts.some((verdict) => verdict !== "AC") ? "rejected" : score === 100 ? "accepted" : undefined,
  );
  return layout.files;
}
