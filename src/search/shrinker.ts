import type { Floors } from "../../generators/inferred/floors.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { MIB } from "../system/read.js";
import type { TrialInputs } from "./trial-inputs.js";

export interface Shrinker {
  /** Smaller inputs to try, the boldest first. */
  steps(input: string): Iterable<string>;
  /** It knows the format only from samples. */
  inferred: boolean;
  /** For a shrinker whose `steps` stop at the least that was seen, as the task may not allow less. */
  beyond?: {
    steps(input: string): Iterable<string>;
    whyOutside(input: string): string | undefined;
  };
  leastValuePassed?(input: string): bigint | undefined;
}

export const SAMPLES = 128;
const SAMPLES_AT_A_TIME = 16;
const MOST_SAMPLE_BYTES = MIB;
const MOST_INPUT_BYTES = 4 * MIB;

export async function drawSamples(trialInputs: TrialInputs, jobs: number): Promise<string[]> {
  const samples: string[] = [];
  // A generator that fails now and then must not cost the failure that was found.
  const sampleAt = (index: number) =>
    trialInputs(index).then(
      (drawn) => [drawn],
      (error: unknown) => {
        if (error instanceof FarioError) return [];
        throw error;
      },
    );
  for (let from = 0, bytes = 0; from < SAMPLES && bytes < MOST_SAMPLE_BYTES; from += SAMPLES_AT_A_TIME) {
    const indices = Array.from({ length: SAMPLES_AT_A_TIME }, (_, place) => from + place);
    for (const { input, isShared } of (await mapLimited(indices, jobs, sampleAt)).flat()) {
      bytes += input.size;
      if (input.size <= MOST_SAMPLE_BYTES) samples.push(input.text());
      if (!isShared) input.discard();
    }
  }
  return samples;
}

/** Inputs to learn a format from, and what they show of the least that is allowed. */
export interface Samples {
  draw(): Promise<string[]>;
  floors: Floors;
}

/** The problem's own way to shrink these inputs, or else one that is learnt from them and from the samples. */
export async function shrinkerFor(
  { generators: { shrink }, validator }: Task,
  samples: Samples,
  inputs: readonly string[],
): Promise<Shrinker | undefined> {
  if (shrink) return { steps: (input) => shrink(Data.of(input)), inferred: false };
  const small = inputs.filter(({ length }) => length <= MOST_INPUT_BYTES);
  if (small.length === 0) return undefined;
  const { inferShrinker } = await import("../../generators/inferred/infer.js");
  const learnt = inferShrinker([...(await samples.draw()), ...small], samples.floors);
  if (!learnt) return undefined;
  const { steps, boldSteps, whyOutside, leastValuePassed } = learnt;
  const ifSmall = (stepsOf: Shrinker["steps"]) => (input: string) =>
    input.length <= MOST_INPUT_BYTES ? stepsOf(input) : [];
  // A validator knows the real bounds.
  if (validator.hasParser || validator.program) return { steps: ifSmall(boldSteps), inferred: true };
  return {
    steps: ifSmall(steps),
    inferred: true,
    beyond: { steps: ifSmall(boldSteps), whyOutside },
    leastValuePassed: samples.floors === "seen" ? leastValuePassed : undefined,
  };
}
