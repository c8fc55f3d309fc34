import { posix } from "node:path";
import type { GradeResult } from "../../grade/grade-on.js";
import type { Pack } from "../../pack/pack.js";
import type { ExampleSolution } from "../../problem/contents.js";
import type { Limits } from "../../problem/problem.js";
import type { Group } from "../../problem/scoring.js";
import type { TitledStatement } from "../../statement/read.js";
import type { Portable } from "./portable.js";

export type Format = "kattis" | "kattis-2025" | "domjudge" | "cms";

export type ValidatorArgs = readonly string[] | Readonly<Record<string, readonly string[]>>;

export interface Example extends ExampleSolution {
  portable: Portable;
  /** For the solutions that the judge is to check. */
  result?: GradeResult;
}

/** Everything that a judge's package is laid out from. */
export interface Material {
  pack: Pack;
  groups: Group[];
  limits: Limits;
  /** The least score that passes a test where the judge gives no part marks. */
  minScore: number;
  /** The main one first. */
  statements: TitledStatement[];
  solutions: Example[];
  /** The checker or interactor. It speaks the judge's protocol. */
  checker: Portable;
  /** They speak Kattis's, and an input must pass them all. The paths are within the folder of validators. */
  validators: Placed[];
  /** What they are told on a group's tests, or on the samples: all the same, or each by its name where the format allows. */
  validatorArgs(group?: Group): ValidatorArgs;
  /** The checker as one executable, for CMS. */
  checkerExecutable?: Uint8Array;
  /** Tells the user where the format cannot say what we mean. */
  note(message: string): void;
}

export type Placed = [path: string, { content: string | Uint8Array; executable?: boolean }];

export const fileName = (name: string): string => name.replace(/[^\w.-]+/g, "_").replace(/^[_.-]+/, "");

export const placedIn = ({ files }: Portable, folder: string): Placed[] =>
  [...files].map(([name, content]) => [
    posix.join(folder, name),
    { content, executable: name === "build" || name === "run" },
  ]);

export const movedInto = (folder: string, files: readonly Placed[]): Placed[] =>
  files.map(([path, file]) => [`${folder}/${path}`, file]);

/** A program's files, by their paths in a package. One file stands alone, unless its name matters. */
export function placed(
  portable: Portable,
  folder: string,
  name: string,
  keepsName = portable.kind === "java",
): Placed[] {
  const [[main, content], ...others] = portable.files;
  const stem = name.replace(/\.\w+$/, "");
  if (others.length > 0 || portable.kind === "scripted" || (keepsName && posix.basename(name) !== main))
    return placedIn(portable, posix.join(folder, stem));
  return [[posix.join(folder, stem + posix.extname(main)), { content }]];
}
