import type { TextField } from "../../validators/format/model.js";
import { randomDistinct } from "../blocks/numbers.js";
import { findTextShape } from "./aimed-shapes.js";
import { textWeights, type Weights } from "./catalogue.js";
import type { DrawState } from "./draw-state.js";
import { BRACKET_SHAPES, balancedText, spell, TEXT_SHAPES } from "./text-shapes.js";

const USUAL_LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Draws the strings of one input. */
export class Texts {
  private readonly shapes: (string | undefined)[] = [];
  private readonly weights: Weights[] = [];
  private readonly orders = new Map<string, string>();
  private previous = "";
  private turn = 0;

  constructor(private readonly state: DrawState) {}

  /** A new run starts for these slots. */
  restart(firstSlot: number, endSlot: number): void {
    for (let slot = firstSlot; slot < endSlot; slot++) this.shapes[slot] = undefined;
  }

  draw(field: TextField, length: number): string {
    const { once, brackets } = field;
    const { random } = this.state;
    const setting = {
      random,
      length: length - once.length,
      letters: this.lettersOf(field),
      previous: this.previous,
      turn: this.turn++,
    };
    const shape = this.shapeOf(field);
    let text = brackets
      ? balancedText(setting, brackets, this.state.noise > 0 ? "random" : shape)
      : this.disturbed(
          spell(setting.length, (findTextShape(shape) ?? TEXT_SHAPES.random)(setting)),
          setting.letters,
        );
    if (field.isLine) text = withoutOuterSpaces(text, setting.letters);
    this.previous = text;
    const places = randomDistinct(random, once.length, 0, length - 1);
    for (const place of places.toSorted((a, b) => a - b))
      text = text.slice(0, place) + once[places.indexOf(place)] + text.slice(place);
    return text;
  }

  private shapeOf(field: TextField): string {
    const { state } = this;
    const { slot, key, brackets } = field;
    const weights = (): Weights => {
      this.weights[slot] ??= textWeights(field, state.outline);
      return this.weights[slot];
    };
    this.shapes[slot] ??= state.shapeOf(key, weights, (shape) =>
      brackets ? Object.hasOwn(BRACKET_SHAPES, shape) : findTextShape(shape) !== undefined,
    );
    return this.shapes[slot];
  }

  /** Mostly as written, but at times backwards, so that the last letters get their share of the plain shapes. */
  private lettersOf({ alphabet = USUAL_LETTERS }: TextField): string {
    const known = this.orders.get(alphabet);
    const letters = known ?? (this.state.random.chance(0.25) ? [...alphabet].reverse().join("") : alphabet);
    this.orders.set(alphabet, letters);
    return letters;
  }

  /** A string that was refused changes at its end first, which leaves it most of its shape. */
  private disturbed(text: string, letters: string): string {
    const { noise, random } = this.state;
    const changed = Math.min(noise, text.length);
    return (
      text.slice(0, text.length - changed) + spell(changed, () => letters[random.int(0, letters.length - 1)])
    );
  }
}

/** Statements seldom mean to allow those, and many ways to read a line lose them. */
function withoutOuterSpaces(text: string, letters: string): string {
  return text.replace(/^ | $/g, letters.replaceAll(" ", "").at(0) ?? " ");
}
