import type { Int } from "../../validators/format/integers.js";
import type { Count } from "../../validators/format/model.js";
import type { Position } from "../../validators/input-reader.js";
import type { Random } from "../random.js";
import { Quotas } from "./constructs/aggregates.js";
import { Lookahead } from "./lookahead.js";
import type { DrawnValues } from "./number-shapes.js";
import type { Outline } from "./outline.js";
import { type DrawRequest, rangeIn, type Shape, type ShapeSet, WITHIN } from "./shapes.js";
import { InputWriter } from "./writer.js";

/** What has been drawn leaves no way to go on. It is no `Error`, as many are thrown and a stack trace is slow. */
export class DeadEnd {
  constructor(readonly blamed: { at: Position; text: string }) {}
}

/** One run of an array or a repeat. */
export interface Run {
  count: number;
  /** From 0. */
  place: number;
}

export const ALONE: Run = { count: 1, place: 0 };

/** The share of mixed shapes that are left uniform, which is what shows most slips in small inputs. */
const PLAIN_SHARE = 0.55;
/** After this many failed attempts, no shape is kept. */
const ATTEMPTS_WITH_SHAPES = 8;
const ATTEMPTS_WITH_SIZES = 40;
const NOISE_WITH_SIZES = 60;
/** Work is measured in bytes, so that the same seed gives up at the same point on any machine. */
const WASTE = { free: 4 << 20, perByteKept: 100 };
const BYTES_PER_FAILURE = 64;

/** Everything about one attempt to draw an input. */
export class DrawState {
  readonly lookahead: Lookahead;
  readonly quotas: Quotas = new Quotas(this);
  readonly writer = new InputWriter();
  readonly earlier: DrawnValues = { previous: 0, scalars: [], sequence: [], weights: [], pools: new Map() };
  /** The outermost first. */
  readonly runs: Run[] = [];
  /** How far the present round strays from its shapes, as it has failed before. 0 is not at all. */
  noise = 0;
  /** See `WITHIN`. */
  within?: Int;
  discardedBytes = 0;
  /** The count of the array that was last begun. */
  lastArray?: Count;

  constructor(
    readonly outline: Outline,
    readonly random: Random,
    readonly request: DrawRequest,
    /** From 0. */
    readonly attempt: number,
  ) {
    this.lookahead = new Lookahead(outline.format, outline.narrowed, outline.aims !== undefined);
    this.startCase();
  }

  startCase(): void {
    const { random, request } = this;
    const requested = rangeIn(request.shapes.get(WITHIN) ?? "")?.low;
    const size = Math.max(2, request.size ?? 8);
    this.within =
      requested ??
      (request.isMixed
        ? random.pick([1, 2, 3, size, size, 2 * size, 10 * size, undefined, undefined])
        : undefined);
    if (this.attempt > 0 && random.chance(this.attempt / ATTEMPTS_WITH_SHAPES)) this.within = undefined;
  }

  /** Takes back what was written from `start` on. An attempt that has wasted too much ends with the fault. */
  discard(start: number, fault: DeadEnd): void {
    this.discardedBytes += this.writer.length - start + BYTES_PER_FAILURE;
    if (this.discardedBytes > WASTE.free + WASTE.perByteKept * start) throw fault;
    this.writer.length = start;
  }

  /** Other shapes are tried before a size is given up, as a rule that is not aimed at may hold for one of them. */
  get keepsSizes(): boolean {
    return (
      this.outline.aims !== undefined && this.attempt < ATTEMPTS_WITH_SIZES && this.noise < NOISE_WITH_SIZES
    );
  }

  /** The innermost. */
  get run(): Run {
    return this.runs[this.runs.length - 1] ?? ALONE;
  }

  /** A requested shape that the set lacks was meant for a namesake in another branch. */
  shapeFrom<Draw>(shapes: ShapeSet<Draw>): Shape<Draw> {
    const { random, request, attempt } = this;
    const failures = attempt + (this.keepsSizes ? this.noise : 0);
    if (failures > 0 && random.chance(failures / ATTEMPTS_WITH_SHAPES))
      return this.keepsSizes ? this.anyShape(shapes) : shapes.usual;
    const name = request.shapes.get(shapes.key);
    const requested = name === undefined ? undefined : shapes.find(name);
    if (requested || !request.isMixed || random.chance(PLAIN_SHARE)) return requested ?? shapes.usual;
    return this.anyShape(shapes);
  }

  private anyShape<Draw>(shapes: ShapeSet<Draw>): Shape<Draw> {
    const { random } = this;
    let left = random.float() * shapes.weighted.reduce((total, { weight }) => total + weight, 0);
    for (const shape of shapes.weighted) {
      left -= shape.weight;
      if (left < 0) return shape;
    }
    return shapes.weighted[0];
  }
}
