import { extname, posix } from "node:path";
import { ifPossible } from "../system/errors.js";

const EXTENSIONS = [".png", ".jpg", ".jpeg", ".svg", ".gif", ".pdf"];

export const isFigureName = (name: string): boolean => EXTENSIONS.includes(extname(name).toLowerCase());

/** The names of the files that a reference may mean. LaTeX leaves the extension out. */
export function figureNames(reference: string): string[] {
  const name = posix.normalize(ifPossible(() => decodeURIComponent(reference)) ?? reference);
  return isFigureName(name) ? [name] : EXTENSIONS.map((extension) => name + extension);
}
