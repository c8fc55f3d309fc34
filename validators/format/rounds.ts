// The values of one input, in the shape of its format.
import { type Int, printDecimal, printScaled } from "./integers.js";
import { type Block, type Field, type Format, type Item, itemsIn, type Repeat } from "./model.js";

/** A real is its count of units. */
export type Single = Int | string;

export interface Taken {
  branch: number;
  round: Round;
}

/** A field has a `Single` or a list of them, a repeat has its rounds, and a choose has the branch that was `Taken`. */
export type Value = Single | Single[] | Round[] | Taken;

/** One value for each item of a block. */
export type Round = Value[];

export const singlesOf = (value: Value): Single[] => (Array.isArray(value) ? value : [value]) as Single[];
export const roundsOf = (value: Value): Round[] => value as Round[];
export const takenOf = (value: Value): Taken => value as Taken;

/** The blocks directly inside an item, each with its values. */
export function innerRounds(item: Item, value: Value): { block: Block; round: Round }[] {
  if (item.kind === "repeat") return roundsOf(value).map((round) => ({ block: item.body, round }));
  if (item.kind !== "choose") return [];
  const { branch, round } = takenOf(value);
  return [{ block: item.branches[branch].body, round }];
}

export const printSingle = (field: Field, value: Single): string =>
  typeof value === "string" || field.kind !== "number" ? String(value) : printScaled(value, field.places);

function printBlock(block: Block, round: Round, lines: string[]): void {
  let place = 0;
  for (const statement of block.statements) {
    if (statement.kind === "line") {
      const tokens = statement.fields.flatMap((field) =>
        singlesOf(round[place++]).map((single) => printSingle(field, single)),
      );
      lines.push(tokens.filter((token) => token !== "").join(statement.separator ?? " "));
    } else if (statement.kind === "repeat" || statement.kind === "choose") {
      for (const inner of innerRounds(statement, round[place++])) printBlock(inner.block, inner.round, lines);
      if (statement.kind === "repeat" && statement.until) lines.push(statement.until);
    }
  }
}

export function printInput({ root }: Format, round: Round): string {
  const lines: string[] = [];
  printBlock(root, round, lines);
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}

export type NamedValues = Record<string, unknown>;

/** An integer that can pass 2⁵³ is always a bigint, so that code need not ask. */
function toPlain(field: Field, value: Single): Single {
  if (typeof value === "string" || field.kind !== "number") return value;
  if (field.isReal) return Number(printDecimal(value, field.places));
  return typeof field.hull.low === "bigint" || typeof field.hull.high === "bigint" ? BigInt(value) : value;
}

function nameRepeat(repeat: Repeat, rounds: readonly Round[], named: NamedValues): void {
  const { structure, body, key } = repeat;
  const width = structure?.columns.length;
  if (width) named[key] = rounds.map((row) => (width === 1 ? row[0] : row.slice(0, width)));
  const keys = [...new Set(itemsIn(body).map((item) => item.key))].filter(Boolean);
  if (keys.length === 0) return;
  const columns = keys.map((): unknown[] => []);
  for (const round of rounds) {
    const own = nameBlock(body, round, {});
    for (const [column, each] of keys.entries())
      columns[column].push(Object.hasOwn(own, each) ? own[each] : undefined);
  }
  for (const [column, each] of keys.entries()) named[each] = columns[column];
}

function nameBlock({ items }: Block, round: Round, named: NamedValues): NamedValues {
  for (const [place, item] of items.entries()) {
    const value = round[place];
    if (item.kind === "repeat") nameRepeat(item, roundsOf(value), named);
    else if (item.kind === "choose") {
      const { branch, round: taken } = takenOf(value);
      named[item.key] = item.branches[branch].word ?? branch + 1;
      nameBlock(item.branches[branch].body, taken, named);
    } else if (item.key !== "") {
      const singles = singlesOf(value).map((single) => toPlain(item, single));
      named[item.key] = item.array ? singles : singles[0];
    }
  }
  return named;
}

/** What a module's functions are given. A name inside a repeat has a list, with a value for each round. */
export const valuesByName = ({ root }: Format, round: Round): NamedValues => nameBlock(root, round, {});
