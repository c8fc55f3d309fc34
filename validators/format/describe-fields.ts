// The words and the constraints of one field of a format.
import { type BlockNotation, subscripted } from "./notation.js";
import { type Alphabet, byOne, type FieldSyntax, type Span } from "./syntax.js";
import { nameTex, termTex } from "./tex.js";

export interface FieldWords {
  /** For its line in the Input section. */
  words: string;
  constraints: string[];
}

const ORDERS: Readonly<Record<string, string>> = {
  distinct: "are all different",
  sorted: "never decrease",
  increasing: "strictly increase",
  falling: "never increase",
  decreasing: "strictly decrease",
};

const NOUNS: Readonly<Record<string, string>> = {
  real: "number",
  member: "value",
  words: "word",
  string: "string",
  line: "string",
};

export const code = (text: string): string => (text.includes("`") ? `\`\`\` ${text} \`\`\`` : `\`${text}\``);

export const listed = (parts: readonly string[], last = "and"): string =>
  parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} ${last} ${parts.at(-1)}`;

export const amount = ({ low, high }: Span, notation: BlockNotation): string =>
  high ? `from $${termTex(low, notation)}$ to $${termTex(high, notation)}$` : `$${termTex(low, notation)}$`;

const bound = (subject: string, { low, high }: Span, notation: BlockNotation): string =>
  high
    ? `$${termTex(low, notation)} \\le ${subject} \\le ${termTex(high, notation)}$`
    : `$${subject} = ${termTex(low, notation)}$`;

/** `whole` has the characters, and `part` is the word for one. `others` are allowed besides the alphabet and those that occur once. */
export function describeCharacters(
  { modifiers }: FieldSyntax,
  {
    part,
    whole,
    alphabet,
    others = "",
  }: { part: string; whole: string; alphabet?: Alphabet; others?: string },
): string[] {
  const once = [...(modifiers.get("once") ?? "")].map(code);
  const further = [...once, ...[...others].map(code)];
  const ending = further.length > 0 ? `, or ${listed(further, "or")}` : "";
  const constraints = alphabet
    ? [`Each ${part} of ${whole} is one of ${code(alphabet.written)}${ending}.`]
    : [];
  if (once.length > 0)
    constraints.push(
      `${listed(once)} ${once.length > 1 ? "each occur" : "occurs"} exactly once in ${whole}.`,
    );
  return constraints;
}

export interface FieldSetting {
  notation: BlockNotation;
  /** Its subscript, if it is an array. */
  index?: string;
  /** Says which of its values are in order together. */
  extent: string;
}

function constraintsOf(field: FieldSyntax, subject: string, setting: FieldSetting): string[] {
  const { notation, index, extent } = setting;
  const { name = "", counts, type, modifiers } = field;
  const first = modifiers.get("from") ?? "1";
  const constraints: string[] = [];
  if (type.kind === "integer") {
    const kinds = ["odd", "even", "prime"].filter((each) => modifiers.has(each));
    constraints.push(
      bound(subject, type.span, notation) + kinds.map((kind) => `, and $${subject}$ is ${kind}`).join(""),
    );
  }
  if (type.kind === "real")
    constraints.push(
      `${bound(subject, type.span, notation)}, with ${modifiers.has("exactly") ? "exactly" : "at most"} ${type.places} digits after the point`,
    );
  if (type.kind === "words") constraints.push(`$${subject}$ is ${listed(type.words.map(code), "or")}.`);
  if (type.kind === "permutation") {
    const size = counts[counts.length - 1].low;
    const last = termTex(first === "0" ? byOne(size, "-") : size, notation);
    constraints.push(
      `${counts.length > 1 ? "Each line of " : ""}$${nameTex(name)}$ is a permutation of $${first}, \\ldots, ${last}$.`,
    );
  }
  if (type.kind === "child") {
    const none = modifiers.has("or") ? `, or $${modifiers.get("or")}$ for none` : "";
    constraints.push(
      `$${subject}$ is the number of a child of its line's vertex${none}.`,
      `The vertices are numbered from $${first}$ in the order of their lines, and form a tree whose root is vertex $${first}$.`,
    );
  }
  if (type.kind === "parents") constraints.push(`$${first} \\le ${subject} < ${index}$`);
  if ("match" in type && type.match)
    constraints.push(`$${subject}$ fits the regular expression ${code(type.match.source)}.`);
  else if (type.kind === "string" || type.kind === "line") {
    constraints.push(
      bound(`|${subject}|`, type.length, notation),
      ...describeCharacters(field, { part: "character", whole: `$${subject}$`, alphabet: type.alphabet }),
    );
    if (modifiers.has("balanced")) constraints.push(`The brackets of $${subject}$ are balanced.`);
  }
  for (const [order, words] of Object.entries(ORDERS))
    if (modifiers.has(order)) constraints.push(`The values of $${nameTex(name)}$ ${words}${extent}.`);
  return constraints;
}

/** `counting` writes its counts, which are not about any place in it. */
function wordsFor(field: FieldSyntax, subject: string, counting: BlockNotation): string {
  const { name = "", counts, type, modifiers } = field;
  const tex = nameTex(name);
  if (type.kind === "parents") {
    const [second, last] =
      modifiers.get("from") === "0" ? [1, byOne(type.vertices, "-")] : [2, type.vertices];
    return `the parents $${tex}_${second}, \\ldots, ${tex}_{${termTex(last, counting)}}$ of a tree's vertices`;
  }
  const noun = NOUNS[type.kind] ?? "integer";
  const count = counts.at(-1);
  if (!count) return `the ${noun} $${tex}$`;
  const values =
    counts.length > 1 || count.high ? subject : `${tex}_1, \\ldots, ${tex}_{${termTex(count.low, counting)}}`;
  return `${amount(count, counting)} ${noun}s $${values}$`;
}

export const withMeaning = (words: string, { modifiers }: FieldSyntax): string =>
  modifiers.get("as") ? `${words} (${modifiers.get("as")})` : words;

export function describeField(
  field: FieldSyntax,
  setting: FieldSetting,
  counting: BlockNotation,
): FieldWords {
  const { name = "", type } = field;
  if (type.kind === "words" && name === "")
    return { words: withMeaning(listed(type.words.map(code), "or"), field), constraints: [] };
  const subject = setting.index === undefined ? nameTex(name) : subscripted(nameTex(name), setting.index);
  return {
    words: withMeaning(wordsFor(field, subject, counting), field),
    constraints: constraintsOf(field, subject, setting),
  };
}
