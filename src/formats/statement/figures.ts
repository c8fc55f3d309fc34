import { extname, posix } from "node:path";
import type { Statement } from "../../problem/contents.js";
import { ifPossible } from "../../system/errors.js";
import { withoutXmlComments } from "./comments.js";

const EXTENSIONS = [".png", ".jpg", ".jpeg", ".svg", ".gif", ".pdf"];

export const isFigureName = (name: string): boolean => EXTENSIONS.includes(extname(name).toLowerCase());

/** The names of the files that a reference may mean. LaTeX leaves the extension out. */
export function figureNames(reference: string): string[] {
  const name = posix.normalize(ifPossible(() => decodeURIComponent(reference)) ?? reference);
  return isFigureName(name) ? [name] : EXTENSIONS.map((extension) => name + extension);
}

export interface Figure {
  extension: string;
  bytes: Buffer;
}

export function findFigure(figures: Statement["figures"], reference: string): Figure | undefined {
  const name = figureNames(reference).find((each) => figures?.has(each));
  const bytes = name === undefined ? undefined : figures?.get(name)?.bytes();
  if (name === undefined || !bytes) return undefined;
  const extension = extname(name).toLowerCase();
  return {
    extension,
    bytes: extension === ".svg" ? Buffer.from(withoutXmlComments(bytes.toString())) : bytes,
  };
}
