// The places in a file's tree at which text may start or stop being hidden, in the order of the text.
import { environmentName, type Parsed } from "./parser.js";

/** Braces, a formula or an environment. What is set in one is undone at its end. */
export interface Group {
  /** Braces around a command's argument undo nothing, unless the command does. */
  mayBeArgument: boolean;
}

export interface Mark {
  kind: "command" | "comment" | "environment";
  name: string;
  start: number;
  end: number;
  /** The node after a command, if it is a command or a group: its name or its contents. */
  argument?: { text: string; isGroup: boolean; end: number };
  /** It is in the body of a macro, which acts only where it is used. */
  isInDefinition: boolean;
  /** Those that it is in, the outermost first. */
  groups: readonly Group[];
}

/** The nodes after each of these that are part of the definition. A name counts, and so does each group. */
const DEFINITION_PARTS: Readonly<Record<string, number>> = {
  def: 2,
  gdef: 2,
  newcommand: 2,
  renewcommand: 2,
  providecommand: 2,
  newenvironment: 3,
  renewenvironment: 3,
};

function argumentAfter(siblings: readonly Parsed[], place: number, text: string): Mark["argument"] {
  const next = siblings[place + (siblings[place + 1]?.type === "whitespace" ? 2 : 1)];
  if (!next?.position || (next.type !== "macro" && next.type !== "group")) return undefined;
  const { start, end } = next.position;
  const isGroup = next.type === "group";
  return {
    text: text.slice(start.offset + 1, end.offset - Number(isGroup)).trim(),
    isGroup,
    end: end.offset,
  };
}

function mayBeArgument(siblings: readonly Parsed[], place: number): boolean {
  if (siblings[place].type !== "group") return false;
  const before = siblings[place - (siblings[place - 1]?.type === "whitespace" ? 2 : 1)];
  if (before?.type === "macro") return !/^(?:if.*|else|fi|.+true|.+false)$/.test(before.content);
  return before?.type === "group" || (before?.type === "string" && ["]", "*"].includes(before.content));
}

export function listMarks(
  nodes: readonly Parsed[],
  text: string,
  outer: readonly Group[],
  isInDefinition = false,
): Mark[] {
  let groups = outer;
  let partsLeft = 0;
  return nodes.flatMap((node, place): Mark[] => {
    const isPart = partsLeft > 0 && (node.type === "group" || node.type === "macro");
    if (isPart) partsLeft--;
    const [start, end] = [node.position?.start.offset ?? 0, node.position?.end.offset ?? 0];
    const command = node.type === "macro" ? node.content : "";
    if (["begingroup", "bgroup"].includes(command)) groups = [...groups, { mayBeArgument: false }];
    if (["endgroup", "egroup"].includes(command) && groups.length > outer.length)
      groups = groups.slice(0, -1);
    const common = { start, end, groups, isInDefinition: isInDefinition || isPart };
    const inner =
      "content" in node && Array.isArray(node.content)
        ? listMarks(
            node.content,
            text,
            [...groups, { mayBeArgument: mayBeArgument(nodes, place) }],
            common.isInDefinition,
          )
        : [];
    if (node.type === "comment") {
      const sign = text.indexOf("%", start);
      return [{ ...common, kind: "comment", name: "", start: sign, end: sign + 1 + node.content.length }];
    }
    if (node.type === "macro" && node.position) {
      if (!isPart && Object.hasOwn(DEFINITION_PARTS, node.content))
        partsLeft = DEFINITION_PARTS[node.content];
      return [
        { ...common, kind: "command", name: node.content, argument: argumentAfter(nodes, place, text) },
      ];
    }
    if (node.type !== "environment" && node.type !== "verbatim") return inner;
    const name = environmentName(node);
    const closer = {
      start: text.lastIndexOf("\\end", end - 1),
      argument: { text: name, isGroup: true, end },
    };
    return [
      { ...common, kind: "environment", name },
      ...inner,
      { ...common, ...closer, kind: "command", name: "end" },
    ];
  });
}
