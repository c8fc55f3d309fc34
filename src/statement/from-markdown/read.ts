// Markdown's blocks and a setter's HTML may each open inside the other, so one HTML parser nests them both.
import { parseDocument } from "htmlparser2";
import type { Token } from "markdown-it";
import { compact, PARAGRAPH_END, toBlocks } from "../blocks.js";
import { type Document, hasTag, type Node, type Note, type Place, placed } from "../document.js";
import type { Excerpt, SourceFile } from "../excerpt.js";
import { convertHtml, LEAF } from "./elements.js";
import { visibleMarkdown } from "./hidden.js";
import { type FoundTags, findTags, isKnownTag, opensHidden, tagOf, withTextEscaped } from "./tags.js";
import { allTokens, escapeHtml, type Tokens, tokenize } from "./tokens.js";

/** What the text and its footnotes share. */
interface Reading {
  excerpt: Excerpt;
  note: Note;
  definitions: Map<string, Token[]>;
  inlineFootnotes: Tokens["inlineFootnotes"];
  /** By id. One that is still being read is undefined. */
  footnotes: Map<number, Node | undefined>;
}

class HtmlWriter {
  private html = "";
  private readonly leaves: Node[] = [];
  /** By the offsets of tags. */
  private readonly places = new Map<number, Place>();
  private readonly found: FoundTags;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly reading: Reading,
    private line: number,
  ) {
    this.found = findTags(allTokens(tokens));
  }

  toNodes(): Node[] {
    for (const token of this.tokens) this.write(token);
    const { children } = parseDocument(this.html, { withStartIndices: true });
    let last = this.at;
    const placeOf = (offset: number): Place => {
      last = this.places.get(offset) ?? last;
      return last;
    };
    return convertHtml(children, { placeOf, leaves: this.leaves, note: this.reading.note });
  }

  private get at(): Place {
    return this.reading.excerpt.placeOf(this.line);
  }

  private write(token: Token): void {
    if (token.map) this.line = token.map[0] + 1;
    if (token.type === "inline") {
      const children = token.children ?? [];
      for (const child of children) this.write(child);
      if (children.some((child) => this.found.unclosedHidden.has(child) && tagOf(child).name === "p"))
        this.html += "</p>";
      return;
    }
    this.places.set(this.html.length, this.at);
    this.html += this.htmlOf(token);
    this.line += token.type.endsWith("break") ? 1 : token.content.split("\n").length - 1;
  }

  private leaf(node: Node): string {
    return `<${LEAF} index="${this.leaves.push(node) - 1}"></${LEAF}>`;
  }

  private htmlOf(token: Token): string {
    const { type, content, info, tag, nesting } = token;
    const { at } = this;
    switch (type) {
      case "text":
        for (const [mark] of content.matchAll(/(?<!\s)\[\^\w+\]|\[\^\d+\]/g))
          this.reading.note(
            placed(at, `the footnote ${mark} has no text, so its mark is shown as it was typed`),
          );
        return escapeHtml(content);
      case "softbreak":
        return "\n";
      case "paragraph_open":
      case "paragraph_close":
        return this.leaf(PARAGRAPH_END);
      case "code_inline":
        return this.leaf({ tag: "code", children: [content] });
      case "fence":
      case "code_block":
        return info.trim() === "math"
          ? this.leaf({
              tag: "paragraph",
              children: [{ tag: "formula", tex: content, isDisplayed: true, at }],
            })
          : this.leaf({ tag: "listing", text: content.replace(/\n$/, "") });
      case "formula":
        return this.leaf({ tag: "formula", tex: content, isDisplayed: info !== "", at });
      case "image":
        return this.leaf({ tag: "image", reference: String(token.attrGet("src")), description: content, at });
      case "footnote_ref":
        return this.leaf(this.footnote(token));
      case "html_block":
        if (opensHidden(token) && !/<\/(?:pre|script|style)>/i.test(content)) this.noteUnclosed(token);
        return withTextEscaped(content);
      case "html_inline":
        return this.tag(token);
    }
    const attributes = (token.attrs ?? []).map(([name, value]) => ` ${name}="${escapeHtml(String(value))}"`);
    return nesting < 0 ? `</${tag}>` : `<${tag}${attributes.join("")}>`;
  }

  private noteUnclosed(token: Token): void {
    const { name } = tagOf(token);
    this.reading.note(
      placed(this.at, `this hidden <${name}> is never closed, so what follows it is left out`),
    );
  }

  private tag(token: Token): string {
    const { name, isClosing } = tagOf(token);
    if (this.found.unclosedHidden.has(token) && name !== "p") this.noteUnclosed(token);
    if (this.found.tags.has(token) && isKnownTag(name)) return token.content;
    if (this.found.tags.has(token) && !isClosing)
      this.reading.note(
        placed(this.at, `the HTML element <${name}> cannot be set, so it is shown as it was typed`),
      );
    return escapeHtml(token.content);
  }

  private footnote({ meta }: Token): Node {
    const { id, label } = meta as { id: number; label?: string };
    const { footnotes, definitions, inlineFootnotes } = this.reading;
    if (!footnotes.has(id)) {
      footnotes.set(id, undefined);
      const tokens = label === undefined ? inlineFootnotes[id].tokens : definitions.get(label);
      const children = compact(new HtmlWriter(tokens ?? [], this.reading, this.line).toNodes());
      footnotes.set(id, { tag: "footnote", children });
    }
    return footnotes.get(id) ?? "";
  }
}

/** Takes the footnotes' definitions out of the text. */
function splitDefinitions(tokens: readonly Token[], excerpt: Excerpt, note: Note) {
  const definitions = new Map<string, Token[]>();
  const open: Token[][] = [[]];
  for (const token of tokens) {
    if (token.type === "footnote_reference_open") {
      const { label } = token.meta as { label: string };
      const line = definitions.get(label)?.find(({ map }) => map)?.map?.[0];
      if (line !== undefined)
        note(
          placed(
            excerpt.placeOf(line + 1),
            `the footnote [^${label}] is defined again later, so this text is left out`,
          ),
        );
      open.push([]);
      definitions.set(label, open[open.length - 1]);
    } else if (token.type === "footnote_reference_close") open.pop();
    else open[open.length - 1].push(token);
  }
  return { text: open[0], definitions };
}

export function markdownBlocks(file: SourceFile, note: Note, isInline = false): Node[] {
  const excerpt = visibleMarkdown(file, note);
  const { tokens, inlineFootnotes } = tokenize(excerpt.text, "withHtml", isInline);
  const { text, definitions } = splitDefinitions(tokens, excerpt, note);
  const reading = { excerpt, note, definitions, inlineFootnotes, footnotes: new Map() };
  return toBlocks(new HtmlWriter(text, reading, 1).toNodes());
}

/** For the words of a cell, where "1." or "#" starts no list or heading. */
export const inlineMarkdown = (file: SourceFile, note: Note): Node[] =>
  compact(markdownBlocks(file, note, true));

export function readMarkdown(file: SourceFile, note: Note): Document {
  const blocks = markdownBlocks(file, note);
  // A text whose sections all have one # has no title of its own.
  const tops = blocks.filter((block) => hasTag(block, "heading")).filter(({ level }) => level === 1);
  return tops.length === 1 && tops[0] === blocks[0]
    ? { title: tops[0].children, blocks: blocks.slice(1) }
    : { blocks };
}
