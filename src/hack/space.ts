import type { Recipe } from "../../generators/family.js";
import type { Random } from "../../generators/random.js";
import type { Generators } from "../problem/task.js";

/** An input to try. */
export interface Candidate {
  /** Where it comes from, in words. */
  about: string;
  recipe: Recipe;
  seed: string;
  /** The input itself, where its values were changed after the recipe made it. */
  text?: string;
  /** It is as large as its recipe allows, so it is worth another thread, and its time means something. */
  isFull: boolean;
}

/** The inputs of one problem, as a search sees them. */
export interface Space {
  generate: Generators["generate"];
  /** The format that was guessed, where the problem declares none. */
  inferredFormat?: string;
  /** Constructions that the program's source suggests, the other ones, and the tests that a pack would have. */
  suggested: Iterator<Candidate>;
  constructions: Iterator<Candidate>;
  planned: Iterator<Candidate>;
  /** The greatest size, as `resized` takes it. */
  fullSize: number;
  tiny(random: Random): Recipe;
  fresh(random: Random): Recipe;
  mutate(random: Random, recipe: Recipe): Recipe;
  /** Without a size, at the full one. */
  resized(recipe: Recipe, size?: number): Recipe;
  mutateValues?(random: Random, input: string): string | undefined;
}
