// The places in a file's tree at which text may start or stop being hidden, in the order of the text.
import { environmentName, type Parsed } from "./parser.js";

export interface Mark {
  kind: "command" | "comment" | "environment";
  name: string;
  start: number;
  end: number;
  /** The node after a command, if it is a command or a group: its name or its contents. */
  argument?: { text: string; isGroup: boolean; end: number };
  /** It is in the body of a macro, which acts only where it is used. */
  isInDefinition: boolean;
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

export function listMarks(nodes: readonly Parsed[], text: string, isInDefinition = false): Mark[] {
  let partsLeft = 0;
  return nodes.flatMap((node, place): Mark[] => {
    const isPart = partsLeft > 0 && (node.type === "group" || node.type === "macro");
    if (isPart) partsLeft--;
    const [start, end] = [node.position?.start.offset ?? 0, node.position?.end.offset ?? 0];
    const common = { start, end, isInDefinition: isInDefinition || isPart };
    const inner =
      "content" in node && Array.isArray(node.content)
        ? listMarks(node.content, text, common.isInDefinition)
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
