import type { Random } from "../random.js";
import { type Factor, type Shapes, Sizes, valueFactors } from "./factors.js";
import type { Outline } from "./outline.js";
import { WITHIN } from "./shapes.js";

const SIZE_SHAPES = ["large", "max", "half", "root", "near-max", "2..12"];
const HEIGHTS = [0, 0, 1, 25, 50, 75, 99, 100, 100];
const PATTERN = /^(cycle|curve):/;

export const toArgs = (shapes: Shapes): string[] =>
  Object.entries(shapes).map(([key, shape]) => `${key}=${shape}`);

export const toShapes = (args: readonly string[]): Record<string, string> =>
  Object.fromEntries(args.map((arg) => [arg.slice(0, arg.indexOf("=")), arg.slice(arg.indexOf("=") + 1)]));

/** A short pattern, or the one that is there with a step changed, added or removed. Unlike values, a pattern can be scaled up. */
function mutatePattern(random: Random, shape: string, isText: boolean): string {
  const step = (): number =>
    isText ? random.pick([0, 0, 1, 1, 2]) : random.chance(0.6) ? random.pick(HEIGHTS) : random.int(0, 100);
  if (!PATTERN.test(shape)) {
    const name = isText || random.chance(0.5) ? "cycle" : "curve";
    return [name, ...Array.from({ length: random.int(2, 6) }, step)].join(":");
  }
  const [name, ...steps] = shape.split(":");
  const added = steps.length > 2 && random.chance(0.25) ? [] : [String(step())];
  const place = random.int(0, steps.length - 1);
  return [name, ...steps.toSpliced(place, added.length === 0 ? 1 : random.int(0, 1), ...added)].join(":");
}

function mutateFactor(random: Random, { name, levels, patternOf }: Factor, shape = ""): Shapes {
  if (patternOf && random.chance(PATTERN.test(shape) ? 0.7 : 0.3))
    return { [name]: mutatePattern(random, shape, patternOf === "letters") };
  return random.pick(levels).shapes;
}

/** Makes and changes the "key=shape" words that ask for an input of a format. */
export class ShapeMutator {
  /** The greatest of the sizes that do not count test cases. */
  readonly fullSize: number;
  private readonly sizes: Sizes;
  private readonly factors: Factor[];

  constructor(outline: Outline) {
    this.sizes = new Sizes(outline);
    this.factors = valueFactors(outline);
    this.fullSize = Math.max(1, ...this.sizes.own.map((size) => this.sizes.greatest(size)));
  }

  fresh(random: Random): string[] {
    const chosen = this.factors.filter(() => random.chance(0.7));
    return toArgs(Object.assign({}, ...chosen.map((factor) => mutateFactor(random, factor))));
  }

  mutate(random: Random, args: readonly string[]): string[] {
    const { sizes, factors } = this;
    const shapes = toShapes(args);
    for (let changes = random.pick([0, 1, 1, 1, 2, 3]); changes > 0; changes--) {
      const roll = random.float();
      if (roll < 0.12) shapes[WITHIN] = String(random.logInt(1, 1e9));
      else if (roll < 0.24 && sizes.all.length > 1)
        shapes[random.pick(sizes.all).key] = random.pick(SIZE_SHAPES);
      else if (factors.length > 0) {
        const factor = random.pick(factors);
        Object.assign(shapes, mutateFactor(random, factor, shapes[factor.name]));
      }
    }
    return toArgs(shapes);
  }

  /** The shape of a size is a share of its real bound, so it would overrule a smaller size. */
  withoutSizes(args: readonly string[]): string[] {
    return args.filter((arg) => !this.sizes.all.some(({ key }) => arg.startsWith(`${key}=`)));
  }
}
