// The patterns of `randomString` and of a format's `match`: regular expressions whose every repetition is bounded.

export type Pattern = { shortest: number; longest: number } & (
  | { kind: "literal"; characters: string[] }
  /** It `isOpen` if it says what it lacks, as `.` and `[^a]` do. */
  | { kind: "class"; characters: string[]; isOpen: boolean }
  | { kind: "sequence" | "alternatives"; parts: Pattern[] }
  | { kind: "repetition"; part: Pattern; least: number; most: number }
);

export class PatternError extends Error {}

const PRINTABLE = Array.from({ length: 95 }, (_, place) => String.fromCharCode(32 + place));
const ONE_CHARACTER = /\[(?:[^\]\\]|\\.)*\]|\\[dw]|\./y;
const QUANTIFIER = /\{(\d+)(?:,(\d+))?\}|\?/y;
const SINGLE = { shortest: 1, longest: 1 };

class PatternReader {
  private offset = 0;

  constructor(private readonly source: string) {}

  whole(): Pattern {
    const pattern = this.alternatives();
    if (this.offset < this.source.length) throw this.refusal("has a stray bracket");
    return pattern;
  }

  private refusal(why: string): PatternError {
    return new PatternError(`the pattern /${this.source}/ ${why}, at character ${this.offset + 1}`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private alternatives(): Pattern {
    const parts = [this.sequence()];
    while (this.take(/\|/y)) parts.push(this.sequence());
    if (parts.length === 1) return parts[0];
    const shortest = Math.min(...parts.map((part) => part.shortest));
    return { kind: "alternatives", parts, shortest, longest: Math.max(...parts.map((part) => part.longest)) };
  }

  private sequence(): Pattern {
    const parts: Pattern[] = [];
    while (this.offset < this.source.length && !"|)".includes(this.source[this.offset]))
      parts.push(this.repeated(this.atom()));
    const total = (end: "shortest" | "longest"): number => parts.reduce((sum, part) => sum + part[end], 0);
    return parts.length === 1
      ? parts[0]
      : { kind: "sequence", parts, shortest: total("shortest"), longest: total("longest") };
  }

  private repeated(part: Pattern): Pattern {
    const match = this.take(QUANTIFIER);
    if (!match) return part;
    const [least, most] = [Number(match[1] ?? 0), Number(match[2] ?? match[1] ?? 1)];
    if (least > most) throw this.refusal("has a repetition that runs backwards");
    return {
      kind: "repetition",
      part,
      least,
      most,
      shortest: least * part.shortest,
      longest: most * part.longest,
    };
  }

  private characterClass(set: string): Pattern {
    let matcher: RegExp;
    try {
      matcher = new RegExp(set, "u");
    } catch {
      throw this.refusal("has a class that is not well formed");
    }
    const characters = [...new Set([...PRINTABLE, ...set])].filter((each) => matcher.test(each));
    if (characters.length === 0) throw this.refusal("has a class with no printable character");
    return { kind: "class", characters, isOpen: set === "." || set.startsWith("[^"), ...SINGLE };
  }

  private atom(): Pattern {
    if (this.take(/\((?:\?:)?/y)) {
      const inner = this.alternatives();
      if (!this.take(/\)/y)) throw this.refusal("lacks a closing bracket");
      return inner;
    }
    const set = this.take(ONE_CHARACTER)?.[0];
    if (set !== undefined) return this.characterClass(set);
    const match = this.take(/\\(\W)|([^\\*+?{[^$])/uy);
    if (!match)
      throw this.refusal(
        "has something that cannot be drawn; give each repetition both its bounds, as in {1,10}",
      );
    return { kind: "literal", characters: [match[1] ?? match[2]], ...SINGLE };
  }
}

/** A mistake throws `PatternError`. */
export const parsePattern = (source: string): Pattern => new PatternReader(source).whole();
