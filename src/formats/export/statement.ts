import { decodeText } from "../../../validators/input-text.js";
import type { Task } from "../../problem/task.js";
import { MIB, readLimited } from "../../system/read.js";
import { besideProblem } from "./judges-programs.js";

export interface Block {
  kind: "heading" | "paragraph" | "item" | "verbatim";
  text: string;
}

/** Reads the little of Markdown that statements use: headings, paragraphs, lists and fenced blocks. */
function parseStatement(markdown: string): Block[] {
  return markdown.split(/^```.*\n?/m).flatMap((part, index): Block[] => {
    if (index % 2 === 1) return [{ kind: "verbatim", text: part.trimEnd() }];
    return part
      .split(/\n\s*\n|\n(?=[-*] |#)|(?<=^#.*)\n/m)
      .map((block) => block.trim().replace(/\s+/g, " "))
      .filter(Boolean)
      .map((block) => ({
        kind: block.startsWith("#") ? "heading" : /^[-*] /.test(block) ? "item" : "paragraph",
        text: block.replace(/^(#+|[-*]) /, ""),
      }));
  });
}

export function readStatement(task: Task, note: (message: string) => void): Block[] {
  const path = besideProblem(task, "statement.md");
  if (path) return parseStatement(decodeText(readLimited(path, MIB)).text);
  note("there is no statement.md beside the module, so the statement is a placeholder");
  return [{ kind: "paragraph", text: "The statement of this problem has not been written yet." }];
}

const LATEX: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "×": "$\\times$",
  "−": "$-$",
};

const escapeLatex = (text: string): string =>
  text.replace(/[\\~^<>≤≥×−#$%&_{}]/g, (character) => LATEX[character] ?? `\\${character}`);

export function printLatex(title: string, blocks: readonly Block[]): string {
  const parts = blocks.map(({ kind, text }, index) => {
    if (kind === "verbatim") return `\\begin{verbatim}\n${text}\n\\end{verbatim}`;
    const prose = escapeLatex(text).replace(/`([^`]+)`/g, "\\texttt{$1}");
    if (kind !== "item") return kind === "heading" ? `\\section*{${prose}}` : prose;
    const opens = blocks[index - 1]?.kind === "item" ? "" : "\\begin{itemize}\n";
    return `${opens}\\item ${prose}${blocks[index + 1]?.kind === "item" ? "" : "\n\\end{itemize}"}`;
  });
  return `${[`\\problemname{${escapeLatex(title)}}`, ...parts].join("\n\n")}\n`;
}
