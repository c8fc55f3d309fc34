import type { Floors } from "../../generators/inferred/floors.js";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { MIB } from "../system/read.js";
import type { Source } from "./model.js";
import { search } from "./search.js";
import type { TrialInput } from "./subject.js";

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

/** Undefined where there is no way to shrink such inputs. */
export type ShrinkerFor = (inputs: readonly string[]) => Promise<Shrinker | undefined>;

export interface ShrinkableSource extends Source {
  shrinkerFor: ShrinkerFor;
  /** For a source whose runs can be replayed: whether its seed gives this input again. */
  isRepeatable?(trial: TrialInput): Promise<boolean>;
}

export const SAMPLES = 128;
const MOST_SAMPLE_BYTES = MIB;
const MOST_INPUT_BYTES = 4 * MIB;
/** A large sample is no reason to stop, before there are this many. */
const LEAST_SAMPLES = 16;

/** A source's first inputs, until they are many or come to `mostBytes`. */
export async function drawSamples({ session }: Task, source: Source, mostBytes: number): Promise<Data[]> {
  const { pool, tally } = await search(session, {
    label: "learning the format",
    sources: [source],
    goal: {
      keeps: () => true,
      isDone: ({ entries }) =>
        entries.length >= LEAST_SAMPLES &&
        entries.reduce((sum, { input }) => sum + input.size, 0) >= mostBytes,
    },
    budget: { runs: SAMPLES },
    // A generator that fails now and then must not cost the failure that was found.
    passesOver: (error) => error instanceof FarioError,
  });
  if (tally.isConstant && tally.varietyWarning) session.warn(tally.varietyWarning);
  return pool.entries.map(({ input }) => input);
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

/** The same, with the source's first inputs as samples. They are drawn once, if they are needed. */
export function shrinkerFromSamples(task: Task, source: Source): ShrinkerFor {
  let drawn: Promise<Data[]> | undefined;
  const draw = async (): Promise<string[]> => {
    drawn ??= drawSamples(task, source, MOST_SAMPLE_BYTES);
    return (await drawn).filter(({ size }) => size <= MOST_SAMPLE_BYTES).map((sample) => sample.text());
  };
  return (inputs) => shrinkerFor(task, { draw, floors: "seen" }, inputs);
}
