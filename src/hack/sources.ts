import { readHints } from "../../generators/hacks/source-hints.js";
import { createRandom } from "../../generators/random.js";
import { subtaskNamed } from "../problem/lookup.js";
import { readBundle } from "../run/assemble.js";
import type { Program } from "../run/program.js";
import type { Source } from "../search/model.js";
import { WorkCounter } from "../search/observers/work.js";
import { drawSamples, SAMPLES, type ShrinkableSource, shrinkerFromSamples } from "../search/shrinker.js";
import type { Case, CaseFilter } from "../search/sources/cases.js";
import { fromRecipe } from "../search/sources/generated.js";
import type { Subject } from "../search/subject.js";
import { FarioError } from "../system/errors.js";
import { MIB } from "../system/read.js";
import { climbingOnTime, countingSources } from "./climbing.js";
import { familySpace } from "./family-space.js";
import { formatSpace } from "./format-space.js";
import { inferSpace } from "./inferred-space.js";
import type { Space } from "./space.js";

/** Small inputs show a wrong answer soonest, so they come first. Other languages take longer to start. */
const FIRST_SMALL_RUNS = { native: 100, other: 24 };
const NATIVE = ["c", "cpp", "executable", "go", "pascal", "rust"];
const MOST_SAMPLE_BYTES = 16 * MIB;

export interface HackInputs extends Pick<Space, "shrinkerFor" | "inferredFormat"> {
  sources: Source[];
  /** Then a search that tried none has not done its job. */
  hasLargeInputs?: boolean;
}

async function readSource(program: Program): Promise<string> {
  if (program.kind === "executable") return "";
  const { files } = await readBundle(program, "main");
  return [...files.values()].map((content) => Buffer.from(content).toString()).join("\n");
}

/** It is undefined for a loose generator whose format cannot be inferred. */
async function openSpace(
  { task, program }: Subject,
  seed: string,
  filter: CaseFilter,
  loose?: ShrinkableSource,
): Promise<Space | undefined> {
  const { tests, validator, generators, info } = task;
  const hints = readHints(await readSource(program));
  if (filter.family !== undefined || Object.keys(filter.parameters ?? {}).length > 0)
    return familySpace(task, seed, filter);
  if (validator.declared) {
    const subtask = subtaskNamed(info, filter.subtask) ?? info.subtasks.at(-1);
    // A format is shrunk by itself, and needs no samples.
    const shrinkerFor = loose?.shrinkerFor ?? shrinkerFromSamples(task, { next: () => [].values() });
    return {
      ...formatSpace(validator.declared, subtask, hints, seed),
      generate: generators.generate,
      shrinkerFor,
    };
  }
  if (loose) return inferSpace(task, await drawSamples(task, loose, MOST_SAMPLE_BYTES), hints, seed);
  const given = tests.kind === "given" && filter.subtask === undefined ? (await tests.read()).tests : [];
  const inferred = inferSpace(
    task,
    given.map(({ input }) => input),
    hints,
    seed,
  );
  if (inferred || generators.families.length > 0) return inferred ?? familySpace(task, seed, filter);
  throw new FarioError(
    `${info.id} has no generator, and no format was found that fits its tests; write a format file for it`,
  );
}

async function sourcesOf(subject: Subject, space: Space, seed: string, runs: number): Promise<Source[]> {
  const listed = (cases: Iterator<Case>): Source => ({
    *next() {
      const { done, value } = cases.next();
      if (!done) yield fromRecipe(space, value);
    },
  });
  const random = createRandom(`${seed} tiny`);
  const tiny: Source = {
    headStart: Math.min(
      runs / 2,
      FIRST_SMALL_RUNS[NATIVE.includes(subject.program.kind) ? "native" : "other"],
    ),
    *next({ index }) {
      const recipe = space.tiny(random);
      yield fromRecipe(space, {
        recipe,
        seed: `${seed}/tiny/${index}`,
        isLarge: false,
        about: "a random input",
      });
    },
  };
  const counter = await WorkCounter.of(subject);
  return [
    { ...listed(space.suggested), share: 12 },
    { ...listed(space.planned), share: 5 },
    { ...tiny, share: 2 },
    { ...listed(space.constructions), share: 3 },
    { ...climbingOnTime(space, seed), share: 1.5 },
    ...(counter ? countingSources(subject.task, space, counter, seed) : []),
  ];
}

/** `loose` is where loose files get their inputs from. */
export async function openHackInputs(
  subject: Subject,
  seed: string,
  { runs = Number.POSITIVE_INFINITY, ...filter }: CaseFilter & { runs?: number },
  loose?: ShrinkableSource,
): Promise<HackInputs> {
  const { session, info, validator } = subject.task;
  const space = await openSpace(subject, seed, filter, loose);
  if (space?.inferredFormat !== undefined && !validator.program)
    session.warn(
      `${loose ? "there is" : `${info.id} has`} no validator, so only a format that was inferred from ${loose ? "the generator's inputs" : "its tests"} says that an input is valid`,
    );
  const sources = space ? await sourcesOf(subject, space, seed, runs) : [];
  if (loose && !validator.declared)
    sources.unshift({ ...loose, share: 10, headStart: Math.min(runs / 2, SAMPLES) });
  return {
    sources,
    shrinkerFor: loose?.shrinkerFor ?? space?.shrinkerFor ?? (async () => undefined),
    inferredFormat: space?.inferredFormat,
    hasLargeInputs: space !== undefined,
  };
}
