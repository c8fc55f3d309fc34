// The files that a statement's text names. None but the problem's own can be reached.
import { extname, posix } from "node:path";
import { Parser } from "htmlparser2";
import { decodeText } from "../../validators/input-text.js";
import { shorten } from "../../validators/quote.js";
import type { Statement } from "../problem/contents.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { MIB } from "../system/read.js";
import { type Image, placed } from "./document.js";
import { type SourceFile, sourceFile } from "./excerpt.js";
import { figureNames } from "./figures.js";

export type Files = Pick<Statement, "figures" | "findFile" | "paths">;

export interface Figure {
  name: string;
  extension: string;
  bytes: Buffer;
}

export const fileNamed = ({ figures, findFile }: Files, name: string): Data | undefined =>
  figures?.get(name) ?? findFile?.(name);

export function readTextFile(files: Files, reference: string): SourceFile | undefined {
  const name = posix.normalize(reference);
  const data = fileNamed(files, name);
  const path = posix.join(posix.dirname(files.paths?.latex ?? ""), name);
  if (data && data.size > MIB)
    throw new FarioError(placed(undefined, `${path}: a statement may read at most 1 MiB of a file`));
  return data && sourceFile(path, decodeText(data.bytes()).text);
}

/** Read as Latin-1, so that every other byte stays as it is. */
function withoutComments(svg: Buffer): Buffer {
  const kept: Buffer[] = [];
  let done = 0;
  const oncomment = (): void => {
    if (!svg.subarray(parser.startIndex, parser.startIndex + 4).equals(Buffer.from("<!--"))) return;
    kept.push(svg.subarray(done, parser.startIndex));
    done = parser.endIndex + 1;
  };
  const parser = new Parser({ oncomment }, { xmlMode: true, decodeEntities: false });
  parser.end(svg.toString("latin1"));
  return Buffer.concat([...kept, svg.subarray(done)]);
}

export const figureNameIn = (files: Files, reference: string): string | undefined =>
  figureNames(reference).find((name) => fileNamed(files, name));

export function findFigure(files: Files, reference: string): Figure | undefined {
  const name = figureNameIn(files, reference);
  const bytes = name === undefined ? undefined : fileNamed(files, name)?.bytes();
  if (name === undefined || !bytes) return undefined;
  const extension = extname(name).toLowerCase();
  return { name, extension, bytes: extension === ".svg" ? withoutComments(bytes) : bytes };
}

export const lackingFigureNote = ({ at, reference }: Image, cause = "there is no such file"): string =>
  placed(at, `the statement lacks the figure ${shorten(reference, 100)}: ${cause}`);
