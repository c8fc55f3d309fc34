import { printAreas, RIVER } from "../../validators/river.js";
import { clamp, type Family, ImpossibleParameters, type Parameter, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";

const n: Parameter = { about: "buildings", min: 1, max: RIVER.maxBuildings, governs: "N" };
const maxArea: Parameter = { about: "greatest area", min: 1, max: RIVER.maxArea, governs: "A" };

/** Returns what draws the area of each building in turn. */
type AreaSource = (random: Random, values: ParameterValues) => (building: number) => number;

function family(name: string, about: string, source: AreaSource, more: Family["parameters"] = {}): Family {
  return {
    name,
    about,
    parameters: { n, maxArea, ...more },
    generate(random, values) {
      const draw = source(random, values);
      const areas = Array.from({ length: values.n }, (_, building) =>
        clamp(draw(building), 1, values.maxArea),
      );
      return printAreas(random.shuffle(areas));
    },
  };
}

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
  family(
    "log-uniform",
    "every magnitude as likely as any other",
    (random, values) => () => random.logInt(1, values.maxArea),
  ),
  family("heavy-tailed", "mostly small areas, and a long tail", heavyTailed),
  family("few-giants", "a few huge buildings among small ones", fewGiants, {
    giants: { about: "huge buildings", min: 1, max: 20, default: ({ n: count = 3 }) => Math.min(3, count) },
    ratio: { about: "greatest area over the greatest small one", min: 2, max: 10_000, default: 50 },
  }),
  family("clusters", "areas bunched round a few values", clusters, {
    clusters: { about: "clusters", min: 1, max: 20, default: 3 },
  }),
  family("equal", "every area is maxArea", (_, values) => () => values.maxArea),
  family("few-distinct", "a few areas, many times each", fewDistinct, {
    distinct: { about: "areas to choose from", min: 1, max: 20, default: 4 },
  }),
  family("powers", "powers of one base", powers, { base: { about: "base", min: 2, max: 10, default: 2 } }),
  family("planted", "built round a schedule that meets the lower bound", planted),
];
