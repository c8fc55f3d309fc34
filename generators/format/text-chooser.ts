import type { TextField } from "../../validators/format/model.js";
import { findTextFault } from "../../validators/format/text-faults.js";
import { DeadEnd, type DrawState } from "./draw-state.js";
import { additionsOf, mayFit } from "./outline.js";

import { Texts } from "./texts.js";

/** A string is drawn this often before it is given up, and more often once others have come out. */
const TRIES = { first: 24, perSuccess: 20 };
const KNOWN_TRIED = 3;

/** Chooses each string: what its shape asks for, or else one that is new enough, or one that a require wants. */
export class TextChooser {
  readonly texts: Texts;
  private readonly seen: (Set<string> | undefined)[] = [];
  /** Those of the fields that are compared. */
  private readonly earlier: string[] = [];

  constructor(private readonly state: DrawState) {
    this.texts = new Texts(state);
  }

  /** A new array or repeat starts, in which a string that is `distinct` may come again. */
  forgetSeen(firstSlot: number, endSlot: number): void {
    for (let slot = firstSlot; slot < endSlot; slot++) this.seen[slot] = undefined;
  }

  /** Whether a string that comes from elsewhere may stand here. */
  allows(field: TextField, text: string): boolean {
    const { lookahead, outline } = this.state;
    const { length, alphabet, once } = field;
    const choice = outline.choices[length.slot];
    lookahead.forget(length);
    return (
      text.length >= lookahead.values.evaluate(length.low) &&
      text.length <= lookahead.values.evaluate(length.high) &&
      mayFit(lookahead, choice, choice.conditions, text.length, text.length) &&
      (alphabet === undefined || [...text].every((each) => alphabet.includes(each) || once.includes(each))) &&
      !findTextFault(text, field)
    );
  }

  /** Whether it is neither one that must not come again, nor one that a require rules out. */
  private isWanted(field: TextField, text: string): boolean {
    const { lookahead, outline } = this.state;
    const { values } = lookahead;
    if (field.order && this.seen[field.slot]?.has(text)) return false;
    values.latest[field.slot] = text;
    if (additionsOf(field).some((change) => values.holdsMemberOf(change))) return false;
    if (!field.identity) return true;
    const [choice, identity] = [outline.choices[field.slot], values.identify(field, text)];
    return mayFit(lookahead, choice, choice.conditions, identity, identity);
  }

  /** A require may want a string that it quotes, or one that has come before. */
  private findKnown(field: TextField): string | undefined {
    const { outline, random, lookahead } = this.state;
    const { earlier } = this;
    const some =
      earlier.length > 0
        ? [...Array.from({ length: KNOWN_TRIED }, () => random.pick(earlier)), ...earlier.slice(-KNOWN_TRIED)]
        : [];
    const known = [...some, ...random.shuffle(outline.format.quotedTexts)].find(
      (text) => this.allows(field, text) && this.isWanted(field, text),
    );
    if (known !== undefined) lookahead.set(field.length, known.length);
    return known;
  }

  /** It sets the field's length too. */
  choose(field: TextField, chooseLength: () => number): string {
    let text = this.texts.draw(field, chooseLength);
    if (!field.order && !field.steps) return text;
    const { state } = this;
    const { noise } = state;
    const seen = this.seen[field.slot] ?? new Set();
    this.seen[field.slot] = seen;
    for (let tries = 1; !this.isWanted(field, text); tries++) {
      if (tries > TRIES.first + TRIES.perSuccess * seen.size)
        throw new DeadEnd({ at: field.at, text: `enough different values for ${field.name}` });
      state.noise = noise + 2 * tries;
      text = (field.identity && this.findKnown(field)) ?? this.texts.draw(field, chooseLength);
    }
    state.noise = noise;
    if (field.identity && !seen.has(text)) this.earlier.push(text);
    seen.add(text);
    return text;
  }
}
