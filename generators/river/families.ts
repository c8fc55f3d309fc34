import { printAreas, RIVER } from "../../validators/river.js";
import { clamp, type Family, ImpossibleParameters, type Parameter, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { stubbornList } from "./stubborn.js";

const n: Parameter = { about: "buildings", min: 1, max: RIVER.maxBuildings, governs: "N" };
const maxArea: Parameter = { about: "greatest area", min: 1, max: RIVER.maxArea, governs: "A" };
const clusterCount: Parameter = { about: "clusters", min: 1, max: 20, default: 3 };
const base: Parameter = { about: "base", min: 2, max: 10, default: 2 };

/** Returns what draws the area of each building in turn. */
type AreaSource = (random: Random, values: ParameterValues) => (building: number) => number;

function drawAreas(random: Random, values: ParameterValues, source: AreaSource): number[] {
  const draw = source(random, values);
  return random.shuffle(
    Array.from({ length: values.n }, (_, building) => clamp(draw(building), 1, values.maxArea)),
  );
}

function family(name: string, about: string, source: AreaSource, more: Family["parameters"] = {}): Family {
  return {
    name,
    about,
    parameters: { n, maxArea, ...more },
    generate: (random, values) => printAreas(drawAreas(random, values, source)),
  };
}

function stubborn(name: string, about: string, source: AreaSource, more: Family["parameters"] = {}): Family {
  const tries = { about: "lists to draw at most", min: 1, max: 200, default: 30, whenFuzzing: 1 };
  return {
    name: `stubborn-${name}`,
    about: `searched: ${about}, on which simple searches end well above the proved optimum`,
    parameters: { n, maxArea, ...more, tries },
    generate: (random, values) =>
      printAreas(stubbornList(random, () => drawAreas(random, values, source), values.tries)),
  };
}

const logUniform: AreaSource = (random, values) => () => random.logInt(1, values.maxArea);

/** The middling buildings are the only steps up to a giant's lead and down from it, and there are few ways to use them well. */
const tiers: AreaSource =
  (random, { maxArea: most, giants, middling }) =>
  (building) => {
    if (building < giants) return random.int(Math.ceil(most / 2), most);
    return building < giants + middling
      ? random.logInt(Math.ceil(most / 12), Math.ceil(most / 2))
      : random.int(1, Math.ceil(most / 40));
  };

const uniform: AreaSource = (random, values) => {
  if (values.minArea > values.maxArea) {
    throw new ImpossibleParameters(`minArea ${values.minArea} is above maxArea ${values.maxArea}`);
  }
  return () => random.int(values.minArea, values.maxArea);
};

/** Pareto with exponent 1, scaled so that the largest draw is about the greatest area. */
const heavyTailed: AreaSource = (random, values) => () =>
  Math.ceil(values.maxArea / (2 * values.n) / (1 - random.float()));

const fewGiants: AreaSource = (random, values) => {
  if (values.giants > values.n) {
    throw new ImpossibleParameters(`${values.giants} giants are more than ${values.n} buildings`);
  }
  return (building) =>
    building < values.giants
      ? random.int(Math.ceil(values.maxArea / 2), values.maxArea)
      : random.int(1, Math.ceil(values.maxArea / values.ratio));
};

const clusters: AreaSource = (random, values) => {
  const centres = Array.from({ length: values.clusters }, () => random.int(1, values.maxArea));
  const spread = Math.ceil(values.maxArea / 200);
  return () => random.pick(centres) + random.int(-spread, spread);
};

const fewDistinct: AreaSource = (random, values) => {
  const choices = Array.from({ length: values.distinct }, () => random.int(1, values.maxArea));
  return () => random.pick(choices);
};

const powers: AreaSource = (random, values) => {
  const choices: number[] = [];
  for (let power = 1; power <= values.maxArea; power *= values.base) choices.push(power);
  return () => random.pick(choices);
};

/** Draws the leads first. They change sides at every step and end at 0, so no schedule pays less. */
const planted: AreaSource = (random, values) => {
  let lead = 0;
  return (building) => {
    const before = lead;
    lead = building === values.n - 1 ? 0 : random.int(1, Math.max(1, values.maxArea - Math.max(1, before)));
    return before + lead;
  };
};

export const RIVER_FAMILIES: readonly Family[] = [
  family("uniform", "every area as likely as any other", uniform, {
    minArea: { ...maxArea, about: "least area", default: 1 },
  }),
  family("log-uniform", "every magnitude as likely as any other", logUniform),
  family("heavy-tailed", "mostly small areas, and a long tail", heavyTailed),
  family("few-giants", "a few huge buildings among small ones", fewGiants, {
    giants: { about: "huge buildings", min: 1, max: 20, default: ({ n: count = 3 }) => Math.min(3, count) },
    ratio: { about: "greatest area over the greatest small one", min: 2, max: 10_000, default: 50 },
  }),
  family("clusters", "areas bunched round a few values", clusters, {
    clusters: clusterCount,
  }),
  family("equal", "every area is maxArea", (_, values) => () => values.maxArea),
  family("few-distinct", "a few areas, many times each", fewDistinct, {
    distinct: { about: "areas to choose from", min: 1, max: 20, default: 4 },
  }),
  family("powers", "powers of one base", powers, { base }),
  family("planted", "built round a schedule that meets the lower bound", planted),
  stubborn("tiers", "giants, middling and small areas", tiers, {
    giants: { about: "huge buildings", min: 1, max: 9, default: 3 },
    middling: { about: "middling buildings", min: 0, max: 9, default: 4 },
  }),
  stubborn("tail", "a long tail", heavyTailed),
  stubborn("log", "every magnitude", logUniform),
  stubborn("clusters", "areas bunched round a few values", clusters, { clusters: clusterCount }),
  stubborn("powers", "powers of one base", powers, { base }),
];
