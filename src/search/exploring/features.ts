// What a small input shows. A feature's name is "kind:label:more", and the first two say why a test was chosen.
import { type Column, columnsOf, hasNumbers } from "../../../generators/format/mutation/columns.js";
import { readRound } from "../../../generators/format/mutation/mutator.js";
import { bitLength, greater, type Int, lesser } from "../../../validators/format/integers.js";
import type { Site, Trace } from "../../run/probes/sites.js";
import { groupBy } from "../../system/group.js";
import { answerLines } from "../answer-classes.js";
import type { Exploration, Find } from "./exploration.js";

/** What a feature of each kind is worth to a pack. Those of no worth only lead the search on. */
const WEIGHTS = {
  answer: 6,
  kills: 1,
  threshold: 4,
  path: 1,
  "one-change-from": 0.8,
  reaches: 0.4,
  equal: 0.6,
  values: 0.3,
  size: 0.2,
  repeats: 0.05,
  near: 0,
};

type Kind = keyof typeof WEIGHTS;

export const featureName = (kind: Kind, label: string, more: string | number = ""): string =>
  `${kind}:${label.replaceAll(":", "")}:${more}`;

/** A feature's `value` counts only for a mutant or a near miss, where it says how hard that is to tell from the original. */
export function weightOf(name: string, value: number): number {
  const kind = name.slice(0, name.indexOf(":")) as Kind;
  return WEIGHTS[kind] * (kind === "kills" || kind === "one-change-from" ? value : 1);
}

export const reasonFor = (name: string): string => name.split(":", 2).filter(Boolean).join("-");

const roughly = (count: number): number => (count < 4 ? count : count < 8 ? 4 : 8);

/** What a float, an int and a double can hold. */
const EXACT_BITS = [24, 31, 53];
const LONGEST_TOLD_APART = 12;
const MAGNITUDES = [2, 4, 8, 15, ...EXACT_BITS];
const magnitudeOf = (value: Int): number => MAGNITUDES.filter((bits) => bitLength(value) > bits).length;

function traceFeatures(sites: readonly Site[], { statements, comparisons }: Trace, answer: string) {
  const lines = new Map(sites.map(({ slot, line }) => [slot, `line-${line}`]));
  const features: Record<string, number> = {};
  const path = [
    ...statements.keys(),
    ...comparisons.map(({ held, failed }) => Math.sign(held) - Math.sign(failed)),
  ];
  features[featureName("path", "of-its-own", `${answer} ${path}`)] = 1;
  for (const [slot, count] of statements) {
    features[featureName("reaches", lines.get(slot) ?? "", `${answer} ${slot}`)] = 1;
    features[featureName("repeats", lines.get(slot) ?? "", `${answer} ${slot} ${roughly(count)}`)] = 1;
  }
  for (const { slot, held, failed, equal, nearest, greatest } of comparisons) {
    const line = lines.get(slot) ?? "";
    for (const [outcome, count] of Object.entries({ held, failed, equal }))
      features[featureName("repeats", line, `${answer} ${slot} ${outcome} ${roughly(count)}`)] = 1;
    const width = EXACT_BITS.filter((bits) => greatest > 2 ** bits).length;
    const more = `${answer} ${slot} ${width}`;
    if (equal > 0) features[featureName("equal", `on-${line}`, more)] = 1;
    if (nearest?.gap === 1) features[featureName("equal", `but-for-1-on-${line}`, more)] = 1;
    if (width > 0) features[featureName("values", `wide-on-${line}`, more)] = 1;
    if (nearest) features[featureName("near", line, slot)] = -bitLength(BigInt(nearest.gap));
  }
  return features;
}

/** Sizes and magnitudes crossed, so that the search has a parent of each class all over the space. */
function placeInSpace(columns: readonly Column[]): string {
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const numbers = columns.filter(hasNumbers).flatMap(({ values }): Int[] => values);
  return `${Math.min(length, LONGEST_TOLD_APART)} ${magnitudeOf(numbers.reduce(greater, 0))}`;
}

/** What a solution may wrongly take for proof of a graph's shape. */
function degreeLabels(columns: readonly Column[]): string[] {
  const ends = columns.flatMap(({ field, values }) =>
    field.kind === "number" && field.role === "vertex" ? values : [],
  );
  const degrees = [...groupBy(ends, String).values()].map(({ length }) => length);
  if (degrees.length < 3) return [];
  const traits = {
    "equal-degrees": degrees.every((degree) => degree === degrees[0]),
    "even-degrees": degrees.every((degree) => degree % 2 === 0),
    "no-leaves": !degrees.includes(1),
    dense: degrees.every((degree) => 2 * degree > degrees.length),
  };
  return Object.entries(traits).flatMap(([trait, holds]) =>
    holds ? `${trait}-${roughly(degrees.length)}` : [],
  );
}

function valueLabels(columns: readonly Column[]): string[] {
  return columns.flatMap((column) => {
    const { field, values } = column;
    const distinct = new Set(values).size;
    const traits: Record<string, boolean> = {
      [`length-${values.length < 4 ? values.length : 1 << (bitLength(values.length) - 1)}`]: true,
      equal: values.length > 1 && distinct === 1,
      distinct: values.length > 2 && distinct === values.length,
    };
    if (hasNumbers(column)) {
      const numbers: Int[] = column.values;
      const [least, most] = [numbers.reduce(lesser), numbers.reduce(greater)];
      const { low, high } = column.field.hull;
      Object.assign(traits, {
        [`magnitude-${magnitudeOf(most)}`]: true,
        negative: least < 0,
        "all-negative": most < 0,
        "near-max": Number(most) > 0.9 * Number(high),
        "all-near-max": Number(least) > 0.9 * Number(high),
        "near-min": Number(least) < 0.9 * Number(low),
        zero: numbers.includes(0),
        min: least === low,
        max: most === high,
      });
    }
    return Object.keys(traits).flatMap((trait) => (traits[trait] ? `${field.name}-${trait}` : []));
  });
}

export function featuresOf(
  { examiner, outline }: Exploration,
  { text, answer, answerClass: { name }, trace }: Omit<Find, "features">,
): Record<string, number> {
  const features = trace ? traceFeatures(examiner.sites, trace, name) : {};
  features[featureName("answer", "", name)] = 1;
  const [first = ""] = answerLines(answer);
  if (/^-?\d{1,30}$/.test(first)) {
    const value = BigInt(first);
    const size = value > -4 && value < 13 ? `of-${value}` : `of-magnitude-${magnitudeOf(value)}`;
    features[featureName("values", `answer-${size}`, value < 0 ? "negative" : "")] = 1;
  }
  const columns = columnsOf(outline.format, readRound(outline.format, text));
  features[featureName("size", "and-magnitude", `${name} ${placeInSpace(columns)}`)] = 1;
  for (const label of [...valueLabels(columns), ...degreeLabels(columns)])
    features[featureName("values", label, name)] = 1;
  return features;
}

/** These keep a sum and more, so they fool most shortcuts, above all in an input that has some variety. */
const GENTLE = { changes: ["swap", "transfer"], leastVariety: 4, mostVariety: 14, worth: 3 };

/** For an input that one change has given another class of answer than its parent's. */
export function nearMissFeature(
  parent: Find,
  how: string,
  { text, answerClass }: Pick<Find, "text" | "answerClass">,
): Record<string, number> {
  const isGentle = GENTLE.changes.includes(how);
  // How many different numbers and runs of one character it has.
  const variety = new Set(text.match(/\d+|(\S)\1*/g)).size;
  const more = `${answerClass.name} ${how} ${isGentle ? Math.min(variety, GENTLE.mostVariety) : ""}`;
  const worth = isGentle && variety >= GENTLE.leastVariety ? GENTLE.worth : 1;
  return { [featureName("one-change-from", parent.answerClass.name, more)]: worth };
}
