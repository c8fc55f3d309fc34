// `subtask rising 10: a is sorted`, which is the format with that word after `a`.
import { modifiersOf } from "../parse-fields.js";
import { type FieldSyntax, KINDS_OF_INTEGER, ORDERS, type RequireSyntax, TREE_SHAPES } from "../syntax.js";
import { FormatError } from "../tokens.js";

/** Each order that two others make together. */
const JOINT_ORDERS: Readonly<Record<string, string[]>> = {
  increasing: ["distinct", "sorted", "increasing"],
  decreasing: ["distinct", "falling", "decreasing"],
};

/** The name and the word of a rule such as `a is sorted`. The shapes of a tree are conditions like any other. */
export function modifierIn({ claim }: RequireSyntax): { name: string; word: string } | undefined {
  const call = claim.kind === "compare" && claim.left.kind === "call" ? claim.left : undefined;
  const [is, word] = call?.name.split(" ") ?? [];
  const named = call?.args[0];
  return is === "is" && named?.kind === "name" && !TREE_SHAPES.includes(word)
    ? { name: named.name, word }
    : undefined;
}

export const isCalled = ({ name, type }: FieldSyntax, wanted: string): boolean =>
  (name ?? (type.kind === "construct" && type.name)) === wanted;

function withModifier(field: FieldSyntax, word: string, { at, text }: RequireSyntax): FieldSyntax {
  if (!modifiersOf(field.type).includes(word))
    throw new FormatError(
      at,
      `${text} cannot be said of a value of this type`,
      "is takes a word that may follow the value itself",
    );
  const modifiers = new Map(field.modifiers).set(word, "");
  const rivals =
    ([ORDERS, KINDS_OF_INTEGER] as (readonly string[])[]).find((group) => group.includes(word)) ?? [];
  const present = field.type.kind === "construct" ? [] : rivals.filter((each) => modifiers.has(each));
  if (present.length < 2) return { ...field, modifiers };
  const joint = Object.keys(JOINT_ORDERS).find((order) =>
    present.every((each) => JOINT_ORDERS[order].includes(each)),
  );
  if (!joint) throw new FormatError(at, present.join(" cannot go with "), "say it with a comparison");
  for (const each of present) modifiers.delete(each);
  return { ...field, modifiers: modifiers.set(joint, "") };
}

export const withModifiersOf = (rules: readonly RequireSyntax[], written: FieldSyntax): FieldSyntax =>
  rules.reduce((field, rule) => {
    const added = modifierIn(rule);
    return added && isCalled(field, added.name) ? withModifier(field, added.word, rule) : field;
  }, written);
