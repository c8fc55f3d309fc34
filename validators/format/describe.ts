import { describeAnswerRule } from "./constructs/answer.js";
import { describeBranches } from "./constructs/choose.js";
import { describeSets, describeSetUse } from "./constructs/describe-sets.js";
import { CONSTRUCTS } from "./constructs/index.js";
import { claimText } from "./describe-claims.js";
import { amount, code, describeField, listed, withMeaning } from "./describe-fields.js";
import { DescribedBlock } from "./described-blocks.js";
import { type Format, type FormatSubtask, hasCases } from "./model.js";
import { BlockNotation, fieldsIn, isArray, Letters } from "./notation.js";
import { indented } from "./source-text.js";
import type {
  Claim,
  ConstructSyntax,
  FieldSyntax,
  LineSyntax,
  RepeatSyntax,
  StatementSyntax,
  Term,
} from "./syntax.js";
import { indicesOf, isMultiLine, isOnWhole, isShapeTest, termsIn, termsInClaim } from "./syntax.js";
import { nameTex, termTex } from "./tex.js";

/** The bodies of a statement's two sections, as Markdown with formulas in TeX. */
export interface Description {
  input: string;
  constraints: string;
}

interface Constraint {
  text: string;
  block: DescribedBlock;
  notation: BlockNotation;
  /** It would say more than it means without its block, whatever else the format has. */
  needsBlock?: boolean;
}

/** A sum over the plain values of the one block that has them needs no words. */
function extentOfSums({ text, block, notation }: Constraint): string {
  const isPlain = [...notation.summed].every(
    ([name, [source]]) =>
      !block.isReused(name) &&
      source.outer === block &&
      source.kind === "repeat" &&
      !isArray(source.fields.get(name)),
  );
  const labels = [...new Set([...notation.summed.values()].flat())].map(({ label, chain }) => {
    const outermost = chain.slice(0, chain.indexOf(block)).filter(({ kind }) => kind === "repeat");
    return outermost.length > 1 ? `${label} of all ${outermost[outermost.length - 1].label}` : label;
  });
  return isPlain ? "" : `, ${text.includes("\\sum") ? "summed" : "taken"} over ${listed(labels)}`;
}

function printConstraint(constraint: Constraint, letters: Letters): string {
  const { text, block, notation, needsBlock } = constraint;
  const names = [...notation.names];
  const isLocal = needsBlock || block.isInBranch || names.some((name) => block.isReused(name));
  const round = notation.namesRound ? `, where $${letters.round}$ counts ${block.round?.label} from 1` : "";
  const remarks = extentOfSums(constraint) + round;
  return `${isLocal ? `${block.lead(names)}: ` : ""}${remarks ? text.replace(/\.$/, "") + remarks : text}`;
}

class Describer {
  readonly constraints: Constraint[] = [];
  readonly letters: Letters;
  private readonly fields: FieldSyntax[];

  constructor(written: readonly StatementSyntax[]) {
    this.fields = fieldsIn(written);
    this.letters = new Letters(this.fields);
  }

  /** The items of a list. */
  items(statements: readonly StatementSyntax[], block: DescribedBlock): string[] {
    return statements.flatMap((statement) => {
      if (statement.kind === "line")
        return this.item(block, (counting) => `${this.line(statement, "A line with", block, counting)}.`);
      if (statement.kind === "repeat") return this.repeat(statement, block);
      if (statement.kind === "choose")
        return ["- One of these:", ...describeBranches(statement, block, this)];
      this.require(statement.claim, block);
      return [];
    });
  }

  claim(claim: Claim, block: DescribedBlock): string {
    const notation = new BlockNotation(block, this.letters);
    const text = claimText(claim, notation);
    return notation.namesRound ? `${text}, where $${this.letters.round}$ is its number, from 1` : text;
  }

  /** A count in it may be the number of the round. */
  private item(block: DescribedBlock, write: (counting: BlockNotation) => string): string {
    const counting = new BlockNotation(block, this.letters);
    const text = write(counting);
    return `- ${text}${counting.namesRound ? ` Here $${this.letters.round}$ is the number of the case, from 1.` : ""}`;
  }

  private add(texts: readonly string[], block: DescribedBlock, notation: BlockNotation): void {
    for (const text of texts) this.constraints.push({ text, block, notation });
  }

  private require(claim: Claim, block: DescribedBlock): void {
    const terms = termsInClaim(claim);
    const measured = terms.flatMap((term) => (term.kind === "call" && term.name === "len" ? term.args : []));
    const runsOverArray = (term: Term): boolean => {
      const field = term.kind === "name" || term.kind === "element" ? block.find(term.name) : undefined;
      const isOfRound =
        field && !isArray(field) && !["string", "line", "construct"].includes(field.type.kind);
      if (term.kind === "element")
        return (
          !isOfRound &&
          indicesOf(term)
            .flatMap((index) => [...termsIn(index)])
            .some((each) => each.kind === "name" && !block.find(each.name))
        );
      return isArray(field) && (field?.type.kind === "string" || !measured.includes(term));
    };
    const notation = new BlockNotation(
      block,
      this.letters,
      terms.some(runsOverArray) ? this.letters.index : undefined,
      true,
    );
    const text = claimText(claim, notation);
    const isOfOwnValues = [...notation.names].some((name) => block.fields.has(name)) && !notation.hasSum;
    this.constraints.push({ text, block, notation, needsBlock: block.kind !== "input" && !isOfOwnValues });
  }

  private repeat(
    { count, until, isDistinct, distinctBy, body }: RepeatSyntax,
    outer: DescribedBlock,
  ): string[] {
    const ending =
      until === undefined
        ? ""
        : until === ""
          ? " They go on to the end of the input."
          : ` A line ${code(until)} follows the last.`;
    const differing = distinctBy
      ? ` No two have the same ${listed(distinctBy.map(({ text }) => `$${nameTex(text)}$`))}.`
      : "";
    const notes = `${isDistinct ? " No two are the same." : differing}${ending}`;
    const [only, ...others] = body.filter(({ kind }) => kind !== "require");
    const isOneLine =
      others.length === 0 && only.kind === "line" && only.fields.length > 0 && !isMultiLine(only.fields[0]);
    const isChoice = others.length === 0 && only.kind === "choose";
    const noun = isOneLine ? "lines" : isChoice ? "queries" : "cases";
    const block = this.repeated(count.high ? undefined : count.low, noun, outer);
    const head = (counting: BlockNotation): string =>
      `${amount(count, counting).replace(/^from/, "From")} ${noun}`;
    if (!isOneLine && !isChoice)
      return [
        this.item(outer, (counting) => `${head(counting)}.${notes} Each has:`),
        ...indented(this.items(body, block)),
      ];
    const first = this.item(outer, (counting) =>
      isChoice
        ? `${head(counting)}.${notes} Each is one of these:`
        : this.oneLine(only as LineSyntax, `${head(counting)}, each with`, block) + notes,
    );
    const kinds = isChoice ? describeBranches(only, block, this) : [];
    for (const statement of body) if (statement.kind === "require") this.require(statement.claim, block);
    return [first, ...kinds];
  }

  private oneLine(line: LineSyntax, start: string, block: DescribedBlock): string {
    const counting = new BlockNotation(block, this.letters);
    const text = this.line(line, start, block, counting);
    return `${text}${counting.namesRound ? `, where $${this.letters.round}$ is the number of the line, from 1` : ""}.`;
  }

  private repeated(count: Term | undefined, noun: string, outer: DescribedBlock): DescribedBlock {
    const words = count
      ? `$${termTex(count, new BlockNotation(outer, this.letters))}$ ${noun}`
      : `repeated ${noun}`;
    return new DescribedBlock("repeat", words, outer);
  }

  private line(line: LineSyntax, start: string, block: DescribedBlock, counting: BlockNotation): string {
    const { separator = "" } = line;
    const between =
      separator && `, separated by ${code(separator[0])}${separator.length > 1 ? " and a space" : " alone"}`;
    const uses = (line.setUses ?? []).map((use) => `. ${describeSetUse(use).slice(0, -1)}`);
    return this.valuesOf(line, start, block, counting) + between + uses.join("");
  }

  private valuesOf(
    { fields }: LineSyntax,
    start: string,
    block: DescribedBlock,
    counting: BlockNotation,
  ): string {
    const [first] = fields;
    if (!first) return "An empty line";
    const { type, counts } = first;
    if (type.kind === "construct") return this.construct(fields, type, block, counting);
    if (counts.length > 1)
      return `${amount(counts[0], counting)} lines, each with ${this.field(first, this.repeated(counts[0].low, "rows", block), counting)}`;
    return `${start} ${listed(fields.map((field) => this.field(field, block, counting)))}`;
  }

  private construct(
    [first, ...rest]: FieldSyntax[],
    type: ConstructSyntax,
    block: DescribedBlock,
    counting: BlockNotation,
  ): string {
    const notation = new BlockNotation(block, this.letters);
    const { describe, rowsAre } = CONSTRUCTS[type.name];
    const {
      lead = "",
      rows,
      words,
      constraints,
    } = describe(type.args, first, {
      letters: this.letters,
      fieldsOf: (...names) =>
        this.fields.filter(({ type }) => type.kind === "construct" && names.includes(type.name)),
      inConstraint: (term) => termTex(term, notation),
      inInput: (term) => termTex(term, counting),
    });
    this.add(constraints, block, notation);
    const inner = rowsAre ? this.repeated(rows, rowsAre, block) : block;
    const each = [withMeaning(words, first), ...rest.map((field) => this.field(field, inner, counting))];
    return `${lead}$${termTex(rows, counting)}$ lines, each with ${listed(each)}`;
  }

  /** Adds a field's constraints, and gives the words for it in its line. */
  private field(field: FieldSyntax, block: DescribedBlock, counting: BlockNotation): string {
    const { index: row, column } = this.letters;
    const isMatrix = field.counts.length > 1;
    const place = isMatrix ? column : isArray(field) ? row : undefined;
    const notation = new BlockNotation(block, this.letters, place);
    const { round } = block;
    const extent = round && place ? " within each line" : round?.outer?.round ? " within each case" : "";
    const { words, constraints } = describeField(
      field,
      { notation, index: isMatrix ? `${row},${column}` : place, extent },
      counting,
    );
    if (field.name !== undefined) {
      block.fields.set(field.name, field);
      notation.names.add(field.name);
    }
    this.add(constraints, block, notation);
    return words;
  }
}

/** Where there are test cases, an aggregate in a subtask's rule may be of each or of all. */
function extentInCases(claim: Claim, { root }: Format): string {
  const last = root.items.at(-1);
  const calls = termsInClaim(claim)
    .filter((term) => term.kind === "call")
    .filter((call) => isOnWhole(call) && !isShapeTest(call));
  if (last?.kind !== "repeat" || !hasCases(last) || calls.length === 0) return "";
  const ofCase = last.body.items.flatMap((item) => (item.kind === "number" && !item.array ? item.name : []));
  const isOfAll = calls.some(
    ({ name, args: [whole] }) => name === "sum" || (whole.kind === "name" && ofCase.includes(whole.name)),
  );
  return isOfAll ? " over all test cases" : " in each test case";
}

/** A subtask's condition, as Markdown. Undefined if it has none. */
export function describeSubtask(format: Format, { rules, answerRules }: FormatSubtask): string | undefined {
  const { written } = format;
  const fields = fieldsIn(written);
  const block = new DescribedBlock("input");
  for (const field of fields) if (field.name !== undefined) block.fields.set(field.name, field);
  const letters = new Letters(fields);
  const parts = [
    ...rules.map(({ claim }) => ({
      claim,
      text:
        claimText(claim, new BlockNotation(block, letters, letters.index, true)) +
        extentInCases(claim, format),
    })),
    ...answerRules.map(({ claim }) => ({ claim, text: describeAnswerRule(claim) })),
  ];
  return (
    parts
      .map(({ claim, text }) => (claim.kind === "or" && parts.length > 1 ? `(${text})` : text))
      .join(" and ") || undefined
  );
}

const capitalised = (text: string): string => text.replace(/^[a-z]/, (first) => first.toUpperCase());

export function describeFormat({ written, answerRules }: Format): Description {
  const describer = new Describer(written);
  const items = describer.items(written, new DescribedBlock("input"));
  const constraints = [
    ...describer.constraints.map((each) => printConstraint(each, describer.letters)),
    ...answerRules.map(({ claim }) => describeAnswerRule(claim)),
  ].map(capitalised);
  const lead = [
    "The input has these lines, in order. Values on a line are separated by single spaces.",
    ...describeSets(written),
  ];
  return {
    input: `${lead.join(" ")}\n\n${items.join("\n")}\n`,
    constraints: [...new Set(constraints)].map((constraint) => `- ${constraint}\n`).join(""),
  };
}

export const printDescription = ({ input, constraints }: Description): string =>
  `## Input\n\n${input}\n## Constraints\n\n${constraints}`;
