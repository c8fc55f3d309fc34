// Finds both sides of a place where the answer changes, by bisecting one value.

import { type Hole, holesIn } from "../../../generators/format/mutation/holes.js";
import { printChanged, readRound } from "../../../generators/format/mutation/mutator.js";
import { scale, someScaling } from "../../../generators/format/mutation/scaling.js";
import { isSideOf } from "../../../generators/format/mutation/value-changes.js";
import type { Outline } from "../../../generators/format/outline.js";
import { between } from "../../../generators/format/ranges.js";
import { createRandom, type Random } from "../../../generators/random.js";
import {
  absolute,
  add,
  bitLength,
  divide,
  type Int,
  subtract,
  toInt,
} from "../../../validators/format/integers.js";
import { roundsOf } from "../../../validators/format/rounds.js";
import type { Trace } from "../../run/probes/sites.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import {
  byAnswerClass,
  type Exploration,
  type Find,
  type Proposal,
  type Size,
  type Solved,
  type Traced,
  trySolving,
} from "./exploration.js";
import { featureName, featuresOf } from "./features.js";

const RUNS_PER_BISECTION = 250;
const LARGE = { inputs: 8, holes: 3, bytesPerRun: 20_000, atOnce: 2 };

interface Side {
  value: Int;
  solved: Traced;
}

type SideAt = (value: Int) => Promise<Side | undefined>;

const haveSameClass = (a: Side, b: Side): boolean => a.solved.answerClass.name === b.solved.answerClass.name;
const haveSameAnswer = (a: Side, b: Side): boolean => a.solved.answer.equals(b.solved.answer);

const sidesOf =
  (exploration: Exploration, hole: Hole, size: Size): SideAt =>
  async (value) => {
    const solved = await trySolving(exploration, Data.of(hole.fill(value)), size);
    return solved && { value, solved };
  };

/** Two neighbours, of which only the first is like `inside`. Any of the `guesses` that lies between the ends is tried first. */
async function bisect(
  sideAt: SideAt,
  ends: [inside: Side, outside: Side],
  areAlike: (a: Side, b: Side) => boolean,
  guesses: readonly Int[] = [],
): Promise<Side[]> {
  let [inside, outside] = ends;
  while (absolute(subtract(inside.value, outside.value)) > 1) {
    const isBetween = (value: Int): boolean =>
      value > inside.value !== value > outside.value && value !== inside.value && value !== outside.value;
    const middle = await sideAt(guesses.find(isBetween) ?? divide(add(inside.value, outside.value), 2));
    if (!middle) return [];
    if (areAlike(middle, inside)) inside = middle;
    else outside = middle;
  }
  return [inside, outside];
}

async function bisectSmall(exploration: Exploration, random: Random, hole: Hole): Promise<Side[]> {
  const { low, high, value } = hole;
  const sideAt = sidesOf(exploration, hole, "small");
  const start = await sideAt(random.pick([value, high, between(random, low, high)]));
  if (!start) return [];
  const guesses = guessesFrom(start.solved.trace, start.value).filter(
    (guess) => guess >= low && guess <= high,
  );
  const others = new Set([...guesses, value, ...random.shuffle([low, high])]);
  const ends = (await Promise.all([...others].map(sideAt))).filter((end) => end !== undefined);
  const ofOtherClass = ends.find((end) => !haveSameClass(end, start));
  if (ofOtherClass && (start.solved.answerClass.isFixed || random.chance(0.3)))
    return bisect(sideAt, [start, ofOtherClass], haveSameClass);
  const other = ends.find((end) => !haveSameAnswer(end, start));
  const next = other && (await sideAt(add(start.value, other.value > start.value ? 1 : -1)));
  // Where each step changes the answer, no place is special.
  return other && next && haveSameAnswer(start, next) ? bisect(sideAt, [next, other], haveSameAnswer) : [];
}

/** Rounding goes wrong only at a threshold among large values. */
function perhapsScaled(outline: Outline, random: Random, text: string): string {
  const [scaling, round] = [someScaling(random, outline), readRound(outline.format, text)];
  if (!scaling || random.chance(0.5)) return text;
  return printChanged(outline.format, round, () => scale(outline, round, scaling)) ?? text;
}

export async function findSmallThresholds(exploration: Exploration, finds: readonly Find[]): Promise<Find[]> {
  const { examiner, effort, seed, outline, hasCases } = exploration;
  const classes = byAnswerClass(finds);
  const count = classes.length === 0 ? 0 : Math.ceil((effort * examiner.runs) / RUNS_PER_BISECTION);
  const found = await mapLimited(Array.from({ length: count }), count || 1, async (_, turn) => {
    const random = createRandom(`${seed}/threshold ${turn}`);
    const { text } = random.pick(classes[turn % classes.length]);
    const holes = holesIn(
      outline,
      readRound(outline.format, perhapsScaled(outline, random, text)),
      hasCases,
      random,
    );
    if (holes.length === 0) return [];
    const hole = random.pick(holes);
    return (await bisectSmall(exploration, random, hole)).map(({ value, solved }, side): Find => {
      const find = { text: solved.input.text(), ...solved };
      const more = `${solved.answerClass.name} ${bitLength(value) >> 3} ${side}`;
      return {
        ...find,
        features: {
          ...featuresOf(exploration, find),
          [featureName("threshold", `of-${hole.name}`, more)]: 1,
        },
      };
    });
  });
  return found.flat();
}

/** What the solution compared this value with, and the values beside that. */
function guessesFrom(trace: Trace | undefined, value: Int): Int[] {
  const misses = trace?.comparisons.flatMap(({ nearest }) => nearest ?? []) ?? [];
  return misses
    .filter((miss) => isSideOf(miss, value))
    .slice(-2)
    .flatMap(({ gap }) => [add(value, toInt(BigInt(gap))), subtract(value, toInt(BigInt(gap)))])
    .flatMap((guess) => [guess, subtract(guess, 1), add(guess, 1)]);
}

/** Says how many runs it made. */
async function bisectLarge(
  exploration: Exploration,
  large: Solved,
): Promise<{ found: Proposal[]; runs: number }> {
  const { outline, hasCases, examiner } = exploration;
  let runs = 0;
  const round = readRound(outline.format, large.input.text());
  // One case among many is as good as a small input.
  const isOneCase = !hasCases || roundsOf(round[round.length - 1]).length === 1;
  const holes = isOneCase ? holesIn(outline, round, hasCases) : [];
  for (const hole of holes
    .filter(({ low, high }) => subtract(high, low) > 1)
    .slice(-LARGE.holes)
    .reverse()) {
    const sideAt: SideAt = (value) => {
      runs++;
      return sidesOf(exploration, hole, "large")(value);
    };
    const start = { value: hole.value, solved: large };
    for (const value of [hole.high, hole.low].filter((end) => end !== hole.value)) {
      const end = await sideAt(value);
      if (!end || haveSameClass(start, end)) continue;
      const guesses = guessesFrom(await examiner.traceOf(large.input), hole.value);
      const sides = await bisect(sideAt, [start, end], haveSameClass, [
        add(value, value > hole.value ? -1 : 1),
        ...guesses,
      ]);
      const reason = `large-threshold-of-${hole.name}`;
      return {
        runs,
        found: sides.map(({ solved }) => ({
          ...solved,
          input: solved.input.kept(),
          base: large.base,
          reason,
        })),
      };
    }
  }
  return { runs, found: [] };
}

/** Changes a lone value, such as a budget, of each of the first inputs until the class of its answer changes. */
export async function findLargeThresholds(
  exploration: Exploration,
  inputs: readonly Solved[],
): Promise<Proposal[]> {
  const { examiner, effort, deadline } = exploration;
  const found: Proposal[] = [];
  let bytesLeft = effort * examiner.runs * LARGE.bytesPerRun;
  for (let first = 0; first < LARGE.inputs && bytesLeft > 0 && !deadline.hasPassed; first += LARGE.atOnce) {
    const batch = inputs.slice(first, first + LARGE.atOnce);
    const results = await Promise.all(batch.map((large) => bisectLarge(exploration, large)));
    found.push(...results.flatMap((result) => result.found));
    for (const [place, { runs }] of results.entries()) bytesLeft -= runs * batch[place].input.size;
  }
  return found;
}
