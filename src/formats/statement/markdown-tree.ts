import { formulaTree, unsetFormulaNote } from "./formulas.js";
import { markdownReader, type Token } from "./markdown.js";
import type { Note } from "./read.js";
import type { Tree } from "./tree.js";

export interface TreeContext {
  /** Gives the path under which the template finds a figure. */
  placeFigure(reference: string): string | undefined;
  note: Note;
}

function leafOf(token: Token, context: TreeContext): Tree {
  const { type, content, info } = token;
  if (type === "inline") return { tag: "row", children: toTrees(token.children ?? [], context) };
  if (type === "softbreak") return " ";
  if (type === "hardbreak" || type === "hr") return { tag: type };
  if (type === "code_inline") return { tag: "code", text: content };
  if (type === "fence" || type === "code_block") return { tag: "listing", text: content.replace(/\n$/, "") };
  if (type === "image") {
    const path = context.placeFigure(String(token.attrGet("src")));
    return path === undefined ? content : { tag: "figure", path };
  }
  if (type !== "math") return content;
  const formula = formulaTree(content, info !== "");
  if (!formula) context.note(unsetFormulaNote(content));
  return formula ?? { tag: "code", text: content };
}

function toTrees(tokens: readonly Token[], context: TreeContext): Tree[] {
  const open: Tree[][] = [[]];
  for (const token of tokens) {
    const siblings = open[open.length - 1];
    if (token.nesting < 0) open.pop();
    else if (token.nesting === 0) siblings.push(leafOf(token, context));
    else {
      const children: Tree[] = [];
      siblings.push({
        tag: token.hidden ? "row" : token.type.replace(/_open$/, ""),
        children,
        level: token.type === "heading_open" ? Number(token.tag.slice(1)) : undefined,
        start: Number(token.attrGet("start") ?? 1),
        href: token.attrGet("href") ?? undefined,
        align: /left|right|center/.exec(String(token.attrGet("style")))?.[0],
      });
      open.push(children);
    }
  }
  return open[0];
}

export const markdownTree = (markdown: string, context: TreeContext): Tree => ({
  tag: "row",
  children: toTrees(markdownReader().parse(markdown, {}), context),
});
