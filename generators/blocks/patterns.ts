import type { Random } from "../random.js";

type Draw = (random: Random) => string;

const PRINTABLE = Array.from({ length: 95 }, (_, place) => String.fromCharCode(32 + place));
const ONE_CHARACTER = /\[(?:[^\]\\]|\\.)*\]|\\[dw]|\./y;
const QUANTIFIER = /\{(\d+)(?:,(\d+))?\}|\?/y;

/** Reads a regular expression, and gives what draws from it. */
class PatternReader {
  private offset = 0;

  constructor(private readonly source: string) {}

  whole(): Draw {
    const draw = this.alternatives();
    if (this.offset < this.source.length) throw this.refusal("has a stray bracket");
    return draw;
  }

  private refusal(why: string): Error {
    return new Error(`the pattern /${this.source}/ ${why}, at character ${this.offset + 1}`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private alternatives(): Draw {
    const choices = [this.sequence()];
    while (this.take(/\|/y)) choices.push(this.sequence());
    return choices.length === 1 ? choices[0] : (random) => random.pick(choices)(random);
  }

  private sequence(): Draw {
    const parts: Draw[] = [];
    while (this.offset < this.source.length && !"|)".includes(this.source[this.offset]))
      parts.push(this.repeated(this.atom()));
    return (random) => parts.map((draw) => draw(random)).join("");
  }

  private repeated(draw: Draw): Draw {
    const match = this.take(QUANTIFIER);
    if (!match) return draw;
    const [, least = "0", most = match[1] ?? "1"] = match;
    return (random) =>
      Array.from({ length: random.int(Number(least), Number(most)) }, () => draw(random)).join("");
  }

  private atom(): Draw {
    if (this.take(/\((?:\?:)?/y)) {
      const inner = this.alternatives();
      if (!this.take(/\)/y)) throw this.refusal("lacks a closing bracket");
      return inner;
    }
    const set = this.take(ONE_CHARACTER)?.[0];
    if (set !== undefined) {
      const matcher = new RegExp(set, "u");
      const characters = [...new Set([...PRINTABLE, ...set])].filter((character) => matcher.test(character));
      if (characters.length === 0) throw this.refusal("has a class with no printable character");
      return (random) => random.pick(characters);
    }
    const match = this.take(/\\(\W)|([^\\*+?{[^$])/uy);
    if (!match)
      throw this.refusal(
        "has something that cannot be drawn; give each repetition both its bounds, as in {1,10}",
      );
    return () => match[1] ?? match[2];
  }
}

/** A string that matches a pattern of characters, classes, groups, `|`, `?` and `{least,most}`. Each choice in it is even. */
export function randomString(random: Random, pattern: RegExp | string): string {
  return new PatternReader(typeof pattern === "string" ? pattern : pattern.source).whole()(random);
}
