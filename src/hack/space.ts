import type { Recipe } from "../../generators/family.js";
import type { Random } from "../../generators/random.js";
import type { Generators } from "../problem/task.js";
import type { ShrinkerFor } from "../search/shrinker.js";
import type { Case } from "../search/sources/cases.js";

/** The recipes of one problem's inputs, and the ways from one to another. */
export interface Space {
  generate: Generators["generate"];
  shrinkerFor: ShrinkerFor;
  /** The format that was guessed, where the problem declares none. */
  inferredFormat?: string;
  /** Constructions that the program's source suggests, the other ones, and the tests that a pack would have. */
  suggested: Iterator<Case>;
  constructions: Iterator<Case>;
  planned: Iterator<Case>;
  /** The greatest size, as `resized` takes it. */
  fullSize: number;
  tiny(random: Random): Recipe;
  fresh(random: Random): Recipe;
  mutate(random: Random, recipe: Recipe): Recipe;
  /** Without a size, at the full one. */
  resized(recipe: Recipe, size?: number): Recipe;
  mutateValues?(random: Random, input: string): string | undefined;
}
