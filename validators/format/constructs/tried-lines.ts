// The lines of a choose that do not each start with a word of their own are told apart by trying them, which leaves nothing behind.
import { namesIn } from "../context.js";
import {
  type BranchSyntax,
  type LineSyntax,
  type RequireSyntax,
  type SetAction,
  termsInClaim,
} from "../syntax.js";
import { FormatError } from "../tokens.js";
import { modifierIn } from "./subtask-modifiers.js";

/** The uses of a set that an earlier change may be all that makes possible. */
const ENABLED_BY: Readonly<Record<SetAction, SetAction[]>> = {
  into: ["in", "out of"],
  "new into": ["in", "out of"],
  "out of": ["new into"],
  in: [],
};

function assertIndependentUses({ setUses = [] }: LineSyntax): void {
  const dependent = setUses.find(({ set, action }, place) =>
    setUses
      .slice(0, place)
      .some((earlier) => earlier.set === set && ENABLED_BY[earlier.action].includes(action)),
  );
  if (dependent)
    throw new FormatError(
      dependent.at,
      `this depends on how its own line changes ${dependent.set}`,
      'start each line of the choose with a word of its own, such as "1"',
    );
}

function assertWhenOfSingleValues({ fields }: LineSyntax, when: RequireSyntax): void {
  const names = namesIn(termsInClaim(when.claim, true));
  const array = fields.find(({ name = "", counts }) => counts.length > 0 && names.includes(name));
  if (array)
    throw new FormatError(
      when.at,
      `the array ${array.name} cannot decide which kind of line this is`,
      "indent a require about it under the line",
    );
}

export function assertTriable({ body: [line], ownWhen }: BranchSyntax): void {
  if (line.kind !== "line") return;
  assertIndependentUses(line);
  if (ownWhen) assertWhenOfSingleValues(line, ownWhen);
}

/** A word that a subtask adds becomes part of the line, so a line that breaks it could pass for another kind. */
export function assertNoAddedWord({ body: [line] }: BranchSyntax, rules: readonly RequireSyntax[]): void {
  const names = line.kind === "line" ? line.fields.flatMap(({ name }) => name ?? []) : [];
  const rule = rules.find((each) => names.includes(modifierIn(each)?.name ?? ""));
  if (rule)
    throw new FormatError(
      rule.at,
      `${rule.text} would change which kind of line is read`,
      "say it with a comparison, such as x % 2 == 0",
    );
}
