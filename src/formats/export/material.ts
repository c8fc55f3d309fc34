import type { ExampleSolution } from "../../audit/solutions.js";
import type { Pack } from "../../pack/pack.js";
import type { Group } from "../../problem/scoring.js";
import type { Portable } from "./portable.js";
import type { Block } from "./statement.js";

/** Everything that a judge's package is laid out from. */
export interface Material {
  pack: Pack;
  groups: Group[];
  statement: Block[];
  solutions: (ExampleSolution & { portable: Portable })[];
  /** It speaks the judge's protocol. */
  checker: Portable;
  /** It speaks Kattis's. */
  validator: Portable;
  /** The checker as one executable, for CMS. */
  checkerExecutable?: Uint8Array;
  /** Tells the user where the format cannot say what we mean. */
  note(message: string): void;
}

export const fileName = (name: string): string => name.replace(/[^\w.-]+/g, "_");

/** A program's files, by their paths in a package. One file stands alone, and several get a folder. */
export function placed(
  { files }: Portable,
  folder: string,
  name: string,
): [string, { content: string | Uint8Array }][] {
  const own = files.size === 1 ? undefined : `${folder}/${name.replace(/\.\w+$/, "")}`;
  return [...files].map(([path, content]) => [own ? `${own}/${path}` : `${folder}/${name}`, { content }]);
}
