import type { Recipe } from "../../generators/family.js";
import { type Failure, findFailure, type Subject } from "../search/subject.js";
import type { TrialInputs } from "../search/trial-inputs.js";

/** Runs under way for each job. More would keep a slow program going long after it is time to stop. */
const LANES_PER_JOB = 3;
const QUICK_RUN_MS = 200;

export interface Find {
  index: number;
  recipe?: Recipe;
  seed?: string;
  failure: Failure;
}

export interface HuntPlan {
  trialInputs: TrialInputs;
  /** The indices to run, `to` excluded. */
  from: number;
  to: number;
  deadline: number;
  wanted: number;

  /** A failure on such an input is not counted. */
  ignores?(input: string): boolean;
  onRun?(runs: number): void;
  onFind?(find: Find): void;
}

/** The failures with the lowest indices. Which run finishes first plays no part. */
export async function hunt(subject: Subject, plan: HuntPlan): Promise<{ runs: number; finds: Find[] }> {
  const { jobs } = subject.task.session;
  const finds: Find[] = [];
  let next = plan.from;
  let end = plan.to;
  let finished = 0;
  const hasWork = (): boolean => next < end && performance.now() < plan.deadline;

  /** Says whether the run was quick. */
  const runNext = async (): Promise<boolean> => {
    const index = next++;
    const { recipe, seed, ...trialInput } = await plan.trialInputs(index);
    const started = performance.now();
    const failure = index < end ? await findFailure(subject, trialInput) : undefined;
    if (!trialInput.isShared)
      for (const data of [trialInput.input, trialInput.answer?.output]) data?.discard();
    plan.onRun?.(++finished);
    if (failure && !plan.ignores?.(failure.input)) {
      const find = { index, recipe, seed, failure };
      plan.onFind?.(find);
      finds.push(find);
      finds.sort((a, b) => a.index - b.index);
      const last = failure.verdict === "CE" ? finds[0] : finds.at(plan.wanted - 1);
      if (last) end = Math.min(end, last.index + 1);
    }
    return performance.now() - started < QUICK_RUN_MS;
  };

  const lanes: Promise<void>[] = [];
  const lane = async (): Promise<void> => {
    try {
      while (hasWork()) {
        const quick = await runNext();
        if (quick && lanes.length < LANES_PER_JOB * jobs) openLane();
      }
    } catch (error) {
      end = plan.from;
      throw error;
    }
  };
  const openLane = (): void => {
    const opened = lane();
    opened.catch(() => undefined);
    lanes.push(opened);
  };
  for (let job = 0; job < jobs; job++) openLane();
  for (const opened of lanes) await opened;
  return { runs: Math.min(next, end) - plan.from, finds: finds.filter(({ index }) => index < end) };
}
