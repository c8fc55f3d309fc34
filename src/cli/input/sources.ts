import { MOST_INFERRED_BYTES, type Sample } from "../../fuzz/infer.js";
import { inputLimitOf } from "../../problem/functions/parser.js";
import { asUtf8 } from "../../problem/line-ends.js";
import type { Task } from "../../problem/task.js";
import { MAX_OUTPUT_BYTES } from "../../run/executor.js";
import { Data } from "../../system/data.js";
import { tooLarge } from "../../system/read.js";
import { STDIN } from "../contract.js";
import { readStdin } from "../output/standard-streams.js";

/** A file or stdin. One past `limit` is refused. */
export async function readSource(path: string, limit: number): Promise<Data> {
  if (path !== STDIN) return Data.at(path, limit);
  const limited = function* () {
    let size = 0;
    for (const piece of readStdin()) {
      size += piece.length;
      if (size > limit) throw tooLarge(STDIN, limit);
      yield piece;
    }
  };
  return Data.gather(limited());
}

export async function readInput(task: Task, path: string): Promise<Data> {
  return (await task.validator.accept(await readSource(path, inputLimitOf(task.info.limits)), path)).data;
}

/** An output or answer that a user saved, in whichever encoding. */
export const readOutput = async (path: string): Promise<Data> =>
  asUtf8(await readSource(path, MAX_OUTPUT_BYTES));

export async function readSamples(files: readonly string[]): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const name of files) samples.push({ name, data: await readSource(name, MOST_INFERRED_BYTES) });
  return samples;
}
