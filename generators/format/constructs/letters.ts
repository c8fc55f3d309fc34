// Changes as few characters of a drawn string or grid as it takes to meet the requires about them.
import { countCodes } from "../../../validators/format/constructs/measures.js";
import { partsOf } from "../../../validators/format/expressions.js";
import type { Cell, Condition, Measure, Require, TextField } from "../../../validators/format/model.js";
import type { DrawContext } from "../lookahead.js";
import { findNearest } from "../nearest.js";

/** Counts that depend on each other come nearer by halves. */
const MOST_PASSES = 40;

export interface LetterRules {
  field: TextField;
  measures: { measure: Measure; conditions: Condition[] }[];
  /** Those that name one of its characters. */
  conditions: Condition[];
  traversals: Require[];
}

/** A string has one row. */
export interface Page {
  rows: Uint8Array[];
  /** The characters that a cell may be given. */
  lettersAt(row: number, column: number): string;
}

export const charactersIn = (condition: Condition, field: TextField): Cell[] =>
  partsOf(condition).filter(
    (part): part is Cell =>
      part.kind === "cell" && part.field === field && !!part.character && !part.asksPresence,
  );

const codesOf = (letters: string): number[] => [...letters].map((letter) => letter.charCodeAt(0));

class LetterMender {
  private readonly width: number;
  /** Cells that a require names, counted row after row. */
  private readonly pinned = new Set<number>();
  private readonly codeLists = new Map<string, number[]>();

  constructor(
    private readonly state: DrawContext,
    private readonly rules: LetterRules,
    private readonly page: Page,
  ) {
    this.width = page.rows.at(0)?.length ?? 0;
  }

  mend(): void {
    const { conditions, measures, traversals, field } = this.rules;
    this.measure();
    for (const condition of conditions) {
      const cells = charactersIn(condition, field);
      this.meet(condition, cells);
      for (const place of this.placesOf(cells)) this.pinned.add(place);
    }
    if (conditions.length > 0) this.measure();
    for (let pass = 0, isChanged = true; isChanged && pass < MOST_PASSES; pass++)
      isChanged =
        measures.filter((each) => this.approach(each.measure, each.conditions, pass > 0)).length > 0;
    for (const traversal of traversals) this.traverse(traversal, charactersIn(traversal.condition, field), 0);
  }

  private measure(): void {
    for (const { measure } of this.rules.measures) this.state.lookahead.take(measure);
  }

  private get(place: number): number {
    return this.page.rows[Math.floor(place / this.width)][place % this.width];
  }

  private put(place: number, code: number): void {
    this.page.rows[Math.floor(place / this.width)][place % this.width] = code;
  }

  private codesAt(place: number): number[] {
    const letters = this.page.lettersAt(Math.floor(place / this.width), place % this.width);
    const codes = this.codeLists.get(letters) ?? codesOf(letters);
    this.codeLists.set(letters, codes);
    return codes;
  }

  /** Of those that are known by now, the last first. */
  private placesOf(cells: readonly Cell[]): number[] {
    const { lookahead } = this.state;
    return cells
      .flatMap(({ indices, character }) => {
        const ranges = [...indices, ...(character ? [character] : [])].map((index) =>
          lookahead.intervalOf(index),
        );
        const [column, row = 0] = ranges.map(({ low }) => Number(low) - 1).reverse();
        const isThere = column >= 0 && column < this.width && row >= 0 && row < this.page.rows.length;
        return isThere && ranges.every(({ low, high }) => low === high) ? [row * this.width + column] : [];
      })
      .sort((a, b) => b - a);
  }

  private meet(condition: Condition, cells: readonly Cell[]): void {
    const { lookahead, random } = this.state;
    const conditions = [condition];
    if (lookahead.allows(conditions)) return;
    for (const place of this.placesOf(cells).filter((each) => !this.pinned.has(each))) {
      const [before, codes] = [this.get(place), this.codesAt(place)];
      const first = random.int(0, codes.length);
      for (let step = 0; step < codes.length; step++) {
        this.put(place, codes[(first + step) % codes.length]);
        if (lookahead.allows(conditions)) return;
      }
      this.put(place, before);
    }
  }

  private traverse(traversal: Require, cells: readonly Cell[], depth: number): void {
    const { lookahead } = this.state;
    const loop = traversal.over?.[depth];
    if (!loop) {
      this.meet(traversal.condition, cells);
      return;
    }
    for (let place = 1, count = lookahead.intervalOf(loop.count).low; place <= count; place++) {
      lookahead.set(loop.position, place);
      this.traverse(traversal, cells, depth + 1);
    }
  }

  /** Gives so many cells, chosen at random from those that `isOld`, a character that `isNew`. */
  private replace(most: number, isOld: (code: number) => boolean, isNew: (code: number) => boolean): void {
    const { random } = this.state;
    const places: number[] = [];
    for (let place = 0; place < this.width * this.page.rows.length; place++)
      if (isOld(this.get(place)) && !this.pinned.has(place) && this.codesAt(place).some(isNew))
        places.push(place);
    for (let done = 0; done < Math.min(most, places.length); done++) {
      const other = random.int(done, places.length - 1);
      const place = places[other];
      places[other] = places[done];
      this.put(place, random.pick(this.codesAt(place).filter(isNew)));
    }
  }

  private setDistinct(wanted: number): void {
    const { alphabet = "" } = this.rules.field;
    const counts = countCodes(this.page.rows);
    const present = Object.keys(counts)
      .map(Number)
      .sort((a, b) => counts[b] - counts[a]);
    const kept = present.slice(0, wanted);
    this.replace(
      Infinity,
      (code) => !kept.includes(code),
      (code) => kept.includes(code),
    );
    const missing = this.state.random.shuffle(codesOf(alphabet).filter((code) => !counts[code]));
    for (const added of missing.slice(0, Math.max(0, wanted - present.length))) {
      const now = countCodes(this.page.rows);
      this.replace(
        1,
        (code) => now[code] > 1,
        (code) => code === added,
      );
    }
  }

  private setCopies(wanted: number): void {
    const counts = countCodes(this.page.rows);
    const most = Math.max(...Object.values(counts));
    const commonest = counts.indexOf(most);
    if (most < wanted)
      this.replace(
        wanted - most,
        (code) => code !== commonest,
        (code) => code === commonest,
      );
    for (let place = 0; place < this.width * this.page.rows.length; place++) {
      const code = this.get(place);
      const rarer =
        counts[code] > wanted ? this.codesAt(place).filter((each) => (counts[each] ?? 0) < wanted) : [];
      if (rarer.length === 0 || this.pinned.has(place)) continue;
      const other = this.state.random.pick(rarer);
      this.put(place, other);
      counts[code]--;
      counts[other] = (counts[other] ?? 0) + 1;
    }
  }

  /** False if the measure is as it should be, or cannot be. */
  private approach(
    { variable, name, characters }: Measure,
    conditions: readonly Condition[],
    isHalved: boolean,
  ): boolean {
    const { lookahead } = this.state;
    const present = Number(lookahead.values.slots[variable.slot]);
    const [least, most] = [variable.low, variable.high].map((bound) => lookahead.values.evaluate(bound));
    const isCode = name === "min" || name === "max";
    const mayOccur = (code: number): boolean =>
      this.rules.field.alphabet?.includes(String.fromCharCode(code)) === true;
    const found = findNearest(
      present,
      least,
      most,
      (low, high) =>
        (!isCode || low < high || low === present || mayOccur(Number(low))) &&
        lookahead.supposing(variable, { low, high }, () => lookahead.mayMeet(conditions)),
    );
    if (found === undefined || found === present) return false;
    const wanted = Number(found);
    if (name === "count") {
      const counted = new Set(codesOf(characters));
      const isWanted = (code: number): boolean => counted.has(code) === wanted > present;
      this.replace(
        Math.ceil(Math.abs(wanted - present) / (isHalved ? 2 : 1)),
        (code) => !isWanted(code),
        isWanted,
      );
    } else if (name === "distinct") this.setDistinct(wanted);
    else if (name === "copies") this.setCopies(wanted);
    else {
      const isBeyond = (code: number): boolean => (name === "max" ? code > wanted : code < wanted);
      this.replace(Infinity, isBeyond, (code) => !isBeyond(code));
      this.replace(
        1,
        () => true,
        (code) => code === wanted,
      );
    }
    this.measure();
    return true;
  }
}

/** In place. The rows must already be where the format's expressions look for them. What cannot be met is left to fail. */
export const mendLetters = (state: DrawContext, rules: LetterRules, page: Page): void =>
  new LetterMender(state, rules, page).mend();
