import type { Node } from "../document.js";
import { type Call, forEach, type Handlers } from "./context.js";
import { Cursor, splitAt } from "./cursor.js";
import { isCommand, printTex, type Tex } from "./tex.js";

/** Commands that Temml lacks, and the nearest that it has. */
const RENAMED: Readonly<Record<string, string>> = {
  mbox: "text",
  hbox: "text",
  emph: "textit",
  textsl: "textit",
  t: "texttt",
  mathds: "mathbb",
  mathbbm: "mathbb",
  lstinline: "texttt",
};
const IGNORED: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    "nonumber notag ensuremath xspace protect hfill displaybreak".split(" ").map((name) => [name, ""]),
  ),
  vspace: "sm",
};
const TAKES_TEXT = /^(?:text|[mh]box$|emph$|t$)/;

/** The formula as Temml and plain LaTeX both read it. */
function plain(nodes: readonly Tex[], call: Call, isText = false): Tex[] {
  const cursor = new Cursor(nodes);
  const result: Tex[] = [];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const last = result.at(-1);
    if (node.kind === "math" && !isText)
      result.push({ kind: "group", children: plain(node.children, call), at: node.at });
    else if ("children" in node) {
      const isWords =
        node.kind === "group" && (isText || (last?.kind === "command" && TAKES_TEXT.test(last.name)));
      result.push({ ...node, children: plain(node.children, call, isWords) });
    } else if (node.kind === "verbatim") result.push({ ...node, text: `\\verb\u00a6${node.text}\u00a6` });
    else if (node.kind !== "command") result.push(node);
    else if (node.name === "label") call.references.label(cursor.name());
    else if (node.name === "phantom") cursor.skip("m");
    else if (Object.hasOwn(IGNORED, node.name)) cursor.skip(IGNORED[node.name]);
    else
      result.push({
        ...node,
        name: Object.hasOwn(RENAMED, node.name) ? RENAMED[node.name] : node.name.replace("\n", " "),
      });
  }
  return result;
}

/** A row of a displayed formula, with its number after it. */
function row(nodes: readonly Tex[], isNumbered: boolean, call: Call): string {
  const cursor = new Cursor(nodes);
  const before = cursor.until((node) => isCommand(node, "tag"));
  const hasTag = cursor.next() !== undefined;
  cursor.take("*");
  const isCounted = isNumbered && !nodes.some((node) => isCommand(node, "nonumber", "notag"));
  const number = hasTag ? cursor.name() : isCounted ? String(call.references.step("equation")) : undefined;
  if (number !== undefined) call.references.current = number;
  const tex = printTex(plain([...before, ...cursor.until()], call)).trim();
  return number === undefined ? tex : `${tex} \\qquad \\text{(${number})}`;
}

export function formulaOf(nodes: readonly Tex[], isDisplayed: boolean, call: Call): Node[] {
  const tex = row(nodes, false, call);
  return tex === "" ? [] : [{ tag: "formula", tex, isDisplayed, at: call.at }];
}

const aligned =
  (opener: string, closer = opener) =>
  (call: Call): Node[] => {
    if (call.name.startsWith("alignat")) call.args.skip("m");
    const rows = splitAt(call.args.until(), (node) => isCommand(node, "\\")).map((nodes, place) => {
      const cursor = new Cursor(nodes);
      if (place > 0) cursor.skipBreakOptions();
      return cursor.until();
    });
    const lines = rows
      .filter((nodes) => printTex(nodes).trim() !== "")
      .map((nodes) => row(nodes, !call.name.endsWith("*"), call));
    return [
      {
        tag: "formula",
        tex: `\\begin{${opener}}${lines.join(" \\\\ ")}\\end{${closer}}`,
        isDisplayed: true,
        at: call.at,
      },
    ];
  };

export const FORMULA_ENVIRONMENTS: Handlers = {
  math: (call) => formulaOf(call.args.until(), false, call),
  ...forEach("displaymath equation*", (call) => formulaOf(call.args.until(), true, call)),
  equation: (call) => [
    { tag: "formula", tex: row(call.args.until(), true, call), isDisplayed: true, at: call.at },
  ],
  ...forEach("align align* flalign flalign* alignat alignat*", aligned("aligned")),
  ...forEach("gather gather* multline multline*", aligned("gathered")),
  ...forEach("eqnarray eqnarray*", aligned("array}{rcl", "array")),
};
