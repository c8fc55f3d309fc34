import type { Node, Place } from "../document.js";
import type { Labels } from "../labels.js";
import type { Cursor } from "./cursor.js";
import type { Surroundings } from "./hidden.js";
import type { References } from "./references.js";
import type { Tex } from "./tex.js";

export interface LatexSurroundings extends Surroundings {
  labels: Labels;
  hasFigure(reference: string): boolean;
}

/** What holds inside a group or an environment. */
export interface Setting {
  /** What \linewidth is, in pixels. */
  lineWidth: number;
  /** How many numbered lists are open. */
  listDepth: number;
  /** What a caption here belongs to. */
  float?: "figure" | "table" | "part";
  /** In a fixed-width font, dashes and quotes stay as they are typed. */
  isCode?: boolean;
  /** Lines end where they end in the source. */
  obeysLines?: boolean;
}

/** What is learned of a statement as it is read. */
export interface Findings {
  title?: Node[];
  /** What \title, \author and \date gave, for \maketitle. */
  titlePage: Map<string, Tex[]>;
  figureFolders: string[];
  /** The files whose text it prints. */
  listedFiles: string[];
  /** Those of \footnotemark that wait for their text. */
  emptyFootnotes: Node[][];
  /** It has a preamble or olymp.sty's commands, so Kattis's template cannot take it as it is. */
  needsOwnClass: boolean;
}

/** One use of a command or an environment. */
export interface Call {
  name: string;
  at: Place;
  /** At what follows a command, or at the start of an environment's contents. */
  args: Cursor;
  setting: Setting;
  surroundings: LatexSurroundings;
  references: References;
  findings: Findings;
  convert(nodes: readonly Tex[], changes?: Partial<Setting>): Node[];
  /** Says it with the file and the line. */
  note(message: string): void;
}

export type Handler = (call: Call) => Node[];
export type Handlers = Readonly<Record<string, Handler>>;

/** The same handler for each of the names, which are separated by spaces. */
export const forEach = (names: string, handler: Handler): Handlers =>
  Object.fromEntries(names.split(" ").map((name) => [name, handler]));
