// Elements of arrays, strings and grids, and values of other rounds.

import type { Position } from "../../input-reader.js";
import type { Context } from "../context.js";
import { constant, variable } from "../expressions.js";
import { mayExceed } from "../missing-elements.js";
import {
  addStep,
  type Cell,
  type Expression,
  type Field,
  type Interval,
  type Loop,
  type NumberField,
  type Scaled,
  type Table,
  type TextField,
} from "../model.js";
import type { Located, Scope } from "../scope.js";
import { FormatError } from "../tokens.js";
import { identityOf } from "./comparisons.js";

const ONE = constant(1);

/** The loops through which so many indices lead. One more than those is a place in a text. */
export function loopsOf({ field, round, isInReach }: Located, indices: number): Loop[] | undefined {
  const ownIndices = (field.array ? 1 : 0) + (field.kind === "text" ? 1 : 0);
  const namesRound = !isInReach || indices > ownIndices;
  if (namesRound && !round) return undefined;
  const loops = [...(namesRound && round ? [round.loop] : []), ...(field.array ? [field.array] : [])];
  const spare = indices - loops.length;
  return spare === 0 || (spare === 1 && field.kind === "text") ? loops : undefined;
}

/** `owner` is the scope in which the outermost loop stands. */
export function tableOf(field: Field, loops: Loop[], owner: Scope): Table {
  const { tables } = owner.declarations;
  const known = tables.find((table) => table.field === field && table.loops[0] === loops[0]);
  if (known) return known;
  const table: Table = { kind: "table", index: tables.length, field, loops };
  if (field.kind === "word") identityOf(field);
  tables.push(table);
  owner.block.tables.push(table);
  addStep(field, table);
  return table;
}

export function charactersOf({ alphabet, once, name }: TextField, at: Position): string {
  if (alphabet === undefined)
    throw new FormatError(
      at,
      `${name} has no alphabet`,
      'give it one, as in string(n, "a-z"), to speak of its characters',
    );
  return alphabet + once;
}

export function codesOf(characters: string): Interval {
  const codes = [...characters].map((character) => character.charCodeAt(0));
  return { low: Math.min(...codes), high: Math.max(...codes) };
}

/** The value that a field has just been given. */
export const presentValue = (field: Field): Scaled =>
  field.kind === "number"
    ? { value: variable(field), places: field.places }
    : { value: variable(identityOf(field)), places: 0, text: field };

const isAt = (index: Expression, { position }: Loop): boolean =>
  index.kind === "variable" && index.variable === position;

function elementOfArray(
  field: NumberField,
  loop: Loop,
  index: Expression,
  { each, elements }: Context,
): Scaled {
  const isOwn = each?.field === field;
  if (field.array) field.array.isIndexed = true;
  elements?.push({ array: field, index, last: variable(isOwn ? loop.position : loop.count) });
  return { value: { kind: "element", array: field, index }, places: field.places };
}

function misfit({ field: { name, array, kind }, round, isInReach }: Located, at: Position): FormatError {
  if (!array && kind !== "text" && !round)
    return new FormatError(at, `${name} is one value, so it has no elements`, `write ${name} alone`);
  const hint = array && !isInReach ? `write ${name}[round][place]` : `write ${name}[i]`;
  return new FormatError(at, `${name} takes another number of indices`, hint);
}

/** A round that is still to come would be missing when it is asked for, and the comparison would always hold. */
function assertLooksBackwards(
  { round }: Located,
  loop: Loop,
  index: Expression,
  context: Context,
  at: Position,
): void {
  const isUnfinished = loop === round?.loop && context.scope.chain.some(({ outer }) => outer?.loop === loop);
  if (isUnfinished && !context.places && mayExceed(index, variable(loop.position)))
    throw new FormatError(
      at,
      "this round may not have been read yet",
      "look backwards, as in l > r[i-1], or put the require after the repeat",
    );
}

export function resolveElement(
  located: Located,
  written: Expression[],
  context: Context,
  at: Position,
): Scaled {
  const { field, round, home, isInReach } = located;
  const loops = loopsOf(located, written.length);
  if (!loops) throw misfit(located, at);
  const [indices, character] = [written.slice(0, loops.length), written.at(loops.length)];
  const isPresent =
    isInReach &&
    (!field.array || context.each?.field === field) &&
    loops.every((loop, place) => isAt(indices[place], loop));
  if (isPresent && !character) return presentValue(field);
  if (field.kind === "number" && loops[0] === field.array)
    return elementOfArray(field, loops[0], indices[0], context);
  if (!isPresent) assertLooksBackwards(located, loops[0], indices[0], context, at);

  const owner = round && loops[0] === round.loop ? round.scope : home;
  const source = isPresent ? { indices: [] } : { indices, table: tableOf(field, loops, owner) };
  const characters = character && field.kind === "text" ? charactersOf(field, at) : undefined;
  if (isPresent) addStep(field);
  const hull = characters ? codesOf(characters) : (field.kind === "number" ? field : identityOf(field)).hull;
  const cell: Cell = { kind: "cell", field, ...source, character, hull };
  context.elements?.push({ index: ONE, last: { ...cell, asksPresence: true, hull: { low: 0, high: 1 } } });
  if (characters) return { value: cell, places: 0, characters };
  return { ...presentValue(field), value: cell };
}

/** With the classes of `fario_format_elements.h`. `holder` is the name of its table or its text. */
export function cellInCpp(cell: Cell, holder: string, print: (index: Expression) => string): string {
  const { field, table, indices, character, asksPresence } = cell;
  const place = [...(indices.length === 1 ? ["1"] : []), ...indices.map(print)].join(", ");
  const value = table ? `${holder}.at(${place})` : holder;
  if (asksPresence) {
    const tests = [
      ...(table ? [`${holder}.has(${place})`] : []),
      ...(character ? [`hasCharacter(${value}, ${print(character)})`] : []),
    ];
    return `Int(${tests.join(" && ")})`;
  }
  if (character) return `character(${value}, ${print(character)})`;
  return field.kind === "text" ? `in.identify(${value})` : value;
}
