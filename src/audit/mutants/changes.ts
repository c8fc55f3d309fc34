import { type SyntaxNode, withSyntaxTree } from "../../run/languages/syntax-tree.js";
import { INPUT_OR_OUTPUT } from "../../run/probes/rewrite.js";

/** One small change to a source, within a line. */
export interface Change {
  kind: "comparison" | "bound" | "operator" | "narrower" | "constant" | "min-max" | "statement";
  from: number;
  to: number;
  text: string;
}

const SWAPS: Readonly<Record<string, readonly [Change["kind"], string]>> = {
  "<": ["comparison", "<="],
  "<=": ["comparison", "<"],
  ">": ["comparison", ">="],
  ">=": ["comparison", ">"],
  "==": ["comparison", "<="],
  "!=": ["comparison", ">"],
  "&&": ["operator", "||"],
  "||": ["operator", "&&"],
  and: ["operator", "or"],
  or: ["operator", "and"],
  "+": ["operator", "-"],
  "-": ["operator", "+"],
  "+=": ["operator", "="],
};
const OPERATIONS =
  /^(binary_expression|(binary|boolean|comparison)_operator|assignment_expression|augmented_assignment)$/;
const WIDE = /^((un)?signed )?(long( long)?( int)?|u?int64_t|u?ll|u?i64|lint|LL)$/;
const STATEMENTS = /^(expression|break|continue|if)_statement$/;

function otherNumbers(text: string, isPython: boolean): [Change["kind"], string][] {
  const value = Number(
    text
      .replace(/['_]/g, "")
      .replace(/(?<!^0x.*)[ulf]+$/i, "")
      .replace(/[ul]+$/i, ""),
  );
  if (!Number.isInteger(value)) return [];
  if (value >= 2 ** 31) return [["constant", "1000000000"]];
  if (value >= 16)
    return [
      ["constant", String(Math.floor(value / 2))],
      ["bound", String(value - 1)],
    ];
  if (!isPython && /ll$/i.test(text)) return [["narrower", String(value)]];
  return [["bound", String(value === 1 ? 0 : value + 1)]];
}

function* changesAt(node: SyntaxNode, isPython: boolean): Generator<[Change["kind"], SyntaxNode, string]> {
  const { type, text, parent } = node;
  if (OPERATIONS.test(type)) {
    const [left, operator, right] = node.children;
    if (!left || !operator || !right) return;
    if (Object.hasOwn(SWAPS, operator.text))
      yield [SWAPS[operator.text][0], operator, SWAPS[operator.text][1]];
    if (operator.text === "%") yield ["operator", node, left.text];
    if (operator.text === "<" && parent?.type === "for_statement")
      yield ["bound", right, `${right.text} - 1`];
  } else if (
    type === "number_literal" ||
    type === "integer" ||
    (type === "preproc_arg" && /^\d/.test(text))
  ) {
    const sign = text.startsWith("-") ? "-" : "";
    for (const [kind, other] of otherNumbers(text.slice(sign.length).trim(), isPython))
      yield [kind, node, sign + other];
  } else if (/^(sized_type_specifier|primitive_type|type_identifier|preproc_arg)$/.test(type)) {
    const isItsName = parent?.childForFieldName("declarator")?.id === node.id;
    if (WIDE.test(text.trim()) && !isItsName) yield ["narrower", node, "int"];
    if (text === "double") yield ["narrower", node, "float"];
  } else if (type === "identifier" && /^(min|max)(_element)?$/.test(text)) {
    yield ["min-max", node, (text.startsWith("min") ? "max" : "min") + text.slice(3)];
  } else if (type === "call" && node.firstChild?.text === "range") {
    const limits = node.lastChild?.namedChildren ?? [];
    const end = limits.length === 1 ? limits[0] : limits[1];
    if (end) yield ["bound", end, `${end.text} ${limits.length === 3 ? "+" : "-"} 1`];
  } else if (STATEMENTS.test(type) && text !== ";" && !INPUT_OR_OUTPUT.test(text) && !/^["']/.test(text)) {
    yield ["statement", node, isPython ? "pass" : ";"];
  }
}

/** Every change that we know how to make to a source in C, C++ or Python. */
export const changesTo = (source: string, isPython: boolean): Promise<Change[]> =>
  withSyntaxTree(source, isPython, (root) => {
    const changes: Change[] = [];
    const nodes = [root];
    for (const node of nodes) {
      for (const [kind, { startIndex: from, endIndex: to }, text] of changesAt(node, isPython))
        if (!source.slice(from, to).includes("\n")) changes.push({ kind, from, to, text });
      for (const child of node.namedChildren) if (child) nodes.push(child);
    }
    return changes;
  });
