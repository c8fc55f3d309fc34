import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import type { Redis } from "ioredis";
import pLimit from "p-limit";
import { Data } from "../../system/data.js";
import { type Blob, blobsKey } from "./protocol.js";

/** Small enough that, even at 1 Mbit/s, a lock's renewal gets through between pieces in time. */
const PIECE_BYTES = 96 << 10;
const PIECES_AT_ONCE = 3;
const TOO_SHORT_TO_COMPRESS = 256;

const [deflate, inflate] = [promisify(deflateRaw), promisify(inflateRaw)];
const pieceCount = (size: number): number => Math.ceil(size / PIECE_BYTES);

/** Moves programs, inputs and outputs through Redis as compressed pieces. One serves a whole connection. */
export class Blobs {
  private readonly limit = pLimit(PIECES_AT_ONCE);

  constructor(private readonly redis: Redis) {}

  /** Stops early once `wanted` says no, so that nothing is left behind a contest that has ended. */
  async put(contest: string, name: string, data: Data, wanted: () => boolean): Promise<void> {
    const sending: Promise<unknown>[] = [];
    let index = 0;
    for (const piece of data.pieces(PIECE_BYTES)) {
      const field = `${name}:${index++}`;
      const packed =
        piece.length < TOO_SHORT_TO_COMPRESS ? Buffer.from(piece) : await deflate(piece, { level: 1 });
      const sent = this.limit(async () => wanted() && this.redis.hset(blobsKey(contest), field, packed));
      sent.catch(() => undefined);
      if (sending.push(sent) >= PIECES_AT_ONCE) await sending.shift();
      if (!wanted()) break;
    }
    await Promise.all(sending);
  }

  /** Undefined when Redis does not have it all, as just after a restart. */
  async get(contest: string, name: string, { hash, size }: Blob): Promise<Data | undefined> {
    const data = await Data.gather(this.fetchPieces(contest, name, size));
    if (data.size === size && data.hash === hash) return data;
    data.discard();
    if (data.size < size) return undefined;
    throw new Error("Redis holds data that does not match its hash");
  }

  async remove(contest: string, name: string, { size }: Blob): Promise<void> {
    const fields = Array.from({ length: pieceCount(size) }, (_, index) => `${name}:${index}`);
    await this.redis.hdel(blobsKey(contest), ...fields);
  }

  private async *fetchPieces(contest: string, name: string, size: number): AsyncGenerator<Buffer> {
    const coming: Promise<Buffer | null>[] = [];
    for (let [index, asked] = [0, 0]; index < pieceCount(size); index++) {
      for (; asked < Math.min(index + PIECES_AT_ONCE, pieceCount(size)); asked++) {
        const field = `${name}:${asked}`;
        const piece = this.limit(() => this.redis.hgetBuffer(blobsKey(contest), field));
        piece.catch(() => undefined);
        coming.push(piece);
      }
      const packed = await coming.shift();
      if (!packed) return;
      const length = Math.min(PIECE_BYTES, size - index * PIECE_BYTES);
      yield length < TOO_SHORT_TO_COMPRESS ? packed : await inflate(packed, { maxOutputLength: length });
    }
  }
}
