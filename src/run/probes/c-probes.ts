// Puts the calls of probes.h into C or C++. Macros are not expanded, so each change must be safe whatever they stand for.
import type { SyntaxNode } from "../languages/syntax-tree.js";
import {
  COMPARATORS,
  childrenOf,
  INPUT_OR_OUTPUT,
  lineOf,
  type Pieces,
  pieceOfChild,
  rewrite,
} from "./rewrite.js";
import { type SiteList, slipsOfComparison } from "./sites.js";

const STATEMENT = /^(expression|break|continue|if|return|for|while|do|switch)_statement$|^for_range_loop$/;
const SKIPPABLE = /^(expression|break|continue|if)_statement$/;
const LOOP = /^(for|while|do)_statement$/;
const WORKED_OUT_BY_COMPILER =
  /^(static_assert_declaration|template_(argument|parameter)_list|array_declarator|enum_specifier|sizeof_expression|decltype|preproc_(function_)?def)$/;
const CONSTANT_KEYWORDS = ["constexpr", "consteval"];
/** These may stand for a null pointer, which they would not once a function had returned them. */
const NULLS = ["0", "NULL", "nullptr"];

function isConstant(node: SyntaxNode): boolean {
  if (WORKED_OUT_BY_COMPILER.test(node.type)) return true;
  if (!["function_definition", "declaration", "if_statement"].includes(node.type)) return false;
  const keywords = node.type === "declaration" ? [...CONSTANT_KEYWORDS, "static"] : CONSTANT_KEYWORDS;
  return childrenOf(node).some((child) => child.childCount <= 1 && keywords.includes(child.text));
}

const isInFunction = ({ parent }: SyntaxNode): boolean =>
  parent !== null && (parent.type === "compound_statement" || isInFunction(parent));

const operatorOf = (node: SyntaxNode | null): string =>
  (node?.type === "binary_expression" && node.childForFieldName("operator")?.text) || "";

/** `bitset<9> b` can be read as two comparisons. */
const mayBeTemplate = (node: SyntaxNode | null): boolean =>
  operatorOf(node) === ">" && operatorOf(node?.firstChild ?? null) === "<";

function endsLoop(node: SyntaxNode): boolean {
  const { parent } = node;
  const isBracket = parent && ["condition_clause", "parenthesized_expression"].includes(parent.type);
  return LOOP.test((isBracket ? parent.parent : parent)?.type ?? "");
}

function probeComparison(node: SyntaxNode, pieces: Pieces, sites: SiteList): string | undefined {
  const operator = operatorOf(node);
  if (!COMPARATORS.includes(operator) || node.hasError || node.childCount !== 3) return undefined;
  const slot = sites.add("comparison", lineOf(node), slipsOfComparison(operator, endsLoop(node)));
  if (slot === undefined) return undefined;
  for (const [side, place] of [pieceOfChild(0), pieceOfChild(2)].entries())
    if (!NULLS.includes(pieces[place])) pieces[place] = `fario_operand(${slot + side}, (${pieces[place]}))`;
  return `fario_compared(${slot}, (${pieces.join("")}))`;
}

/** `min(a, b)` is a branch too, though the comparison is out of sight. */
function probeChoice(node: SyntaxNode, pieces: Pieces, sites: SiteList): string | undefined {
  const isChoice = /^(std::)?(min|max)$/.test(node.previousSibling?.text ?? "") && node.childCount === 5;
  const isPlain = !node.hasError && childrenOf(node).every(({ type }) => type !== "initializer_list");
  const slot = isChoice && isPlain ? sites.add("comparison", lineOf(node), []) : undefined;
  if (slot === undefined) return undefined;
  for (const [side, place] of [pieceOfChild(1), pieceOfChild(3)].entries())
    pieces[place] = `fario_side(${slot}, ${side}, (${pieces[place]}))`;
  return pieces.join("");
}

function probeStatement(node: SyntaxNode, text: string, sites: SiteList): string | undefined {
  const isSkippable = SKIPPABLE.test(node.type) && !INPUT_OR_OUTPUT.test(node.text);
  const slot = sites.add("statement", lineOf(node), isSkippable ? ["skipped"] : []);
  // This needs no closing brace, so it can also follow a macro that starts a loop.
  return slot === undefined ? undefined : `if (fario_skips(${slot})) {} else ${text}`;
}

/** A macro may declare a name, which an `else` would hide. One without its semicolon starts a loop, or goes on with an `else`. */
function probeMacro(node: SyntaxNode, text: string, sites: SiteList): string | undefined {
  if (!node.text.endsWith(";")) return undefined;
  let before = node.previousSibling;
  while (before?.type === "comment") before = before.previousSibling;
  const standsAlone = node.parent?.type === "compound_statement" && /[;{}]$/.test(before?.text ?? "");
  const isBody = /^(if_statement|else_clause)$/.test(node.parent?.type ?? "");
  const slot = standsAlone || isBody ? sites.add("statement", lineOf(node), []) : undefined;
  if (slot === undefined) return undefined;
  return standsAlone ? `fario_skips(${slot}); ${text}` : `if (fario_skips(${slot})) {} else ${text}`;
}

export function addCProbes(
  source: string,
  root: SyntaxNode,
  sites: SiteList,
  withComparisons: boolean,
): string {
  const macros = new Set(
    root
      .descendantsOfType(["preproc_def", "preproc_function_def"])
      .map((definition) => definition?.childForFieldName("name")?.text),
  );
  const isMacro = ({ type, text }: SyntaxNode): boolean =>
    type === "expression_statement" && macros.has(/^\w+/.exec(text)?.[0]);
  return rewrite(source, root, {
    enters: (node) => !isConstant(node) && !mayBeTemplate(node) && !mayBeTemplate(node.firstChild),
    change(node, pieces) {
      if (node.type === "binary_expression")
        return withComparisons && isInFunction(node) ? probeComparison(node, pieces, sites) : undefined;
      if (node.type === "argument_list")
        return withComparisons && isInFunction(node) ? probeChoice(node, pieces, sites) : undefined;
      const isInHeader = node.parent?.type === "init_statement";
      if (!STATEMENT.test(node.type) || isInHeader || node.text === ";" || !isInFunction(node))
        return undefined;
      return (isMacro(node) ? probeMacro : probeStatement)(node, pieces.join(""), sites);
    },
  });
}
