// A choice between kinds of line. Its branches are blocks, so each step here is handed the walk that it is a part of.
import type { Position } from "../../input-reader.js";
import { quote } from "../../quote.js";
import { nest, requireOfSum } from "../blocks.js";
import { code, listed } from "../describe-fields.js";
import { DescribedBlock, nth } from "../described-blocks.js";
import { assertChildless, type IndentedLine, openBlock, startsWith } from "../indentation.js";
import { ArithmeticFault } from "../integers.js";
import type { Block, Branch, Choose, Condition, Line, Require, Sum } from "../model.js";
import { ONE, ZERO } from "../obligations.js";
import { parseRequirement } from "../parse-terms.js";
import type { Scope } from "../scope.js";
import { indented, quoted } from "../source-text.js";
import {
  type BranchSyntax,
  type ChooseSyntax,
  type Claim,
  type LineSyntax,
  type StatementSyntax,
  type Term,
  termsInClaim,
} from "../syntax.js";
import { nameTex } from "../tex.js";
import { FormatError, type TokenLine } from "../tokens.js";
import { MISFIT, type ValueReader } from "../value-reader.js";
import { addTally, createSum } from "./aggregates.js";
import { assertNoAddedWord, assertTriable } from "./tried-lines.js";

interface Parsers {
  parseLine(line: TokenLine): LineSyntax;
  parseStatement(node: IndentedLine): StatementSyntax;
}

const isChoose = ({ line }: IndentedLine): boolean => line.sees("choose") && line.peek(2).kind === "end";

const isAtLeastOnce = ({ line }: IndentedLine): boolean =>
  ["at", "least", "once", ""].every((word, ahead) => line.sees(word, ahead));

function parseBranch(node: IndentedLine, { parseLine, parseStatement }: Parsers): BranchSyntax {
  if (startsWith(node, "repeat") || startsWith(node, "require") || isChoose(node) || isAtLeastOnce(node))
    throw new FormatError(
      node.line.peek(),
      "each line of a choose must be a line of the input",
      "indent this under the line that it belongs to",
    );
  const rest = node.children.filter((child) => !isAtLeastOnce(child));
  node.children.filter(isAtLeastOnce).forEach(assertChildless);
  const line = parseLine(node.line);
  const when = node.line.sees("when") ? parseRequirement(node.line) : undefined;
  const isOwn = (term: Term): boolean => "name" in term && line.fields.some(({ name }) => name === term.name);
  // One that names the line's own values can only be checked after them.
  const isAfter = when && termsInClaim(when.claim, true).some(isOwn);
  const isChanged = (term: Term): boolean =>
    term.kind === "name" && line.setUses?.some(({ set }) => set === term.name) === true;
  if (isAfter && termsInClaim(when.claim, true).some(isChanged))
    throw new FormatError(
      when.at,
      "this line changes the set that its when is about",
      "keep the set's size in when, and indent a require about the values under the line",
    );
  return {
    body: [line, ...(isAfter ? [when] : []), ...rest.map(parseStatement)],
    ...(isAfter ? { ownWhen: when } : { when }),
    mustOccur: rest.length < node.children.length,
  };
}

/** Undefined for a line that starts no choose. */
export function parseChoose(node: IndentedLine, parsers: Parsers): ChooseSyntax | undefined {
  if (isAtLeastOnce(node))
    throw new FormatError(
      node.line.peek(),
      "at least once is for a line of a choose",
      "indent it under that line",
    );
  if (!isChoose(node)) return undefined;
  const at = node.line.next();
  return {
    kind: "choose",
    at,
    branches: openBlock(node, "write choose:").map((branch) => parseBranch(branch, parsers)),
  };
}

type Resolve = (written: readonly StatementSyntax[], scope: Scope) => void;

function countOccurrences(branch: Scope, label: string, at: Position): Sum {
  const { round } = branch;
  const owner = round?.outer?.scope;
  if (!owner) throw new FormatError(at, "at least once needs a repeat around its choose", "take it out");
  const sum = createSum(`count(${label})`, owner);
  branch.block.statements.push(addTally(sum, ONE, branch.loopsFrom(owner)));
  round.afterRepeat.push({ ...requireOfSum(sum, ">=", ONE, `at least one line of ${label}`, at), shown: [] });
  return sum;
}

function resolveBranch(syntax: BranchSyntax, slot: number, scope: Scope, resolve: Resolve): Branch {
  const { declarations } = scope;
  const [{ at }] = syntax.body;
  const loop = declarations.loop(declarations.count("", "", at, ZERO, ONE));
  return nest({ scope, loop, isBranch: true }, slot, (inner) => {
    if (syntax.when) resolve([syntax.when], inner);
    const guards = inner.block.statements.filter((statement) => statement.kind === "require");
    resolve(syntax.body, inner);
    const firstLine = inner.block.statements[guards.length];
    if (firstLine.kind !== "line" || firstLine.fields.length === 0)
      throw new FormatError(
        at,
        "a line of a choose must be a single line of values",
        "start it with a word, and indent this under it",
      );
    const ownGuards = inner.block.statements.filter(
      (each): each is Require => each.kind === "require" && each.at === syntax.ownWhen?.at && !each.over,
    );
    const [first] = firstLine.fields;
    const isTag = first.kind === "word" && first.words.length === 1 && !first.array && !firstLine.separator;
    const word = isTag ? first.words[0] : undefined;
    const label = word === undefined ? `the kind on line ${at.line}` : `"${word}"`;
    const occurrences = syntax.mustOccur ? countOccurrences(inner, label, at) : undefined;
    return { firstLine, guards, ownGuards, word, occurrences };
  });
}

export function resolveChoose({ branches: written, at }: ChooseSyntax, scope: Scope, resolve: Resolve): void {
  const { declarations } = scope;
  const key = declarations.takeKey("choice");
  const slot = declarations.nextSlot++;
  const [before, after] = [declarations.usedKeys, new Set<string>()];
  const resolved = written.map((branch) => {
    declarations.usedKeys = new Set(before);
    const each = resolveBranch(branch, slot, scope, resolve);
    for (const used of declarations.usedKeys) after.add(used);
    return each;
  });
  declarations.usedKeys = after;
  const areTagged = new Set(resolved.flatMap(({ word }) => word ?? [])).size === resolved.length;
  if (!areTagged) written.forEach(assertTriable);
  if (new Set(written.flatMap((branch) => kindOf(branch) ?? [])).size < written.length)
    for (const branch of written) assertNoAddedWord(branch, declarations.rules);
  const branches = resolved.map((branch) => ({ ...branch, word: areTagged ? branch.word : undefined }));
  const choose: Choose = { kind: "choose", slot, name: key, key, at, branches };
  scope.block.items.push(choose);
  scope.block.statements.push(choose);
}

interface LineReader {
  reader: ValueReader;
  line(line: Line): void;
  comesNext(read: () => boolean): boolean;
}

/** How far into its line a branch fits: to infinity if all the way. */
function tryLine({ firstLine, ownGuards }: Branch, lines: LineReader): number {
  const { reader } = lines;
  let reached = reader.scanner.offset;
  const fits = lines.comesNext(() => {
    reader.isTrying = true;
    try {
      lines.line(firstLine);
      reached = reader.scanner.start;
      return ownGuards.every((guard) => reader.values.meets(guard));
    } catch (error) {
      if (error !== MISFIT && !(error instanceof ArithmeticFault)) throw error;
      reached = reader.scanner.start;
      return false;
    } finally {
      reader.isTrying = false;
    }
  });
  return fits ? Number.POSITIVE_INFINITY : reached;
}

/** The first branch that the next line fits. Where there is none, the one that it is nearest to will say why. */
export function findBranch({ branches }: Choose, lines: LineReader): number {
  const { reader } = lines;
  const { scanner } = reader;
  if (branches[0].word === undefined) {
    let [best, furthest] = [0, -1];
    for (let branch = 0; branch < branches.length && furthest < Number.POSITIVE_INFINITY; branch++) {
      const isOpen = branches[branch].guards.every((guard) => reader.values.meets(guard));
      const reached = isOpen ? tryLine(branches[branch], lines) : -1;
      if (reached > furthest) [best, furthest] = [branch, reached];
    }
    return best;
  }
  const wanted = (): string => branches.map(({ word = "" }) => quote(word)).join(" or ");
  if (!scanner.reachToken()) reader.failMissing(wanted);
  const token = scanner.peek(() => {
    scanner.skipToken();
    return scanner.token();
  });
  scanner.offset = scanner.lineStart;
  const branch = branches.findIndex(({ word }) => word === token);
  return branch >= 0 ? branch : reader.fail(() => `expected ${wanted()}, found ${quote(token)}`);
}

export function chooseInCpp(
  { branches }: Choose,
  writer: {
    line(line: Line, isTried: boolean): string[];
    block(block: Block): string[];
    condition(condition: Condition, isOperand: boolean): string;
  },
): string[] {
  const lines = branches.flatMap(({ word, firstLine, guards, ownGuards, body }, place) => {
    const start = `${place === 0 ? "" : "} else "}if (`;
    const guard = guards.map(({ condition }) => `${writer.condition(condition, true)} && `).join("");
    const tried = [
      ...writer.line(firstLine, true),
      ...ownGuards.map(({ condition }) => `in.require(${writer.condition(condition, false)}, "");`),
    ];
    const head =
      word === undefined
        ? [`${start}${guard}in.nextLineFits([&] {`, ...indented(indented(tried)), "    })) {"]
        : [`${start}in.nextWordIs(${quoted(word)})) {`];
    return [...head, ...indented(writer.block(body))];
  });
  return [...lines, "} else {", '  in.fail("this line is of none of the kinds that may come here");', "}"];
}

/** What a branch's first value says of its kind, if it is fixed. */
function kindOf({ body: [line] }: BranchSyntax): string | undefined {
  const { name, type, counts } =
    line.kind === "line" && line.fields.length > 0 ? line.fields[0] : { counts: [] };
  if (!type || counts.length > 0) return undefined;
  if (type.kind === "words") return `${listed(type.words.map(code), "or")} queries`;
  if (type.kind !== "integer" || name === undefined) return undefined;
  const { low, high = low } = type.span;
  const isFixed = low.kind === "number" && high.kind === "number" && low.units === high.units;
  return isFixed ? `queries with $${nameTex(name)} = ${low.units}$` : undefined;
}

/** The items of an inner list. */
export function describeBranches(
  { branches }: ChooseSyntax,
  outer: DescribedBlock,
  describer: {
    items(statements: StatementSyntax[], block: DescribedBlock): string[];
    claim(claim: Claim, block: DescribedBlock): string;
  },
): string[] {
  const kinds = branches.map(kindOf);
  return branches.flatMap(({ body, mustOccur, when }, place) => {
    const isTold = kinds.filter((kind) => kind === kinds[place]).length === 1;
    const words = (isTold ? kinds[place] : undefined) ?? `queries of ${nth(place, "kind")}`;
    const [first, ...rest] = describer.items(body, new DescribedBlock("branch", words, outer));
    const guarded = when ? `${first} It occurs only when ${describer.claim(when.claim, outer)}.` : first;
    const head = mustOccur ? `${guarded} There is at least one of these.` : guarded;
    return indented(rest.length > 0 ? [`${head} It is followed by:`, ...indented(rest)] : [head]);
  });
}
