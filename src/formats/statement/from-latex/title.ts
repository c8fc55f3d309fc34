import { ifPossible } from "../../../system/errors.js";
import { sourceFile } from "../excerpt.js";
import { visibleLatex } from "./hidden.js";
import { isCommand, printTex, toTex } from "./tex.js";

/** What a text's \problemname says, if that is plain words. It is cheaper than reading the whole statement. */
export function plainProblemName(latex: string): string | undefined {
  const alone = { readFile: () => undefined, note: () => {} };
  const nodes = ifPossible(() => toTex(visibleLatex(sourceFile("", latex), alone))) ?? [];
  const name = nodes.find((_, place) => isCommand(nodes[place - 1], "problemname"));
  const isPlain =
    name?.kind === "group" && name.children.every(({ kind }) => kind === "character" || kind === "space");
  return isPlain ? printTex(name.children).trim() || undefined : undefined;
}
