// Where the places of a longer list take their values from, and how the copies differ from the original.
import {
  add,
  clampInt,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  subtract,
} from "../../../validators/format/integers.js";
import type { Field, NumberField } from "../../../validators/format/model.js";
import type { Single } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import { between } from "../ranges.js";

/** For a b c: `tile` is a b c a b c, `mirror` a b c c b a, `stretch` a a b b c c, and `pad` a b b b b c. `chain` joins copies of a graph end to end. */
export const LAYOUTS = [
  "tile",
  "tile",
  "mirror",
  "stretch",
  "stretch",
  "pad",
  "pad",
  "pad",
  "chain",
] as const;
export type Layout = (typeof LAYOUTS)[number];

const FILLS = [
  "same",
  "same",
  "same",
  "shifted",
  "continued",
  "refined",
  "least",
  "greatest",
  "drawn",
  "random",
] as const;
/** With `tail` and `star`, each new edge brings a new vertex. */
export type Fill = (typeof FILLS)[number] | "tail" | "star";

export function someFill(random: Random, layout: Layout, isIndex: boolean): Fill {
  if (!isIndex || random.chance(0.2)) return random.pick(FILLS);
  if (layout === "pad") return random.pick(["tail", "tail", "star", "same", "continued", "random", "random"]);
  return layout === "stretch" ? random.pick(["refined", "shifted"]) : "shifted";
}

/** For each place of the longer list: the place that it comes from, and which copy it is. The original is copy 0. */
export function originsIn(
  { layout, place }: { layout: Layout; place: number },
  from: number,
  to: number,
  isOfVertices: boolean,
): [source: number, copy: number][] {
  const tile = (at: number, length = from): [number, number] => [at % length, Math.floor(at / length)];
  const [extra, padded] = [to - from, Math.round(place * (from - 1))];
  const originOf = (at: number): [number, number] => {
    if (layout === "stretch") {
      const source = Math.floor((at * from) / to);
      return [source, at - Math.ceil((source * to) / from)];
    }
    if (layout === "pad" && place < 0) return at < extra ? [0, at - extra] : [at - extra, 0];
    if (layout === "pad")
      return at <= padded ? [at, 0] : at <= padded + extra ? [padded, at - padded] : [at - extra, 0];
    if (layout === "chain" && isOfVertices && from > 1 && at > 0) {
      const [source, copy] = tile(at - 1, from - 1);
      return [source + 1, copy];
    }
    const [source, copy] = tile(at);
    return [layout === "mirror" && copy % 2 === 1 ? from - 1 - source : source, copy];
  };
  return Array.from({ length: from > 0 ? to : 0 }, (_, at) => originOf(at));
}

export interface Copying {
  field: Field;
  fill: Fill;
  layout: Layout;
  /** The length of the original. */
  from: number;
  factor: number;
  /** For a field whose values are places or vertices: how many there were, and the number of the first. */
  places?: { size: number; base: number };
  isFirstOfRow: boolean;
  once: string;
  random: Random;
}

type Filler<Value> = (value: Value, copy: number) => Value;

function numberFiller(field: NumberField, copying: Copying, values: Int[]): Filler<Int> {
  const { fill, layout, from, factor, places, isFirstOfRow, random } = copying;
  const { low, high } = field.hull;
  const inCopies =
    (make: () => Int): Filler<Int> =>
    (value, copy) =>
      copy === 0 ? value : make();
  const stepping =
    (step: Int): Filler<Int> =>
    (value, copy) =>
      add(value, multiply(step, copy));
  if (fill === "least") return inCopies(() => clampInt(0, low, high));
  if (fill === "greatest") return inCopies(() => high);
  if (fill === "drawn") return inCopies(() => random.pick(values));
  if (fill === "random")
    return inCopies(() =>
      between(
        random,
        low,
        places ? clampInt(Math.floor(places.size * factor) - 1 + places.base, low, high) : high,
      ),
    );
  if (fill === "refined")
    return (value, copy) =>
      add(add(multiply(subtract(value, places?.base ?? 0), Math.floor(factor)), copy), places?.base ?? 0);
  if (fill === "continued") {
    const slope = (from > 1 && divide(subtract(values[values.length - 1], values[0]), from - 1)) || 1;
    return stepping(layout === "pad" || layout === "stretch" ? slope : multiply(slope, from));
  }
  if (fill === "shifted" && places) return stepping(places.size - Number(layout === "chain"));
  if (fill === "shifted") return stepping(add(subtract(values.reduce(greater), values.reduce(lesser)), 1));
  if (fill === "same" || !places) return (value) => value;
  return (value, copy) => {
    const newVertex = places.size - 1 + places.base + Math.abs(copy);
    if (copy === 0) return value;
    if (!isFirstOfRow && field.role !== "parents") return newVertex;
    return fill === "star" || Math.abs(copy) === 1 ? value : newVertex - 1;
  };
}

function letterFiller(alphabet: string, { fill, once, random }: Copying, letters: string[]): Filler<string> {
  const allowed = [...alphabet].filter((letter) => !once.includes(letter));
  const makers: Partial<Record<Fill, () => string>> = {
    least: () => allowed[0],
    greatest: () => allowed[allowed.length - 1],
    drawn: () => random.pick(letters),
    random: () => random.pick(allowed),
  };
  return (letter, copy) => {
    if (copy === 0) return letter;
    const made = makers[fill]?.() ?? letter;
    return once.includes(made) ? allowed[0] : made;
  };
}

/** `values` are those of the original: whole strings, unless they are the characters of one. */
export function fillerOf(copying: Copying, values: Single[], areCharacters: boolean): Filler<Single> {
  const { field } = copying;
  if (field.kind === "word" || values.length === 0) return (value) => value;
  if (field.kind === "number") return numberFiller(field, copying, values as Int[]) as Filler<Single>;
  const fill = letterFiller(field.alphabet ?? "ab", copying, [...values.join("")]);
  if (areCharacters) return fill as Filler<Single>;
  return (text, copy) => Array.from(String(text), (letter) => fill(letter, copy)).join("");
}
