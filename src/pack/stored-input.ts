// An input that a search found, as a manifest holds it. It is plain bytes, so no later change to the search can alter it.
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import type { Recipe } from "../../generators/family.js";
import { Data, MAX_DATA_BYTES } from "../system/data.js";
import { FarioError } from "../system/errors.js";

/** Higher ones take many times as long. */
const BROTLI_QUALITY = 5;

export interface StoredInput {
  /** A drawn input, which gives this many of its first and last bytes. */
  base?: { recipe: Recipe; seed: string; head: number; tail: number };
  /** The other bytes, compressed with Brotli, in Base64. */
  packed: string;
}

export function storeInput(input: Data, drawn?: { recipe: Recipe; seed: string; input: Data }): StoredInput {
  const [bytes, other] = [input.bytes(), drawn?.input.bytes() ?? Buffer.alloc(0)];
  const most = Math.min(bytes.length, other.length);
  let [head, tail] = [0, 0];
  while (head < most && bytes[head] === other[head]) head++;
  while (head + tail < most && bytes[bytes.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY };
  return {
    base: drawn && { recipe: drawn.recipe, seed: drawn.seed, head, tail },
    packed: brotliCompressSync(bytes.subarray(head, bytes.length - tail), { params }).toString("base64"),
  };
}

/** `drawn` is what its base's recipe makes, if it has one. */
export function restoreInput(name: string, { base, packed }: StoredInput, drawn = Data.EMPTY): Data {
  let middle: Buffer;
  try {
    middle = brotliDecompressSync(Buffer.from(packed, "base64"), { maxOutputLength: MAX_DATA_BYTES });
  } catch {
    throw new FarioError(`the manifest's copy of the input of ${name} is damaged`);
  }
  const bytes = drawn.bytes();
  const { head = 0, tail = 0 } = base ?? {};
  return Data.of(Buffer.concat([bytes.subarray(0, head), middle, bytes.subarray(bytes.length - tail)]));
}
