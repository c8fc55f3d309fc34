// Numbers that are worked out from the characters of a whole string or grid.

import type { Position } from "../../input-reader.js";
import type { Context } from "../context.js";
import { constant, operation, variable } from "../expressions.js";
import {
  addStep,
  type Expression,
  type Kept,
  type Measure,
  type Repeat,
  type Scaled,
  type TextField,
} from "../model.js";
import type { Scope } from "../scope.js";
import { quoted } from "../source-text.js";
import type { Call } from "../syntax.js";
import { FormatError } from "../tokens.js";
import { assertAmong } from "./comparisons.js";
import { charactersOf, codesOf, tableOf } from "./elements.js";

export const LETTER_MEASURES = ["count", "distinct", "copies", "min", "max"];

const [ZERO, ONE] = [0, 1].map(constant);

/** One for each use, so that a second finds the first. */
export function declareMeasure(
  parts: Omit<Measure, "kind" | "variable">,
  bounds: { low: Expression; high: Expression },
  { declarations }: Scope,
  at: Position,
): { measure: Measure; isNew: boolean } {
  const { holder, name, characters } = parts;
  const known = declarations.measures.find(
    (each) => each.holder === holder && each.name === name && each.characters === characters,
  );
  if (known) return { measure: known, isNew: false };
  const measure: Measure = {
    kind: "measure",
    variable: declarations.variable(`${name}(${holder.name})`, at, bounds),
    ...parts,
  };
  declarations.measures.push(measure);
  return { measure, isNew: true };
}

/** Puts it straight after the rows that it is worked out from. */
export function measureAfter(repeat: Repeat, measure: Measure, { block: { statements } }: Scope): void {
  statements.splice(statements.indexOf(repeat) + 1, 0, measure);
}

/** How often each code occurs. */
export function countCodes(rows: readonly (Kept | undefined)[]): number[] {
  const counts: number[] = [];
  for (const row of rows as (string | Uint8Array)[])
    for (let place = 0; place < row.length; place++) {
      const code = typeof row === "string" ? row.charCodeAt(place) : row[place];
      counts[code] = (counts[code] ?? 0) + 1;
    }
  return counts;
}

function measureRows(name: string, characters: string, rows: readonly (Kept | undefined)[]): number {
  const counts = countCodes(rows);
  if (name === "count")
    return [...characters].reduce((sum, each) => sum + (counts[each.charCodeAt(0)] ?? 0), 0);
  if (name === "copies") return Math.max(0, ...Object.values(counts));
  const codes = Object.keys(counts).map(Number);
  return name === "distinct" ? codes.length : (codes.at(name === "min" ? 0 : -1) ?? 0);
}

function countedBy({ name, args: [, counted], at }: Call, alphabet: string): string {
  if (name !== "count") return "";
  if (counted.kind !== "text" || counted.text === "")
    throw new FormatError(at, "the characters to count go in quotes", 'write it as in count(s, "1")');
  assertAmong(counted.text, alphabet, counted.at);
  return [...new Set(counted.text)].sort().join("");
}

function boundsOf(name: string, alphabet: string, size: Expression): { low: Expression; high: Expression } {
  if (name === "count") return { low: ZERO, high: size };
  if (name === "copies")
    return {
      low: operation("/", operation("+", size, constant(alphabet.length - 1)), constant(alphabet.length)),
      high: size,
    };
  if (name === "distinct")
    return { low: operation("min", ONE, size), high: operation("min", constant(alphabet.length), size) };
  return { low: ZERO, high: constant(codesOf(alphabet).high) };
}

/** Of a string, or of the grid whose rows it is. */
export function resolveLetterMeasure(
  call: Call,
  field: TextField,
  context: Context,
  grid?: { repeat: Repeat; scope: Scope },
): Scaled {
  const { name, at } = call;
  const alphabet = charactersOf(field, at);
  const characters = countedBy(call, alphabet);
  const table = grid && tableOf(field, [grid.repeat], grid.scope);
  const size = grid
    ? operation("*", variable(grid.repeat.count), operation("max", ZERO, field.length.high))
    : variable(field.length);
  const { measure, isNew } = declareMeasure(
    {
      holder: grid?.repeat ?? field,
      name,
      characters,
      take: ({ tables, latest }) =>
        measureRows(name, characters, table ? (tables[table.index][0] ?? []) : [latest[field.slot]]),
      cpp: (nameOf) =>
        `${name}OfLetters(${table ? `joined(${nameOf(table)})` : nameOf(field)}${characters && `, ${quoted(characters)}`})`,
    },
    boundsOf(name, alphabet, size),
    context.scope,
    at,
  );
  if (isNew && grid) measureAfter(grid.repeat, measure, grid.scope);
  else if (isNew) addStep(field, measure);
  const value = variable(measure.variable);
  if (name !== "min" && name !== "max") return { value, places: 0 };
  context.elements?.push({ index: ONE, last: size });
  return { value, places: 0, characters: alphabet };
}
