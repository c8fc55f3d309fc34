// Multisets that an input adds values to and takes them from.

import type { Position } from "../../input-reader.js";
import type { Context } from "../context.js";
import { compare, constant } from "../expressions.js";
import { add, multiply } from "../integers.js";
import { spanning } from "../intervals.js";
import {
  addStep,
  type Change,
  type Expression,
  type Field,
  type Format,
  type Interval,
  type MemberType,
  type Scaled,
  type ValueSet,
} from "../model.js";
import type { DeclaredSet, Scope } from "../scope.js";
import { quoted } from "../source-text.js";
import type { Call, FieldSyntax, RepeatSyntax, SetAction, SetUse, StatementSyntax } from "../syntax.js";
import { FormatError } from "../tokens.js";
import { addTally, createSum } from "./aggregates.js";
import { adds, findTestCase, isPop, setUsesIn } from "./set-syntax.js";

/** What is taken for a set's size and values until the lines that add to it have been resolved. */
const ANY_SIZE = 2 ** 31;
const ANY_NUMBER = { low: -(2n ** 63n), high: 2n ** 63n };

/** By name, what a first resolving has found out about each set. */
export interface SetFindings {
  sets: ReadonlyMap<string, Pick<ValueSet, "columns" | "mostSize">>;
  isSettled: boolean;
}

/** A set that feeds on its own values has wider bounds after each resolving. Once they differ from those `before`, they are given up. */
export function findingsOf(format: Format, before = format): SetFindings {
  let isSettled = true;
  const sets = format.sets.map(({ name, columns, mostSize }, place) => {
    const widened = columns.map((column, at) => {
      const { low, high } = before.sets[place].columns[at].hull;
      if (low === column.hull.low && high === column.hull.high) return column;
      isSettled = false;
      return {
        ...column,
        hull: spanning(column.hull, column.isText ? { low: 0, high: ANY_SIZE } : ANY_NUMBER),
      };
    });
    return [name, { columns: widened, mostSize }] as const;
  });
  return { sets: new Map(sets), isSettled };
}

export function declareSets(
  written: readonly StatementSyntax[],
  findings?: SetFindings,
): Map<string, DeclaredSet> {
  const all = setUsesIn(written);
  const declared = [...new Set(all.map(({ use }) => use.set))].map((name, index): [string, DeclaredSet] => {
    const placed = all.filter(({ use }) => use.set === name);
    const uses = placed.map(({ use }) => use);
    const adding = uses.find(adds);
    if (!adding)
      throw new FormatError(
        uses[0].at,
        `nothing is ever put into ${name}`,
        `write into ${name} after a value`,
      );
    const named = uses.find((use) => use.action === "out of" && !isPop(use));
    if (named && uses.some(isPop))
      throw new FormatError(
        named.at,
        `${name} is a stack, as another line takes its newest value`,
        "let every line name its value, or none",
      );
    const set: ValueSet = { index, name, isUnordered: false, columns: [], mostSize: 0, changes: [] };
    return [
      name,
      { set, testCase: findTestCase(placed), adding, found: findings?.sets.get(name), changes: [] },
    ];
  });
  return new Map(declared);
}

/** They start empty in each round of this repeat, or at the start of the input. */
export function openSets(scope: Scope, repeat?: RepeatSyntax): void {
  for (const declared of scope.sets.values()) {
    if (declared.testCase !== repeat) continue;
    declared.owner = scope;
    scope.block.sets.push(declared.set);
  }
}

function typeOf(field: Field): MemberType {
  if (field.kind === "number")
    return { isText: false, isLine: false, places: field.places, hull: field.hull };
  const lengths = field.kind === "word" ? field.words.map(({ length }) => length) : [];
  const hull =
    field.kind === "text" ? field.length.hull : { low: Math.min(...lengths), high: Math.max(...lengths) };
  return { isText: true, isLine: field.kind === "text" && field.isLine, places: 0, hull };
}

/** What a value that is taken from a set can be, where it has no type of its own. */
export function memberType({ set, column }: { set: string; column: number }, scope: Scope): MemberType {
  const {
    found,
    adding,
    set: { columns },
  } = scope.sets.get(set) as DeclaredSet;
  const { type }: Partial<FieldSyntax> = adding.fields.at(column) ?? {};
  const isText = type?.kind === "string" || type?.kind === "line" || type?.kind === "words";
  const guess = {
    isText,
    isLine: false,
    places: type?.kind === "real" ? type.places : 0,
    hull: isText ? { low: 1, high: ANY_SIZE } : ANY_NUMBER,
  };
  return found?.columns.at(column) ?? columns.at(column) ?? guess;
}

/** The slot from which nothing changes the set until this point. */
function steadyFrom({ changes }: DeclaredSet, scope: Scope): number {
  const start = scope.round?.block.firstSlot ?? 0;
  const last = changes.at(-1);
  if (!last) return start;
  const ended = last.scope.chain.findLast((each) => !scope.chain.includes(each));
  return Math.max(start, ended?.block.endSlot ?? last.change.last.slot + 1);
}

function sizeOf(declared: DeclaredSet, scope: Scope): Expression {
  const hull = { low: 0, high: declared.found?.mostSize ?? ANY_SIZE };
  return { kind: "size", set: declared.set, steadyFrom: steadyFrom(declared, scope), hull };
}

function assertAlike(
  { set, found, adding }: DeclaredSet,
  { at }: SetUse,
  types: readonly MemberType[],
  isUnordered: boolean,
): void {
  const columns = found?.columns ?? set.columns;
  const isAlike = ({ isText, places }: MemberType, column: number): boolean =>
    isText === columns[column].isText && places === columns[column].places;
  if (columns.length > 0 && (types.length !== columns.length || !types.every(isAlike)))
    throw new FormatError(
      at,
      `${set.name} holds values of another kind`,
      `compare it with line ${adding.at.line}`,
    );
  if (set.changes.some(({ fields }) => fields.length > 0) && isUnordered !== set.isUnordered)
    throw new FormatError(
      at,
      `the pairs of ${set.name} must all have an order, or none`,
      "write {u, v} for an edge without a direction, and (u, v) for any other pair",
    );
}

function attach(change: Change): void {
  change.set.changes.push(change);
  for (const field of change.fields) addStep(field);
  addStep(change.last, change);
  const first = change.fields.at(0) ?? change.last;
  first.changes = [...(first.changes ?? []), change];
}

/** `fields` are those that the use names. */
export function addChange(use: SetUse, fields: Field[], scope: Scope, isUnordered = use.isUnordered): void {
  const declared = scope.sets.get(use.set) as DeclaredSet;
  const { set, owner } = declared;
  const { action, at } = use;
  const last = fields[fields.length - 1];
  if (fields.length > 1 && fields.some(({ array }) => array))
    throw new FormatError(at, "an array cannot be part of a pair", "put the pairs in a repeat");
  if (isPop(use) && action !== "out of")
    throw new FormatError(at, "a fixed word has no value to put into a set", "name a value");
  if (!adds(use) && fields.some(({ order }) => order))
    throw new FormatError(at, "a value from a set cannot have an order", "say that with a require");
  const types = fields.map(typeOf);
  if (!isPop(use)) {
    assertAlike(declared, use, types, isUnordered);
    set.isUnordered = isUnordered;
  }
  if (adds(use)) {
    const joined = (type: MemberType, other = type): MemberType => ({
      ...type,
      isLine: type.isLine || other.isLine,
      hull: spanning(type.hull, other.hull),
    });
    set.columns = types.map((type, column) => joined(type, set.columns[column]));
    if (isUnordered) set.columns = set.columns.map((type) => set.columns.reduce(joined, type));
    const loops = [...scope.loopsFrom(owner ?? scope), ...(last.array ? [last.array] : [])];
    const times = loops.reduce<Interval["high"]>(
      (product, { count }) => multiply(product, count.hull.high),
      1,
    );
    set.mostSize = add(set.mostSize, times);
  }
  const change: Change = {
    kind: "change",
    set,
    action,
    at,
    last,
    fields: isPop(use) ? [] : fields,
    size: sizeOf(declared, scope),
  };
  attach(change);
  declared.changes.push({ change, scope });
}

/** `repeat n distinct by x, y`, whose body is `inner`. Its set has no name. */
export function addDistinctBy(names: readonly { text: string }[], inner: Scope, at: Position): void {
  const fields = [...new Set(names.map(({ text }) => text))].map((name) => {
    const field = inner.fields.get(name);
    if (!field || field.array)
      throw new FormatError(
        at,
        `${name} is not a single value of this repeat's rounds`,
        "name values of its own lines",
      );
    return field;
  });
  fields.sort((a, b) => a.slot - b.slot);
  const set: ValueSet = {
    index: inner.sets.size + inner.declarations.namelessSets++,
    name: "",
    isUnordered: false,
    columns: fields.map(typeOf),
    mostSize: 0,
    changes: [],
  };
  inner.outer?.scope.block.sets.push(set);
  attach({
    kind: "change",
    set,
    action: "new into",
    at,
    last: fields[fields.length - 1],
    fields,
    size: constant(0),
  });
}

const GROWTH: Record<SetAction, number> = { into: 1, "new into": 1, "out of": -1, in: 0 };

export const growthOf = ({ action }: Change): number => GROWTH[action];

/** In the block that a set belongs to, its size is a sum, which drawing can look ahead to. */
function sizeAsSum({ set, changes }: DeclaredSet, owner: Scope): Expression {
  const sum = createSum(`size(${set.name})`, owner, "count");
  for (const { change, scope } of changes.filter(({ change }) => growthOf(change) !== 0)) {
    const { array } = change.last;
    const path = [...scope.loopsFrom(owner), ...(array ? [array] : [])];
    (array?.checks ?? scope.block.statements).push(addTally(sum, constant(growthOf(change)), path));
  }
  return { kind: "sum", sum };
}

/** It holds for any valid input. It lets drawing see how many values can be taken, where no other kind of line could come in their place. */
export function requireEnoughMembers(owner: Scope): void {
  for (const declared of owner.sets.values()) {
    const forced = declared.changes.find(
      ({ change, scope }) => growthOf(change) < 0 && !scope.outer?.isBranch,
    );
    if (declared.owner !== owner || !forced) continue;
    const condition = compare(sizeAsSum(declared, owner), ">=", constant(0));
    owner.block.statements.push({
      kind: "require",
      at: forced.change.at,
      condition,
      text: `enough values in ${declared.set.name}`,
      shown: [],
    });
  }
}

export function resolveSize({ args: [named] }: Call, { scope, each, elements }: Context): Scaled {
  const declared = named.kind === "name" ? scope.sets.get(named.name) : undefined;
  if (!declared)
    throw new FormatError(
      named.at,
      "size takes the name of a set or an array",
      "the length of a string is len(s)",
    );
  if (!declared.owner || !scope.chain.includes(declared.owner))
    throw new FormatError(
      named.at,
      `${declared.set.name} is out of reach here, as each test case has its own`,
      "use it inside that repeat",
    );
  const array = each?.field;
  if (array && declared.changes.some(({ change }) => change.last.slot > array.slot))
    throw new FormatError(
      named.at,
      `${declared.set.name} changes after the values that its size is used with`,
      `compare it with max(${array.name}) or min(${array.name})`,
    );
  const isTotal = elements !== undefined && !each && scope === declared.owner && declared.changes.length > 0;
  return { value: isTotal ? sizeAsSum(declared, scope) : sizeOf(declared, scope), places: 0 };
}

/** Completes "the format requires". */
export function describeChange({ set: { name, isUnordered }, action, fields }: Change): string {
  const names = fields.map((field) => field.name).join(", ");
  if (name === "") return `no two rounds have the same ${names}`;
  if (fields.length === 0) return `${name} is not empty`;
  return `${fields.length === 1 ? names : isUnordered ? `{${names}}` : `(${names})`} is ${action === "new into" ? "not yet " : ""}in ${name}`;
}

/** With the class of `fario_format_sets.h`. `members` are its fields' values as numbers. */
export function changeInCpp(
  change: Change,
  bag: string,
  members: readonly string[],
  isTried: boolean,
): string {
  const member = `{${members.join(", ")}}`;
  const calls = {
    into: `add(${member})`,
    "new into": `addNew(${member})`,
    "out of": `remove(${member})`,
    in: `has(${member})`,
  };
  const isThere = members.length === 0 ? `${bag}.size() > 0` : `${bag}.has(${member})`;
  const test = { into: "true", "new into": `!${isThere}`, "out of": isThere, in: isThere }[change.action];
  return `in.require(${isTried ? test : `${bag}.${members.length === 0 ? "pop()" : calls[change.action]}`}, ${quoted(describeChange(change))});`;
}
