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
import { GRIDS, graphWeights, kindsOf, MARK_WEIGHTS, mixWeights, NUMBERING_WEIGHTS } from "./catalogue.js";
import { Chooser } from "./chooser.js";
import { AIMED_EDGES, drawAimedEdges } from "./constructs/aimed-edges.js";
import { chooseKind } from "./constructs/choose.js";
import { drawEdges } from "./constructs/graph.js";
import { drawGrid } from "./constructs/grid.js";
import { DeadEnd, DrawState, type Run } from "./draw-state.js";
import { findByteBudget } from "./limits.js";
import type { Outline } from "./outline.js";
import type { DrawRequest } from "./shapes.js";
import { Texts } from "./texts.js";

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
    private readonly state: DrawState,
    byteBudget: number,
  ) {
    this.chooser = new Chooser(state, byteBudget);
    this.texts = new Texts(state);
  }

  block(block: Block): void {
    this.state.lookahead.startRound(block);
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
    const { runs } = this.state;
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
    const { values } = this.state.lookahead;
    if (check.kind === "tally")
      values.sums[check.sum.index] = add(values.sums[check.sum.index], values.evaluate(check.value));
    else if (!values.meets(check)) throw new DeadEnd(check);
  }

  private chooseCount({ count }: Loop): number {
    const { place, count: rounds } = this.run;
    return Number(this.chooser.choose(this.state.outline.choices[count.slot], place, rounds));
  }

  private line({ fields }: Line): void {
    const { edges, run } = this;
    const { writer } = this.state;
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
    const { column, state } = this;
    const choice = state.outline.choices[field.slot];
    if (value === undefined || column?.isLast || choice.isSize || choice.isIndex) return;
    if (!column) state.earlier.scalars = [...state.earlier.scalars.slice(-3), value];
    else {
      column.slot ??= field.slot;
      if (column.slot === field.slot && column.values.length < LONGEST_REMEMBERED) column.values.push(value);
    }
  }

  /** Writes one value, and returns it if it is a number. */
  private single(field: Field, place: number, count: number): Int | undefined {
    const { writer, outline, earlier } = this.state;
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
    const { state } = this;
    const draw = (): string => {
      state.lookahead.forget(field.length);
      return this.texts.draw(
        field,
        Number(this.chooser.choose(state.outline.choices[field.length.slot], place, count)),
      );
    };
    if (!field.order) return draw();
    const seen = this.seenTexts[field.slot] ?? new Set();
    this.seenTexts[field.slot] = seen;
    const { noise } = state;
    let text = draw();
    for (let tries = 1; seen.has(text); tries++) {
      if (tries > ROUND_TRIES.first + ROUND_TRIES.perSuccess * seen.size)
        throw new DeadEnd({ at: field.at, text: `enough different values for ${field.name}` });
      state.noise = noise + 2 * tries;
      text = draw();
    }
    state.noise = noise;
    seen.add(text);
    return text;
  }

  private chooseKind(item: Choose | WordField): number {
    if (item.kind === "word" && item.words.length === 1) return 0;
    const { state } = this;
    const shape =
      this.mixes[item.slot] ??
      state.shapeOf(
        item.key,
        () => mixWeights(item),
        (requested) => /^(only-|mostly-|in-|alternating)/.test(requested),
      );
    this.mixes[item.slot] = shape;
    return chooseKind(state.random, state.noise > 0 ? "random" : shape, kindsOf(item), this.run);
  }

  private array(field: Field, loop: ArrayLoop): void {
    const { lookahead, runs, outline, earlier } = this.state;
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
    const { lookahead, outline } = this.state;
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
    const requested = isUrgent ? branches.indexOf(missing[0]) : this.chooseKind(choose);
    const step = branches.findIndex((_, further) => take((requested + further) % branches.length));
    if (step < 0) throw new DeadEnd({ at, text: "any line of this choose" });
    const branch = branches[(requested + step) % branches.length];
    this.block(branch.body);
    lookahead.endLoop(branch);
  }

  private grid(repeat: Repeat, structure: GridStructure): void {
    const { state } = this;
    const { key, at } = repeat;
    const height = this.chooseCount(repeat);
    const width = Number(state.lookahead.values.evaluate(structure.row.length.low));
    if (width < 0 && height > 0) throw new DeadEnd({ at, text: "a count that is not negative" });
    const shape = state.shapeOf(
      key,
      () => GRIDS,
      (requested) => requested in GRIDS,
    );
    const marks = state.shapeOf(
      `${key}.marks`,
      () => MARK_WEIGHTS,
      () => true,
    );
    for (const row of drawGrid(state.random, structure, { height, width }, { shape, marks })) {
      state.writer.row(row);
      state.writer.endLine();
    }
  }

  private startEdges({ key, body }: Repeat, structure: GraphStructure, edges: number): void {
    const { state } = this;
    const vertices = Number(state.lookahead.values.evaluate(structure.vertices));
    const weights = graphWeights(structure);
    const shape = state.shapeOf(
      key,
      () => weights,
      (requested) => requested in weights || AIMED_EDGES.includes(requested),
    );
    const numbering = state.shapeOf(
      `${key}.numbering`,
      () => NUMBERING_WEIGHTS,
      () => true,
      "shuffled",
    );
    const weighed = body.items.slice(2).find((item) => item.kind === "number");
    const weight = weighed ? state.lookahead.rangeOf(weighed) : exactly(1);
    const isAimed = AIMED_EDGES.includes(shape);
    const aimed = isAimed
      ? drawAimedEdges(state.random, structure, { vertices, edges, weight }, { shape, numbering })
      : undefined;
    state.earlier.weights = aimed?.weights ?? [];
    const graph =
      aimed ??
      drawEdges(
        state.random,
        structure,
        { vertices, edges },
        { shape: isAimed ? "random" : shape, numbering },
      );
    this.edges = { graph, first: structure.first, line: (body.statements[0] as Line).fields };
  }

  private repeat(repeat: Repeat): void {
    const { state } = this;
    const { lookahead, runs, writer } = state;
    const { body, structure, until } = repeat;
    const count = this.chooseCount(repeat);
    if (structure?.kind === "graph" && count > 0) this.startEdges(repeat, structure, count);
    this.restart(body.firstSlot, body.endSlot);
    lookahead.startLoop(repeat);
    const isLast = body.endSlot === state.outline.format.root.endSlot;
    const [outerColumn, column] = [this.column, hasCases(repeat) ? undefined : { values: [], isLast }];
    this.column = column;
    runs.push({ count, place: 0 });
    for (const field of orderedFieldsOf(repeat))
      if (field.kind === "number") this.chooser.prepareOrder(field, count);
    this.rounds(repeat, column === undefined);
    runs.pop();
    lookahead.endLoop(repeat);
    this.column = outerColumn;
    if (column && column.values.length > 0) state.earlier.sequence = column.values;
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
    const { writer } = this.state;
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
    const { state, run, column } = this;
    const { lookahead, writer, runs } = state;
    const { sums } = lookahead.values;
    const [outerNoise, depth, sumsBefore] = [state.noise, runs.length, [...sums]];
    const seen = new Set<string>();
    for (let failures = 0, lastNoise = 0; run.place < run.count; ) {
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
        state.discard(start, fault);
        sums.splice(0, sums.length, ...sumsBefore);
        // What it took for the last round is a good guess of what this one needs.
        state.noise = Math.max(0, lastNoise - 2) + failures * (failures > 4 ? 4 : 1);
      } else {
        if (failures > 0) lastNoise = Math.min(state.noise, 70);
        failures = 0;
        state.noise = outerNoise;
        run.place++;
      }
    }
  }

  private startCase({ firstSlot, endSlot }: Block): void {
    this.state.startCase();
    this.texts.restart(firstSlot, endSlot);
  }
}

/** One valid input. If none is found, it throws a `FormatError` that blames what failed most often. */
export function drawInput(outline: Outline, seeding: Random, request: DrawRequest): Uint8Array {
  const random = quickRandom(seeding);
  const byteBudget = findByteBudget(outline);
  const blames: DeadEnd["blamed"][] = [];
  for (
    let attempt = 0, discarded = 0;
    attempt < MOST_ATTEMPTS && discarded < MOST_DISCARDED_BYTES;
    attempt++
  ) {
    const state = new DrawState(outline, random, request, attempt);
    try {
      new Drawer(state, byteBudget).block(outline.format.root);
      return state.writer.bytes;
    } catch (error) {
      if (error instanceof DeadEnd) blames.push(error.blamed);
      else if (error instanceof ArithmeticFault)
        blames.push({ at: { line: 1, column: 1 }, text: `the format, which ${error.message}` });
      else throw error;
      discarded += state.writer.length + state.discardedBytes;
    }
  }
  const timesOf = ({ text }: DeadEnd["blamed"]): number => blames.filter((each) => each.text === text).length;
  throw unmeetable(
    blames.toSorted((a, b) => timesOf(b) - timesOf(a))[0],
    "no input was found that satisfies this:",
  );
}
