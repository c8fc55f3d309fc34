// LaTeX's tree as TeX sees it: one node for each character, no comments, and no spaces after a command's name.
import type { Place } from "../document.js";
import type { Excerpt } from "../excerpt.js";
import { DOLLAR, environmentName, type Parsed, PERCENT, parseLatex } from "./parser.js";

export type Tex = { at: Place } & (
  | { kind: "character" | "space" | "parbreak"; text: string }
  // One that \let has copied keeps its usual meaning, whatever is defined later.
  | { kind: "command"; name: string; isBuiltIn?: boolean }
  | { kind: "group"; children: Tex[] }
  | { kind: "environment"; name: string; children: Tex[] }
  | { kind: "math"; isDisplayed: boolean; children: Tex[] }
  | { kind: "verbatim"; text: string; isBlock: boolean }
);

export const isCharacter = (node: Tex | undefined, text: string): boolean =>
  node?.kind === "character" && node.text === text;

export const isCommand = (node: Tex | undefined, ...names: string[]): boolean =>
  node?.kind === "command" && names.includes(node.name);

export const isBlank = (node: Tex | undefined): boolean =>
  node?.kind === "space" || node?.kind === "parbreak";

export const characters = (text: string, at: Place): Tex[] =>
  [...text.replaceAll(PERCENT, "%").replaceAll(DOLLAR, "$")].map((each) => ({
    kind: "character",
    text: each,
    at,
  }));

export function printTex(nodes: readonly Tex[]): string {
  const print = (node: Tex, place: number): string => {
    if (node.kind === "group") return `{${printTex(node.children)}}`;
    if (node.kind === "math") return `$${printTex(node.children)}$`;
    if (node.kind === "environment")
      return `\\begin{${node.name}}${printTex(node.children)}\\end{${node.name}}`;
    if (node.kind !== "command") return node.text;
    const next = nodes[place + 1];
    const needsSpace =
      /^[a-z]/i.test(node.name) && next?.kind === "character" && /[\p{L}\d]/u.test(next.text);
    return `\\${node.name}${needsSpace ? " " : ""}`;
  };
  return nodes.map(print).join("");
}

export const allTex = (nodes: readonly Tex[]): Tex[] =>
  nodes.flatMap((node) => [node, ...("children" in node ? allTex(node.children) : [])]);

const listing = (text: string, at: Place): Tex => ({
  kind: "verbatim",
  text: text.replace(/^[ \t]*\n|\n[ \t]*$/g, ""),
  isBlock: true,
  at,
});

export function toTex(excerpt: Excerpt): Tex[] {
  const { text } = excerpt;
  const convert = (node: Parsed, outer: Place): Tex[] => {
    const { position } = node;
    const at = position ? excerpt.placeOf(position.start.line) : outer;
    const source = text.slice(position?.start.offset ?? 0, position?.end.offset ?? 0);
    switch (node.type) {
      case "string":
        return characters(node.content, at);
      case "whitespace":
        return [{ kind: "space", text: source || " ", at }];
      case "parbreak":
        return [{ kind: "parbreak", text: source || "\n\n", at }];
      case "comment":
        return source.startsWith("%") ? [] : [{ kind: "space", text: " ", at }];
      case "macro":
        return node.escapeToken === ""
          ? characters(node.content, at)
          : [{ kind: "command", name: node.content, at }];
      case "verb":
        return [{ kind: "verbatim", text: source.slice(-1 - node.content.length, -1), isBlock: false, at }];
      case "verbatim": {
        const body = source.slice(source.indexOf("}") + 1, source.lastIndexOf("\\end"));
        if (node.env.startsWith("filecontents")) return [];
        return [listing(source.startsWith("\\begin{V") ? body.replace(/^\[[^\]]*\]/, "") : body, at)];
      }
      case "group":
        return [{ kind: "group", children: convertAll([node.content].flat(), at), at }];
      case "inlinemath":
      case "displaymath":
        return [
          {
            kind: "math",
            isDisplayed: node.type === "displaymath",
            children: convertAll(node.content, at),
            at,
          },
        ];
    }
    const [name, last] = [environmentName(node), node.content.at(-1)];
    if ((name === "lstlisting" || name === "minted") && last?.type === "string") {
      const end = source.lastIndexOf("\\end");
      const code = listing(source.slice(end - last.content.length, end), at);
      const options = name === "lstlisting" ? convertAll(node.content.slice(0, -1), at) : [];
      return options.length > 0 ? [{ kind: "environment", name, children: [...options, code], at }] : [code];
    }
    return [{ kind: "environment", name, children: convertAll(node.content, at), at }];
  };
  const convertAll = (nodes: readonly Parsed[], at: Place): Tex[] => {
    const kept: Tex[] = [];
    for (const node of nodes.flatMap((each) => convert(each, at))) {
      const last = kept.at(-1);
      if (node.kind !== "space" || last?.kind !== "command" || !/^[a-z]/i.test(last.name)) kept.push(node);
    }
    return kept;
  };
  return convertAll(
    parseLatex(text, (line) => excerpt.placeOf(line)),
    excerpt.placeOf(1),
  );
}
