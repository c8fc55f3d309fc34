import { MOBILE, type Mobile, printMobile, rodsFrom } from "../../validators/mobile.js";
import { type Family, ImpossibleParameters, type Parameter, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { ASIDES, putAside } from "./aside.js";
import { deepMove, moveFromTop } from "./far-moves.js";
import { haystack } from "./haystack.js";
import { MOVE_KINDS } from "./move-kinds.js";
import { needle } from "./needle.js";
import { arrangeBestMove, searchMobile, stayMargin, uniqueMoveMargin } from "./search.js";
import {
  balancedMobile,
  caterpillarShape,
  deepShape,
  displaceRod,
  growShape,
  randomShape,
  renumber,
  shuffledOrder,
} from "./shapes.js";

const n: Parameter = { about: "rods", min: 1, max: MOBILE.maxRods, governs: "N" };
const shuffle: Parameter = { about: "1 shuffles the rod numbers", min: 0, max: 1, default: 0 };
const coreWeight: Parameter = {
  about: "greatest weight in the searched part",
  min: 10,
  max: MOBILE.maxWeight,
};
const layout: Parameter = {
  about: "which rod numbers and ends the best move uses",
  min: 0,
  max: 7,
  default: 0,
};
const ANY_LAYOUT = layout.max + 1;
const arrangement = {
  layout: { ...layout, about: `${layout.about}; ${ANY_LAYOUT} leaves that to chance`, max: ANY_LAYOUT },
  aside: {
    about: `what a walk from left to right meets: 0 anything, ${ASIDES.map(({ name }, index) => `${index + 1} ${name}`).join(", ")}`,
    min: 0,
    max: ASIDES.length,
    default: 0,
  },
};
const weightRange = {
  minWeight: { about: "least weight", min: 1, max: MOBILE.maxWeight, default: 1 },
  maxWeight: { about: "greatest weight", min: 1, max: MOBILE.maxWeight },
};

type Maker<Made> = (random: Random, values: ParameterValues) => Made;

function family(name: string, about: string, more: Family["parameters"], make: Maker<Mobile>): Family {
  return {
    name,
    about,
    parameters: { n, ...more },
    generate(random, values) {
      const mobile = make(random, values);
      return printMobile(values.shuffle ? renumber(mobile, shuffledOrder(random, mobile)) : mobile);
    },
  };
}

function weighted(shape: Maker<number[]>): Maker<Mobile> {
  return (random, values) => {
    const { minWeight, maxWeight } = values;
    if (minWeight > maxWeight) {
      throw new ImpossibleParameters(`minWeight ${minWeight} is above maxWeight ${maxWeight}`);
    }
    const below = shape(random, values);
    return { below, weights: below.map(() => random.int(minWeight, maxWeight)) };
  };
}

function shaped(name: string, about: string, shape: (random: Random, rods: number) => number[]): Family {
  const make = weighted((random, values) => shape(random, values.n));
  return family(name, about, { ...weightRange, shuffle }, make);
}

function arranged(random: Random, mobile: Mobile, values: ParameterValues): Mobile {
  const numbered =
    values.layout === ANY_LAYOUT
      ? renumber(mobile, shuffledOrder(random, mobile))
      : arrangeBestMove(random, mobile, values.layout);
  return values.aside === 0 ? numbered : putAside(numbered, ASIDES[values.aside - 1]);
}

const anyDepth = (random: Random, rods: number): number[] => deepShape(random, rods, random.logInt(3, 60));

export const MOBILE_FAMILIES: readonly Family[] = [
  shaped("random", "each rod hangs from a random free hook", randomShape),
  shaped("chain", "one rod under another, as deep as can be", (random, rods) => deepShape(random, rods, 2)),
  shaped("caterpillar", "a chain with a leg on every rod", caterpillarShape),
  shaped("complete", "a complete binary tree", (_, rods) => growShape(rods, () => 0)),
  shaped("deep", "long branches that fork now and then", anyDepth),
  family(
    "shuffled",
    "a random tree whose rod numbers say nothing of depth",
    { ...weightRange, shuffle: { ...shuffle, default: 1 } },
    weighted((random, values) => randomShape(random, values.n)),
  ),
  family(
    "bottom-up",
    "every rod but the top is numbered after the rods under it",
    weightRange,
    (random, values) => {
      const mobile = weighted(() => anyDepth(random, values.n))(random, values);
      return renumber(mobile, [0, ...rodsFrom(mobile).slice(1).reverse()]);
    },
  ),
  family("extreme", "every weight is 1 or 1000", { shuffle }, (random, values) => {
    const below = anyDepth(random, values.n);
    return { below, weights: below.map(() => random.pick([1, MOBILE.maxWeight])) };
  }),
  family("balanced", "already balanced: the answer is 0", { shuffle }, (random, values) =>
    balancedMobile(random, values.n),
  ),
  family("displaced", "balanced, but for two rods that were moved", { shuffle }, (random, values) =>
    displaceRod(random, displaceRod(random, balancedMobile(random, values.n))),
  ),
  family("stay", "searched: every move makes it worse", { coreWeight, shuffle }, (random, values) =>
    searchMobile(random, values.n, { margin: stayMargin, coreWeight: values.coreWeight }),
  ),
  ...MOVE_KINDS.map((kind) =>
    family(
      `move-${kind.name}`,
      `searched: in the one best move, ${kind.about}`,
      {
        n: { ...n, max: kind.mostRods ?? n.max },
        coreWeight,
        layout,
      },
      (random, values) =>
        arrangeBestMove(
          random,
          searchMobile(random, values.n, { margin: uniqueMoveMargin(kind), coreWeight: values.coreWeight }),
          values.layout,
        ),
    ),
  ),
  family(
    "haystack",
    "searched: half a heavy chain must go to one of many level hooks, which every local sign points away from",
    {
      levels: {
        about: "levels of the tree that hides the hook, as far as n allows",
        min: 3,
        max: 10,
        default: 9,
      },
      legs: { about: "1 gives the chain legs", min: 0, max: 1, default: 0 },
      layout,
    },
    (random, values) => arrangeBestMove(random, haystack(random, values), values.layout),
  ),
  family(
    "deep-move",
    "a chain that is lighter at the top, so that the best move cuts it far below halfway",
    {
      levels: {
        about: "levels of a haystack above the chain; under 3 there is none",
        min: 0,
        max: 10,
        default: 0,
      },
      depth: { about: "where the cut is, as a percentage of the chain", min: 50, max: 99, default: 55 },
      layout,
    },
    (random, values) => arrangeBestMove(random, deepMove(random, values), values.layout),
  ),
  family(
    "from-top",
    "searched: the best move takes a rod from the light end of rod 1 to the bottom of its heavy end",
    {
      rods: { about: "about how many rods move", min: 1, max: 15, default: 1 },
      heavy: { about: "1 moves a single rod onto the heavier end of another", min: 0, max: 1, default: 0 },
      layout,
    },
    (random, values) => arrangeBestMove(random, moveFromTop(random, values), values.layout),
  ),
  family(
    "needle",
    "a light rod's move is planted among rods and hooks that look better; it is the best if enough of its steps help",
    {
      levels: { about: "levels of the tree, as far as n allows", min: 1, max: 10 },
      height: {
        about: "levels of the tree under the fork, the rod at which the move turns downward",
        min: 0,
        max: 9,
        default: 7,
      },
      load: {
        about:
          "about what the moved rod weighs, and the unit of the leans, or differences between a rod's ends",
        min: 4,
        max: 600,
        default: 200,
      },
      chain: {
        about: "rods of a chain that takes its place, as far as n allows; its lower part moves",
        min: 0,
        max: MOBILE.maxRods,
        default: 0,
      },
      chainWeight: { about: "greatest weight in the chain, if there is one", min: 1, max: MOBILE.maxWeight },
      cut: { about: "where the chain is cut, as a percentage of it", min: 50, max: 95, default: 50 },
      loaded: { about: "1 gives the moved rod a rod of its own", min: 0, max: 1, default: 0 },
      lowerStart: { about: "light rods between the tree and the moved one", min: 0, max: 6, default: 0 },
      lowerEnd: { about: "light rods between the tree and the new hook", min: 0, max: 6, default: 0 },
      badStart: { about: "the first steps up that do harm", min: 0, max: 15, default: 3 },
      badTurns: { about: "the first steps down that do harm", min: 0, max: 15, default: 1 },
      helps: {
        about: "the lean of a step that helps, as a percentage of the load",
        min: 0,
        max: 300,
        default: 110,
      },
      hurts: { about: "the lean of a step that harms, likewise", min: 0, max: 300, default: 20 },
      fork: { about: "the fork's lean towards the moved rod, likewise", min: -100, max: 300, default: -10 },
      stem: { about: "the same for the rods above the fork", min: -300, max: 300, default: -50 },
      landing: {
        about:
          "the new hook is the lighter end of 0 a bottom rod or 1 a half-loaded rod, or 2 the heavier end",
        min: 0,
        max: 2,
      },
      decoys: {
        about: "the percentage of other rods that are lopsided, where that is safe",
        min: 0,
        max: 100,
        default: 60,
      },
      noise: {
        about: "the greatest lean of the rest, as a percentage of the load",
        min: 0,
        max: 45,
        default: 10,
      },
      crumb: {
        about: "greatest weight in the tiny rods that make up the count",
        min: 1,
        max: 20,
        default: 2,
      },
      ...arrangement,
    },
    (random, values) => arranged(random, needle(random, values), values),
  ),
  family("misplaced", "one move from being balanced: the answer is 0", arrangement, (random, values) =>
    arranged(random, displaceRod(random, balancedMobile(random, values.n)), values),
  ),
];
