// The values that the reader found for each field of a layout.
import { greater, type Int, lesser, toInt } from "../../validators/format/integers.js";
import {
  allBlocks,
  type Block,
  type Field,
  isField,
  itemsIn,
  type Repeat,
} from "../../validators/format/model.js";
import { type Round, roundsOf, singlesOf, type Value } from "../../validators/format/rounds.js";
import { cellsOf, valueIn } from "../format/shrink/cells.js";
import type { Quantity } from "./counts.js";
import { INTEGER } from "./proposals.js";

/** The digits that a number holds exactly. */
const SAFE_DIGITS = 15;

/** Computes something once for each test case. */
export function cached<Result>(compute: (testCase: Round) => Result): (testCase: Round) => Result {
  const results = new WeakMap<Round, Result>();
  return (testCase) => {
    const result = results.get(testCase) ?? compute(testCase);
    results.set(testCase, result);
    return result;
  };
}

/** `flat` is slow on long lists. */
export function concat<Each>(lists: readonly Each[][]): Each[] {
  if (lists.length === 1) return lists[0];
  const all: Each[] = [];
  for (const list of lists) for (const each of list) all.push(each);
  return all;
}

const parseInteger = (token: string): Int =>
  token.length > SAFE_DIGITS && INTEGER.test(token) ? toInt(BigInt(token)) : Number(token);

/** A count or a length, which may shrink. Its `text` is "" where the format language cannot name it. */
export interface Size extends Quantity<Round> {
  /** The numbers that state it, which are always equal. */
  stated: Column[];
}

/** One field of a test case. The parts that are not read-only are its role, which `assignRoles` finds. */
export class Column {
  /** A counter states a length in its own line. Words are an array of texts. Tokens of no other kind never change. */
  kind: "integer" | "counter" | "text" | "words" | "tag" | "other" = "other";
  /** The size that it states. */
  states?: Size;
  /** The size that the length of its array or text follows. */
  follows?: Size;
  /** That length, where the layout does not state it and yet it is known. */
  length?: Quantity<Round> | Column;
  /** The sizes that its values are indices into, counted from `base`. */
  readonly indexes: { size: Size; base: number }[] = [];

  readonly name: string;
  readonly isArray: boolean;
  /** It has one token in a test case. */
  readonly isScalar: boolean;
  /** The fields of its line, itself among them. */
  readonly line: Field[];
  readonly repeat?: Repeat;
  /** The word that its line starts with, in a `choose`. */
  readonly tag?: string;

  constructor(
    readonly field: Field,
    private readonly block: Block,
  ) {
    this.name = field.name;
    this.repeat = repeatsIn(block).find(({ body }) => itemsIn(body).includes(field));
    this.isArray = field.array !== undefined;
    this.isScalar = !this.repeat && !this.isArray;
    const statements = allBlocks(block).flatMap((each) => each.statements);
    const lines = statements.flatMap((each) => (each.kind === "line" ? [each.fields] : []));
    this.line = lines.find((fields) => fields.includes(field)) ?? [];
    if (this.line[0].kind === "word") this.tag = this.line[0].words[0];
  }

  private valuesIn(testCase: Round): Value[] {
    const { field, repeat, block } = this;
    // Most long columns are in plain lines, which need no search for the field in each.
    const place = repeat?.body.items.indexOf(field) ?? -1;
    if (repeat && place >= 0) return roundsIn(repeat, block, testCase).map((round) => round[place]);
    return cellsOf(field, block, testCase).map(valueIn);
  }

  /** Its tokens in each line. */
  readonly lists = cached((testCase) => this.valuesIn(testCase).map((value) => singlesOf(value) as string[]));
  readonly tokens = cached((testCase) =>
    this.isArray ? concat(this.lists(testCase)) : this.valuesIn(testCase).map(String),
  );
  readonly integers = cached((testCase) => this.tokens(testCase).map(parseInteger));
  /** Of its array or its text, in each line. */
  readonly lengths = cached((testCase) =>
    (this.isArray ? this.lists(testCase) : this.tokens(testCase)).map(({ length }) => length),
  );

  tokensIn(cases: readonly Round[]): string[] {
    return concat(cases.map(this.tokens));
  }

  /** A type for its integers and any that are nearer to 0. A wider one would need bigints, which are slow to compare with. */
  integerType(cases: readonly Round[]): string {
    const [least, most] = this.rangeIn(cases);
    return `${lesser(least, -1)}..${greater(most, 0)}`;
  }

  rangeIn(cases: readonly Round[]): [least: Int, most: Int] {
    const values = concat(cases.map(this.integers));
    return [
      values.reduce(lesser, Number.POSITIVE_INFINITY),
      values.reduce(greater, Number.NEGATIVE_INFINITY),
    ];
  }
}

export const repeatsIn = ({ items }: Block): Repeat[] => items.filter((item) => item.kind === "repeat");

export const roundsIn = (repeat: Repeat, block: Block, testCase: Round): Round[] =>
  roundsOf(testCase[block.items.indexOf(repeat)]);

export const columnsOf = (block: Block): Column[] =>
  itemsIn(block)
    .filter(isField)
    .map((field) => new Column(field, block));
