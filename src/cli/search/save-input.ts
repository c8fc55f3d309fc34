import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { causeOf, ifPossible } from "../../system/errors.js";
import { createAtomically } from "../../system/write.js";
import { warn } from "../output/print.js";

const ENDINGS = { input: ".in", original: ".original.in", smaller: ".smaller.in", origin: ".recipe.json" };

/** What this command has saved, so that `--watch` does not take it for a change. */
export const savedPaths: string[] = [];

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const nameOf = (stem: string, copy: number): string => (copy === 1 ? stem : `${stem}-${copy}`);

function holds(path: string, text: string | undefined): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return (
    found?.isFile() === true &&
    found.size === Buffer.byteLength(text ?? "") &&
    readFileSync(path, "utf8") === text
  );
}

function create(path: string, text: string): void {
  createAtomically(path, text);
  savedPaths.push(path);
}

function orWarn<Result>(save: () => Result): Result | undefined {
  try {
    return save();
  } catch (error) {
    warn(`the input cannot be saved in this folder: ${causeOf(error)}; --json has it whole`);
    return undefined;
  }
}

export interface SavedPaths {
  saved?: string;
  savedOriginal?: string;
  savedSmaller?: string;
}

interface Texts {
  input: string;
  original?: string;
  smaller?: { input: string };
  /** Says how it was made. */
  origin?: string;
}

/** Saves an input in this folder with the files that go with it. It overwrites nothing, and never stands beside another input's files. */
export function saveInput(stem: string, { input, original, smaller, origin }: Texts): SavedPaths {
  const texts = [input, original === input ? undefined : original, smaller?.input, origin];
  const save = (): SavedPaths => {
    for (let copy = 1; ; copy++) {
      const files = Object.values(ENDINGS).map((ending, place) => ({
        path: nameOf(stem, copy) + ending,
        text: texts[place],
      }));
      const isSaved = holds(files[0].path, input);
      if (
        !files.every(
          ({ path, text }) => !exists(path) || holds(path, text) || (isSaved && text === undefined),
        )
      )
        continue;
      for (const { path, text } of files) if (text !== undefined && !exists(path)) create(path, text);
      const [saved, savedOriginal, savedSmaller] = files.map(({ path, text }) =>
        text === undefined ? undefined : path,
      );
      return { saved, savedOriginal, savedSmaller };
    }
  };
  return orWarn(save) ?? {};
}

/** Saves an input that is still to be shrunk. */
export function saveOriginal(stem: string, input: string): { path: string; isNew: boolean } | undefined {
  return orWarn(() => {
    for (let copy = 1; ; copy++) {
      const path = nameOf(stem, copy) + ENDINGS.original;
      if (holds(path, input)) return { path, isNew: false };
      if (exists(path) || exists(nameOf(stem, copy) + ENDINGS.input)) continue;
      create(path, input);
      return { path, isNew: true };
    }
  });
}

/** The last by name of the inputs that earlier commands saved here. */
export function lastSaved(stem: string): string | undefined {
  const copies = (ifPossible(() => readdirSync(".")) ?? []).flatMap((name) => {
    const match = name.startsWith(stem) && /^(?:-(\d+))?\.in$/.exec(name.slice(stem.length));
    return match ? [{ name, copy: Number(match[1] ?? 1) }] : [];
  });
  return copies.sort((a, b) => a.copy - b.copy).at(-1)?.name;
}
