// Both languages let words, paragraph ends and blocks come in any order. These functions sort them into a tree.
import { childrenOf, type Element, hasTag, type Node, type Wrapper } from "./document.js";

export const PARAGRAPH_END: Node = { tag: "paragraph", children: [] };

const BLOCKS: ReadonlySet<Element["tag"]> = new Set([
  ...(["paragraph", "heading", "quote", "center", "caption", "listing", "rule", "sample"] as const),
  ...(["list", "terms", "term", "item", "table", "row", "cell"] as const),
]);

export const isBlock = (node: Node): boolean => typeof node === "object" && BLOCKS.has(node.tag);

/** Joins neighbouring strings, with single spaces. */
function joined(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if (typeof node === "string" && typeof last === "string") result[result.length - 1] = last + node;
    else result.push(node);
  }
  return result.map((node) => (typeof node === "string" ? node.replace(/[ \t\n]+/g, " ") : node));
}

/** Gives each run of words between blocks to `ofRun`. */
function mapRuns(nodes: readonly Node[], ofRun: (run: Node[]) => Node[], ofBlock: (block: Node) => Node[]) {
  const parts: Node[][] = [];
  let start = 0;
  for (let end = 0; end <= nodes.length; end++) {
    if (end < nodes.length && !isBlock(nodes[end])) continue;
    if (end > start) parts.push(ofRun(joined(nodes.slice(start, end))));
    if (end < nodes.length) parts.push(ofBlock(nodes[end]));
    start = end + 1;
  }
  return parts.flat();
}

/** A style that spans blocks goes inside each of them. */
export function wrapped(wrapper: Wrapper, nodes: readonly Node[]): Node[] {
  const inside = (block: Node): Node =>
    typeof block === "object" && "children" in block
      ? ({ ...block, children: wrapped(wrapper, block.children) } as Element)
      : block;
  return mapRuns(
    nodes,
    (children) => (children.every(isSpace) ? children : [{ ...wrapper, children }]),
    (block) => [inside(block)],
  );
}

const isSpace = (node: Node): boolean => node === " " || node === "" || hasTag(node, "break");

function trimmed(run: readonly Node[]): Node[] {
  const kept = run.slice(
    run.findIndex((node) => !isSpace(node)),
    run.findLastIndex((node) => !isSpace(node)) + 1,
  );
  const startsLine = (place: number): boolean => place === 0 || hasTag(kept[place - 1], "break");
  return kept.map((node, place) => {
    if (typeof node !== "string") return node;
    const text = startsLine(place) ? node.replace(/^ /, "") : node;
    return place === kept.length - 1 ? text.replace(/ $/, "") : text;
  });
}

export const toBlocks = (nodes: readonly Node[]): Node[] =>
  mapRuns(
    nodes,
    (run) => (run.every(isSpace) ? [] : [{ tag: "paragraph", children: trimmed(run) }]),
    (block) => (hasTag(block, "paragraph") && block.children.length === 0 ? [] : [block]),
  );

/** For a cell, an item or a heading: its words alone if they are one paragraph, and otherwise its blocks. */
export function compact(nodes: readonly Node[]): Node[] {
  const blocks = toBlocks(nodes);
  return blocks.length === 1 && hasTag(blocks[0], "paragraph") ? blocks[0].children : blocks;
}

/** Headings stay outside, where sections are looked for. */
export function centered(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const block of toBlocks(nodes)) {
    const last = result.at(-1);
    if (hasTag(block, "heading")) result.push(block);
    else {
      const children = hasTag(block, "center") ? block.children : [block];
      if (hasTag(last, "center")) last.children.push(...children);
      else result.push({ tag: "center", children: [...children] });
    }
  }
  return result;
}

/** Such a paragraph is a figure, and stands in the middle. */
export const holdsOnlyImages = (paragraph: Node): boolean =>
  childrenOf(paragraph).every((node) => isSpace(node) || hasTag(node, "image"));

/** Anything else, such as javascript:, is not made a link. */
export const linked = (href: string, nodes: readonly Node[]): Node[] =>
  /^(?:https?|ftp|mailto):/i.test(href) ? wrapped({ tag: "link", href }, nodes) : [...nodes];
