import type { Position } from "../input-reader.js";
import { finishBlock, nest } from "./blocks.js";
import { findChildren } from "./constructs/children.js";
import { resolveChoose } from "./constructs/choose.js";
import { isGraph } from "./constructs/graph.js";
import { CONSTRUCTS } from "./constructs/index.js";
import { adds } from "./constructs/set-syntax.js";
import {
  addChange,
  addDistinctBy,
  declareSets,
  findingsOf,
  openSets,
  requireEnoughMembers,
  type SetFindings,
} from "./constructs/sets.js";
import { isCalled, modifierIn, withModifiersOf } from "./constructs/subtask-modifiers.js";
import { addSubtaskRule } from "./constructs/subtasks.js";
import { Declarations } from "./declarations.js";
import { listed } from "./describe-fields.js";
import {
  allBlocks,
  type Caps,
  type Count,
  type Expression,
  type Field,
  type Format,
  type FormatSource,
  type Repeat,
  type Structure,
} from "./model.js";
import { fieldsIn } from "./notation.js";
import { resolveCount, resolveField } from "./resolve-fields.js";
import { addRequire } from "./resolve-requires.js";
import { resolveInteger } from "./resolve-terms.js";
import { Scope } from "./scope.js";
import { assertSeparable } from "./separators.js";
import type { ConstructSyntax, LineSyntax, RepeatSyntax, StatementSyntax } from "./syntax.js";
import { isMultiLine } from "./syntax.js";
import { FormatError } from "./tokens.js";

const constructsThat = (share: boolean): string[] =>
  Object.entries(CONSTRUCTS).flatMap(([name, { rowsAre }]) => (Boolean(rowsAre) === share ? name : []));
const [SHARING, ALONE] = [constructsThat(true), constructsThat(false)];
const SHARING_HINT = `${listed(SHARING)} start their line, and ${listed([...ALONE, "a matrix"])} stand alone`;

/** Nothing in the input says where such a field ends, but for the end of its line. */
const isOpenEnded = (field: Field): boolean =>
  field.array?.count.isStated === false || (field.kind === "text" && field.isLine);

const statedCount = ({ declarations }: Scope, at: Position, value: Expression): Count =>
  declarations.count("", "", at, value);

function addRepeat(count: Count, scope: Scope, fill: (inner: Scope) => Partial<Repeat>): void {
  const loop = scope.declarations.loop(count);
  const slot = scope.declarations.nextSlot++;
  const plain = { name: "", key: "", isDistinct: false, slot, at: count.at };
  const repeat: Repeat = { kind: "repeat", ...plain, ...nest({ scope, loop, isBranch: false }, slot, fill) };
  scope.block.items.push(repeat);
  if (repeat.structure)
    for (const name of [repeat.name, repeat.key])
      if (!scope.constructs.has(name)) scope.constructs.set(name, repeat);
  scope.block.statements.push(repeat, ...(scope.finished.at(-1)?.scope.afterRepeat ?? []));
}

function resolveRepeat(syntax: RepeatSyntax, scope: Scope, following: readonly StatementSyntax[]): void {
  const { count: span, isDistinct, distinctBy, until, body, at } = syntax;
  if (until === "" && (scope.outer || following.some(({ kind }) => kind !== "require")))
    throw new FormatError(
      at,
      "only the last block can go on until the end",
      "give its count, or its last line",
    );
  const key = span.high ? scope.declarations.takeKey("rounds") : "";
  addRepeat(resolveCount([key, key], span, { scope }), scope, (inner) => {
    openSets(inner, syntax);
    resolveStatements(body, inner);
    if (distinctBy) addDistinctBy(distinctBy, inner, at);
    requireEnoughMembers(inner);
    if (body.every(({ kind }) => kind === "require"))
      throw new FormatError(at, "this block has no line of the input", "indent the lines that are repeated");
    return { isDistinct, until, at, children: findChildren(inner, at) };
  });
}

function addLine(
  scope: Scope,
  { fields: written, separator, setUses = [] }: LineSyntax,
  fields: Field[] = [],
): void {
  const columns = fields.length;
  for (const syntax of written) {
    const last = fields.at(-1);
    if (last && isOpenEnded(last))
      throw new FormatError(
        syntax.at,
        `${last.name} goes on to the end of its line`,
        "put this on the next line",
      );
    if (syntax.type.kind === "child" && (syntax.counts.length > 1 || columns > 0))
      throw new FormatError(
        syntax.at,
        "a child cannot stand here",
        "put it in a repeat that has a round for each vertex",
      );
    const field = resolveField(withModifiersOf(scope.declarations.rules, syntax), scope);
    if (field.name !== "") scope.declare(field);
    fields.push(field);
    for (const use of setUses)
      if (use.fields.at(-1) === syntax) addChange(use, fields.slice(-use.fields.length), scope);
  }
  if (separator) for (const field of fields) assertSeparable(field, separator);
  scope.block.items.push(...fields);
  scope.block.statements.push({ kind: "line", fields, separator });
}

function declareColumn(
  column: Structure["columns"][number],
  name: string,
  at: Position,
  scope: Scope,
): Field {
  const { declarations } = scope;
  if ("low" in column) {
    const declared = declarations.variable("", at, column);
    return { ...declared, ...column, kind: "number", key: "", isReal: false, places: 0 };
  }
  const length = statedCount(scope, at, column.length);
  const plain = { key: "", isLine: false, once: "", brackets: "" };
  return { ...plain, ...column, kind: "text", length, slot: declarations.nextSlot++, name, at };
}

function addConstruct(line: LineSyntax, type: ConstructSyntax, scope: Scope): void {
  const [syntax, ...rest] = line.fields;
  const { at, counts, name = type.name } = syntax;
  if (counts.length > 0)
    throw new FormatError(at, `there is no array of ${type.name}(…)`, "put it in a repeat");
  const { resolve } = CONSTRUCTS[type.name];
  const structure = resolve(type.args, withModifiersOf(scope.declarations.rules, syntax), (term) =>
    resolveInteger(term, { scope }),
  );
  const key = scope.declarations.takeKey(name);
  addRepeat(statedCount(scope, at, structure.rows), scope, (inner) => {
    const columns = structure.columns.map((column) => declareColumn(column, name, at, inner));
    for (const use of line.setUses?.filter(({ fields }) => fields[0] === syntax) ?? []) {
      if (!adds(use) || columns.length !== 2)
        throw new FormatError(
          use.at,
          `${type.name}(…) cannot do this`,
          "the edges of a graph, and points, may go into a set",
        );
      addChange(use, columns, inner, isGraph(structure) && !structure.rules.directed);
    }
    addLine(inner, { ...line, fields: rest }, columns);
    return { name, key, structure };
  });
}

function addMatrix(line: LineSyntax, scope: Scope): void {
  const [syntax] = line.fields;
  const [{ low, high }] = syntax.counts;
  if (high) throw new FormatError(high.at, "a matrix must state its rows", "write it as in a[h][w]: 0..9");
  addRepeat(statedCount(scope, syntax.at, resolveInteger(low, { scope })), scope, (inner) => {
    addLine(inner, line);
    return { isMatrix: true };
  });
}

function resolveLine(line: LineSyntax, scope: Scope): void {
  const { fields } = line;
  const [first, ...rest] = fields;
  const type = fields.at(0)?.type;
  const standsAlone =
    type?.kind === "construct" ? !CONSTRUCTS[type.name].rowsAre : type && isMultiLine(first);
  const misplaced = rest.find(isMultiLine) ?? (standsAlone ? rest.at(0) : undefined);
  if (misplaced) throw new FormatError(misplaced.at, "this cannot share its line", SHARING_HINT);
  if (type?.kind === "construct") addConstruct(line, type, scope);
  else if (standsAlone) addMatrix(line, scope);
  else addLine(scope, line);
}

function resolveStatements(written: readonly StatementSyntax[], scope: Scope): void {
  for (const [place, statement] of written.entries()) {
    if (statement.kind === "line") resolveLine(statement, scope);
    else if (statement.kind === "repeat") resolveRepeat(statement, scope, written.slice(place + 1));
    else if (statement.kind === "choose") resolveChoose(statement, scope, resolveStatements);
    else addRequire(statement.claim, statement.text, statement.at, scope);
  }
}

function resolveWith(source: FormatSource, caps: Caps, findings?: SetFindings): Format {
  const { written, rules } = source;
  const scope = new Scope(new Declarations(caps, rules), declareSets(written, findings));
  openSets(scope);
  resolveStatements(written, scope);
  requireEnoughMembers(scope);
  for (const rule of rules) {
    const { name } = modifierIn(rule) ?? {};
    if (name === undefined) addSubtaskRule(rule, scope);
    else if (!fieldsIn(written).some((field) => isCalled(field, name)))
      throw scope.unknownName(name, rule.at);
  }
  const { declarations } = scope;
  const { sums, tables, measures, quotedTexts, needsAim } = declarations;
  // A measure is declared where it is first used, which may be in a block that has nothing to do with what it measures.
  for (const { variable } of measures) variable.slot = declarations.nextSlot++;
  const root = finishBlock(scope);
  return {
    ...source,
    root,
    sums,
    tables,
    measures,
    sets: allBlocks(root).flatMap(({ sets }) => sets),
    quotedTexts,
    needsAim,
  };
}

/** Turns what was written into what it means. `caps` become part of the bounds. A mistake throws `FormatError`. */
export function resolveFormat(source: FormatSource, caps: Caps = {}): Format {
  let format = resolveWith(source, caps);
  // A value from a set has the bounds of all that go into it, some of which may come later, or out of a set.
  const named = format.sets.filter(({ name }) => name !== "");
  if (named.length === 0) return format;
  let before = format;
  for (let pass = 0; pass <= named.length; pass++)
    [before, format] = [format, resolveWith(source, caps, findingsOf(format))];
  const findings = findingsOf(format, before);
  return findings.isSettled ? format : resolveWith(source, caps, findings);
}
