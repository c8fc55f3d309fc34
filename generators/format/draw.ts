import { unmeetable } from "../../validators/format/format.js";
import { ArithmeticFault, add, type Int, printScaled } from "../../validators/format/integers.js";
import { exactly } from "../../validators/format/intervals.js";
import {
  type ArrayLoop,
  type Block,
  type Choose,
  type Field,
  type GraphStructure,
  type GridStructure,
  hasCases,
  type Line,
  type Loop,
  orderedFieldsOf,
  type Repeat,
  type Require,
  type Tally,
  type TextField,
  type WordField,
} from "../../validators/format/model.js";
import type { Graph } from "../../validators/graphs.js";
import type { Random } from "../random.js";
import { quickRandom } from "../random.js";
import { AIMED_EDGES, drawAimedEdges } from "./aimed-edges.js";
import { GRIDS, graphWeights, kindsOf, MARK_WEIGHTS, mixWeights, NUMBERING_WEIGHTS } from "./catalogue.js";
import { Chooser } from "./chooser.js";
import { drawEdges } from "./edges.js";
import { drawGrid } from "./grids.js";
import { findByteBudget } from "./limits.js";
import { chooseKind } from "./mixes.js";
import type { Outline } from "./outline.js";
import { DeadEnd, type Run, Situation } from "./situation.js";
import { Texts } from "./texts.js";
import type { Wishes } from "./wishes.js";

const MOST_ATTEMPTS = 150;
const MOST_DISCARDED_BYTES = 128 << 20;
/** A round is drawn this often before its whole repeat is given up, and more often once others have come out. */
const ROUND_TRIES = { first: 24, perSuccess: 20, most: 4e6 };
/** Shapes that refer to an earlier sequence see this much of it. */
const LONGEST_REMEMBERED = 1 << 18;
const ALONE: Run = { count: 1, place: 0 };

/** One attempt at an input, written from its first line to its last. */
class Drawer {
  private readonly chooser: Chooser;
  private readonly texts: Texts;
  private readonly mixes: (string | undefined)[] = [];
  private readonly seenTexts: (Set<string> | undefined)[] = [];
  private edges?: { graph: Graph; first: number; line: readonly Field[] };
  /** The first column of the repeat that is being drawn, which shapes may refer to unless it `isLast` in the format. */
  private column?: { slot?: number; values: Int[]; isLast: boolean };

  constructor(
    private readonly situation: Situation,
    byteBudget: number,
  ) {
    this.chooser = new Chooser(situation, byteBudget);
    this.texts = new Texts(situation);
  }

  block(block: Block): void {
    this.situation.lookahead.startRound(block);
    for (const statement of block.statements) {
      if (statement.kind === "line") this.line(statement);
      else if (statement.kind === "repeat" && statement.structure?.kind === "grid")
        this.grid(statement, statement.structure);
      else if (statement.kind === "repeat") this.repeat(statement);
      else if (statement.kind === "choose") this.choose(statement);
      else this.check(statement);
    }
  }

  private get run(): Run {
    const { runs } = this.situation;
    return runs[runs.length - 1] ?? ALONE;
  }

  private restart(firstSlot: number, endSlot: number): void {
    this.chooser.restart(firstSlot, endSlot);
    this.texts.restart(firstSlot, endSlot);
    for (let slot = firstSlot; slot < endSlot; slot++) {
      this.mixes[slot] = undefined;
      this.seenTexts[slot] = undefined;
    }
  }

  private check(check: Require | Tally): void {
    const { values } = this.situation.lookahead;
    if (check.kind === "tally")
      values.sums[check.sum.index] = add(values.sums[check.sum.index], values.evaluate(check.value));
    else if (!values.meets(check)) throw new DeadEnd(check);
  }

  private chooseCount({ count }: Loop): number {
    const { place, count: rounds } = this.run;
    return Number(this.chooser.choose(this.situation.outline.choices[count.slot], place, rounds));
  }

  private line({ fields }: Line): void {
    const { edges, run } = this;
    const { writer } = this.situation;
    const isEdge = edges?.line === fields;
    if (isEdge) {
      writer.integer(edges.first + edges.graph.from[run.place]);
      writer.integer(edges.first + edges.graph.to[run.place]);
    }
    for (let column = isEdge ? 2 : 0; column < fields.length; column++) {
      const field = fields[column];
      if (field.array) this.array(field, field.array);
      else this.remember(field, this.single(field, run.place, run.count));
    }
    writer.endLine();
  }

  private remember(field: Field, value: Int | undefined): void {
    const { column, situation } = this;
    const choice = situation.outline.choices[field.slot];
    if (value === undefined || column?.isLast || choice.isSize || choice.isIndex) return;
    if (!column) situation.earlier.scalars = [...situation.earlier.scalars.slice(-3), value];
    else {
      column.slot ??= field.slot;
      if (column.slot === field.slot && column.values.length < LONGEST_REMEMBERED) column.values.push(value);
    }
  }

  /** Writes one value, and returns it if it is a number. */
  private single(field: Field, place: number, count: number): Int | undefined {
    const { writer, outline, earlier } = this.situation;
    if (field.kind === "number") {
      const value = this.chooser.choose(outline.choices[field.slot], place, count);
      if (field.places === 0) writer.integer(value);
      else writer.text(printScaled(value, field.places));
      earlier.previous = value;
      return value;
    }
    writer.text(field.kind === "text" ? this.text(field, place, count) : field.words[this.chooseKind(field)]);
    return undefined;
  }

  private text(field: TextField, place: number, count: number): string {
    const { situation } = this;
    const draw = (): string => {
      situation.lookahead.forget(field.length);
      return this.texts.draw(
        field,
        Number(this.chooser.choose(situation.outline.choices[field.length.slot], place, count)),
      );
    };
    if (!field.order) return draw();
    const seen = this.seenTexts[field.slot] ?? new Set();
    this.seenTexts[field.slot] = seen;
    const { unrest } = situation;
    let text = draw();
    for (let tries = 1; seen.has(text); tries++) {
      if (tries > ROUND_TRIES.first + ROUND_TRIES.perSuccess * seen.size)
        throw new DeadEnd({ at: field.at, text: `enough different values for ${field.name}` });
      situation.unrest = unrest + 2 * tries;
      text = draw();
    }
    situation.unrest = unrest;
    seen.add(text);
    return text;
  }

  private chooseKind(item: Choose | WordField): number {
    if (item.kind === "word" && item.words.length === 1) return 0;
    const { situation } = this;
    const shape =
      this.mixes[item.slot] ??
      situation.shapeOf(
        item.key,
        () => mixWeights(item),
        (wished) => /^(only-|mostly-|in-|alternating)/.test(wished),
      );
    this.mixes[item.slot] = shape;
    return chooseKind(situation.random, situation.unrest > 0 ? "random" : shape, kindsOf(item), this.run);
  }

  private array(field: Field, loop: ArrayLoop): void {
    const { lookahead, runs, outline, earlier } = this.situation;
    const count = this.chooseCount(loop);
    const drawn = field.kind === "text" ? field.length : field;
    // A matrix has one shape for all its rows.
    const isRow =
      outline.choices[drawn.slot]?.repeats.at(-1)?.structure?.kind === "matrix" &&
      loop.count.isStated &&
      !field.order;
    const rows = isRow ? this.run : ALONE;
    if (rows.place === 0) this.restart(loop.position.slot, field.slot + 1);
    lookahead.startLoop(loop);
    const run = { count, place: 0 };
    runs.push(run);
    if (field.kind === "number" && field.order) this.chooser.prepareOrder(field, count);
    const values: Int[] = [];
    lookahead.values.arrays[field.slot] = values;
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
    const { lookahead, outline } = this.situation;
    const { branches, at } = choose;
    const take = (taken: number): boolean => {
      for (const [branch, { count, position }] of branches.entries()) {
        lookahead.set(count, branch === taken ? 1 : 0);
        lookahead.set(position, 1);
      }
      const conditions = outline.branchConditions.get(branches[taken]) ?? [];
      return conditions.length === 0 || lookahead.allows(conditions);
    };
    const missing = branches.filter(
      ({ occurrences }) => occurrences && lookahead.values.sums[occurrences.index] === 0,
    );
    const isUrgent = missing.length > 0 && missing.length >= this.run.count - this.run.place;
    const wished = isUrgent ? branches.indexOf(missing[0]) : this.chooseKind(choose);
    const step = branches.findIndex((_, further) => take((wished + further) % branches.length));
    if (step < 0) throw new DeadEnd({ at, text: "any line of this choose" });
    const branch = branches[(wished + step) % branches.length];
    this.block(branch.body);
    lookahead.endLoop(branch);
  }

  private grid(repeat: Repeat, structure: GridStructure): void {
    const { situation } = this;
    const { key, at } = repeat;
    const height = this.chooseCount(repeat);
    const width = Number(situation.lookahead.values.evaluate(structure.row.length.low));
    if (width < 0 && height > 0) throw new DeadEnd({ at, text: "a count that is not negative" });
    const shape = situation.shapeOf(
      key,
      () => GRIDS,
      (wished) => wished in GRIDS,
    );
    const marks = situation.shapeOf(
      `${key}.marks`,
      () => MARK_WEIGHTS,
      () => true,
    );
    for (const row of drawGrid(situation.random, structure, { height, width }, { shape, marks })) {
      situation.writer.row(row);
      situation.writer.endLine();
    }
  }

  private startEdges({ key, body }: Repeat, structure: GraphStructure, edges: number): void {
    const { situation } = this;
    const vertices = Number(situation.lookahead.values.evaluate(structure.vertices));
    const weights = graphWeights(structure);
    const shape = situation.shapeOf(
      key,
      () => weights,
      (wished) => wished in weights || AIMED_EDGES.includes(wished),
    );
    const numbering = situation.shapeOf(
      `${key}.numbering`,
      () => NUMBERING_WEIGHTS,
      () => true,
      "shuffled",
    );
    const weighed = body.items.slice(2).find((item) => item.kind === "number");
    const weight = weighed ? situation.lookahead.rangeOf(weighed) : exactly(1);
    const isAimed = AIMED_EDGES.includes(shape);
    const aimed = isAimed
      ? drawAimedEdges(situation.random, structure, { vertices, edges, weight }, { shape, numbering })
      : undefined;
    situation.earlier.weights = aimed?.weights ?? [];
    const graph =
      aimed ??
      drawEdges(
        situation.random,
        structure,
        { vertices, edges },
        { shape: isAimed ? "random" : shape, numbering },
      );
    this.edges = { graph, first: structure.first, line: (body.statements[0] as Line).fields };
  }

  private repeat(repeat: Repeat): void {
    const { situation } = this;
    const { lookahead, runs, writer } = situation;
    const { body, structure, until } = repeat;
    const count = this.chooseCount(repeat);
    if (structure?.kind === "graph" && count > 0) this.startEdges(repeat, structure, count);
    this.restart(body.firstSlot, body.endSlot);
    lookahead.startLoop(repeat);
    const isLast = body.endSlot === situation.outline.format.root.endSlot;
    const [outerColumn, column] = [this.column, hasCases(repeat) ? undefined : { values: [], isLast }];
    this.column = column;
    runs.push({ count, place: 0 });
    for (const field of orderedFieldsOf(repeat))
      if (field.kind === "number") this.chooser.prepareOrder(field, count);
    this.rounds(repeat, column === undefined);
    runs.pop();
    lookahead.endLoop(repeat);
    this.column = outerColumn;
    if (column && column.values.length > 0) situation.earlier.sequence = column.values;
    if (!until) return;
    writer.text(until);
    writer.endLine();
  }

  /** Why a round that has been written must be taken back, if it must. */
  private findRoundFault(
    { at, until, isDistinct }: Repeat,
    start: number,
    seen: Set<string>,
  ): DeadEnd | undefined {
    const { writer } = this.situation;
    if (until !== undefined) {
      const head = writer.textFrom(start, Math.min(writer.length, start + until.length + 1));
      if (head === "" || head === `${until}\n` || head[0] === "\n")
        return new DeadEnd({ at, text: "rounds that do not look like the end" });
    }
    if (!isDistinct) return undefined;
    const { size } = seen;
    return seen.add(writer.textFrom(start)).size > size
      ? undefined
      : new DeadEnd({ at, text: "enough different rounds" });
  }

  private rounds(repeat: Repeat, areCases: boolean): void {
    const { situation, run, column } = this;
    const { lookahead, writer, runs } = situation;
    const { sums } = lookahead.values;
    const [outerUnrest, depth, sumsBefore] = [situation.unrest, runs.length, [...sums]];
    const seen = new Set<string>();
    for (let failures = 0, lastUnrest = 0; run.place < run.count; ) {
      const start = writer.length;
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
        runs.length = depth;
        this.column = column;
      }
      if (fault) {
        if (++failures > Math.min(ROUND_TRIES.most, ROUND_TRIES.first + ROUND_TRIES.perSuccess * run.place))
          throw fault;
        situation.discard(start, fault);
        sums.splice(0, sums.length, ...sumsBefore);
        // What it took for the last round is a good guess of what this one needs.
        situation.unrest = Math.max(0, lastUnrest - 2) + failures * (failures > 4 ? 4 : 1);
      } else {
        if (failures > 0) lastUnrest = Math.min(situation.unrest, 70);
        failures = 0;
        situation.unrest = outerUnrest;
        run.place++;
      }
    }
  }

  private startCase({ firstSlot, endSlot }: Block): void {
    this.situation.startCase();
    this.texts.restart(firstSlot, endSlot);
  }
}

/** One valid input. If none is found, it throws a `FormatError` that blames what failed most often. */
export function drawInput(outline: Outline, seeding: Random, wishes: Wishes): Uint8Array {
  const random = quickRandom(seeding);
  const byteBudget = findByteBudget(outline);
  const blames: DeadEnd["blamed"][] = [];
  for (
    let attempt = 0, discarded = 0;
    attempt < MOST_ATTEMPTS && discarded < MOST_DISCARDED_BYTES;
    attempt++
  ) {
    const situation = new Situation(outline, random, wishes, attempt);
    try {
      new Drawer(situation, byteBudget).block(outline.format.root);
      return situation.writer.bytes;
    } catch (error) {
      if (error instanceof DeadEnd) blames.push(error.blamed);
      else if (error instanceof ArithmeticFault)
        blames.push({ at: { line: 1, column: 1 }, text: `the format, which ${error.message}` });
      else throw error;
      discarded += situation.writer.length + situation.discardedBytes;
    }
  }
  const timesOf = ({ text }: DeadEnd["blamed"]): number => blames.filter((each) => each.text === text).length;
  throw unmeetable(
    blames.toSorted((a, b) => timesOf(b) - timesOf(a))[0],
    "no input was found that satisfies this:",
  );
}
