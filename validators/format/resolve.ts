import type { Position } from "../input-reader.js";
import { capsOn, Declarations } from "./declarations.js";
import { compare, constant, operation } from "./expressions.js";
import { HULLS, intervalOf } from "./intervals.js";
import type {
  Block,
  Branch,
  Caps,
  Count,
  Expression,
  Field,
  Format,
  GraphStructure,
  Line,
  Loop,
  NumberField,
  Repeat,
  Require,
  Sum,
  TextField,
} from "./model.js";
import { firstNumber, numbered, resolveCount, resolveField, withoutOnce } from "./resolve-fields.js";
import { addRequire } from "./resolve-requires.js";
import { addTally, createSum, resolveInteger } from "./resolve-terms.js";
import { Scope } from "./scope.js";
import type {
  BranchSyntax,
  FieldSyntax,
  LineSyntax,
  RepeatSyntax,
  StatementSyntax,
  Term,
  TypeSyntax,
} from "./syntax.js";
import { isMultiLine } from "./syntax.js";
import { FormatError } from "./tokens.js";

const MOST_VERTICES = 2 ** 31 - 1;

/** Nothing in the input says where such a field ends, but for the end of its line. */
const isOpenEnded = (field: Field): boolean =>
  field.array?.count.isStated === false || (field.kind === "text" && field.isLine);

function requireOfSum(
  sum: Sum,
  comparator: "<=" | ">=",
  bound: Expression,
  text: string,
  at: Position,
): Require {
  const total: Expression = { kind: "sum", sum };
  const [left, right] = [total, bound].map((value) => ({ value, places: sum.places }));
  return {
    kind: "require",
    at,
    condition: compare(total, comparator, bound),
    text,
    shown: [{ left, comparator, right }],
  };
}

/** Turns what was written into what it means. */
class Resolver {
  private readonly declarations: Declarations;
  /** Requirements that wait for the end of a repeat. */
  private readonly afterRepeat = new Map<Scope, Require[]>();

  constructor(caps: Caps) {
    this.declarations = new Declarations(caps);
  }

  format(written: readonly StatementSyntax[]): Format {
    const scope = new Scope(0);
    this.statements(written, scope);
    return { written, root: this.finish(scope), sums: this.declarations.sums };
  }

  private context(scope: Scope) {
    return { scope, sums: this.declarations.sums };
  }

  private statements(written: readonly StatementSyntax[], scope: Scope): void {
    for (const [place, statement] of written.entries()) {
      if (statement.kind === "line") this.line(statement, scope);
      else if (statement.kind === "choose") this.choose(statement.branches, statement.at, scope);
      else if (statement.kind === "require")
        addRequire(statement.claim, statement.text, statement.at, this.context(scope));
      else this.repeat(statement, scope, written.slice(place + 1));
    }
  }

  private finish(scope: Scope): Block {
    const { block } = scope;
    block.endSlot = this.declarations.nextSlot;
    for (const sum of block.sums) {
      const { low, high } = capsOn(this.declarations.caps, sum.name, sum.places);
      const { at } = sum.tallies[0].path[0].count;
      if (low) block.statements.push(requireOfSum(sum, ">=", low, `the least ${sum.name}`, at));
      if (high) block.statements.push(requireOfSum(sum, "<=", high, `the greatest ${sum.name}`, at));
    }
    return block;
  }

  private inner<Result>(
    outer: NonNullable<Scope["outer"]>,
    statementSlot: number,
    fill: (scope: Scope) => Result,
  ) {
    const scope = new Scope(this.declarations.nextSlot, outer);
    const filled = fill(scope);
    outer.scope.finished.push({ scope, statementSlot });
    return { scope, body: this.finish(scope), filled };
  }

  /** `fill` writes the body, and gives whatever else the repeat has. */
  private addRepeat(count: Count, scope: Scope, fill: (inner: Scope) => Partial<Repeat>): void {
    const loop = this.declarations.loop(count);
    const slot = this.declarations.nextSlot++;
    const { scope: inner, body, filled } = this.inner({ scope, loop, isBranch: false }, slot, fill);
    const plain = { name: "", key: "", isDistinct: false };
    const repeat: Repeat = { kind: "repeat", ...loop, ...plain, slot, at: count.at, body, ...filled };
    scope.block.items.push(repeat);
    scope.block.statements.push(repeat, ...(this.afterRepeat.get(inner) ?? []));
  }

  private repeat(syntax: RepeatSyntax, scope: Scope, following: readonly StatementSyntax[]): void {
    const { count: span, isDistinct, until, body, at } = syntax;
    if (until === "" && (scope.outer || following.some(({ kind }) => kind !== "require")))
      throw new FormatError(
        at,
        "only the last block can go on until the end",
        "give its count, or its last line",
      );
    const key = span.high ? this.declarations.takeKey("rounds") : "";
    this.addRepeat(resolveCount(this.declarations, [key, key], span, this.context(scope)), scope, (inner) => {
      this.statements(body, inner);
      if (
        !inner.block.statements.some(({ kind }) => kind === "line" || kind === "choose" || kind === "repeat")
      )
        throw new FormatError(
          at,
          "this block has no line of the input",
          "indent the lines that are repeated",
        );
      return { isDistinct, until, at };
    });
  }

  private addLine(scope: Scope, written: readonly FieldSyntax[], first: readonly Field[] = []): Line {
    const fields = [...first];
    for (const syntax of written) {
      const last = fields.at(-1);
      if (last && isOpenEnded(last))
        throw new FormatError(
          syntax.at,
          `${last.name} goes on to the end of its line`,
          "put this on the next line",
        );
      const field = resolveField(this.declarations, syntax, scope);
      if (field.name !== "") scope.declare(field);
      fields.push(field);
    }
    const line: Line = { kind: "line", fields };
    scope.block.items.push(...fields);
    scope.block.statements.push(line);
    return line;
  }

  private line({ fields }: LineSyntax, scope: Scope): void {
    if (fields.length === 0) {
      this.addLine(scope, fields);
      return;
    }
    const [first, ...rest] = fields;
    const { type, counts } = first;
    const isEdges = type.kind === "tree" || type.kind === "graph";
    const misplaced = rest.find(isMultiLine) ?? (isMultiLine(first) && !isEdges ? rest.at(0) : undefined);
    if (misplaced)
      throw new FormatError(
        misplaced.at,
        "this cannot share its line",
        "a tree or a graph starts its line, and a grid or a matrix stands alone",
      );
    if (counts.length > 0 && (isEdges || type.kind === "grid"))
      throw new FormatError(first.at, `there is no array of a ${type.kind}`, "put it in a repeat");
    if (isEdges) this.edges(first, type, rest, scope);
    else if (type.kind === "grid") this.grid(first, type, scope);
    else if (counts.length > 1) this.matrix(first, scope);
    else this.addLine(scope, fields);
  }

  private statedCount(at: Position, value: Expression): Count {
    return this.declarations.count("", "", at, value);
  }

  private edges(
    syntax: FieldSyntax,
    type: TypeSyntax & { vertices: Term },
    rest: FieldSyntax[],
    scope: Scope,
  ): void {
    const { at, modifiers, name = type.kind } = syntax;
    const vertices = resolveInteger(type.vertices, this.context(scope));
    const most = intervalOf(vertices, HULLS).high;
    if (most > MOST_VERTICES || most < 1)
      throw new FormatError(
        at,
        `a ${type.kind} must be able to have from 1 to 2^31 - 1 vertices`,
        "mend their bounds",
      );
    const isTree = type.kind !== "graph";
    const structure: GraphStructure = {
      kind: "graph",
      isTree,
      vertices,
      first: firstNumber(syntax),
      directed: modifiers.has("directed"),
      connected: isTree || modifiers.has("connected"),
      acyclic: isTree || modifiers.has("acyclic"),
      simple: modifiers.has("simple"),
      loopless: isTree || ["simple", "loopless", "acyclic", "ordered"].some((each) => modifiers.has(each)),
      ordered: modifiers.has("ordered"),
      rooted: modifiers.has("rooted"),
    };
    const edges =
      type.kind === "graph"
        ? resolveInteger(type.edges, this.context(scope))
        : operation("-", vertices, constant(1));
    const key = this.declarations.takeKey(name);
    this.addRepeat(this.statedCount(at, edges), scope, (inner) => {
      const end = (label: string): NumberField => ({
        ...this.declarations.variable("", at, numbered(structure.first, vertices)),
        kind: "number",
        name: label,
        key: "",
        isReal: false,
        places: 0,
        role: "vertex",
      });
      this.addLine(inner, rest, [end("u"), end("v")]);
      return { name, key, structure };
    });
  }

  private grid(syntax: FieldSyntax, type: TypeSyntax & { kind: "grid" }, scope: Scope): void {
    const { at, modifiers, name = type.kind } = syntax;
    const [height, width] = [type.height, type.width].map((term) =>
      resolveInteger(term, this.context(scope)),
    );
    const [once = "", wall] = [modifiers.get("once"), modifiers.get("walled")];
    if (wall !== undefined && once.includes(wall))
      throw new FormatError(at, "the wall cannot occur only once", "take it out of once");
    const alphabet = withoutOnce(syntax, type.alphabet.characters);
    const key = this.declarations.takeKey(name);
    this.addRepeat(this.statedCount(at, height), scope, ({ block }) => {
      const row: TextField = {
        kind: "text",
        length: this.statedCount(at, width),
        slot: this.declarations.nextSlot++,
        name,
        key: "",
        at,
        alphabet: [...new Set(alphabet + once + (wall ?? ""))].join(""),
        isLine: false,
        once: "",
        brackets: "",
      };
      block.items.push(row);
      block.statements.push({ kind: "line", fields: [row] });
      return { name, key, structure: { kind: "grid", row, alphabet, once, wall } };
    });
  }

  private matrix(syntax: FieldSyntax, scope: Scope): void {
    const [{ low, high }] = syntax.counts;
    if (high) throw new FormatError(high.at, "a matrix must state its rows", "write it as in a[h][w]: 0..9");
    this.addRepeat(this.statedCount(syntax.at, resolveInteger(low, this.context(scope))), scope, (inner) => {
      this.addLine(inner, [syntax]);
      return { structure: { kind: "matrix" } };
    });
  }

  private countOccurrences(branch: Scope, label: string, at: Position): Sum {
    const { round } = branch;
    const owner = round?.outer?.scope;
    if (!owner) throw new FormatError(at, "at least once needs a repeat around its choose", "take it out");
    const sum = createSum(`count(${label})`, owner, this.declarations.sums);
    branch.block.statements.push(addTally(sum, constant(1), branch.loopsFrom(owner)));
    const required = {
      ...requireOfSum(sum, ">=", constant(1), `at least one line of ${label}`, at),
      shown: [],
    };
    this.afterRepeat.set(round, [...(this.afterRepeat.get(round) ?? []), required]);
    return sum;
  }

  private branch({ body: written, mustOccur }: BranchSyntax, slot: number, scope: Scope): Branch {
    const [{ at }] = written;
    const loop: Loop = this.declarations.loop(this.declarations.count("", "", at, constant(0), constant(1)));
    const { body, filled } = this.inner({ scope, loop, isBranch: true }, slot, (inner) => {
      this.statements(written, inner);
      const [firstLine] = inner.block.statements;
      if (firstLine.kind !== "line" || firstLine.fields.length === 0)
        throw new FormatError(
          at,
          "a line of a choose must be a single line of values",
          "start it with a word, and indent this under it",
        );
      const [first] = firstLine.fields;
      const word =
        first.kind === "word" && first.words.length === 1 && !first.array ? first.words[0] : undefined;
      const label = word === undefined ? `the kind on line ${at.line}` : `"${word}"`;
      return {
        firstLine,
        word,
        occurrences: mustOccur ? this.countOccurrences(inner, label, at) : undefined,
      };
    });
    return { ...loop, body, ...filled };
  }

  private choose(written: readonly BranchSyntax[], at: Position, scope: Scope): void {
    const { declarations } = this;
    const key = declarations.takeKey("choice");
    const slot = declarations.nextSlot++;
    const [before, after] = [declarations.usedKeys, new Set<string>()];
    const resolved = written.map((branch) => {
      declarations.usedKeys = new Set(before);
      const each = this.branch(branch, slot, scope);
      for (const used of declarations.usedKeys) after.add(used);
      return each;
    });
    declarations.usedKeys = after;
    const areTagged = new Set(resolved.flatMap(({ word }) => word ?? [])).size === resolved.length;
    const branches = resolved.map((branch) => ({ ...branch, word: areTagged ? branch.word : undefined }));
    const choose = { kind: "choose" as const, slot, name: key, key, at, branches };
    scope.block.items.push(choose);
    scope.block.statements.push(choose);
  }
}

/** `caps` become part of the bounds. A mistake throws `FormatError`. */
export const resolveFormat = (written: readonly StatementSyntax[], caps: Caps = {}): Format =>
  new Resolver(caps).format(written);
