// unified-latex's parser, which is loaded only when there is LaTeX to read.

import { createRequire } from "node:module";
import { type Context, createContext, runInContext } from "node:vm";
import { lineAt } from "../../system/lines.js";
import { faultAt, MOST_DEPTH, type Place } from "../document.js";

type Point = { offset: number; line: number };

/** The part of unified-latex's tree that its plain parser gives. */
export type Parsed = { position?: { start: Point; end: Point } } & (
  | { type: "string" | "macro" | "comment"; content: string; escapeToken?: string }
  | { type: "whitespace" | "parbreak" }
  | { type: "verb" | "verbatim"; env: string; content: string }
  // The code of \lstinline and \mintinline is a group whose content is one node.
  | { type: "group"; content: Parsed[] | Parsed }
  | { type: "inlinemath" | "displaymath"; content: Parsed[] }
  | { type: "environment" | "mathenv"; env: string | { content: string }; content: Parsed[] }
);

export const MOST_CHARACTERS = 200_000;
const MOST_SECONDS = 30;
/** Stand-ins for signs that the parser would act on. */
export const [PERCENT, DOLLAR] = ["\ue000", "\ue001"];

/** Comments are matched too, so that an alltt in one is passed over. */
const ALLTT = /(\\begin\{alltt\}(?:(?!\\begin\{alltt\})[\s\S])*?\\end\{alltt\})|\\[\s\S]|%.*/g;

/** What the parser would misread is spelled otherwise, at the same length. */
const respelled = (text: string): string =>
  text
    .replace(/\\(?:url|href|path|nolinkurl) *\{[^{}\n]*\}/g, (address) => address.replaceAll("%", PERCENT))
    .replace(ALLTT, (match, code?: string) => code?.replace(/(?<!\\)%/g, PERCENT) ?? match)
    .replace(/(?<=[<>]\{)\$(?=\})/g, DOLLAR)
    .replace(/(?<=\\(?:begin|end)\{)Verbatim(?=\})/g, "verbatim")
    .replaceAll("\\verbatiminput", "\\VerbatimInput");

/** The parser reads to the end of the text for each thing that is never closed. */
function assertShallow(text: string, placeOf: (line: number) => Place): void {
  const open = new Map<string, number>();
  let depth = 0;
  const marks = /\\(begin|end)(\{[^{}\n]*\})|\\[\s\S]|%.*|[{}]/g;
  for (const { 0: mark, 1: side, 2: name, index } of text.matchAll(marks)) {
    const opener = { "}": "{", "\\]": "\\[", "\\)": "\\(" }[mark];
    const kind = name ?? opener ?? mark;
    const isOpening = side === "begin" || ["{", "\\[", "\\("].includes(mark);
    const change = isOpening ? 1 : open.get(kind) ? -1 : 0;
    open.set(kind, (open.get(kind) ?? 0) + change);
    depth += change;
    if (depth > 2 * MOST_DEPTH)
      throw faultAt(placeOf(lineAt(text, index)), `this is nested more than ${MOST_DEPTH} deep`);
  }
}

/** Code that is run in a context can be stopped when it takes too long. */
let timed: Context | undefined;

export function parseLatex(text: string, placeOf: (line: number) => Place): Parsed[] {
  if (text.length > MOST_CHARACTERS)
    throw faultAt(placeOf(1), `a statement may have at most ${MOST_CHARACTERS} characters of LaTeX`);
  const source = `${respelled(text)}\n`;
  assertShallow(source, placeOf);
  const { LatexPegParser }: typeof import("@unified-latex/unified-latex-util-pegjs") = createRequire(
    import.meta.url,
  )("@unified-latex/unified-latex-util-pegjs");
  try {
    timed ??= createContext();
    timed.parse = () => LatexPegParser.parse(source).content;
    return runInContext("parse()", timed, { timeout: MOST_SECONDS * 1000 });
  } catch (error) {
    const { location } = error as { location?: { start: Point } };
    throw faultAt(
      placeOf(location?.start.line ?? 1),
      "this LaTeX cannot be parsed; look for what is never closed",
    );
  }
}

export const environmentName = ({ env }: { env: string | { content: string } }): string =>
  typeof env === "string" ? env : env.content;
