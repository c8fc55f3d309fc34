import type { Data } from "./data.js";

const END = -1;
const SPACE = 32;
export const isSpace = (byte: number): boolean => byte === SPACE || (byte >= 9 && byte <= 13);

/** The bytes with one space after each token, and none elsewhere. */
class Respaced {
  private readonly pieces: Iterator<Buffer>;
  private buffer: Buffer = Buffer.alloc(0);
  private inToken = false;
  private skip: number;
  rest: Buffer = this.buffer;

  constructor(data: Data) {
    this.pieces = data.pieces();
    this.skip = data.head(3).toString() === "\ufeff" ? 3 : 0;
  }

  /** Makes `rest` hold something, and returns its length, or END. */
  fill(): number {
    while (this.rest.length === 0) {
      const { done, value } = this.pieces.next();
      if (done && !this.inToken) return END;
      this.rest = this.respace(done ? Buffer.of(SPACE) : value);
    }
    return this.rest.length;
  }

  private respace(piece: Buffer): Buffer {
    if (this.buffer.length < piece.length) this.buffer = Buffer.allocUnsafe(piece.length);
    const { buffer } = this;
    let { inToken } = this;
    let length = 0;
    for (let at = this.skip; at < piece.length; at++) {
      const byte = piece[at];
      const isToken = byte > SPACE || !isSpace(byte);
      if (isToken || inToken) buffer[length++] = isToken ? byte : SPACE;
      inToken = isToken;
    }
    [this.inToken, this.skip] = [inToken, 0];
    return buffer.subarray(0, length);
  }
}

/** Whether two files have the same tokens, byte for byte. It is the quick way for the right outputs. */
export function sameTokens(first: Data, second: Data): boolean {
  if (first.equals(second)) return true;
  const [a, b] = [new Respaced(first), new Respaced(second)];
  for (;;) {
    const [left, right] = [a.fill(), b.fill()];
    if (left === END || right === END) return left === right;
    const count = Math.min(left, right);
    if (a.rest.compare(b.rest, 0, count, 0, count) !== 0) return false;
    [a.rest, b.rest] = [a.rest.subarray(count), b.rest.subarray(count)];
  }
}
