// Puts the calls of probes.py into Python.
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

const STATEMENT = /^(expression|break|continue|return|raise)_statement$/;
const SKIPPABLE = /^(expression|break|continue)_statement$/;

/** `a < b < c` becomes two comparisons, where naming `b` twice does no harm. */
function probeComparisons(node: SyntaxNode, pieces: Pieces, sites: SiteList): string | undefined {
  const children = childrenOf(node);
  const operators = children.filter((_, place) => place % 2 === 1).map(({ text }) => text);
  const middles = children.slice(2, -1).filter((_, place) => place % 2 === 0);
  if (!operators.every((operator) => COMPARATORS.includes(operator))) return undefined;
  if (!middles.every(({ type }) => ["identifier", "integer", "subscript"].includes(type))) return undefined;
  const calls = operators.map((operator, place) => {
    const slips = slipsOfComparison(operator, node.parent?.type === "while_statement");
    const slot = sites.add("comparison", lineOf(node), slips);
    const [left, right] = [2 * place, 2 * place + 2].map((child) => `(${pieces[pieceOfChild(child)]})`);
    return slot === undefined
      ? `${left} ${operator} ${right}`
      : `fario_compare(${slot}, ${left}, ${COMPARATORS.indexOf(operator)}, ${right})`;
  });
  return `(${calls.join(" and ")})`;
}

/** `min(a, b)` is a branch too, though the comparison is out of sight. */
function probeChoice(node: SyntaxNode, text: string, sites: SiteList): string | undefined {
  const isChoice = ["min", "max"].includes(node.previousSibling?.text ?? "") && node.childCount === 5;
  const isPlain = childrenOf(node).every(({ type }) => !/splat|keyword_argument|comment/.test(type));
  const slot = isChoice && isPlain ? sites.add("comparison", lineOf(node), []) : undefined;
  return slot === undefined ? undefined : `(*fario_sides(${slot}, ${text.slice(1)})`;
}

function probeStatement(node: SyntaxNode, text: string, source: string, sites: SiteList): string | undefined {
  const before = source.slice(source.lastIndexOf("\n", node.startIndex) + 1, node.startIndex);
  const hasOwnLine = before.trim() === "" && node.nextSibling?.type !== ";";
  const isSkippable = hasOwnLine && SKIPPABLE.test(node.type) && !INPUT_OR_OUTPUT.test(node.text);
  const slot = sites.add("statement", lineOf(node), isSkippable ? ["skipped"] : []);
  if (slot === undefined) return undefined;
  return isSkippable ? `if not fario_skips(${slot}): ${text}` : `fario_skips(${slot}); ${text}`;
}

export const addPythonProbes = (source: string, root: SyntaxNode, sites: SiteList): string =>
  rewrite(source, root, {
    enters: ({ type }) => type !== "string",
    change(node, pieces) {
      if (node.type === "comparison_operator") return probeComparisons(node, pieces, sites);
      if (node.type === "argument_list") return probeChoice(node, pieces.join(""), sites);
      // It only concerns annotations, and would have to stand before the probes.
      if (node.type === "future_import_statement") return "pass";
      return STATEMENT.test(node.type) ? probeStatement(node, pieces.join(""), source, sites) : undefined;
    },
  });
