import { inferShrinker } from "../../../generators/inferred/infer.js";
import { createRandom } from "../../../generators/random.js";
import type { Pack } from "../../pack/pack.js";
import type { CallOptions } from "../../problem/call-options.js";
import type { Source } from "../../search/model.js";
import { Cases } from "../../search/sources/cases.js";
import { fromText, generated, remembered } from "../../search/sources/generated.js";
import type { TrialInput } from "../../search/subject.js";
import { isRefusal } from "../../search/tally.js";

const MOST_TEST_BYTES = 1 << 14;
const MOST_STEPS = 12;
const STEPS_TO_CHOOSE_FROM = 40;

/** Without a generator: the pack's small tests, cut down and lowered at random, where the validator allows it. */
function varyTests({ task, tests }: Pack, seed: string): Source | undefined {
  const samples = tests.filter(({ input }) => input.size <= MOST_TEST_BYTES).map(({ input }) => input.text());
  const steps =
    samples.length > 0 &&
    (task.validator.program || task.validator.hasParser) &&
    inferShrinker(samples, "lowered")?.steps;
  if (!steps) return undefined;
  const make = (index: number, options?: CallOptions): Promise<TrialInput> => {
    const random = createRandom(`${seed}/${index}`);
    const test = random.pick(samples);
    let text = test;
    for (let left = random.int(1, MOST_STEPS); left > 0; left--) {
      const choices: string[] = [];
      for (const step of steps(text)) if (choices.push(step) === STEPS_TO_CHOOSE_FROM) break;
      if (choices.length > 0) text = random.pick(choices);
    }
    // It is no news that a guess at a variation is invalid.
    return fromText(task, text, "a variation of a test")
      .make(options)
      .catch((error) =>
        isRefusal(error) ? fromText(task, test, "a test").make(options) : Promise.reject(error),
      );
  };
  return {
    next: ({ index }) =>
      [{ kind: "variation", make: async (options?: CallOptions) => make(index, options) }].values(),
  };
}

/** Inputs to tell survivors from their original by. All get the same ones. */
export function sharedInputs(pack: Pack, seed: string): Source | undefined {
  const { task } = pack;
  const source =
    task.generators.families.length > 0
      ? generated(task, new Cases(task, seed, {}).draw)
      : varyTests(pack, seed);
  return source && remembered(source);
}
