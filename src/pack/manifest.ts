import * as z from "zod/mini";
import type { Recipe } from "../../generators/family.js";
import { SAFE_NAME } from "../problem/problem.js";
import { gapOf } from "../problem/relative.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import type { Pack, Test } from "./pack.js";
import type { StoredInput } from "./stored-input.js";

const FORMAT_VERSION = 1;
const LONGEST_ADOPTED_ANSWER = 64 << 10;

export const recipeSchema = z.object({
  family: z.string(),
  parameters: z.optional(z.record(z.string(), z.number())),
  args: z.optional(z.array(z.string())),
  subtask: z.optional(z.string()),
});

export const storeRecipe = ({ family, parameters, args, subtask }: Recipe): z.infer<typeof recipeSchema> => ({
  family,
  parameters,
  args: args?.slice(),
  subtask,
});

const storedInputSchema = z.object({
  base: z.optional(z.object({ recipe: recipeSchema, seed: z.string(), head: z.number(), tail: z.number() })),
  packed: z.string(),
});

const storedAsListed = ({ base, packed }: StoredInput): z.infer<typeof storedInputSchema> => ({
  base: base && { recipe: storeRecipe(base.recipe), seed: base.seed, head: base.head, tail: base.tail },
  packed,
});

const manifestSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  problem: z.string(),
  seed: z.string(),
  effort: z.optional(z.number()),
  planVersion: z.optional(z.number()),
  tests: z.array(
    z.object({
      name: z.string().check(z.regex(SAFE_NAME)),
      subtask: z.string(),
      weight: z.number(),
      recipe: z.optional(recipeSchema),
      seed: z.optional(z.string()),
      file: z.optional(z.string()),
      stored: z.optional(storedInputSchema),
      catches: z.optional(z.string()),
      mended: z.optional(z.boolean()),
      inputHash: z.string(),
      answerHash: z.string(),
      best: z.optional(z.number()),
      bound: z.optional(z.number()),
      optimal: z.optional(z.boolean()),
      gap: z.optional(z.number()),
      gapMarks: z.optional(z.number()),
      adoptedFrom: z.optional(z.string()),
      adoptedAnswer: z.optional(z.string()),
    }),
  ),
});

export type Manifest = z.infer<typeof manifestSchema>;

export type ListedTest = Manifest["tests"][number];

export const readManifest = (path: string): Manifest => readStoredJson(path, FORMAT_VERSION, manifestSchema);

export function readManifestFor({ info: { id } }: Task, path: string): Manifest {
  const manifest = readManifest(path);
  if (manifest.problem !== id)
    throw new FarioError(`${path}: this is a pack for ${manifest.problem}, not for ${id}`);
  return manifest;
}

/** All that a manifest says of a test, but for its files and what follows from its best and its bound. */
export function toTest(listed: ListedTest): Omit<Test, "input" | "answer"> {
  const { inputHash, answerHash, adoptedAnswer, optimal, gap, ...test } = listed;
  return test;
}

export function printManifest({ task, seed = "", effort, planVersion, tests }: Pack): string {
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    problem: task.info.id,
    seed,
    effort: effort === 1 ? undefined : effort,
    planVersion,
    tests: tests.map((test) => ({
      name: test.name,
      subtask: test.subtask,
      weight: test.weight,
      recipe: test.recipe && storeRecipe(test.recipe),
      seed: test.seed,
      file: test.file,
      stored: test.stored && storedAsListed(test.stored),
      catches: test.catches,
      mended: test.mended,
      inputHash: test.input.hash,
      answerHash: test.answer.hash,
      best: test.best,
      bound: test.bound,
      optimal: test.best === undefined ? undefined : test.best === test.bound,
      gap: gapOf(test),
      gapMarks: test.gapMarks,
      adoptedFrom: test.adoptedFrom,
      // No solver can make it again.
      adoptedAnswer:
        test.adoptedFrom !== undefined && test.answer.size <= LONGEST_ADOPTED_ANSWER
          ? test.answer.text()
          : undefined,
    })),
  };
  return toStoredJson(manifest);
}
