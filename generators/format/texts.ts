import { itemsIn, type TextField } from "../../validators/format/model.js";
import { findTextFault } from "../../validators/format/text-faults.js";
import type { Pattern } from "../../validators/pattern.js";
import { randomDistinct } from "../blocks/numbers.js";
import { parseTextShape } from "./aimed-shapes.js";
import { type LetterRules, mendLetters } from "./constructs/letters.js";
import { ANY_MATCH, layOut, type MatchShape, matchShapes } from "./constructs/match.js";
import { DeadEnd, type DrawState } from "./draw-state.js";
import { isSequence, mayFit, type Outline } from "./outline.js";
import { mapValues, type ShapeSet, shapeSet, type Weights, when } from "./shapes.js";
import {
  BRACKET_SHAPES,
  type BracketShape,
  balancedText,
  spell,
  TEXT_SHAPES,
  type TextSetting,
  type TextShape,
} from "./text-shapes.js";

const USUAL_LETTERS = "abcdefghijklmnopqrstuvwxyz";
/** A pattern may have no match of the length that was chosen. */
const LAYOUTS_TRIED = 10;
function textWeights(field: TextField, { format, choices }: Outline): Weights<keyof typeof TEXT_SHAPES> {
  const followsText =
    isSequence(choices[field.length.slot]) ||
    itemsIn(format.root).some((item) => item.kind === "text" && item.slot < field.slot);
  return {
    random: 4,
    "one-letter": 5,
    "other-letter": 2,
    "last-differs": 3,
    "first-differs": 1.5,
    "middle-differs": 1.5,
    alternating: 2,
    periodic: 2,
    "almost-periodic": 2,
    palindrome: 2,
    "almost-palindrome": 1,
    fibonacci: 2,
    "thue-morse": 1,
    ascending: 1.5,
    descending: 1.5,
    runs: 1,
    "mostly-one": 1.5,
    ...when((field.alphabet?.length ?? 26) > 2, {
      "two-letters": 4,
      "three-letters": 1.5,
      "every-letter": 1.5,
    }),
    ...when(followsText, { copy: 2, "almost-copy": 2, "reversed-copy": 1, substring: 3, suffix: 1.5 }),
  };
}

/** Gives a whole string. `noise` is that of `DrawState`. */
type TextDraw = (setting: TextSetting, noise: number) => string;

/** A string that was refused changes at its end first, which leaves it most of its shape. */
function spelling(shape: TextShape): TextDraw {
  return (setting, noise) => {
    const text = spell(setting.length, shape(setting));
    const changed = Math.min(noise, text.length);
    return text.slice(0, text.length - changed) + spell(changed, TEXT_SHAPES.random(setting));
  };
}

const SPELLINGS = mapValues(TEXT_SHAPES, spelling);

export function textShapes(field: TextField, outline: Outline): ShapeSet<TextDraw> {
  const { key, brackets } = field;
  if (brackets) {
    const balancing =
      (shape: BracketShape): TextDraw =>
      (setting, noise) =>
        balancedText(setting, brackets, noise > 0 ? BRACKET_SHAPES.random : shape);
    const weights = { random: 4, nested: 3, flat: 3, shallow: 1, deep: 2, "deep-then-flat": 1 };
    return shapeSet(key, mapValues(BRACKET_SHAPES, balancing), { weights });
  }
  const parse = (name: string): TextDraw | undefined => {
    const shape = parseTextShape(name);
    return shape && spelling(shape);
  };
  return shapeSet(key, SPELLINGS, { weights: textWeights(field, outline), parse, patternOf: "letters" });
}

/** Draws the strings of one input. */
export class Texts {
  private readonly draws: (TextDraw | undefined)[] = [];
  private readonly shapeSets: ShapeSet<TextDraw>[] = [];
  private readonly matches: (MatchShape | undefined)[] = [];
  private readonly orders = new Map<string, string>();
  private previous = "";
  private turn = 0;

  constructor(private readonly state: DrawState) {}

  /** A new run starts for these slots. */
  restart(firstSlot: number, endSlot: number): void {
    for (let slot = firstSlot; slot < endSlot; slot++) {
      this.draws[slot] = undefined;
      this.matches[slot] = undefined;
    }
  }

  /** It sets the field's length too. */
  draw(field: TextField, chooseLength: () => number): string {
    const { lookahead, outline } = this.state;
    lookahead.forget(field.length);
    lookahead.forget(field);
    lookahead.setMeasured(field.slot, field.slot + 1, 0);
    const text = field.match
      ? this.drawMatch(field, field.match.pattern, chooseLength)
      : this.drawLetters(field, chooseLength());
    const rules = outline.letterRules[field.slot];
    return rules ? this.mended(text, rules) : text;
  }

  /** It stays as it is where a change would break its brackets or its pattern. */
  private mended(text: string, rules: LetterRules): string {
    const { field } = rules;
    const { alphabet = "", once, isLine } = field;
    const row = Uint8Array.from(text, (character) => character.charCodeAt(0));
    this.state.lookahead.sketch(field, row);
    const lettersAt = (_: number, place: number): string => {
      if (once.includes(text[place])) return "";
      return isLine && (place === 0 || place === text.length - 1) ? alphabet.replace(" ", "") : alphabet;
    };
    mendLetters(this.state, rules, { rows: [row], lettersAt });
    const changed = spell(row.length, (place) => String.fromCharCode(row[place]));
    return findTextFault(changed, field) ? text : changed;
  }

  private settingOf(field: TextField, length: number): TextSetting {
    const { state, previous } = this;
    return { random: state.random, length, letters: this.lettersOf(field), previous, turn: this.turn++ };
  }

  /** A token has any length that its pattern gives it, if the format allows that one. */
  private drawMatch(field: TextField, pattern: Pattern, chooseLength: () => number): string {
    const { random, lookahead, outline, noise } = this.state;
    const choice = outline.choices[field.length.slot];
    const shape = this.matches[field.slot] ?? this.state.shapeFrom(matchShapes(field.key)).draw;
    this.matches[field.slot] = shape;
    const { low, high } = field.length.hull;
    for (let tries = 0; tries < LAYOUTS_TRIED; tries++) {
      const isFree = tries === 0 && !choice.isSize;
      const wanted = isFree ? (noise === 0 && shape.end ? pattern[shape.end] : undefined) : chooseLength();
      const layout = layOut(random, pattern, [], wanted);
      const { length } = layout;
      lookahead.forget(field.length);
      if (length < low || length > high || !mayFit(lookahead, choice, choice.conditions, length, length))
        continue;
      lookahead.set(field.length, length);
      this.previous = (noise > 0 ? ANY_MATCH : shape).spell(layout, this.settingOf(field, length));
      return this.previous;
    }
    throw new DeadEnd({ at: field.at, text: `a length that the pattern of ${field.name} can have` });
  }

  private drawLetters(field: TextField, length: number): string {
    const { once, slot } = field;
    const { random, outline, noise } = this.state;
    const setting = this.settingOf(field, length - once.length);
    this.shapeSets[slot] ??= textShapes(field, outline);
    this.draws[slot] ??= this.state.shapeFrom(this.shapeSets[slot]).draw;
    let text = this.draws[slot](setting, noise);
    if (field.isLine) text = withoutOuterSpaces(text, setting.letters);
    this.previous = text;
    const places = randomDistinct(random, once.length, 0, length - 1);
    for (const place of places.toSorted((a, b) => a - b))
      text = text.slice(0, place) + once[places.indexOf(place)] + text.slice(place);
    return text;
  }

  /** Mostly as written, but at times backwards, so that the last letters get their share of the plain shapes. */
  private lettersOf({ alphabet = USUAL_LETTERS }: TextField): string {
    const known = this.orders.get(alphabet);
    const letters = known ?? (this.state.random.chance(0.25) ? [...alphabet].reverse().join("") : alphabet);
    this.orders.set(alphabet, letters);
    return letters;
  }
}

/** Statements seldom mean to allow those, and many ways to read a line lose them. */
function withoutOuterSpaces(text: string, letters: string): string {
  return text.replace(/^ | $/g, letters.replaceAll(" ", "").at(0) ?? " ");
}
