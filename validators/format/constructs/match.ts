// A text that fits a pattern. A matcher that backtracks could take for ever on a long text, and C++'s runs out of stack,
// so both validators follow all the places that a match may have reached at once.
import { type Pattern, PatternError, parsePattern } from "../../pattern.js";
import { quoted } from "../source-text.js";
import { FormatError, type Token } from "../tokens.js";

export interface Match {
  source: string;
  pattern: Pattern;
  /** Every character that it can have. */
  alphabet: string;
}

/** No input is longer. */
const LONGEST_MATCH = 2 ** 28;

type Leaf = Pattern & { characters: string[] };

function leavesOf(pattern: Pattern): Leaf[] {
  if ("characters" in pattern) return [pattern];
  return pattern.kind === "repetition" ? leavesOf(pattern.part) : pattern.parts.flatMap(leavesOf);
}

function readPattern(token: Token): Pattern {
  try {
    return parsePattern(token.raw);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new FormatError(
      token,
      error.message,
      "a pattern has characters, classes, groups, |, ? and {least,most}",
    );
  }
}

/** A dot stands for a space only where the pattern names one elsewhere. */
export function parseMatch(token: Token): Match {
  const pattern = readPattern(token);
  const leaves = leavesOf(pattern);
  const hasSpace = leaves.some((leaf) => !("isOpen" in leaf && leaf.isOpen) && leaf.characters.includes(" "));
  for (const leaf of leaves) leaf.characters = leaf.characters.filter((each) => hasSpace || each !== " ");
  if (leaves.some(({ characters }) => characters.length === 0) || pattern.longest === 0)
    throw new FormatError(token, "no word fits this pattern", "give each of its parts a character");
  if (pattern.longest > LONGEST_MATCH)
    throw new FormatError(token, "this pattern's words can be too long", "they may have 2^28 characters");
  const alphabet = [...new Set(leaves.flatMap(({ characters }) => characters))].sort().join("");
  return { source: token.raw, pattern, alphabet };
}

const rising = (places: Iterable<number>): number[] => [...new Set(places)].sort((a, b) => a - b);

/** Each character is looked at once, however many starts there are. */
function endsOfRun(
  text: string,
  starts: readonly number[],
  { characters }: Leaf,
  least: number,
  most: number,
): number[] {
  const ends: number[] = [];
  let reach = 0;
  for (const start of starts) {
    reach = Math.max(reach, start);
    while (reach < start + most && characters.includes(text[reach])) reach++;
    for (let end = Math.max(start + least, (ends.at(-1) ?? -1) + 1); end <= reach; end++) ends.push(end);
  }
  return ends;
}

/** Where a match may end, if it starts at one of these places. Both lists rise. */
function endsOf(pattern: Pattern, text: string, starts: readonly number[]): readonly number[] {
  if ("characters" in pattern) return endsOfRun(text, starts, pattern, 1, 1);
  if (pattern.kind !== "repetition")
    return pattern.kind === "sequence"
      ? pattern.parts.reduce((places, part) => endsOf(part, text, places), starts)
      : rising(pattern.parts.flatMap((part) => endsOf(part, text, starts)));
  const { part, most } = pattern;
  const least = part.shortest === 0 ? 0 : pattern.least;
  if ("characters" in part) return endsOfRun(text, starts, part, least, most);
  let places = starts;
  for (let done = 0; done < least && places.length > 0; done++) places = endsOf(part, text, places);
  // A place that was reached in fewer rounds has more of them left.
  const reached = new Set(places);
  for (let done = least; done < most && places.length > 0; done++) {
    places = endsOf(part, text, places).filter((place) => !reached.has(place));
    for (const place of places) reached.add(place);
  }
  return rising(reached);
}

export const fitsPattern = (text: string, { pattern }: Match): boolean =>
  endsOf(pattern, text, [0]).at(-1) === text.length;

/** A `Pattern` of `fario_format_match.h`. */
export function patternInCpp(pattern: Pattern): string {
  if ("characters" in pattern) return `Pattern::oneOf(${quoted(pattern.characters.join(""))})`;
  if (pattern.kind !== "repetition")
    return `Pattern::${pattern.kind}({${pattern.parts.map(patternInCpp).join(", ")}})`;
  const { part, least, most } = pattern;
  return `Pattern::repetition(${patternInCpp(part)}, ${part.shortest === 0 ? 0 : least}, ${Math.min(most, LONGEST_MATCH)})`;
}
