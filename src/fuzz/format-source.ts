import { countsCases } from "../../generators/format/outline.js";
import { shrinkSteps } from "../../generators/format/shrink/steps.js";
import { SAFE_LEAST } from "../../generators/inferred/floors.js";
import { describeFault } from "../../generators/inferred/infer.js";
import { restrictFormat } from "../../validators/format/format.js";
import type { Format } from "../../validators/format/model.js";
import type { DeclaredFormat } from "../problem/format/declared.js";
import type { Task } from "../problem/task.js";
import type { ShrinkableSource, Shrinker } from "../search/shrinker.js";
import { GrowingInputs } from "../search/sources/growing.js";

/** A guessed format lets each count be 1. This is the same format without that, wherever no sample shows it. */
function withSafeCounts(declared: DeclaredFormat, samples: readonly string[]): Format {
  const outline = declared.outline();
  const restricted = (names: readonly string[]): Format =>
    restrictFormat(declared.format, {
      min: Object.fromEntries(names.map((name) => [name, Number(SAFE_LEAST)])),
    });
  const neverOne = outline.sizes
    .filter((size) => !countsCases(size, outline))
    .map(({ variable }) => variable.name)
    .filter((name) => samples.every((sample) => describeFault(restricted([name]), sample) === undefined));
  return restricted(neverOne);
}

function guessedShrinker(declared: DeclaredFormat, samples: readonly string[]): Shrinker {
  const safe = withSafeCounts(declared, samples);
  return {
    steps: (input) => shrinkSteps(safe, input),
    inferred: true,
    beyond: {
      steps: (input) => shrinkSteps(declared.format, input),
      whyOutside: (input) => describeFault(safe, input),
    },
  };
}

/** `samples` are what the format was inferred from. One that the user wrote has none. */
export function formatSource(
  task: Task,
  declared: DeclaredFormat,
  seed: string,
  samples: readonly string[],
): ShrinkableSource {
  const isGuessed = samples.length > 0;
  const inputs = new GrowingInputs(task, declared.greatestSize, seed, isGuessed);
  const steps: Shrinker["steps"] = (input) => shrinkSteps(declared.format, input);
  return {
    next: (turn) => inputs.next(turn),
    shrinkerFor: async () => (isGuessed ? guessedShrinker(declared, samples) : { steps, inferred: false }),
  };
}
