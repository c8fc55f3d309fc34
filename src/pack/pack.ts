import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../../generators/family.js";
import type { OwnTest, Scheme } from "../problem/contents.js";
import { marksOfGap, type Standard } from "../problem/relative.js";
import type { Answer, PlannedTests, Task } from "../problem/task.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { StoredInput } from "./stored-input.js";

export const MANIFEST = "manifest.json";

export const hasManifest = (folder: string): boolean => existsSync(join(folder, MANIFEST));

/** For a relatively scored problem, `best` is the answer's value. */
export interface Test extends OwnTest, Standard {
  /** Its marks, of the problem's 100. */
  weight: number;
  /** Where the input is, when it is in a file that the user knows. */
  path?: string;
  /** What it is made from: a recipe and a seed, a file written by hand, or what a search found. */
  recipe?: Recipe;
  seed?: string;
  file?: string;
  stored?: StoredInput;
  /** The wrong solution that this test was added to catch. */
  catches?: string;
  /** Someone changed it after it was built, so only its files have it. */
  mended?: boolean;
  /** The contestant whose output became the answer. */
  adoptedFrom?: string;
  /** What its gap is worth. An older manifest lacks it, and is made again without it. */
  gapMarks?: number;
}

export interface Pack {
  task: Task;
  tests: Test[];
  /** Absent for a pack that was not written. */
  folder?: string;
  /** Absent for a plain folder of inputs. */
  seed?: string;
  effort?: number;
  /** Of our own plan, where that chose some of its tests. */
  planVersion?: number;
  /** How it differs from the problem as that is now, and how to mend it. */
  outOfDate?: string;
  /** For a package's own tests, all of them. */
  scheme?: Scheme;
}

export const answered = (
  { scorer }: Task,
  input: Data,
  { output, value, bound }: Answer,
): Pick<Test, "answer" | "best" | "bound" | "gapMarks"> => ({
  answer: output.kept(),
  best: value,
  bound,
  gapMarks: marksOfGap(scorer, input, { best: value, bound }),
});

/** The pack that comes with a built-in problem. */
export const shippedPackOf = ({ tests }: Task): string | undefined =>
  tests.kind === "planned" ? tests.shippedPack : undefined;

/** Refuses a problem whose tests are not ours to make. */
export function plannedTests({ info, tests }: Task): PlannedTests {
  if (tests.kind === "planned") return tests;
  throw new FarioError(`${info.id} is a package, whose tests are its own; \`fario export\` writes them out`);
}
