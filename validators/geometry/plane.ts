// Exact questions about points with integer coordinates.

/** Each coordinate is a double, plus what rounding took from it. Those rests may be left out if all are 0. */
export interface Coordinates {
  x: Float64Array;
  y: Float64Array;
  restOfX?: Int8Array;
  restOfY?: Int8Array;
}

/** Up to here a rest fits a byte, and a cross product fits the 128 bits that C++ has. */
export const LARGEST_COORDINATE = 10n ** 18n;
/** Several times what rounding can add to a cross product, as a share of its two terms. */
const DOUBT = 1 / 2 ** 48;

/** Points are known by their places. */
export class Plane {
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  private readonly restOfX: Int8Array;
  private readonly restOfY: Int8Array;

  constructor({ x, y, restOfX = new Int8Array(x.length), restOfY = restOfX }: Coordinates) {
    this.size = x.length;
    this.x = x;
    this.y = y;
    this.restOfX = restOfX;
    this.restOfY = restOfY;
  }

  /** It is exact below 2⁵³, and has the right sign beyond. */
  run(from: number, to: number): number {
    return this.x[to] - this.x[from] + (this.restOfX[to] - this.restOfX[from]);
  }

  rise(from: number, to: number): number {
    return this.y[to] - this.y[from] + (this.restOfY[to] - this.restOfY[from]);
  }

  /** By x, and then by y. */
  compare(a: number, b: number): number {
    return this.run(b, a) || this.rise(b, a);
  }

  /** 1 if the way through the three points turns left, -1 if it turns right, and 0 if they are on a line. */
  turn(a: number, b: number, c: number): number {
    const left = this.run(a, b) * this.rise(a, c);
    const right = this.rise(a, b) * this.run(a, c);
    const terms = Math.abs(left) + Math.abs(right);
    if (terms > Number.MAX_SAFE_INTEGER && Math.abs(left - right) <= terms * DOUBT)
      return this.wideTurn(a, b, c);
    return left > right ? 1 : left < right ? -1 : 0;
  }

  print(point: number): string {
    return this.exactly(point).join(" ");
  }

  private exactly(point: number): bigint[] {
    return [
      BigInt(this.x[point]) + BigInt(this.restOfX[point]),
      BigInt(this.y[point]) + BigInt(this.restOfY[point]),
    ];
  }

  private wideTurn(a: number, b: number, c: number): number {
    const [[ax, ay], [bx, by], [cx, cy]] = [this.exactly(a), this.exactly(b), this.exactly(c)];
    const cross = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    return cross > 0n ? 1 : cross < 0n ? -1 : 0;
  }
}
