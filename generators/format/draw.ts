import { describeChange } from "../../validators/format/constructs/sets.js";
import { unmeetable } from "../../validators/format/format.js";
import { ArithmeticFault, type Int, printScaled, toInt } from "../../validators/format/integers.js";
import {
  type ArrayLoop,
  type Block,
  type Check,
  type Choose,
  type Field,
  hasCases,
  isField,
  type Line,
  type Loop,
  orderedFieldsIn,
  type Repeat,
  type TextField,
  type WordField,
} from "../../validators/format/model.js";
import type { Single } from "../../validators/format/rounds.js";
import { quickRandom, type Random } from "../random.js";
import { Chooser } from "./chooser.js";
import { dictateChildren } from "./constructs/children.js";
import { anyKind, type Mix, mixShapes, takeBranch } from "./constructs/choose.js";
import type { ConstructGenerator } from "./constructs/generator.js";
import { generatorOf } from "./constructs/index.js";
import { Members } from "./constructs/sets.js";
import { ALONE, DeadEnd, DrawState } from "./draw-state.js";
import { findByteBudget } from "./limits.js";
import { isInMatrix, mayFit, type Outline } from "./outline.js";
import { BYTES, type DrawRequest, type ShapeSet } from "./shapes.js";
import { SizeGivenUp, SizeWatch } from "./stable-draws.js";
import { TextChooser } from "./text-chooser.js";

const MOST_ATTEMPTS = 150;
const MOST_DISCARDED_BYTES = 128 << 20;
const DISCARDED_BEFORE_FALLBACK = 4 << 20;
/** A round is drawn this often before its whole repeat is given up, and more often once others have come out. */
const ROUND_TRIES = { first: 24, perSuccess: 20, most: 4e6 };
/** Shapes that refer to an earlier sequence see this much of it. */
const LONGEST_REMEMBERED = 1 << 18;

/** One attempt at an input, written from its first line to its last. */
class Drawer {
  private readonly chooser: Chooser;
  private readonly textChooser: TextChooser;
  private readonly mixes: (Mix | undefined)[] = [];
  private readonly mixShapes: ShapeSet<Mix>[] = [];
  private readonly generators: (ConstructGenerator | undefined)[] = [];
  private readonly members: Members;
  /** Writes the first fields of a line, while a construct is being drawn. */
  private construct?: { writeRow(row: number): void; fields: number; isWatched: boolean };
  /** The first column of the repeat that is being drawn, which shapes may refer to unless it `isLast` in the format. */
  private column?: { slot?: number; values: Int[]; isLast: boolean };

  constructor(
    private readonly state: DrawState,
    byteBudget: number,
  ) {
    this.chooser = new Chooser(state, byteBudget);
    this.textChooser = new TextChooser(state);
    this.members = new Members(state);
  }

  block(block: Block): void {
    this.state.lookahead.startRound(block);
    for (const statement of block.statements) {
      if (statement.kind === "line") this.line(statement);
      else if (statement.kind === "repeat") this.repeat(statement);
      else if (statement.kind === "choose") this.choose(statement);
      else this.check(statement);
    }
  }

  private restart(firstSlot: number, endSlot: number): void {
    this.chooser.restart(firstSlot, endSlot);
    this.textChooser.texts.restart(firstSlot, endSlot);
    this.textChooser.forgetSeen(firstSlot, endSlot);
    for (let slot = firstSlot; slot < endSlot; slot++) this.mixes[slot] = undefined;
  }

  private check(check: Check): void {
    const { lookahead } = this.state;
    if (check.kind !== "require") lookahead.take(check);
    else if (!lookahead.values.meets(check)) throw new DeadEnd(check);
  }

  private chooseCount({ count }: Loop): number {
    const { place, count: rounds } = this.state.run;
    return Number(this.chooser.choose(this.state.outline.choices[count.slot], place, rounds));
  }

  private line({ fields, separator }: Line): void {
    const { writer, run } = this.state;
    writer.separator = separator;
    const start = writer.length;
    this.construct?.writeRow(run.place);
    if (this.construct?.isWatched) this.seeColumns(fields, writer.textFrom(start).split(separator ?? " "));
    for (let column = this.construct?.fields ?? 0; column < fields.length; column++) {
      const field = fields[column];
      if (field.array) this.array(field, field.array);
      else this.remember(field, this.single(field, run.place, run.count));
    }
    writer.endLine();
  }

  private seeColumns(columns: readonly Field[], tokens: readonly string[]): void {
    const { lookahead } = this.state;
    for (const [place, token] of tokens.entries()) {
      const column = columns[place];
      const value = column.kind === "number" ? toInt(BigInt(token)) : token;
      if (column.kind === "number") lookahead.set(column, value as Int);
      this.see(column, value);
    }
  }

  private remember(field: Field, value: Int | undefined): void {
    const { column, state } = this;
    const choice = state.outline.choices[field.slot];
    if (value === undefined || column?.isLast || choice.isSize || choice.isIndex) return;
    if (!column) state.earlier.scalars = [...state.earlier.scalars.slice(-3), value];
    else {
      column.slot ??= field.slot;
      if (column.slot === field.slot && column.values.length < LONGEST_REMEMBERED) column.values.push(value);
    }
  }

  private see(field: Field, value: Single): void {
    const refused = this.state.lookahead.see(field, value);
    if (refused) throw new DeadEnd({ at: refused.at, text: describeChange(refused) });
  }

  /** What a set gives a field, if it gives it anything. */
  private memberFor(field: Field): Single | undefined {
    const { outline, lookahead } = this.state;
    const value = this.members.valueFor(field, (member) => {
      if (field.kind === "number")
        return this.chooser.settler.allows(outline.choices[field.slot], member as Int);
      return field.kind === "text"
        ? this.textChooser.allows(field, member as string)
        : field.words.includes(member as string);
    });
    if (value !== undefined && field.kind === "number") lookahead.set(field, value as Int);
    if (value !== undefined && field.kind === "text") lookahead.set(field.length, (value as string).length);
    return value;
  }

  /** Writes one value, and returns it if it is a number. */
  private single(field: Field, place: number, count: number): Int | undefined {
    const { writer, outline, earlier } = this.state;
    const member = field.steps && this.memberFor(field);
    if (field.kind === "number") {
      const value =
        (member as Int | undefined) ?? this.chooser.choose(outline.choices[field.slot], place, count);
      if (field.places === 0) writer.integer(value);
      else writer.text(printScaled(value, field.places));
      earlier.previous = value;
      if (field.steps) this.see(field, value);
      return value;
    }
    const text =
      (member as string | undefined) ??
      (field.kind === "text" ? this.text(field, place, count) : this.word(field, place, count));
    writer.text(text);
    if (field.steps) this.see(field, text);
    return undefined;
  }

  /** The word that its shape asks for, or else the next that leaves the input possible. */
  private word(field: WordField, turn: number, count: number): string {
    const { words, identity, slot } = field;
    let first = this.chooseKind(field);
    if (!identity) return words[first];
    const choice = this.state.outline.choices[slot];
    for (const quota of choice.quotas)
      first = Number(this.state.quotas.steer(quota, first, identity.hull, turn, count));
    for (let step = 0; step < words.length; step++) {
      const place = (first + step) % words.length;
      if (mayFit(this.state.lookahead, choice, choice.conditions, place, place)) return words[place];
    }
    throw new DeadEnd(choice.obligations[0]);
  }

  private text(field: TextField, place: number, count: number): string {
    const lengths = this.state.outline.choices[field.length.slot];
    return this.textChooser.choose(field, () => Number(this.chooser.choose(lengths, place, count)));
  }

  private chooseKind(item: Choose | WordField): number {
    const kinds = (item.kind === "word" ? item.words : item.branches).length;
    if (item.kind === "word" && kinds === 1) return 0;
    const { state } = this;
    this.mixShapes[item.slot] ??= mixShapes(item, state.outline);
    const mix = this.mixes[item.slot] ?? state.shapeFrom(this.mixShapes[item.slot]).draw;
    this.mixes[item.slot] = mix;
    return (state.noise > 0 ? anyKind : mix)(state.random, kinds, state.run);
  }

  private array(field: Field, loop: ArrayLoop): void {
    const { lookahead, runs, outline, earlier } = this.state;
    const count = this.chooseCount(loop);
    const drawn = field.kind === "text" ? field.length : field;
    // A matrix has one shape for all its rows.
    const isRow =
      field.kind !== "word" && isInMatrix(outline.choices[drawn.slot]) && loop.count.isStated && !field.order;
    const rows = isRow ? this.state.run : ALONE;
    if (rows.place === 0) this.restart(loop.position.slot, field.slot + 1);
    lookahead.startLoop(loop);
    const run = { count, place: 0 };
    runs.push(run);
    this.state.lastArray = loop.count;
    const values: Int[] = [];
    lookahead.values.arrays[field.slot] = values;
    this.chooser.wholeRuns.prepareChains(loop, count);
    if (field.kind === "number" && field.order) this.chooser.wholeRuns.prepareOrder(field, loop, count);
    for (; run.place < count; run.place++) {
      lookahead.set(loop.position, run.place + 1);
      const value = this.single(field, rows.place * count + run.place, rows.count * count);
      if (value !== undefined && (loop.isIndexed || values.length < LONGEST_REMEMBERED)) values.push(value);
      for (const check of loop.checks) this.check(check);
    }
    runs.pop();
    lookahead.endLoop(loop);
    if (values.length > 0 && !outline.choices[field.slot].isIndex) earlier.sequence = values;
  }

  private choose(choose: Choose): void {
    const hasSets = this.state.outline.format.sets.length > 0;
    const branch = takeBranch(this.state, choose, () => {
      const kind = this.chooseKind(choose);
      return hasSets ? this.members.redirect(choose.branches, kind) : kind;
    });
    this.block(branch.body);
    this.state.lookahead.endLoop(branch);
  }

  private repeat(repeat: Repeat): void {
    const { state } = this;
    const { lookahead, runs, writer } = state;
    const { body, structure, until } = repeat;
    const count = this.chooseCount(repeat);
    if (structure) this.generators[repeat.slot] ??= generatorOf(repeat);
    const writeRow = this.generators[repeat.slot]?.draw(state, count);
    const fields = structure?.columns.length ?? 0;
    const isWatched = body.items.slice(0, fields).some((column) => isField(column) && column.steps);
    this.construct = writeRow && { writeRow, fields, isWatched };
    this.restart(body.firstSlot, body.endSlot);
    lookahead.startLoop(repeat);
    const isLast = body.endSlot === state.outline.format.root.endSlot;
    const [outerColumn, column] = [this.column, hasCases(repeat) ? undefined : { values: [], isLast }];
    this.column = column;
    runs.push({ count, place: 0 });
    this.chooser.wholeRuns.prepareChains(repeat, count);
    if (repeat.children && count > 0)
      for (const [slot, give] of dictateChildren(state, repeat, repeat.children, count))
        this.chooser.dictated[slot] = give;
    for (const field of orderedFieldsIn(body))
      if (field.kind === "number") this.chooser.wholeRuns.prepareOrder(field, repeat, count);
    this.rounds(repeat, column === undefined);
    runs.pop();
    lookahead.endLoop(repeat);
    this.column = outerColumn;
    this.construct = undefined;
    if (column && column.values.length > 0) state.earlier.sequence = column.values;
    if (!until) return;
    writer.text(until);
    writer.endLine();
  }

  /** Why a round that has been written must be taken back, if it must. */
  private findRoundFault(repeat: Repeat, start: number, seen: Set<string>): DeadEnd | undefined {
    const { at, until, isDistinct } = repeat;
    const { writer } = this.state;
    if (until !== undefined) {
      const head = writer.textFrom(start, Math.min(writer.length, start + until.length + 1));
      if (head === "" || head === `${until}\n` || head[0] === "\n")
        return new DeadEnd({ at, text: "rounds that do not look like the end" });
    }
    const { size } = seen;
    const isRepeated = isDistinct && seen.add(writer.textFrom(start)).size === size;
    return isRepeated ? new DeadEnd({ at, text: "enough different rounds" }) : undefined;
  }

  private rounds(repeat: Repeat, areCases: boolean): void {
    const { state, column, construct } = this;
    const { lookahead, writer, runs, run } = state;
    const { values } = lookahead;
    const { sums } = values;
    const journal = values.journal ?? [];
    values.journal = journal;
    const [outerNoise, depth, sumsBefore] = [state.noise, runs.length, [...sums]];
    const seen = new Set<string>();
    const watch = new SizeWatch(state.outline.fallback?.requires);
    for (let failures = 0, lastNoise = 0; run.place < run.count; ) {
      const start = writer.length;
      const noted = journal.length;
      for (let index = 0; index < sums.length; index++) sumsBefore[index] = sums[index];
      lookahead.set(repeat.position, run.place + 1);
      if (areCases) this.startCase(repeat.body);
      let fault: DeadEnd | undefined;
      try {
        this.block(repeat.body);
        fault = this.findRoundFault(repeat, start, seen);
      } catch (error) {
        if (!(error instanceof DeadEnd)) throw error;
        fault = error;
        watch.seeFailure(error.blamed.at, state.lastArray, values.slots);
        runs.length = depth;
        this.column = column;
        this.construct = construct;
      }
      if (fault) {
        if (++failures > Math.min(ROUND_TRIES.most, ROUND_TRIES.first + ROUND_TRIES.perSuccess * run.place))
          throw fault;
        state.discard(start, fault);
        sums.splice(0, sums.length, ...sumsBefore);
        while (journal.length > noted) journal.pop()?.();
        // What it took for the last round is a good guess of what this one needs.
        state.noise = Math.max(0, lastNoise - 2) + failures * (failures > 4 ? 4 : 1);
      } else {
        watch.seeSuccess(values.slots);
        if (failures > 0) lastNoise = Math.min(state.noise, 70);
        if (depth === 1 && journal.length > 0) journal.length = 0;
        failures = 0;
        state.noise = outerNoise;
        run.place++;
      }
    }
  }

  private startCase({ firstSlot, endSlot }: Block): void {
    this.state.startCase();
    this.textChooser.texts.restart(firstSlot, endSlot);
  }
}

/** One valid input. If none is found, it throws a `FormatError` that blames what failed most often. `blames` collects why attempts failed. */
export function drawInput(
  outline: Outline,
  seeding: Random,
  request: DrawRequest,
  blames: DeadEnd["blamed"][] = [],
): Uint8Array {
  const random = quickRandom(seeding);
  const byteBudget = Number(request.shapes.get(BYTES) ?? findByteBudget(outline));
  const watch = new SizeWatch(outline.fallback?.requires);
  let [discarded, isGivenUp] = [0, false];
  const mayGoOn = (): boolean =>
    !isGivenUp && discarded < (watch.hasFailed ? DISCARDED_BEFORE_FALLBACK : MOST_DISCARDED_BYTES);
  for (let attempt = 0; attempt < MOST_ATTEMPTS && mayGoOn(); attempt++) {
    const state = new DrawState(outline, random, request, attempt);
    const { slots } = state.lookahead.values;
    try {
      new Drawer(state, byteBudget).block(outline.format.root);
      watch.seeSuccess(slots);
      return state.writer.bytes;
    } catch (error) {
      if (error instanceof DeadEnd) {
        blames.push(error.blamed);
        watch.seeFailure(error.blamed.at, state.lastArray, slots);
      } else if (error instanceof ArithmeticFault)
        blames.push({ at: { line: 1, column: 1 }, text: `the format, which ${error.message}` });
      else if (error instanceof SizeGivenUp) isGivenUp = true;
      else throw error;
      discarded += state.writer.length + state.discardedBytes;
    }
  }
  if (outline.fallback && (isGivenUp || watch.hasFailed)) {
    blames.length = 0;
    return drawInput(outline.fallback.outline(), seeding, request, blames);
  }
  const timesOf = ({ text }: DeadEnd["blamed"]): number => blames.filter((each) => each.text === text).length;
  const [commonest] = blames.toSorted((a, b) => timesOf(b) - timesOf(a));
  throw unmeetable(commonest, "no input was found that satisfies this:");
}
