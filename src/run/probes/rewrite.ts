import type { SyntaxNode } from "../languages/syntax-tree.js";

/** A node's text in pieces: what stands before its first child, that child, what follows it, and so on. */
export type Pieces = string[];

export interface Rewriter {
  /** Whether to look inside a node at all. */
  enters(node: SyntaxNode): boolean;
  /** The new text of a node whose children have been rewritten, if it is to change. */
  change(node: SyntaxNode, pieces: Pieces): string | undefined;
}

export const childrenOf = (node: SyntaxNode): SyntaxNode[] => node.children.filter((child) => child !== null);

export const pieceOfChild = (place: number): number => 2 * place + 1;

export const lineOf = (node: SyntaxNode): number => node.startPosition.row + 1;

export const COMPARATORS = ["<", "<=", ">", ">=", "==", "!="];

/** Leaving one of these out only shows that the program reads and writes. */
export const INPUT_OR_OUTPUT =
  /\b(cin|cout|cerr|scanf|printf|puts|putchar|print|input|stdin|stdout|sync_with_stdio|assert|main)\b/;

export function rewrite(source: string, root: SyntaxNode, { enters, change }: Rewriter): string {
  const print = (node: SyntaxNode): string => {
    if (node.childCount === 0 || !enters(node)) return source.slice(node.startIndex, node.endIndex);
    const pieces: Pieces = [];
    let at = node.startIndex;
    for (const child of childrenOf(node)) {
      pieces.push(source.slice(at, child.startIndex), print(child));
      at = child.endIndex;
    }
    pieces.push(source.slice(at, node.endIndex));
    return change(node, pieces) ?? pieces.join("");
  };
  return source.slice(0, root.startIndex) + print(root) + source.slice(root.endIndex);
}
