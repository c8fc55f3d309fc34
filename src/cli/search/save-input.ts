import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { causeOf, ifPossible } from "../../system/errors.js";
import { createAtomically } from "../../system/write.js";
import { warn } from "../output/print.js";

function isFreeOrHolds(path: string, text: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return (
    !found ||
    (found.isFile() && found.size === Buffer.byteLength(text) && readFileSync(path, "utf8") === text)
  );
}

const ENDINGS = { input: ".in", original: ".original.in", smaller: ".smaller.in" };

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const nameOf = (stem: string, copy: number): string => (copy === 1 ? stem : `${stem}-${copy}`);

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

/** Saves an input in this folder, beside the one that it was shrunk from and any smaller one, under names that nothing else has. */
export function saveInput(
  stem: string,
  { input, original, smaller }: { input: string; original?: string; smaller?: { input: string } },
): SavedPaths {
  const texts = [input, original === input ? undefined : original, smaller?.input];
  const save = (): SavedPaths => {
    for (let copy = 1; ; copy++) {
      const files = Object.values(ENDINGS).map((ending, place) => ({
        path: nameOf(stem, copy) + ending,
        text: texts[place],
      }));
      if (!files.every(({ path, text }) => text === undefined || isFreeOrHolds(path, text))) continue;
      for (const { path, text } of files)
        if (text !== undefined && !exists(path)) createAtomically(path, text);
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
      if (exists(path) && isFreeOrHolds(path, input)) return { path, isNew: false };
      if (exists(path) || exists(nameOf(stem, copy) + ENDINGS.input)) continue;
      createAtomically(path, input);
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
