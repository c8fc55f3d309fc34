import { inferFormat } from "../../generators/inferred/infer.js";
import { decodeText } from "../../validators/input-text.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { MIB } from "../system/read.js";

/** A format is learnt from at most this much, as learning takes some hundred times the memory. */
export const MOST_INFERRED_BYTES = 16 * MIB;

export interface Sample {
  name: string;
  data: Data;
}

/** The text of a format file that takes every sample. */
export function inferFormatOf(samples: readonly Sample[]): string {
  if (samples.reduce((sum, { data }) => sum + data.size, 0) > MOST_INFERRED_BYTES)
    throw new FarioError(
      `a format is learnt from at most ${MOST_INFERRED_BYTES / MIB} MiB of inputs; give fewer or smaller ones`,
    );
  const texts = samples.map(({ name, data }) => {
    const { text } = decodeText(data.bytes());
    if (text.trim() === "") throw new FarioError(`${name}: is empty`);
    if (/[^\P{Cc}\t\n]|\ufffd/u.test(text)) throw new FarioError(`${name}: is not text`);
    return text;
  });
  // An editor may have left blank lines at the end, but one can also be an array of no values.
  const format = inferFormat(texts.map((text) => `${text.trimEnd()}\n`)) ?? inferFormat(texts);
  if (format === undefined)
    throw new FarioError(
      `no format was found that fits ${samples.length > 1 ? "all these inputs" : samples[0].name}; write a format file by hand`,
    );
  return format;
}
