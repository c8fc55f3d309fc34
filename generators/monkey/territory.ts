import type { Nest } from "../../validators/monkey.js";
import type { Random } from "../random.js";

/** A territory being filled with distinct nests. */
export class Territory {
  readonly nests: Nest[] = [];
  private readonly taken = new Set<number>();

  constructor(
    readonly side: number,
    private readonly random: Random,
  ) {}

  isFree({ x, y }: Nest): boolean {
    return Math.min(x, y) >= 0 && Math.max(x, y) < this.side && !this.taken.has(x * this.side + y);
  }

  /** Builds a nest unless the tree is taken or outside. */
  add(nest: Nest): boolean {
    if (!this.isFree(nest)) return false;
    this.taken.add(nest.x * this.side + nest.y);
    this.nests.push(nest);
    return true;
  }

  anywhere(): Nest {
    return { x: this.random.int(0, this.side - 1), y: this.random.int(0, this.side - 1) };
  }

  /** Builds `count` nests within `radius` of `centre`, reaching further whenever that gets crowded. */
  addAround(centre: Nest, count: number, radius = 0): void {
    let spread = radius;
    let misses = 0;
    const near = (middle: number): number =>
      this.random.int(Math.max(0, middle - spread), Math.min(this.side - 1, middle + spread));
    for (let built = 0; built < count; ) {
      if (this.add({ x: near(centre.x), y: near(centre.y) })) {
        built++;
        misses = 0;
      } else if (++misses > 8) {
        spread++;
        misses = 0;
      }
    }
  }

  scatterUpTo(total: number): void {
    this.addAround({ x: 0, y: 0 }, total - this.nests.length, this.side);
  }

  /** The nests under a random symmetry of the square, so that no direction is favoured. */
  turned(nests = this.nests): Nest[] {
    const [flipX, flipY, transpose] = [0, 1, 2].map(() => this.random.chance(0.5));
    return nests.map((nest) => {
      const x = flipX ? this.side - 1 - nest.x : nest.x;
      const y = flipY ? this.side - 1 - nest.y : nest.y;
      return transpose ? { x: y, y: x } : { x, y };
    });
  }
}

/** `total` in `parts` near-equal shares. */
export function sharesOf(total: number, parts: number): number[] {
  return Array.from({ length: parts }, (_, part) => Math.floor((total + part) / parts));
}
