// Looks for small inputs that show something new, by mutating those that have.
import { Mutator } from "../../../generators/format/mutation/mutator.js";
import { splitCases } from "../../../generators/format/mutation/test-cases.js";
import type { Clues } from "../../../generators/format/mutation/value-changes.js";
import { ShapeMutator } from "../../../generators/format/shape-mutator.js";
import { WITHIN } from "../../../generators/format/shapes.js";
import { numbersIn } from "../../../generators/hacks/source-hints.js";
import { createRandom, type Random } from "../../../generators/random.js";
import { toInt } from "../../../validators/format/integers.js";
import type { CallOptions } from "../../problem/call-options.js";
import { Data } from "../../system/data.js";
import { solverSource } from "../answer-classes.js";
import type { Candidate, Observer, Source } from "../model.js";
import type { Pool } from "../pool.js";
import { search } from "../search.js";
import type { TrialInput } from "../subject.js";
import { Refusal } from "../tally.js";
import { MADE_BY_SEARCH } from "./examiner.js";
import type { Exploration, Find } from "./exploration.js";
import { featuresOf, nearMissFeature } from "./features.js";
import { repairs, unmetComparisons } from "./repair.js";

/** The search ends once this share of its runs in a row have shown nothing new. */
const IDLE_SHARE = 1 / 6;
/** Of the mutations, where the solution has probes. */
const REPAIRED_SHARE = 0.2;
const LARGEST_DRAWN = 14;
export const SMALL_BYTES = 2000;

interface Trial extends TrialInput {
  /** The observer fills it in. */
  result: { cost: number; find?: Find };
  origin: { args?: readonly string[]; parent?: Find; how?: string };
}

const toTrial = (input: Data, origin: Trial["origin"] = {}, cost = 0): Trial => ({
  name: MADE_BY_SEARCH,
  input,
  origin,
  result: { cost },
  isShared: true,
});

function validated(
  { accept }: Exploration,
  kind: string,
  make: () => Trial | Promise<Trial>,
): Candidate<Trial> {
  return {
    kind,
    async make(options) {
      const trial = await make();
      await accept(trial.input, options);
      return trial;
    },
  };
}

function given(exploration: Exploration, texts: readonly string[]): Source<Trial> {
  const left = texts.toReversed();
  return {
    headStart: texts.length,
    *next({ index }) {
      const text = left.pop();
      // Each is a kind of its own, so none is left out for the sake of another's refusal.
      if (text !== undefined) yield validated(exploration, `given ${index}`, () => toTrial(Data.of(text)));
    },
  };
}

function drawn({ outline, seed, recipeOf, generate, hasCases }: Exploration): Source<Trial> {
  const shapes = new ShapeMutator(outline);
  const make = async (index: number, options?: CallOptions): Promise<Trial> => {
    const random = createRandom(`${seed}/draw ${index}`);
    const within = random.chance(0.7) ? [`${WITHIN}=${random.logInt(1, random.pick([8, 8, 100, 1e6]))}`] : [];
    const args = [...(random.chance(0.6) ? shapes.fresh(random) : []), ...within];
    const recipe = recipeOf(args, random.int(2, random.pick([5, 8, LARGEST_DRAWN])));
    const input = await generate(recipe, `${seed}/${index}`, options);
    if (input.size > 20 * SMALL_BYTES) throw new Refusal("the least input is not small");
    return toTrial(hasCases ? Data.of(splitCases(outline.format, input.text(), 1).join("")) : input, {
      args,
    });
  };
  return {
    next: ({ index }) => [{ kind: "drawn", make: (options?: CallOptions) => make(index, options) }].values(),
  };
}

/** Each class of answer is a parent as often as any other, however rare it is. */
class Parents {
  private readonly byClass = new Map<string, Find[]>();
  private known = 0;

  pick(random: Random, { entries }: Pool<Trial>): Find | undefined {
    for (const { result } of entries.slice(this.known)) {
      const name = result.find?.answerClass.name ?? "";
      if (!this.byClass.has(name)) this.byClass.set(name, []);
      if (result.find) this.byClass.get(name)?.push(result.find);
    }
    this.known = entries.length;
    if (entries.length === 0) return undefined;
    const finds = random.pick([...this.byClass.values()]);
    if (random.chance(0.35)) return finds[finds.length - random.logInt(1, finds.length)];
    const [one, other] = [random.pick(finds), random.pick(finds)];
    return one.text.length < other.text.length ? one : other;
  }
}

function mutated(exploration: Exploration): Source<Trial> {
  const { outline, hasCases, seed, task } = exploration;
  const [mutator, parents] = [new Mutator(outline, hasCases), new Parents()];
  const constants = [...new Set(numbersIn(solverSource(task)))].filter((value) => value > 2).map(toInt);
  const cluesOf = (random: Random, { answer, trace }: Find): Clues => {
    const comparisons = trace?.comparisons ?? [];
    const unmet = trace ? unmetComparisons(trace) : [];
    const chosen = unmet.length > 0 && random.chance(0.6) ? unmet : comparisons;
    return {
      numbers: random.chance(0.5) ? constants : numbersIn(answer.head(100).toString()).map(toInt),
      misses: chosen.flatMap(({ first, nearest }) => [first ?? [], nearest ?? []].flat()),
    };
  };
  return {
    share: 4,
    *next({ index, pool }) {
      const random = createRandom(`${seed}/mutation ${index}`);
      const [parent, mate] = [parents.pick(random, pool), parents.pick(random, pool)];
      if (!parent || !mate) return;
      yield validated(exploration, "mutated", async () => {
        const made = mutator.mutate(random, parent.text, mate.text, cluesOf(random, parent));
        if (!made) throw new Refusal("no change keeps to the format");
        const input = Data.of(made.text);
        if (!parent.trace || !random.chance(REPAIRED_SHARE)) return toTrial(input, { parent, how: made.how });
        // Most changes break what a rare answer needs, and one more can often put that right.
        await exploration.accept(input);
        const { trace, cost } = await exploration.examiner.examine(input);
        const [first = made.text, second = first, third = second] = repairs(exploration, made.text, trace);
        return toTrial(Data.of(random.pick([first, first, second, third])), { parent, how: "repair" }, cost);
      });
    },
  };
}

function examining(exploration: Exploration): Observer {
  return async (trial, options) => {
    const { input, origin, result } = trial as Trial;
    const { output: answer, trace, cost } = await exploration.examiner.examine(input, options);
    result.cost += cost;
    if (!answer) return {};
    const solved = { input, text: input.text(), answer, answerClass: exploration.classify(answer), trace };
    const features = featuresOf(exploration, solved);
    const { parent, how = "" } = origin;
    if (parent && parent.answerClass.name !== solved.answerClass.name)
      Object.assign(features, nearMissFeature(parent, how, solved));
    result.find = { features, args: origin.args, ...solved };
    return { features };
  };
}

/** `novel` showed something that no earlier one had, and are among `all`. The `seeds` are tried first. */
export async function findSmallInputs(
  exploration: Exploration,
  seeds: readonly string[],
  onlySeeds: boolean,
): Promise<{ all: Find[]; novel: Find[] }> {
  const { task, examiner, effort, deadline } = exploration;
  const budget = onlySeeds ? Number.POSITIVE_INFINITY : Math.ceil(effort * examiner.runs);
  const [all, novel]: Find[][] = [[], []];
  let [spent, spentAtNews] = [0, 0];
  await search<Trial>(task.session, {
    label: "searching for tests",
    sources: [given(exploration, seeds), ...(onlySeeds ? [] : [drawn(exploration), mutated(exploration)])],
    observers: [examining(exploration)],
    goal: {
      keeps({ result: { find, cost }, features }, pool) {
        spent += cost;
        if (!find) return false;
        all.push(find);
        if (!pool.isRaisedBy(features)) return false;
        novel.push(find);
        spentAtNews = spent;
        return true;
      },
      isDone: () =>
        spent >= budget || (all.length > seeds.length && spent - spentAtNews > IDLE_SHARE * budget),
    },
    budget: { runs: 1.5 * budget, deadline },
    seen: new Set(),
  });
  return { all, novel };
}
