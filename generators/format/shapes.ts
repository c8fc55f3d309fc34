import { toInt } from "../../validators/format/integers.js";
import type { Interval } from "../../validators/format/model.js";

/** One way to draw a value or a construct. Its weight says how often it catches a mistake. */
export interface Shape<Draw> {
  name: string;
  weight: number;
  draw: Draw;
}

export type Weights<Name extends string> = Readonly<Partial<Record<Name, number>>>;

/** The planned tests in which everything pulls one way. */
export type Theme =
  | `largest-${"long" | "winding" | "reversed" | "min" | "widest" | "crowded" | "near-max"}`
  | `smallest-${"min" | "max"}`
  | `small-${"plain" | "sparse" | "deep" | "split"}`;

export type Themes<Name extends string> = Readonly<Partial<Record<Theme, Name>>>;

/** The shapes of one key. */
export interface ShapeSet<Draw = unknown> {
  key: string;
  /** All that take no arguments. */
  names: string[];
  /** Those that are worth trying unasked. */
  weighted: Shape<Draw>[];
  usual: Shape<Draw>;
  find(name: string): Shape<Draw> | undefined;
  /** Whether a request may name this shape with arguments. */
  parses(name: string): boolean;
  themes?: Themes<string>;
  /** What stands before a shape's name in a test's. */
  prefix: string;
  /** It also takes a pattern, such as `cycle:0:100`. */
  patternOf?: "numbers" | "letters";
}

interface ShapeOptions<Name extends string, Draw> extends Partial<Pick<ShapeSet, "prefix" | "patternOf">> {
  /** What a seed draws depends on their order. */
  weights: Weights<Name>;
  themes?: Themes<Name>;
  parse?(name: string): Draw | undefined;
}

/** The first of `draws` is the usual shape. */
export function shapeSet<Name extends string, Draw>(
  key: string,
  draws: Readonly<Record<Name, Draw>>,
  { weights, parse, ...rest }: ShapeOptions<NoInfer<Name>, NoInfer<Draw>>,
): ShapeSet<Draw> {
  const shapeOf = (name: string, draw = draws[name as Name]) => ({
    name,
    weight: weights[name as Name] ?? 0,
    draw,
  });
  const names = Object.keys(draws);
  return {
    key,
    names,
    weighted: Object.keys(weights).map((name) => shapeOf(name)),
    usual: shapeOf(names[0]),
    find(name) {
      const draw = Object.hasOwn(draws, name) ? draws[name as Name] : parse?.(name);
      return draw === undefined ? undefined : shapeOf(name, draw);
    },
    parses: (name) => parse?.(name) !== undefined,
    prefix: `${key}-`,
    ...rest,
  };
}

export const when = <Table>(isSo: boolean, table: Table): Partial<Table> => (isSo ? table : {});

export const mapValues = <Name extends string, From, To>(
  table: Readonly<Partial<Record<Name, From>>>,
  change: (value: From, name: Name) => To,
): Record<Name, To> =>
  Object.fromEntries(
    Object.entries(table).map(([name, value]) => [name, change(value as From, name as Name)]),
  ) as Record<Name, To>;

/** What an input should be like. What the format forbids gives way to the nearest thing that it allows. */
export interface DrawRequest {
  /** The names of shapes, by key. */
  shapes: ReadonlyMap<string, string>;
  /** What has no shape gets one at random, and a new one in each case. Otherwise it is uniform. */
  isMixed: boolean;
  /** For the sizes that have no shape. Without it they are as large as they can be together. */
  size?: number;
}

/** The key that asks for all values to lie this near to 0, or to their bound that is nearest to it. */
export const WITHIN = "*.within";
/** The key that asks for sizes to stop growing once an input has about this many bytes. */
export const BYTES = "*.bytes";
export const EVERYTHING = "*";
export const MIXED = "mixed";

/** For a shape such as "5" or "1..8". */
export function rangeIn(shape: string): Interval | undefined {
  const [, low, high = low] = /^(-?\d+)(?:\.\.(-?\d+))?$/.exec(shape) ?? [];
  if (low === undefined || BigInt(low) > BigInt(high)) return undefined;
  return { low: toInt(BigInt(low)), high: toInt(BigInt(high)) };
}
