import { quote } from "../quote.js";
import { fitsPattern } from "./constructs/match.js";
import type { TextField } from "./model.js";

/** `place` counts the characters of the text before the one to blame. */
export interface TextFault {
  message: string;
  place: number;
}

export function findOnceFault(text: string, once: string): TextFault | undefined {
  for (const character of once) {
    const place = text.indexOf(character);
    if (place < 0) return { place: 0, message: `must have one ${quote(character)}, and has none` };
    const second = text.indexOf(character, place + 1);
    if (second >= 0) return { place: second, message: `must have only one ${quote(character)}` };
  }
  return undefined;
}

function findBracketFault(text: string, brackets: string): TextFault | undefined {
  const open: number[] = [];
  for (let place = 0; place < text.length && brackets !== ""; place++) {
    const index = brackets.indexOf(text[place]);
    if (index % 2 === 0) open.push(place);
    else if (index > 0 && text[open.pop() ?? -1] !== brackets[index - 1])
      return { place, message: `must be balanced, but this ${quote(text[place])} closes nothing` };
  }
  const place = open.pop();
  return place === undefined
    ? undefined
    : { place, message: `must be balanced, but this ${quote(text[place])} is never closed` };
}

export function findTextFault(text: string, { once, brackets, match }: TextField): TextFault | undefined {
  if (match && !fitsPattern(text, match))
    return { place: 0, message: `must fit the pattern ${quote(match.source)}, found ${quote(text)}` };
  return findOnceFault(text, once) ?? findBracketFault(text, brackets);
}
