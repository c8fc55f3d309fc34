import * as z from "zod/mini";
import { SAFE_NAME } from "../problem/definition.js";
import { gapOf } from "../problem/functions/judge.js";
import { sha256 } from "../system/hash.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import type { Pack } from "./pack.js";

const FORMAT_VERSION = 1;

const manifestSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  problem: z.string(),
  seed: z.string(),
  tests: z.array(
    z.object({
      name: z.string().check(z.regex(SAFE_NAME)),
      subtask: z.string(),
      weight: z.number(),
      recipe: z.optional(
        z.object({
          family: z.string(),
          parameters: z.optional(z.record(z.string(), z.number())),
          subtask: z.optional(z.string()),
        }),
      ),
      seed: z.optional(z.string()),
      catches: z.optional(z.string()),
      inputHash: z.string(),
      answerHash: z.string(),
      best: z.optional(z.number()),
      bound: z.optional(z.number()),
      optimal: z.optional(z.boolean()),
      gap: z.optional(z.number()),
      adoptedFrom: z.optional(z.string()),
    }),
  ),
});

export type Manifest = z.infer<typeof manifestSchema>;

export const readManifest = (path: string): Manifest => readStoredJson(path, FORMAT_VERSION, manifestSchema);

export function printManifest({ problem, seed = "", tests }: Pack): string {
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    problem: problem.id,
    seed,
    tests: tests.map((test) => ({
      name: test.name,
      subtask: test.subtask,
      weight: test.weight,
      recipe: test.recipe,
      seed: test.seed,
      catches: test.catches,
      inputHash: sha256(test.input),
      answerHash: sha256(test.answer),
      best: test.best,
      bound: test.bound,
      optimal: test.best === undefined ? undefined : test.best === test.bound,
      gap: gapOf(test),
      adoptedFrom: test.adoptedFrom,
    })),
  };
  return toStoredJson(manifest);
}
