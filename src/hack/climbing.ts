// Sources that start from the costliest inputs so far.
import type { Recipe } from "../../generators/family.js";
import { createRandom, type Random } from "../../generators/random.js";
import type { Task } from "../problem/task.js";
import type { Candidate, Observer, Source } from "../search/model.js";
import type { WorkCounter } from "../search/observers/work.js";
import type { Entry } from "../search/pool.js";
import { fromRecipe, fromText } from "../search/sources/generated.js";
import type { Space } from "./space.js";

/** Large enough for quadratic work to stand out from linear, and small enough for hundreds of runs a second. */
const CLIMBING_SIZE = 500;
const GROWTH_STEP = 4;
/** Up to here an input's own values are changed too. */
const MOST_BYTES_FOR_VALUES = 16 << 10;
const FIRST_DRAWS = 24;
const MOST_PARENTS = 300;
/** Parents are mostly among this many of the costliest. */
export const LEADERS = 6;

function pickParent(random: Random, ranked: readonly Entry[]): Entry {
  const isLeader = random.chance(0.75);
  return isLeader
    ? ranked[random.logInt(1, Math.min(LEADERS, ranked.length)) - 1]
    : random.pick(ranked.slice(0, MOST_PARENTS));
}

/** Full-size inputs like those that took the longest. */
export function climbingOnTime(space: Space, seed: string): Source {
  const random = createRandom(`${seed} full`);
  return {
    *next({ index, pool }) {
      const timed = pool.rankedBy("seconds").filter(({ isLarge }) => isLarge);
      const parent = timed.length > 0 && random.chance(0.8) ? pickParent(random, timed).recipe : undefined;
      const recipe = parent ? space.mutate(random, parent) : space.resized(space.fresh(random));
      yield fromRecipe(space, {
        recipe,
        seed: `${seed}/full/${index}`,
        isLarge: true,
        about: "a search on running times",
      });
    },
  };
}

/** Gives each entry that has `feature` one turn, the highest first. Only the first `mostRanks` have one. */
function promoting(feature: string, promote: (entry: Entry) => Candidate, mostRanks?: number): Source {
  const promoted = new Set<Entry>();
  return {
    *next({ pool }) {
      const entry = pool
        .rankedBy(feature)
        .slice(0, mostRanks)
        .find((each) => !promoted.has(each));
      if (!entry) return;
      promoted.add(entry);
      yield promote(entry);
    },
  };
}

/** Small inputs like those that did the most work in all, or in some part of the code. */
function climbingOnWork(task: Task, space: Space, counter: WorkCounter, seed: string, size?: number): Source {
  const random = createRandom(`${seed} climb`);
  let drawn = 0;
  return {
    *next({ pool }) {
      if (!counter.canCount) return;
      const counted = pool.rankedBy("work");
      const parent =
        ++drawn > FIRST_DRAWS && counted.length > 0 && random.chance(0.9)
          ? pickParent(random, counted)
          : undefined;
      const changesValues =
        parent &&
        size === undefined &&
        parent.input.size <= MOST_BYTES_FOR_VALUES &&
        (!parent.recipe || random.chance(0.6));
      const text = changesValues ? space.mutateValues?.(random, parent.input.text()) : undefined;
      const recipe = (): Recipe =>
        space.resized(parent?.recipe ? space.mutate(random, parent.recipe) : space.fresh(random), size);
      const about = "a search on counts of work";
      const candidate =
        text === undefined
          ? fromRecipe(space, { recipe: recipe(), seed: `${seed}/climb/${drawn}`, isLarge: false, about })
          : fromText(task, text, "a search that changed single values");
      yield { ...candidate, observers: [counter.observe] };
    },
  };
}

/** Climbs on the counts of small inputs, and times the full-size form of those whose work grows fastest. */
export function countingSources(task: Task, space: Space, counter: WorkCounter, seed: string): Source[] {
  const resized = ({ recipe, seed = "", about = "", input }: Entry, size?: number): Candidate =>
    recipe
      ? fromRecipe(space, { recipe: space.resized(recipe, size), seed, about, isLarge: size === undefined })
      : fromText(task, input.text(), about);
  if (space.fullSize <= 2 * CLIMBING_SIZE)
    return [
      { ...climbingOnWork(task, space, counter, seed), share: 4 },
      { ...promoting("work", resized, 1), share: 2.5 },
    ];

  const stepsToFullSize = Math.log(space.fullSize / CLIMBING_SIZE) / Math.log(GROWTH_STEP);
  /** The work at full size, if it goes on growing as it does over one step. */
  const forecasting =
    ({ features: { work } }: Entry): Observer =>
    async (trial, options) => {
      const { features, ...observed } = await counter.observe(trial, options);
      const larger = features?.work ?? work;
      return { ...observed, features: { forecast: work * (larger / work) ** stepsToFullSize } };
    };
  const grow = (entry: Entry): Candidate => ({
    ...resized(entry, GROWTH_STEP * CLIMBING_SIZE),
    observers: [forecasting(entry)],
  });
  return [
    { ...climbingOnWork(task, space, counter, seed, CLIMBING_SIZE), share: 4 },
    { ...promoting("work", grow), share: 0.3 },
    { ...promoting("forecast", resized), share: 2.2 },
  ];
}
