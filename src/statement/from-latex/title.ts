import { ifPossible } from "../../system/errors.js";
import { sourceFile } from "../excerpt.js";
import { visibleLatex } from "./hidden.js";

const PLAIN_NAME = /\\problemname\s*\{([^{}\\$%]*)\}/;

/** What a text's \problemname says, if that is plain words. The text is parsed only if the name might be hidden. */
export function plainProblemName(latex: string): string | undefined {
  if (!latex.includes("\\problemname")) return undefined;
  const { text } = sourceFile("", latex);
  const isFirst = PLAIN_NAME.exec(text.trimStart())?.index === 0;
  const alone = { readFile: () => undefined, note: () => {} };
  const visible = isFirst
    ? text
    : ifPossible(() => visibleLatex({ name: "", text }, alone).text.replace(/(?<!\\)%\n/g, ""));
  return PLAIN_NAME.exec(visible ?? "")?.[1].trim() || undefined;
}
