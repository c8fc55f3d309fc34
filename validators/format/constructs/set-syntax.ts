// How sets are written, and the block that each belongs to.
import type { FieldSyntax, RepeatSyntax, SetAction, SetUse, StatementSyntax } from "../syntax.js";
import { isMultiLine, KINDS_OF_INTEGER, ORDERS } from "../syntax.js";
import type { TokenLine } from "../tokens.js";

const HINT = "write into S, new into S, out of S or in S";

/** `in` may itself be the name of a value, which these may follow. */
const AFTER_A_VALUE = ["as", ...KINDS_OF_INTEGER, ...ORDERS];

export const seesTaking = (line: TokenLine): boolean =>
  (line.sees("out") && line.sees("of", 1)) ||
  (line.sees("in") && line.peek(1).kind === "name" && !AFTER_A_VALUE.some((word) => line.sees(word, 1)));

function parseAction(line: TokenLine): SetAction | undefined {
  if (line.takes("into")) return "into";
  if (line.takes("in")) return "in";
  const second = line.sees("new") ? "into" : line.sees("out") ? "of" : undefined;
  if (!second) return undefined;
  line.next();
  line.expect(second, HINT);
  return second === "into" ? "new into" : "out of";
}

export function parseSetUses(line: TokenLine, fields: FieldSyntax[], isUnordered: boolean): SetUse[] {
  const uses: SetUse[] = [];
  for (let at = line.peek(), action = parseAction(line); action; at = line.peek(), action = parseAction(line))
    uses.push({
      at,
      action,
      set: line.expectKind("name", "the name of a set", HINT).text,
      fields,
      isUnordered,
    });
  return uses;
}

export const adds = ({ action }: { action: SetAction }): boolean =>
  action === "into" || action === "new into";

/** `"pop" out of S` names no value, and takes the newest. */
export const isPop = ({ fields: [{ name, type }] }: SetUse): boolean =>
  name === undefined && type.kind === "words";

export interface PlacedUse {
  use: SetUse;
  /** The repeats around it, the outermost first. */
  repeats: RepeatSyntax[];
}

export function setUsesIn(statements: readonly StatementSyntax[], repeats: RepeatSyntax[] = []): PlacedUse[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "line") return (statement.setUses ?? []).map((use) => ({ use, repeats }));
    if (statement.kind === "repeat") return setUsesIn(statement.body, [...repeats, statement]);
    return statement.kind === "choose"
      ? statement.branches.flatMap(({ body }) => setUsesIn(body, repeats))
      : [];
  });
}

/** The innermost repeat that holds every use of a set and is a test case: it has several lines, and fills the set in a loop of its own. */
export function findTestCase(uses: readonly PlacedUse[]): RepeatSyntax | undefined {
  const shared = uses[0].repeats.filter((repeat) => uses.every(({ repeats }) => repeats.includes(repeat)));
  return shared.findLast((repeat) => {
    const lines = repeat.body.filter(({ kind }) => kind !== "require");
    const spansLines =
      lines.length > 1 ||
      lines[0].kind === "repeat" ||
      (lines[0].kind === "line" && lines[0].fields.some(isMultiLine));
    const addsMany = ({ use, repeats }: PlacedUse): boolean =>
      adds(use) &&
      (repeats.at(-1) !== repeat ||
        use.fields.some((field) => field.counts.length > 0 || isMultiLine(field)));
    return spansLines && uses.some(addsMany);
  });
}
