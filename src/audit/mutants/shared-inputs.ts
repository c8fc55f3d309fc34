import { inferShrinker } from "../../../generators/inferred/infer.js";
import { createRandom } from "../../../generators/random.js";
import type { Pack } from "../../pack/pack.js";
import { InvalidInput } from "../../problem/validation.js";
import { Cases } from "../../search/sources/cases.js";
import { describeInput } from "../../search/subject.js";
import { type GeneratedInput, generated, type TrialInputs } from "../../search/trial-inputs.js";
import type { Variety } from "../../search/variety.js";
import { Data } from "../../system/data.js";

const MOST_TEST_BYTES = 1 << 14;
const MOST_STEPS = 12;
const STEPS_TO_CHOOSE_FROM = 40;

/** Without a generator: the pack's small tests, cut down and lowered at random, where the validator allows it. */
function varyTests({ task, tests }: Pack, seed: string): TrialInputs | undefined {
  const samples = tests.filter(({ input }) => input.size <= MOST_TEST_BYTES).map(({ input }) => input.text());
  const steps =
    samples.length > 0 &&
    (task.validator.program || task.validator.hasParser) &&
    inferShrinker(samples, "lowered")?.steps;
  if (!steps) return undefined;
  return async (index) => {
    const random = createRandom(`${seed}/${index}`);
    const test = random.pick(samples);
    let text = test;
    for (let left = random.int(1, MOST_STEPS); left > 0; left--) {
      const choices: string[] = [];
      for (const step of steps(text)) if (choices.push(step) === STEPS_TO_CHOOSE_FROM) break;
      if (choices.length > 0) text = random.pick(choices);
    }
    const input = await task.validator.accept(Data.of(text), "a variation of a test").then(
      ({ data }) => data,
      (error: unknown) => {
        if (error instanceof InvalidInput) return Data.of(test);
        throw error;
      },
    );
    return { name: describeInput(input), input };
  };
}

/** Inputs to tell survivors from their original by. All get the same ones, so each is made and solved once. */
export function sharedTrialInputs(
  pack: Pack,
  seed: string,
  count: number,
  variety: Variety,
): TrialInputs | undefined {
  const { task } = pack;
  const draw =
    task.generators.families.length > 0
      ? generated(task, new Cases(task, seed, {}), count)
      : varyTests(pack, seed);
  if (!draw) return undefined;
  const known = new Map<number, Promise<GeneratedInput>>();
  const solved = async (index: number): Promise<GeneratedInput> => {
    const drawn = await draw(index);
    const { input, name, isLarge: inWorker } = drawn;
    variety.see(input);
    return {
      ...drawn,
      answer: task.scorer.relative ? undefined : await task.solver.solve(input, name, { inWorker }),
      isShared: true,
    };
  };
  return (index) => {
    const drawn = known.get(index) ?? solved(index);
    known.set(index, drawn);
    return drawn;
  };
}
