import { shrinkSteps } from "../../generators/format/shrink/steps.js";
import type { Hints } from "../../generators/hacks/source-hints.js";
import { inferOpenFormat } from "../../generators/inferred/infer.js";
import type { Int } from "../../validators/format/integers.js";
import { greater, lesser } from "../../validators/format/integers.js";
import { readInput } from "../../validators/format/read.js";
import { decodeText } from "../../validators/input-text.js";
import type { Subtask } from "../../validators/subtask.js";
import { DeclaredFormat } from "../problem/format/declared.js";
import { drawRecipe } from "../problem/format/draw-recipe.js";
import { describeRecipe } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { inputsToStudy } from "../search/studied-inputs.js";
import { Data } from "../system/data.js";
import { formatSpace } from "./format-space.js";
import type { Space } from "./space.js";

/** The inputs of a format that is learnt from valid ones, within the values that those have. Undefined where none fits. */
export function inferSpace(
  task: Task,
  samples: readonly Data[],
  hints: Hints,
  seed: string,
): Space | undefined {
  const inputs = samples.toSorted((a, b) => a.size - b.size);
  // The layout is learnt from the smallest tests, and the bounds from all.
  const studied = inputsToStudy(inputs).map((input) => decodeText(input.bytes()).text);
  const text = studied.length > 0 ? inferOpenFormat(studied) : undefined;
  if (text === undefined) return undefined;
  const declared = new DeclaredFormat(text, "the inferred format");
  const [min, max]: Record<string, Int>[] = [{}, {}];
  for (const input of inputs) {
    for (const [name, { least, greatest }] of readInput(
      declared.format,
      Buffer.from(decodeText(input.bytes()).text),
    ).ranges) {
      min[name] = lesser(min[name] ?? least, least);
      max[name] = greater(max[name] ?? greatest, greatest);
    }
  }
  const bounds = { name: "inferred", marks: 0, min, max } as Subtask;
  const families = [declared.family];
  const notes = Object.keys(max).map(
    (name) => `# the tests have ${name} from ${min[name]} to ${max[name]}\n`,
  );
  return {
    ...formatSpace(declared, bounds, hints, seed),
    inferredFormat: text + notes.join(""),
    shrinkerFor: async () => ({
      steps: (input) => shrinkSteps(declared.outline(bounds).format, input),
      inferred: true,
    }),
    async generate(recipe, seed, options) {
      const bytes = drawRecipe({ id: task.info.id, families, subtasks: [bounds] }, declared, recipe, seed);
      return task.validator.accept(Data.of(bytes), describeRecipe(recipe, seed), options);
    },
  };
}
