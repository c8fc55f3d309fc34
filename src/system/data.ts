import { createHash } from "node:crypto";
import {
  appendFileSync,
  type BigIntStats,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  mkdirSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { causeOf, FarioError, ifPossible, writingTo } from "./errors.js";
import { changedInUse, readStamp, stampOf } from "./file-stamp.js";
import { sha256 } from "./hash.js";
import { rememberedHash } from "./known-hashes.js";
import { makeCacheWorkFolder } from "./paths.js";
import { MIB, readLimited, tooLarge } from "./read.js";

/** The largest input or answer. */
export const MAX_DATA_BYTES = 256 * MIB;
/** Up to this, a pack's files stay in memory. */
const TINY_BYTES = 2048;
const PIECE_BYTES = 256 << 10;
/** Small enough to die young. */
const TEXT_PIECE_BYTES = 32 << 10;

let spool: string | undefined;
let spooled = 0;

/** Holds this process's large data. Supervisors write there as another user; the folder around it is private. */
export function spoolFolder(): string {
  if (spool) return spool;
  spool = join(makeCacheWorkFolder(), "data");
  mkdirSync(spool);
  chmodSync(spool, 0o777);
  return spool;
}

let spoolFd: number | undefined;

export function spoolDescriptor(): number {
  spoolFd ??= openSync(spoolFolder(), "r");
  return spoolFd;
}

export const spoolName = (): string => `d${spooled++}`;

/** An input, answer or output: a size, a hash and a way to its bytes, which are in a file unless they are few. */
export class Data {
  private constructor(
    readonly size: number,
    private readonly content?: Buffer,
    readonly path?: string,
    private knownHash?: string,
    private readonly temporary = false,
    private stamp?: string,
  ) {}

  static readonly EMPTY = Data.of("");

  static of(content: string | Uint8Array): Data {
    const bytes =
      typeof content === "string"
        ? Buffer.from(content)
        : Buffer.from(content.buffer, content.byteOffset, content.length);
    return new Data(bytes.length, bytes);
  }

  /** A file, pipe or device. One past `limit` is refused without being read to its end. */
  static at(path: string, limit = MAX_DATA_BYTES, hash?: string): Data {
    let status: BigIntStats;
    try {
      status = statSync(path, { bigint: true });
    } catch (error) {
      throw new FarioError(`${path}: cannot be read: ${causeOf(error)}`);
    }
    const size = Number(status.size);
    if (!status.isFile() || size <= TINY_BYTES)
      return Data.of(readLimited(path, status.isFile() && size === 0 ? MIB : limit));
    if (size > limit) throw tooLarge(path, limit);
    return new Data(size, undefined, path, hash, false, stampOf(status));
  }

  /** A file in the spool folder, which `discard` removes. */
  static spooled(name: string, size: number): Data {
    return new Data(size, undefined, join(spoolFolder(), name), undefined, true);
  }

  /** Collects pieces, in memory while they are few. */
  static async gather(pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Data> {
    const name = spoolName();
    let held: Buffer[] = [];
    let [size, written] = [0, 0];
    const flush = (): void => {
      const path = join(spoolFolder(), name);
      writingTo(path, () => appendFileSync(path, Buffer.concat(held)));
      [held, written] = [[], size];
    };
    for await (const piece of pieces) {
      held.push(Buffer.from(piece));
      size += piece.length;
      if (size - written > PIECE_BYTES) flush();
    }
    if (written === 0) return Data.of(Buffer.concat(held));
    flush();
    return Data.spooled(name, size);
  }

  get hash(): string {
    this.knownHash ??= this.content ? sha256(this.content) : this.hashFile();
    return this.knownHash;
  }

  bytes(): Buffer {
    return this.content ?? this.head(this.size);
  }

  text(): string {
    return this.bytes().toString();
  }

  head(count: number): Buffer {
    const [first = Buffer.alloc(0)] = this.pieces(Math.max(1, count));
    return first;
  }

  /** A piece is valid until the next is taken. No file stays open in between, so a reader may stop anywhere. */
  *pieces(length = PIECE_BYTES): Generator<Buffer> {
    const buffer = this.content ?? Buffer.allocUnsafe(Math.min(length, this.size));
    for (let offset = 0; offset < this.size; offset += length) {
      const count = Math.min(length, this.size - offset);
      yield this.content?.subarray(offset, offset + count) ??
        this.readInto(buffer.subarray(0, count), offset);
    }
  }

  *textPieces(): Generator<string> {
    const decoder = new StringDecoder();
    for (const piece of this.pieces(TEXT_PIECE_BYTES)) yield decoder.write(piece);
    yield decoder.end();
  }

  equals(other: Data): boolean {
    if (this.size !== other.size) return false;
    if (this.knownHash && other.knownHash) return this.knownHash === other.knownHash;
    const theirs = other.pieces();
    for (const piece of this.pieces()) if (!piece.equals(theirs.next().value)) return false;
    return true;
  }

  writeTo(path: string): void {
    if (this.path === undefined) writeFileSync(path, this.bytes());
    else {
      copyFileSync(this.path, path, constants.COPYFILE_FICLONE);
      this.assertUnchanged();
      chmodSync(path, 0o644);
    }
  }

  /** Whoever reads the file by its path calls this afterwards, or its bytes might not be those that `hash` names. */
  assertUnchanged(): void {
    if (this.stamp === undefined || this.path === undefined) return;
    const stamp = readStamp(this.path);
    if (stamp === this.stamp) return;
    const { path, knownHash } = this;
    // It may only have been touched, or put back.
    if (knownHash === undefined || ifPossible(() => Data.at(path).hash) !== knownHash)
      throw changedInUse(path);
    this.stamp = stamp;
  }

  /** A copy in the spool folder that any user may read. */
  copy(): Data {
    const name = spoolName();
    const path = join(spoolFolder(), name);
    writingTo(path, () => this.writeTo(path));
    chmodSync(path, 0o644);
    return Data.spooled(name, this.size);
  }

  /** The same bytes in a form that may be held for long: out of memory, unless they are tiny. */
  kept(): Data {
    return this.content && this.size > TINY_BYTES ? this.copy() : this;
  }

  /** Frees the disk that a temporary one takes, ahead of the exit. */
  discard(): void {
    if (this.temporary && this.path) rmSync(this.path, { force: true });
  }

  private readInto(buffer: Buffer, offset: number): Buffer {
    let fd: number | undefined;
    let count: number;
    try {
      fd = openSync(this.path ?? "", "r");
      count = readSync(fd, buffer, 0, buffer.length, offset);
    } catch (error) {
      throw new FarioError(`${this.path}: cannot be read: ${causeOf(error)}`);
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
    if (count < buffer.length) throw changedInUse(this.path ?? "");
    this.assertUnchanged();
    return buffer;
  }

  private hashFile(): string {
    const compute = (): string => {
      const hash = createHash("sha256");
      for (const piece of this.pieces()) hash.update(piece);
      return hash.digest("hex");
    };
    if (!this.path || this.size <= MIB || this.temporary) return compute();
    const hash = rememberedHash(this.path, compute);
    this.assertUnchanged();
    return hash;
  }
}

export const describeInput = (input: Data): string =>
  `the input ${JSON.stringify(input.head(200).toString())}`;
