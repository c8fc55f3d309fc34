import { type Pattern, parsePattern } from "../../validators/pattern.js";
import type { Random } from "../random.js";

function drawMatch(random: Random, pattern: Pattern): string {
  switch (pattern.kind) {
    case "literal":
      return pattern.characters[0];
    case "class":
      return random.pick(pattern.characters);
    case "alternatives":
      return drawMatch(random, random.pick(pattern.parts));
    case "sequence":
      return pattern.parts.map((part) => drawMatch(random, part)).join("");
    case "repetition": {
      const length = random.int(pattern.least, pattern.most);
      return Array.from({ length }, () => drawMatch(random, pattern.part)).join("");
    }
  }
}

/** A string that matches a pattern of characters, classes, groups, `|`, `?` and `{least,most}`. Each choice in it is even. */
export const randomString = (random: Random, pattern: RegExp | string): string =>
  drawMatch(random, parsePattern(typeof pattern === "string" ? pattern : pattern.source));
