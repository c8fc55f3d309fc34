// Draws a match in two steps: which characters each place may have, and then one of those.
import type { Pattern } from "../../../validators/pattern.js";
import { clamp } from "../../family.js";
import type { Random } from "../../random.js";
import { mapValues, type ShapeSet, shapeSet } from "../shapes.js";
import { spell, TEXT_SHAPES, type TextSetting, type TextShape } from "../text-shapes.js";

/** For each place, the characters that it may have. */
export type Layout = (readonly string[])[];

/** Up to this length, a match is a token such as a date, and its length is no size of the input. */
export const LONGEST_TOKEN = 40;

/** Parts that follow each other share `length` about evenly, as far as their bounds let them. */
function layOutParts(random: Random, parts: readonly Pattern[], layout: Layout, length?: number): void {
  const end = layout.length + (length ?? 0);
  let shortest = parts.reduce((sum, part) => sum + part.shortest, 0);
  let longest = parts.reduce((sum, part) => sum + part.longest, 0);
  for (const [place, part] of parts.entries()) {
    shortest -= part.shortest;
    longest -= part.longest;
    const left = end - layout.length;
    const share = (): number => {
      const even = Math.max(0, Math.floor((left - shortest - part.shortest) / (parts.length - place)));
      return clamp(part.shortest + random.int(0, 2 * even + 1), left - longest, left - shortest);
    };
    layOut(
      random,
      part,
      layout,
      length === undefined ? undefined : clamp(share(), part.shortest, part.longest),
    );
  }
}

function chooseRounds(random: Random, pattern: Pattern & { kind: "repetition" }, length?: number): number {
  const { part, least, most } = pattern;
  if (part.longest === 0) return 0;
  if (length === undefined) return random.int(least, most);
  const greatest = clamp(Math.floor(length / Math.max(1, part.shortest)), least, most);
  return random.int(clamp(Math.ceil(length / part.longest), least, greatest), greatest);
}

/** Adds a match to `layout`. It has `length` characters, unless the pattern has a gap there. Without one, each choice is even. */
export function layOut(random: Random, pattern: Pattern, layout: Layout, length?: number): Layout {
  if ("characters" in pattern) layout.push(pattern.characters);
  else if (pattern.kind === "repetition") {
    const { part } = pattern;
    const rounds = chooseRounds(random, pattern, length);
    if ("characters" in part) for (let round = 0; round < rounds; round++) layout.push(part.characters);
    else layOutParts(random, new Array<Pattern>(rounds).fill(part), layout, length);
  } else if (pattern.kind === "sequence") layOutParts(random, pattern.parts, layout, length);
  else {
    const distanceOf = ({ shortest, longest }: Pattern): number =>
      length === undefined ? 0 : Math.abs(clamp(length, shortest, longest) - length);
    const nearest = Math.min(...pattern.parts.map(distanceOf));
    const part = random.pick(pattern.parts.filter((each) => distanceOf(each) === nearest));
    layOut(
      random,
      part,
      layout,
      length === undefined ? undefined : clamp(length, part.shortest, part.longest),
    );
  }
  return layout;
}

export interface MatchShape {
  spell(layout: Layout, setting: TextSetting): string;
  /** The length that a token asks for. */
  end?: "shortest" | "longest";
}

const taking = (take: (characters: readonly string[], random: Random) => string): MatchShape => ({
  spell: (layout, { random }) => spell(layout.length, (place) => take(layout[place], random)),
});

/** A place that cannot have what the shape wants has its first character. */
const following = (shape: TextShape): MatchShape => ({
  spell(layout, setting) {
    const wantedAt = shape(setting);
    return spell(layout.length, (place) => {
      const wanted = wantedAt(place);
      return layout[place].includes(wanted) ? wanted : layout[place][0];
    });
  },
});

const MATCH_SHAPES = {
  random: taking((characters, random) => random.pick(characters)),
  min: { ...taking((characters) => characters[0]), end: "shortest" },
  max: { ...taking((characters) => characters[characters.length - 1]), end: "longest" },
  extremes: taking((characters, random) => characters[random.chance(0.5) ? 0 : characters.length - 1]),
} satisfies Record<string, MatchShape>;

export const ANY_MATCH: MatchShape = MATCH_SHAPES.random;

export const matchShapes = (key: string): ShapeSet<MatchShape> =>
  shapeSet(
    key,
    { ...MATCH_SHAPES, ...mapValues(TEXT_SHAPES, following), random: ANY_MATCH },
    {
      weights: {
        random: 6,
        min: 4,
        max: 4,
        extremes: 2,
        "two-letters": 2,
        "last-differs": 1.5,
        periodic: 1,
        palindrome: 1,
        ascending: 1,
        descending: 1,
        "almost-copy": 1,
      },
    },
  );
