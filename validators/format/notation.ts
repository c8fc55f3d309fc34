// How a description writes a format's names, and the letters that it adds to them. No letter means two things.
import type { DescribedBlock } from "./described-blocks.js";
import { byOne, type FieldSyntax, type StatementSyntax, type Term } from "./syntax.js";
import { type Notation, nameTex } from "./tex.js";

const POSITION = "i";

export const fieldsIn = (statements: readonly StatementSyntax[]): FieldSyntax[] =>
  statements.flatMap((statement) => {
    if (statement.kind === "line") return statement.fields;
    if (statement.kind === "repeat") return fieldsIn(statement.body);
    return statement.kind === "choose" ? statement.branches.flatMap(({ body }) => fieldsIn(body)) : [];
  });

export class Letters {
  readonly index: string;
  readonly column: string;
  private readonly taken: Set<string>;
  private roundLetter?: string;

  constructor(fields: readonly FieldSyntax[]) {
    this.taken = new Set(fields.flatMap(({ name }) => name ?? []));
    [this.index] = this.take("i", "j", "k", "t", "r");
    [this.column] = fields.some(({ counts }) => counts.length > 1) ? this.take("j", "k", "t", "c") : [""];
  }

  /** The number of a round. */
  get round(): string {
    this.roundLetter ??= this.take("k", "r", "t", "c")[0];
    return this.roundLetter;
  }

  newEdgeEnds(): string[] {
    return this.take("uv", "xy", "ab", "st", "pq", "ef", "gh");
  }

  /** The first choice whose letters are all free. If there is none, the first gets primes. */
  private take(...choices: string[]): string[] {
    const isFree = (letters: string[]): boolean => letters.every((letter) => !this.taken.has(letter));
    let letters = choices.map((choice) => [...choice]).find(isFree) ?? [...choices[0]];
    while (!isFree(letters)) letters = letters.map((letter) => `${letter}'`);
    for (const letter of letters) this.taken.add(letter);
    return letters;
  }
}

export const subscripted = (tex: string, index: string): string =>
  index.length === 1 ? `${tex}_${index}` : `${tex}_{${index}}`;

export const isArray = (field?: FieldSyntax): boolean =>
  field !== undefined && (field.counts.length > 0 || field.type.kind === "parents");

/** The parents are named after their vertices, from 2, but the format counts them from 1. */
const isShifted = (field?: FieldSyntax): boolean =>
  field?.type.kind === "parents" && field.modifiers.get("from") !== "0";

/** Writes the names of one field's bounds or of one require, and remembers what they were. */
export class BlockNotation implements Notation {
  readonly names = new Set<string>();
  /** Those whose values in other blocks are added up, with the blocks. */
  readonly summed = new Map<string, DescribedBlock[]>();
  hasSum = false;
  namesRound = false;

  /** `place` is the letter for the place in the array that is spoken of, if one is. */
  constructor(
    private readonly block: DescribedBlock,
    private readonly letters: Letters,
    private readonly place?: string,
    private readonly measuresEachString = false,
  ) {}

  name(name: string, isSummed: boolean): string {
    const field = this.fieldOf(name, isSummed);
    const place = isSummed ? this.letters.index : this.place;
    if (!field && name === POSITION) {
      this.namesRound ||= place === undefined;
      return place ?? this.letters.round;
    }
    if (!isArray(field)) return nameTex(name);
    const index = place ?? this.letters.index;
    if (field?.counts.length === 2) return subscripted(nameTex(name), `${index},${this.letters.column}`);
    return subscripted(nameTex(name), isShifted(field) ? `${index} + 1` : index);
  }

  index(name: string, index: Term, isSummed: boolean): Term {
    if (!isShifted(this.fieldOf(name, isSummed))) return index;
    if (index.kind === "number") return { ...index, units: index.units + 1n };
    return byOne(index, "+");
  }

  measured(name: string, isSummed: boolean): string {
    const isEach =
      this.fieldOf(name, isSummed)?.type.kind === "string" && (isSummed || this.measuresEachString);
    return isEach ? this.name(name, isSummed) : nameTex(name);
  }

  private fieldOf(name: string, isSummed: boolean): FieldSyntax | undefined {
    this.hasSum ||= isSummed;
    const own = this.block.find(name);
    if (own) this.names.add(name);
    if (own || !isSummed) return own;
    const blocks = this.block.summed(name);
    if (blocks.length > 0) this.summed.set(name, blocks);
    return blocks[0]?.fields.get(name);
  }
}
