import { extname } from "node:path";
import type { Statement } from "../../problem/contents.js";
import { toMathMl } from "./formulas.js";
import { markdownReader } from "./markdown.js";

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".svg": "svg+xml",
};

/** One page that needs no script and no other file: mathematics is MathML, and figures are inside it. */
export function printHtml(title: string, markdown: string, { language, figures }: Statement): string {
  const reader = markdownReader();
  const { escapeHtml } = reader.utils;
  reader.renderer.rules.math = (tokens, place) =>
    toMathMl(tokens[place].content, tokens[place].info !== "") ??
    `<code>${escapeHtml(tokens[place].content)}</code>`;
  reader.renderer.rules.image = (tokens, place) => {
    const [name, about] = [String(tokens[place].attrGet("src")), escapeHtml(tokens[place].content)];
    const [figure, type] = [figures?.get(name), IMAGE_TYPES[extname(name).toLowerCase()]];
    return figure && type
      ? `<img alt="${about}" src="data:image/${type};base64,${figure.bytes().toString("base64")}">`
      : about;
  };
  const heading = escapeHtml(title);
  return `<!doctype html>
<html lang="${escapeHtml(language)}">
<meta charset="utf-8">
<title>${heading}</title>
<style>body { max-width: 45em; margin: 2em auto; font-family: sans-serif; line-height: 1.5 } img { max-width: 100% }</style>
<h1>${heading}</h1>
${reader.render(markdown)}</html>
`;
}
