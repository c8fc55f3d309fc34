import { lstatSync, readFileSync } from "node:fs";
import type { FuzzFailure } from "../fuzz/failures.js";
import { causeOf } from "../system/errors.js";
import { createAtomically } from "../system/write.js";
import { warn } from "./print.js";

function isFreeOrHolds(path: string, text: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return (
    !found ||
    (found.isFile() && found.size === Buffer.byteLength(text) && readFileSync(path, "utf8") === text)
  );
}

/** Saves an input in this folder, beside the one that it was shrunk from, under names that nothing else has. */
export function saveInput(
  stem: string,
  { input, original = input }: Pick<FuzzFailure, "input" | "original">,
): { saved?: string; savedOriginal?: string } {
  try {
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem : `${stem}-${copy}`;
      const files = [
        [`${name}.in`, input],
        ...(original === input ? [] : [[`${name}.original.in`, original]]),
      ];
      if (!files.every(([path, text]) => isFreeOrHolds(path, text))) continue;
      for (const [path, text] of files)
        if (!lstatSync(path, { throwIfNoEntry: false })) createAtomically(path, text);
      return { saved: files[0][0], savedOriginal: files[1]?.[0] };
    }
  } catch (error) {
    warn(`the input cannot be saved in this folder: ${causeOf(error)}; --json has it whole`);
    return {};
  }
}
