import { deflateRawSync, inflateRawSync } from "node:zlib";

/** A plain value that is seldom needed, held as compressed JSON. A list of results takes about a twentieth of the memory so. */
export class Packed<Value> {
  /** One character for each byte. A small buffer would keep alive the large one that it was cut from. */
  private readonly bytes: string;

  constructor(value: Value) {
    this.bytes = deflateRawSync(JSON.stringify(value)).toString("latin1");
  }

  /** A new copy each time. */
  unpack(): Value {
    return JSON.parse(inflateRawSync(Buffer.from(this.bytes, "latin1")).toString());
  }
}
