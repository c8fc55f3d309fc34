import type { Position } from "../input-reader.js";
import { resolveChoose } from "./constructs/choose.js";
import { CONSTRUCTS } from "./constructs/index.js";
import { capsOn, Declarations } from "./declarations.js";
import { listed } from "./describe-fields.js";
import type { Block, Caps, Count, Expression, Field, Format, Repeat, Structure } from "./model.js";
import { resolveCount, resolveField } from "./resolve-fields.js";
import { addRequire, requireOfSum } from "./resolve-requires.js";
import { resolveInteger } from "./resolve-terms.js";
import { Scope } from "./scope.js";
import type { ConstructSyntax, FieldSyntax, LineSyntax, RepeatSyntax, StatementSyntax } from "./syntax.js";
import { isMultiLine } from "./syntax.js";
import { FormatError } from "./tokens.js";

const constructsThat = (share: boolean): string[] =>
  Object.entries(CONSTRUCTS).flatMap(([name, { rowsAre }]) =>
    Boolean(rowsAre) === share ? `a ${name}` : [],
  );
const [SHARING, ALONE] = [constructsThat(true), [...constructsThat(false), "a matrix"]];
const SHARING_HINT = `${listed(SHARING, "or")} starts its line, and ${listed(ALONE, "or")} stands alone`;

/** Nothing in the input says where such a field ends, but for the end of its line. */
const isOpenEnded = (field: Field): boolean =>
  field.array?.count.isStated === false || (field.kind === "text" && field.isLine);

/** Turns what was written into what it means. */
class Resolver {
  readonly declarations: Declarations;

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

  statements(written: readonly StatementSyntax[], scope: Scope): void {
    for (const [place, statement] of written.entries()) {
      if (statement.kind === "line") this.line(statement, scope);
      else if (statement.kind === "choose") resolveChoose(statement, scope, this);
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

  /** `fill` writes the block, and gives whatever else its repeat or branch has. */
  inner<Parts>(outer: NonNullable<Scope["outer"]>, statementSlot: number, fill: (inner: Scope) => Parts) {
    const scope = new Scope(this.declarations.nextSlot, outer);
    const parts = fill(scope);
    outer.scope.finished.push({ scope, statementSlot });
    return { ...outer.loop, ...parts, body: this.finish(scope) };
  }

  private addRepeat(count: Count, scope: Scope, fill: (inner: Scope) => Partial<Repeat>): void {
    const loop = this.declarations.loop(count);
    const slot = this.declarations.nextSlot++;
    const parts = this.inner({ scope, loop, isBranch: false }, slot, fill);
    const repeat: Repeat = {
      kind: "repeat",
      name: "",
      key: "",
      isDistinct: false,
      slot,
      at: count.at,
      ...parts,
    };
    scope.block.items.push(repeat);
    scope.block.statements.push(repeat, ...(scope.finished.at(-1)?.scope.afterRepeat ?? []));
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
      if (inner.block.statements.every(({ kind }) => kind === "require" || kind === "tally"))
        throw new FormatError(
          at,
          "this block has no line of the input",
          "indent the lines that are repeated",
        );
      return { isDistinct, until, at };
    });
  }

  private addLine(scope: Scope, written: readonly FieldSyntax[], first: readonly Field[] = []): void {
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
    scope.block.items.push(...fields);
    scope.block.statements.push({ kind: "line", fields });
  }

  private line({ fields }: LineSyntax, scope: Scope): void {
    const [first, ...rest] = fields;
    const type = fields.at(0)?.type;
    const isShared = type?.kind === "construct" && CONSTRUCTS[type.name].rowsAre;
    const misplaced =
      rest.find(isMultiLine) ?? (type && isMultiLine(first) && !isShared ? rest.at(0) : undefined);
    if (misplaced) throw new FormatError(misplaced.at, "this cannot share its line", SHARING_HINT);
    if (type?.kind === "construct") this.construct(first, type, rest, scope);
    else if (type && first.counts.length > 1) this.matrix(first, scope);
    else this.addLine(scope, fields);
  }

  private statedCount(at: Position, value: Expression): Count {
    return this.declarations.count("", "", at, value);
  }

  private construct(syntax: FieldSyntax, type: ConstructSyntax, rest: FieldSyntax[], scope: Scope): void {
    const { at, counts, name = type.name } = syntax;
    if (counts.length > 0)
      throw new FormatError(at, `there is no array of a ${type.name}`, "put it in a repeat");
    const structure = CONSTRUCTS[type.name].resolve(type.args, syntax, (term) =>
      resolveInteger(term, this.context(scope)),
    );
    const key = this.declarations.takeKey(name);
    this.addRepeat(this.statedCount(at, structure.rows), scope, (inner) => {
      const columns = structure.columns.map((column) => this.column(column, name, at));
      this.addLine(inner, rest, columns);
      return { name, key, structure };
    });
  }

  private column(column: Structure["columns"][number], name: string, at: Position): Field {
    if ("low" in column)
      return {
        ...this.declarations.variable("", at, column),
        ...column,
        kind: "number",
        key: "",
        isReal: false,
        places: 0,
      };
    const length = this.statedCount(at, column.length);
    const plain = { key: "", isLine: false, once: "", brackets: "" };
    return { ...plain, ...column, kind: "text", length, slot: this.declarations.nextSlot++, name, at };
  }

  private matrix(syntax: FieldSyntax, scope: Scope): void {
    const [{ low, high }] = syntax.counts;
    if (high) throw new FormatError(high.at, "a matrix must state its rows", "write it as in a[h][w]: 0..9");
    this.addRepeat(this.statedCount(syntax.at, resolveInteger(low, this.context(scope))), scope, (inner) => {
      this.addLine(inner, [syntax]);
      return { isMatrix: true };
    });
  }
}

/** `caps` become part of the bounds. A mistake throws `FormatError`. */
export const resolveFormat = (written: readonly StatementSyntax[], caps: Caps = {}): Format =>
  new Resolver(caps).format(written);
