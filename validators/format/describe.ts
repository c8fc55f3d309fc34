import type { Format } from "./model.js";
import type { FieldSyntax, LineSyntax, RepeatSyntax, Span, StatementSyntax, Term } from "./syntax.js";
import { isMultiLine } from "./syntax.js";
import { claimText, nameTex, termTex } from "./tex.js";

/** The bodies of a statement's two sections, as Markdown with formulas in TeX. */
export interface Description {
  input: string;
  constraints: string;
}

const ORDERS: Readonly<Record<string, string>> = {
  distinct: "are all different",
  sorted: "never decrease",
  increasing: "strictly increase",
  falling: "never increase",
  decreasing: "strictly decrease",
};

const GRAPH_RULES: Readonly<Record<string, string>> = {
  simple: "has no loops and no repeated edges",
  loopless: "has no loops",
  connected: "is connected",
  acyclic: "has no cycles",
};

const code = (text: string): string => (text.includes("`") ? `\`\`\` ${text} \`\`\`` : `\`${text}\``);
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const listed = (parts: readonly string[], last = "and"): string =>
  parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} ${last} ${parts.at(-1)}`;

const minusOne = (left: Term): Term => ({
  kind: "arithmetic",
  at: left.at,
  operator: "-",
  left,
  right: { kind: "number", at: left.at, units: 1n, places: 0 },
});

class Describer {
  readonly constraints: string[] = [];
  private readonly arrays = new Set<string>();

  /** The items of a list. */
  block(statements: readonly StatementSyntax[]): string[] {
    return statements.flatMap((statement) => {
      if (statement.kind === "line") return `- ${this.line(statement, "A line with")}.`;
      if (statement.kind === "repeat") return this.repeat(statement);
      if (statement.kind === "choose") return ["- One of these:", ...indented(this.branches(statement))];
      this.constraints.push(claimText(statement.claim, this.arrays));
      return [];
    });
  }

  private tex(term: Term): string {
    return termTex(term, this.arrays);
  }

  private amount({ low, high }: Span): string {
    return high ? `from $${this.tex(low)}$ to $${this.tex(high)}$` : `$${this.tex(low)}$`;
  }

  private bound(subject: string, { low, high }: Span): string {
    return high
      ? `$${this.tex(low)} \\le ${subject} \\le ${this.tex(high)}$`
      : `$${subject} = ${this.tex(low)}$`;
  }

  private branches({ branches }: StatementSyntax & { kind: "choose" }): string[] {
    return branches.flatMap(({ body, mustOccur }) => {
      const [first, ...rest] = this.block(body);
      const head = mustOccur ? `${first} There is at least one of these.` : first;
      return rest.length > 0 ? [`${head} It is followed by:`, ...indented(rest)] : [head];
    });
  }

  private repeat({ count, until, isDistinct, body }: RepeatSyntax): string[] {
    const ending =
      until === undefined
        ? ""
        : until === ""
          ? " They go on to the end of the input."
          : ` A line ${code(until)} follows the last.`;
    const notes = `${isDistinct ? " No two are the same." : ""}${ending}`;
    const amount = this.amount(count).replace(/^from/, "From");
    const [only, ...others] = body.filter(({ kind }) => kind !== "require");
    const isOneLine =
      others.length === 0 && only.kind === "line" && only.fields.length > 0 && !isMultiLine(only.fields[0]);
    if (isOneLine) {
      const text = this.line(only, `${amount} lines, each with`);
      this.block(body.filter((statement) => statement !== only));
      return [`- ${text}.${notes}`];
    }
    const isChoice = body.length === 1 && only.kind === "choose";
    const head = `- ${amount} ${isChoice ? "queries" : "cases"}.${notes} Each ${isChoice ? "is one of these" : "has"}:`;
    return [head, ...indented(isChoice ? this.branches(only) : this.block(body))];
  }

  private line({ fields }: LineSyntax, start: string): string {
    const [first, ...rest] = fields;
    if (!first) return "An empty line";
    const { type, counts } = first;
    if (type.kind === "tree" || type.kind === "graph") {
      const count = type.kind === "graph" ? type.edges : minusOne(type.vertices);
      const edge = this.edges(first, type.vertices);
      return `$${this.tex(count)}$ lines, each with ${listed([edge, ...rest.map((field) => this.field(field))])}`;
    }
    if (type.kind === "grid") {
      this.characters(first, "Each cell of the grid is", type.alphabet.written);
      return `A grid of $${this.tex(type.height)}$ lines, each with $${this.tex(type.width)}$ characters`;
    }
    const parts = listed(fields.map((field) => this.field(field)));
    return counts.length > 1 ? `${this.amount(counts[0])} lines, each with ${parts}` : `${start} ${parts}`;
  }

  private edges({ type: { kind }, modifiers }: FieldSyntax, vertices: Term): string {
    const range =
      modifiers.get("from") === "0"
        ? `0 \\le u, v \\le ${this.tex(minusOne(vertices))}`
        : `1 \\le u, v \\le ${this.tex(vertices)}`;
    const rules = Object.entries(GRAPH_RULES).flatMap(([rule, words]) => (modifiers.has(rule) ? words : []));
    const mayRepeat = !modifiers.has("simple") && (modifiers.has("directed") || !modifiers.has("acyclic"));
    const mayLoop = !["simple", "loopless", "acyclic", "ordered"].some((rule) => modifiers.has(rule));
    this.constraints.push(`$${range}$${modifiers.has("ordered") ? " and $u < v$" : ""}`);
    if (kind === "tree")
      this.constraints.push(
        `The edges form a tree${modifiers.has("rooted") ? `, and each leads away from vertex $${modifiers.get("from") ?? 1}$` : ""}.`,
      );
    else {
      const ignoring =
        modifiers.has("directed") && modifiers.has("connected") ? " if directions are ignored" : "";
      if (rules.length > 0)
        this.constraints.push(
          `The graph ${listed(rules).replace("is connected", `is connected${ignoring}`)}.`,
        );
      if (mayRepeat)
        this.constraints.push(`The graph may have ${mayLoop ? "loops and " : ""}repeated edges.`);
    }
    return modifiers.has("directed") || modifiers.has("rooted")
      ? "an edge from $u$ to $v$"
      : "the ends $u$ and $v$ of an edge";
  }

  private characters({ modifiers }: FieldSyntax, subject: string, alphabet?: string): void {
    const [once = "", wall] = [modifiers.get("once"), modifiers.get("walled")];
    const marks = listed([...once].map(code));
    if (alphabet !== undefined)
      this.constraints.push(
        `${subject} one of ${code(alphabet)}${once ? `, or ${listed([...once].map(code), "or")}` : ""}.`,
      );
    if (once) this.constraints.push(`${marks} ${once.length > 1 ? "each occur" : "occurs"} exactly once.`);
    if (wall !== undefined) this.constraints.push(`Every cell on the border is ${code(wall)}.`);
  }

  /** Adds a field's constraints, and gives the words for it in its line. */
  private field(field: FieldSyntax): string {
    const { name = "", counts, type, modifiers } = field;
    if (type.kind === "words" && name === "") return listed(type.words.map(code), "or");
    const tex = nameTex(name);
    const subject = tex + (["", "_i", "_{i,j}"][type.kind === "parents" ? 1 : counts.length] ?? "");
    const first = modifiers.get("from") ?? "1";
    const kinds = ["odd", "even", "prime"].filter((each) => modifiers.has(each));
    if (type.kind === "integer")
      this.constraints.push(
        this.bound(subject, type.span) + kinds.map((kind) => `, and $${subject}$ is ${kind}`).join(""),
      );
    if (type.kind === "real")
      this.constraints.push(
        `${this.bound(subject, type.span)}, with at most ${type.places} digits after the point`,
      );
    if (type.kind === "words")
      this.constraints.push(`$${subject}$ is ${listed(type.words.map(code), "or")}.`);
    if (type.kind === "permutation")
      this.constraints.push(
        `$${tex}$ is a permutation of $${first}, \\ldots, ${this.tex(first === "0" ? minusOne(counts[counts.length - 1].low) : counts[counts.length - 1].low)}$.`,
      );
    if (type.kind === "parents") this.constraints.push(`$${first} \\le ${subject} < i$`);
    if (type.kind === "string" || type.kind === "line") {
      this.constraints.push(this.bound(`|${subject}|`, type.length));
      this.characters(field, `Each character of $${subject}$ is`, type.alphabet?.written);
      if (modifiers.has("balanced")) this.constraints.push(`The brackets of $${subject}$ are balanced.`);
    }
    for (const [order, words] of Object.entries(ORDERS))
      if (modifiers.has(order))
        this.constraints.push(
          `The values of $${tex}$ ${words}${counts.length > 1 ? " within each line" : ""}.`,
        );
    if (counts.length > 0 || type.kind === "parents") this.arrays.add(name);
    else this.arrays.delete(name);
    return this.words(field, tex, subject);
  }

  private words({ counts, type, modifiers }: FieldSyntax, tex: string, subject: string): string {
    if (type.kind === "parents") {
      const [second, last] =
        modifiers.get("from") === "0" ? [1, minusOne(type.vertices)] : [2, type.vertices];
      return `the parents $${tex}_${second}, \\ldots, ${tex}_{${this.tex(last)}}$ of a tree's vertices`;
    }
    const noun =
      type.kind === "real"
        ? "number"
        : type.kind === "words"
          ? "word"
          : type.kind === "string" || type.kind === "line"
            ? "string"
            : "integer";
    const count = counts.at(-1);
    if (!count) return `the ${noun} $${tex}$`;
    const values =
      counts.length > 1 || count.high ? subject : `${tex}_1, \\ldots, ${tex}_{${this.tex(count.low)}}`;
    return `${this.amount(count)} ${noun}s $${values}$`;
  }
}

export function describeFormat({ written }: Format): Description {
  const describer = new Describer();
  const items = describer.block(written);
  return {
    input: `The input has these lines, in order. Values on a line are separated by single spaces.\n\n${items.join("\n")}\n`,
    constraints: [...new Set(describer.constraints)].map((constraint) => `- ${constraint}\n`).join(""),
  };
}

export const printDescription = ({ input, constraints }: Description): string =>
  `## Input\n\n${input}\n## Constraints\n\n${constraints}`;
