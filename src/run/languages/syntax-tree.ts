import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";

export type SyntaxNode = TreeSitter.Node;

/** Parses a source in C, C++ or Python. The tree is gone once `use` returns. */
export async function withSyntaxTree<Result>(
  source: string,
  isPython: boolean,
  use: (root: SyntaxNode) => Result,
): Promise<Result> {
  const load = createRequire(import.meta.url);
  const { Parser, Language }: typeof TreeSitter = load("@vscode/tree-sitter-wasm");
  await Parser.init();
  const grammar = load.resolve(
    `@vscode/tree-sitter-wasm/wasm/tree-sitter-${isPython ? "python" : "cpp"}.wasm`,
  );
  const parser = new Parser().setLanguage(await Language.load(grammar));
  // There is no tree only if the parser has no language, or is cancelled.
  const tree = parser.parse(source) as TreeSitter.Tree;
  try {
    return use(tree.rootNode);
  } finally {
    tree.delete();
    parser.delete();
  }
}
