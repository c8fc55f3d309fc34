// Chooses where a stress test's inputs come from, by the files that it is given.

import { formatSupply } from "../../fuzz/format-supply.js";
import {
  type FuzzControls,
  type FuzzOptions,
  type FuzzResult,
  fuzzOn,
  loadSubject,
} from "../../fuzz/fuzz.js";
import { generatorSupply } from "../../fuzz/generator-supply.js";
import { givenSupply, withoutSlowReference } from "../../fuzz/given-input.js";
import { inferFormatOf, MOST_INFERRED_BYTES, type Sample } from "../../fuzz/infer.js";
import type { Supply } from "../../fuzz/supply.js";
import { DeclaredFormat } from "../../problem/format/declared.js";
import { inputLimitOf } from "../../problem/functions/parser.js";
import { asPlainText } from "../../problem/line-ends.js";
import type { Session } from "../../problem/session.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { isFormatFile } from "../module/format-folder.js";
import { type LooseParts, looseTask } from "./open.js";

export interface StressOptions extends Omit<FuzzOptions, "family" | "subtask" | "parameters">, LooseParts {
  /** The generator's arguments, in which `{seed}` and `{size}` are replaced; `{seed}` alone by default. */
  args?: readonly string[];
  /** In place of a generator: the paths of sample inputs, whose format is inferred. */
  like?: readonly string[];
  /** The path of a failing input, which is shrunk in place of any search. */
  fromInput?: string;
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

export interface StressControls extends FuzzControls {
  onFormat?(format: string): void;
}

/** A large input costs much of the usual budget before it is small, and it is all that there is to shrink. */
const EFFORT_ON_GIVEN_INPUT = 5;

const readSample = (name: string): Sample => ({ name, data: Data.at(name, MOST_INFERRED_BYTES) });

function assertOneSource(generator: string | undefined, { like = [], fromInput, args }: StressOptions): void {
  if (generator !== undefined && like.length > 0)
    throw new FarioError(`give ${generator} or samples to be like, and not both`);
  if (generator === undefined && like.length === 0 && fromInput === undefined)
    throw new FarioError("give a generator, a format file, --like SAMPLE or --from INPUT");
  if (args !== undefined && (generator === undefined || isFormatFile(generator)))
    throw new FarioError("--args is for a generator that is a program");
}

export async function stress(
  session: Session,
  { program, reference, generator: source }: StressFiles,
  options: StressOptions & StressControls,
): Promise<StressResult> {
  assertOneSource(source, options);
  const { like = [], fromInput, maxFailures } = options;
  const samples = (like.length > 0 && fromInput !== undefined ? [...like, fromInput] : like).map(readSample);
  const inferred = samples.length > 0 ? inferFormatOf(samples) : undefined;
  if (inferred !== undefined) options.onFormat?.(inferred);
  const isFormat = source !== undefined && isFormatFile(source);
  const declared = isFormat ? DeclaredFormat.read(source, source) : undefined;
  const format = inferred === undefined ? declared : new DeclaredFormat(inferred, "the inferred format");
  const generator = isFormat ? undefined : source;
  const task = looseTask(session, { ...options, reference, generator, format });
  const subject = await loadSubject(task, program, options);
  const texts = samples.map(({ data }) => `${asPlainText(data).text().trimEnd()}\n`);
  const drawnSupply = (seed: string): Supply =>
    format ? formatSupply(task, format, seed, texts) : generatorSupply(task, seed, options.args);
  if (fromInput === undefined) {
    const search = { ...options, supplyFor: drawnSupply, wantsBest: maxFailures === undefined };
    return { ...(await fuzzOn(subject, search)), format: inferred };
  }

  const { data } = await task.validator.accept(Data.at(fromInput, inputLimitOf(task.info.limits)), fromInput);
  if (data.size === 0) throw new FarioError(`${fromInput}: is empty`);
  const given = { name: fromInput, input: data };
  const result = await fuzzOn(await withoutSlowReference(subject, given), {
    ...options,
    supplyFor: (seed) => givenSupply(task, given, (format ?? generator) ? drawnSupply(seed) : undefined),
    from: 0,
    runs: 1,
    shrinkingEffort: EFFORT_ON_GIVEN_INPUT,
  });
  return { ...result, format: inferred };
}
