import { PARAGRAPH_END, toBlocks } from "../blocks.js";
import {
  type Document,
  faultAt,
  LINE_PIXELS,
  MOST_DEPTH,
  type Node,
  type Place,
  placed,
} from "../document.js";
import type { SourceFile } from "../excerpt.js";
import { toMathMl } from "../formulas.js";
import type { Call, Findings, Handlers, LatexSurroundings, Setting } from "./context.js";
import { Cursor } from "./cursor.js";
import { FIGURE_COMMANDS, FIGURE_ENVIRONMENTS } from "./figures.js";
import { FORMULA_ENVIRONMENTS, formulaOf } from "./formulas.js";
import { visibleLatex } from "./hidden.js";
import { LAYOUT_COMMANDS, LAYOUT_ENVIRONMENTS } from "./layout.js";
import { LIST_COMMANDS, LIST_ENVIRONMENTS } from "./lists.js";
import { expandMacros } from "./macros.js";
import { References } from "./references.js";
import { SECTION_COMMANDS, SECTION_ENVIRONMENTS } from "./sections.js";
import { SYMBOL_COMMANDS, withLigatures } from "./symbols.js";
import { TABLE_COMMANDS, TABLE_ENVIRONMENTS } from "./tables.js";
import { isCommand, printTex, type Tex, toTex } from "./tex.js";
import { WORD_COMMANDS, WORD_ENVIRONMENTS } from "./words.js";

const joined = (...tables: Handlers[]) => new Map(tables.flatMap((table) => Object.entries(table)));

const COMMANDS = joined(
  SYMBOL_COMMANDS,
  LAYOUT_COMMANDS,
  WORD_COMMANDS,
  SECTION_COMMANDS,
  LIST_COMMANDS,
  TABLE_COMMANDS,
  FIGURE_COMMANDS,
);
const ENVIRONMENTS = joined(
  LAYOUT_ENVIRONMENTS,
  WORD_ENVIRONMENTS,
  SECTION_ENVIRONMENTS,
  LIST_ENVIRONMENTS,
  TABLE_ENVIRONMENTS,
  FIGURE_ENVIRONMENTS,
  FORMULA_ENVIRONMENTS,
);
/** All else in a preamble is for LaTeX alone. */
const READ_IN_PREAMBLE = ["title", "author", "date", "problemname", "graphicspath"];

/** The parser leaves an opener or a closer that has no partner as a plain command or character. */
function unknownCommand({ name, args, at, note }: Call): Node[] {
  if (name === "begin") throw faultAt(at, `\\begin{${args.name()}} is never closed`);
  if (name === "[" || name === "(") throw faultAt(at, `this \\${name} is never closed`);
  if (name === "end") note(`\\end{${args.name()}} closes nothing, so it is left out`);
  else if (toMathMl(`\\${name}`)?.match(/>[^<]/))
    return [{ tag: "formula", tex: `\\${name}`, isDisplayed: false, at }];
  else note(`the command \\${name} is unknown, so only the words in it are set`);
  return [" "];
}

function unknownEnvironment({ name, args, convert, note }: Call): Node[] {
  note(`the environment ${name} is unknown, so only the words in it are set`);
  return [PARAGRAPH_END, ...convert(args.until()), PARAGRAPH_END];
}

class Converter {
  readonly references = new References();
  readonly findings: Findings = {
    titlePage: new Map(),
    figureFolders: [],
    listedFiles: [],
    emptyFootnotes: [],
    needsOwnClass: false,
  };
  private depth = 0;

  constructor(private readonly surroundings: LatexSurroundings) {}

  convert(nodes: readonly Tex[], setting: Setting): Node[] {
    if (++this.depth > MOST_DEPTH && nodes.length > 0)
      throw faultAt(nodes[0].at, `this is nested more than ${MOST_DEPTH} deep`);
    const cursor = new Cursor(nodes);
    const parts: Node[][] = [];
    for (let node = cursor.next(); node; node = cursor.next())
      parts.push(this.convertOne(node, cursor, setting));
    this.depth--;
    return parts.flat();
  }

  call(name: string, at: Place, args: Cursor, setting: Setting): Call {
    const { surroundings, references, findings } = this;
    return {
      ...{ name, at, args, setting, surroundings, references, findings },
      convert: (nodes, changes) => this.convert(nodes, { ...setting, ...changes }),
      note: (message) => surroundings.note(placed(at, message)),
    };
  }

  private convertOne(node: Tex, cursor: Cursor, setting: Setting): Node[] {
    switch (node.kind) {
      case "character":
        return [this.word([node, ...cursor.until(({ kind }) => kind !== "character")], setting)];
      case "space":
        return [setting.obeysLines ? node.text : " "];
      case "parbreak":
        return [setting.obeysLines ? node.text : PARAGRAPH_END];
      case "group":
        return this.convert(node.children, setting);
      case "verbatim":
        return [node.isBlock ? { tag: "listing", text: node.text } : { tag: "code", children: [node.text] }];
      case "math":
        return formulaOf(node.children, node.isDisplayed, this.call("", node.at, cursor, setting));
      case "command":
        return (COMMANDS.get(node.name) ?? unknownCommand)(this.call(node.name, node.at, cursor, setting));
      case "environment":
        return (ENVIRONMENTS.get(node.name) ?? unknownEnvironment)(
          this.call(node.name, node.at, new Cursor(node.children), setting),
        );
    }
  }

  private word(letters: readonly Tex[], { isCode }: Setting): string {
    const text = printTex(letters);
    const [{ at }] = letters;
    const opener = /[{$]/.exec(text)?.[0];
    if (opener) throw faultAt(at, `this ${opener} is never closed; write \\${opener} for the sign itself`);
    if (text.includes("}")) this.surroundings.note(placed(at, "this } closes nothing, so it is left out"));
    return withLigatures(text.replaceAll("}", ""), isCode);
  }
}

export interface LatexDocument extends Document, Pick<Findings, "needsOwnClass" | "listedFiles"> {}

export function readLatex(file: SourceFile, surroundings: LatexSurroundings): LatexDocument {
  const converter = new Converter(surroundings);
  const setting = { lineWidth: LINE_PIXELS, listDepth: 0 };
  const cursor = new Cursor(expandMacros(toTex(visibleLatex(file, surroundings))));
  const whole = cursor.until((node) => node.kind === "environment" && node.name === "document");
  const body = cursor.next();
  const preamble = new Cursor(body ? whole : []);
  for (let node = preamble.next(); node; node = preamble.next())
    if (node.kind === "command" && isCommand(node, ...READ_IN_PREAMBLE))
      COMMANDS.get(node.name)?.(converter.call(node.name, node.at, preamble, setting));
  const blocks = toBlocks(converter.convert(body?.kind === "environment" ? body.children : whole, setting));
  converter.references.resolve(surroundings.note);
  const { title, needsOwnClass, listedFiles } = converter.findings;
  return { title, blocks, listedFiles, needsOwnClass: needsOwnClass || body !== undefined };
}
