import type { Int } from "../../validators/format/integers.js";

const [NEWLINE, SPACE, ZERO] = [10, 32, 48];
const POWERS_OF_TEN = Int32Array.of(1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9);
const LARGEST_QUICK = 2 ** 31 - 1;

/** Collects the bytes of an input, with one space between the tokens of a line. All its text is ASCII. */
export class InputWriter {
  length = 0;
  /** What stands between the tokens of this line, if that is not a space. */
  separator?: string;
  private buffer = new Uint8Array(256);

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  integer(value: Int): void {
    if (typeof value === "number" && value >= 0 && value <= LARGEST_QUICK) this.digits(value);
    else this.text(String(value));
  }

  private digits(value: number): void {
    // 1233 / 4096 is just under the logarithm of 2.
    const guess = ((32 - Math.clz32(value | 1)) * 1233) >> 12;
    const digits = value < POWERS_OF_TEN[guess] ? Math.max(1, guess) : guess + 1;
    const start = this.startToken(digits);
    const { buffer } = this;
    for (let at = start + digits - 1, rest = value | 0; at >= start; at--) {
      const tens = (rest / 10) | 0;
      buffer[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
  }

  text(text: string): void {
    if (text === "") return;
    const start = this.startToken(text.length);
    for (let place = 0; place < text.length; place++) this.buffer[start + place] = text.charCodeAt(place);
  }

  row(bytes: Uint8Array): void {
    const start = this.startToken(bytes.length);
    this.buffer.set(bytes, start);
  }

  endLine(): void {
    this.reserve(1);
    this.separator = undefined;
    this.buffer[this.length++] = NEWLINE;
  }

  textFrom(start: number, end = this.length): string {
    let text = "";
    for (let at = start; at < end; at++) text += String.fromCharCode(this.buffer[at]);
    return text;
  }

  /** Returns where its bytes go. */
  private startToken(size: number): number {
    this.reserve(size + 2);
    const { buffer, separator } = this;
    if (this.length > 0 && buffer[this.length - 1] !== NEWLINE) {
      if (separator) buffer[this.length++] = separator.charCodeAt(0);
      if (separator?.length !== 1) buffer[this.length++] = SPACE;
    }
    this.length += size;
    return this.length - size;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    // Memory that is never written costs nothing, so growing in large steps only saves copies.
    const larger = new Uint8Array(Math.max(this.length + size, 4 * this.buffer.length));
    larger.set(this.bytes);
    this.buffer = larger;
  }
}
