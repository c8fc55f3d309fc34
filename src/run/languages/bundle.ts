import * as z from "zod/mini";
import { FarioError } from "../../system/errors.js";

/** A program of several files. Paths have forward slashes, and stay inside it. */
export interface Bundle {
  files: Map<string, Uint8Array>;
  /** The files to compile. The first is where the program starts. */
  sources: string[];
  /** Folders to search for headers. */
  includes: string[];
}

const isInside = (path: string): boolean =>
  /^(?![-@])[^\0\\]+$/.test(path) && path.split("/").every((part) => part !== "" && part !== "..");
const path = z.string().check(z.refine(isInside));
const schema = z.object({
  files: z.array(z.tuple([path, z.string()])),
  sources: z.array(path),
  includes: z.array(path),
});

/** As one run of bytes, which is hashed, cached and sent like any source. */
export function packBundle({ files, sources, includes }: Bundle): Buffer {
  const bad = [...files.keys()].find((name) => !isInside(name));
  if (bad !== undefined) throw new FarioError(`a program cannot have a file called ${JSON.stringify(bad)}`);
  const listed = [...files].map(([name, content]) => [name, Buffer.from(content).toString("base64")]).sort();
  return Buffer.from(JSON.stringify({ files: listed, sources, includes }));
}

export function unpackBundle(bytes: Uint8Array): Bundle {
  const { files, ...rest } = schema.parse(JSON.parse(Buffer.from(bytes).toString()));
  return { ...rest, files: new Map(files.map(([name, content]) => [name, Buffer.from(content, "base64")])) };
}
