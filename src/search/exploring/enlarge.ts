// Makes large inputs that have the answers of small ones. Each rule is tried at a small scale, and used once at full size.
import { Grower, type Growth } from "../../../generators/format/mutation/growth.js";
import { printChanged, readRound } from "../../../generators/format/mutation/mutator.js";
import { type Scaling, scale, someScaling } from "../../../generators/format/mutation/scaling.js";
import { BYTES } from "../../../generators/format/shapes.js";
import { copyRound } from "../../../generators/format/shrink/cells.js";
import type { Dimension } from "../../../generators/format/shrink/dimensions.js";
import { createRandom, type Random } from "../../../generators/random.js";
import type { Round } from "../../../validators/format/rounds.js";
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
  unlessRefused,
} from "./exploration.js";
import { repairs } from "./repair.js";

const MOST_ENLARGED = 20;
const AT_ONCE = 2;
const TRIES = { parents: 8, growths: 14, scalings: 6, atFullSize: 3, shapes: 8, repairs: 3 };
const TRIAL = { factors: [3, 10], fraction: 2.6, sizes: [40, 400], bytes: 100_000 };
/** Shares of the pack's room: what one input may take, what all may take at full size, and what each may take after that. */
const ROOM = { ofOne: 1 / 8, ofAll: 0.35, ofLater: 1 / 150 };

interface Step {
  growth: Growth;
  /** The answer stays with part of a copy too, so a size can reach its very bound. */
  isExact: boolean;
}

/** One attempt at a large input with the class of answer that some finds share. */
class Enlarger {
  private readonly grower: Grower;
  /** One value may be moved afterwards, to meet a comparison. Without that, the inputs are more regular. */
  private readonly mayRepair: boolean;
  private fullSizeTries = 0;

  constructor(
    private readonly exploration: Exploration,
    private readonly random: Random,
    private readonly finds: readonly Find[],
    private readonly mostBytes: number,
  ) {
    this.grower = new Grower(exploration.outline, exploration.hasCases);
    this.mayRepair = random.chance(0.6);
  }

  /** Draws at full size with the shapes of a find, where those keep its answer at middling sizes. */
  async redraw(): Promise<Proposal | undefined> {
    const { exploration, random } = this;
    const drawn = random.shuffle(this.finds.flatMap(({ args }) => (args ? [args] : [])));
    for (const shapes of drawn.slice(0, TRIES.shapes)) {
      let kept: Solved | undefined;
      for (const size of [...TRIAL.sizes, undefined]) {
        const bytes = size === undefined ? this.mostBytes : TRIAL.bytes;
        const recipe = exploration.recipeOf([...shapes, `${BYTES}=${bytes}`], size);
        const seed = random.int(0, 2 ** 40).toString(16);
        const input = await unlessRefused(exploration.generate(recipe, seed));
        kept =
          input && this.ifKept(await trySolving(exploration, input, size === undefined ? "large" : "small"));
        if (size === undefined)
          return kept && { ...kept, base: { recipe, seed, input: kept.input }, reason: "redrawn-large" };
        if (!kept) break;
      }
    }
    return undefined;
  }

  /** Moves one value of a large input that has another answer. */
  async repair(large: readonly Solved[]): Promise<Proposal | undefined> {
    const others = large.filter((each) => !this.ifKept(each));
    const other = others.length > 0 ? this.random.pick(others) : undefined;
    const kept = other && (await this.repaired(other, "large"));
    return kept && { ...kept, base: other.base, reason: "large-but-for-one-value" };
  }

  async grow(): Promise<Proposal | undefined> {
    for (let tries = 0; tries < TRIES.parents && this.fullSizeTries < TRIES.atFullSize; tries++) {
      const grown = await this.growFrom(
        readRound(this.exploration.outline.format, this.random.pick(this.finds).text),
      );
      if (grown) return grown;
    }
    return undefined;
  }

  private async growFrom(parent: Round): Promise<Proposal | undefined> {
    const { random, grower } = this;
    const dimensions = grower.dimensionsIn(parent);
    const alone = dimensions.length > 1 ? random.shuffle(dimensions).map((dimension) => [dimension]) : [];
    const model = copyRound(parent);
    const steps: Step[] = [];
    for (const group of random.chance(0.75) ? [dimensions, ...alone] : [...alone, dimensions]) {
      const step = await this.findStep(model, group);
      if (!step) continue;
      steps.push(step);
      grower.grow(model, step.growth, Math.min(2, this.factorOf(model, step, TRIAL.bytes)));
    }
    if (steps.length === 0) return undefined;
    const scaling = random.chance(0.8) ? await this.findScaling(model) : undefined;
    for (const scaled of scaling ? [scaling, undefined] : [undefined]) {
      this.fullSizeTries++;
      const round = copyRound(parent);
      const kept = await this.tryChange(round, "large", () => {
        for (const step of steps) grower.grow(round, step.growth, this.factorOf(round, step, this.mostBytes));
        if (scaled) scale(this.exploration.outline, round, scaled);
      });
      if (kept)
        return { ...kept, reason: `grown-by-${steps[0].growth.layout}${scaled ? "-and-scaled" : ""}` };
    }
    return undefined;
  }

  private factorOf(round: Round, { growth, isExact }: Step, mostBytes: number): number {
    const factor = this.grower.greatestFactor(round, growth, mostBytes);
    return isExact ? factor : Math.floor(factor);
  }

  private async findStep(model: Round, dimensions: readonly Dimension[]): Promise<Step | undefined> {
    const { grower } = this;
    for (let tries = 0; tries < TRIES.growths; tries++) {
      const growth = grower.someGrowth(this.random, dimensions);
      const most = grower.greatestFactor(model, growth, this.mostBytes);
      if (most < 1.1 || grower.outgrowsBounds(model, growth, most)) continue;
      const mostInTrial = grower.greatestFactor(model, growth, TRIAL.bytes);
      const keepsAt = async (factor: number): Promise<boolean> => {
        const round = copyRound(model);
        const grow = () =>
          grower.grow(round, growth, Math.min(factor, most < 2 ? most : Math.floor(mostInTrial)));
        return (await this.tryChange(round, "small", grow)) !== undefined;
      };
      if ((await keepsAt(TRIAL.factors[0])) && (await keepsAt(TRIAL.factors[1])))
        return { growth, isExact: most < 2 || (await keepsAt(TRIAL.fraction)) };
    }
    return undefined;
  }

  /** Of those that keep the answer, the one that makes the longest numbers. */
  private async findScaling(model: Round): Promise<Scaling | undefined> {
    const { outline } = this.exploration;
    let best: { scaling?: Scaling; bytes: number } = { bytes: 0 };
    for (let tries = 0; tries < TRIES.scalings; tries++) {
      const [scaling, round] = [someScaling(this.random, outline), copyRound(model)];
      const kept = scaling && (await this.tryChange(round, "small", () => scale(outline, round, scaling)));
      const bytes = kept ? kept.input.size + kept.answer.size : 0;
      if (bytes > best.bytes) best = { scaling, bytes };
    }
    return best.scaling;
  }

  private async tryChange(round: Round, size: Size, change: () => void): Promise<Solved | undefined> {
    const text = printChanged(this.exploration.outline.format, round, change);
    const solved = text === undefined ? undefined : await trySolving(this.exploration, Data.of(text), size);
    return solved && (this.ifKept(solved) ?? (this.mayRepair ? this.repaired(solved, size) : undefined));
  }

  private async repaired({ input, trace }: Traced, size: Size): Promise<Solved | undefined> {
    const { exploration } = this;
    const known = size === "large" ? await exploration.examiner.traceOf(input) : trace;
    let tries = 0;
    for (const text of repairs(exploration, input.text(), known)) {
      const kept = this.ifKept(await trySolving(exploration, Data.of(text), size));
      if (kept || ++tries === TRIES.repairs) return kept;
    }
    return undefined;
  }

  private ifKept(solved?: Solved): Solved | undefined {
    return solved?.answerClass.name === this.finds[0].answerClass.name ? solved : undefined;
  }
}

/** The classes to enlarge, in turn: each once, and then whichever has the fewest large inputs, until they are even. */
function chooseClasses(classes: readonly Find[][], large: readonly Solved[], count: number): Find[][] {
  const hasOpenClass = classes.some(([{ answerClass }]) => !answerClass.isFixed);
  const tallies = classes.map((finds) => {
    const [{ answerClass }] = finds;
    // A test whose answer must be worked out says more than one whose answer can be guessed.
    const step = hasOpenClass && answerClass.isFixed ? 4 : 1;
    return {
      finds,
      step,
      tests: step * large.filter((each) => each.answerClass.name === answerClass.name).length,
    };
  });
  const most = Math.max(count, ...tallies.map(({ tests }) => tests));
  const chosen: Find[][] = [];
  while (chosen.length < count) {
    const [rarest] = tallies.sort((a, b) => a.tests - b.tests);
    const untried = tallies.find(({ finds }) => !chosen.includes(finds));
    const next = (chosen.length % 3 === 2 || rarest.tests >= most ? untried : undefined) ?? rarest;
    if (next !== untried && next.tests >= most) break;
    chosen.push(next.finds);
    next.tests += next.step;
  }
  return chosen;
}

/** `large` are the large inputs that there are already. */
export async function enlargeFinds(
  exploration: Exploration,
  finds: readonly Find[],
  large: readonly Solved[],
): Promise<Proposal[]> {
  const { outline, seed, effort, mostBytes, deadline, hasCases } = exploration;
  const classes = byAnswerClass(finds);
  const example = finds.length > 0 && readRound(outline.format, finds[0].text);
  if (!example || new Grower(outline, hasCases).dimensionsIn(example).length === 0) return [];
  const turns = chooseClasses(classes, large, Math.ceil(effort * MOST_ENLARGED));
  const enlarged: Proposal[] = [];
  for (let first = 0; first < turns.length && !deadline.hasPassed; first += AT_ONCE) {
    const used = enlarged.reduce((sum, { input }) => sum + input.size, 0);
    const room = Math.floor(mostBytes * (used < ROOM.ofAll * mostBytes ? ROOM.ofOne : ROOM.ofLater));
    const batch = turns.slice(first, first + AT_ONCE).map(async (parents, place) => {
      const turn = first + place;
      const enlarger = new Enlarger(exploration, createRandom(`${seed}/enlarge ${turn}`), parents, room);
      const other =
        turn % 4 === 3 ? enlarger.redraw() : turn % 4 === 2 && !hasCases ? enlarger.repair(large) : undefined;
      const made = (await other) ?? (await enlarger.grow());
      return made && { ...made, input: made.input.kept() };
    });
    enlarged.push(...(await Promise.all(batch)).filter((each) => each !== undefined));
  }
  return enlarged;
}
