// Chooses where a stress test's inputs come from, by the files that it is given.

import { formatSource } from "../../fuzz/format-source.js";
import { type FuzzOptions, type FuzzResult, fuzz } from "../../fuzz/fuzz.js";
import { inferFormatOf, MOST_INFERRED_BYTES, type Sample } from "../../fuzz/infer.js";
import { DeclaredFormat } from "../../problem/format/declared.js";
import { asPlainText } from "../../problem/line-ends.js";
import type { Session } from "../../problem/session.js";
import type { Task } from "../../problem/task.js";
import type { ShrinkableSource } from "../../search/shrinker.js";
import { generatedAndShrunk } from "../../search/sources/generated.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { isFormatFile } from "../module/format-folder.js";
import { type LooseParts, looseTask } from "./task.js";

export interface StressOptions extends Omit<FuzzOptions, "family" | "subtask" | "parameters">, LooseParts {
  /** The generator's arguments, in which `{seed}` and `{size}` are replaced; `{seed}` alone by default. */
  args?: readonly string[];
  /** In place of a generator: the paths of sample inputs, whose format is inferred. */
  like?: readonly string[];
}

export interface StressResult extends FuzzResult {
  /** The format that was inferred from the samples. */
  format?: string;
}

export interface StressFiles {
  program: string;
  reference?: string;
  /** A program, or a format file. */
  generator?: string;
}

/** Each size has a few more runs than the one before, as a slow reference soon meets its match. */
const sizeOf = (index: number): number => 1 + Math.floor(Math.sqrt(index));

const generatorSource = (task: Task, seed: string, args: readonly string[] = ["{seed}"]): ShrinkableSource =>
  generatedAndShrunk(task, (index, attempt) => ({
    recipe: {
      family: task.generators.families[0].name,
      args: args.map((arg) => arg.replaceAll("{size}", String(sizeOf(index)))),
    },
    seed: attempt === 0 ? `${seed}/${index}` : `${seed}/${index}/${attempt}`,
    isLarge: false,
  }));

const readSample = (name: string): Sample => ({ name, data: Data.at(name, MOST_INFERRED_BYTES) });

function assertOneSource(generator: string | undefined, { like = [], fromInput, args }: StressOptions): void {
  if (generator !== undefined && like.length > 0)
    throw new FarioError(`give ${generator} or samples to be like, and not both`);
  if (generator === undefined && like.length === 0 && fromInput === undefined)
    throw new FarioError("give a generator, a format file, --like SAMPLE or --shrink INPUT");
  if (args !== undefined && (generator === undefined || isFormatFile(generator)))
    throw new FarioError("--args is for a generator that is a program");
}

export function openLooseFiles(
  session: Session,
  { reference, generator: source }: StressFiles,
  options: StressOptions,
): { task: Task; sourceFor(seed: string): ShrinkableSource; inferredFormat?: string } {
  assertOneSource(source, options);
  const { like = [], fromInput } = options;
  const samples = (like.length > 0 && fromInput !== undefined ? [...like, fromInput] : like).map(readSample);
  const inferred = samples.length > 0 ? inferFormatOf(samples) : undefined;
  const isFormat = source !== undefined && isFormatFile(source);
  const declared = isFormat ? DeclaredFormat.read(source, source) : undefined;
  const format = inferred === undefined ? declared : new DeclaredFormat(inferred, "the inferred format");
  const generator = isFormat ? undefined : source;
  const task = looseTask(session, { ...options, reference, generator, format });
  const texts = samples.map(({ data }) => `${asPlainText(data).text().trimEnd()}\n`);
  const sourceFor = (seed: string): ShrinkableSource =>
    format ? formatSource(task, format, seed, texts) : generatorSource(task, seed, options.args);
  return { task, sourceFor, inferredFormat: inferred };
}

export async function stress(
  session: Session,
  files: StressFiles,
  options: StressOptions,
): Promise<StressResult> {
  const { task, sourceFor, inferredFormat } = openLooseFiles(session, files, options);
  const wantsBest = options.maxFailures === undefined;
  return {
    ...(await fuzz(task, files.program, { ...options, sourceFor, wantsBest })),
    format: inferredFormat,
  };
}
