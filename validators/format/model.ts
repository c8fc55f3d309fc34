// What a format means. A matrix, or a construct that spans lines, is a repeat here, and every value is an integer or a text.

import type { Position } from "../input-reader.js";
import type { Match } from "./constructs/match.js";
import type { Int } from "./integers.js";
import type { Scanner } from "./scanner.js";
import type {
  Arithmetic,
  Comparator,
  ORDERS,
  RequireSyntax,
  SetAction,
  StatementSyntax,
  SubtaskSyntax,
} from "./syntax.js";

export interface Interval {
  low: Int;
  high: Int;
}

export type Operator = Arithmetic | "min" | "max";

export type Expression =
  | { kind: "constant"; value: Int }
  | { kind: "variable"; variable: Variable }
  | { kind: "element"; array: NumberField; index: Expression }
  | Cell
  | SetSize
  /** 1 if it holds, and otherwise 0. */
  | { kind: "test"; condition: Condition }
  | { kind: "sum"; sum: Sum }
  | { kind: "operation"; operator: Operator; left: Expression; right: Expression };

/** A value out of a table, or a character of that value. Without a table, the value is the field's latest. */
export interface Cell {
  kind: "cell";
  field: Field;
  table?: Table;
  /** One for each loop of the table. */
  indices: Expression[];
  character?: Expression;
  /** It is then 1 if there is such a value, and otherwise 0. */
  asksPresence?: boolean;
  hull: Interval;
}

/** Keeps each value of a field, by its positions in one or two loops. */
export interface Table {
  kind: "table";
  /** Its place among the format's tables. */
  index: number;
  field: Field;
  loops: Loop[];
}

/** A text's `hull` is that of its length. */
export interface MemberType {
  isText: boolean;
  isLine: boolean;
  places: number;
  hull: Interval;
}

/** A multiset of single values, or of pairs and longer rows of them. */
export interface ValueSet {
  index: number;
  /** The one that keeps a repeat's rounds distinct has "". */
  name: string;
  isUnordered: boolean;
  columns: MemberType[];
  mostSize: Int;
  changes: Change[];
}

export interface SetSize {
  kind: "size";
  set: ValueSet;
  /** From this slot on, nothing changes the set before its size is asked for. */
  steadyFrom: number;
  hull: Interval;
}

/** It is made once its `last` field has been read. Without `fields`, it takes the newest value out. */
export interface Change {
  kind: "change";
  set: ValueSet;
  action: SetAction;
  at: Position;
  fields: Field[];
  last: Field;
  /** Of the set, just before it. */
  size: Expression;
}

/** Gives a variable its value, from a whole string or construct. */
export interface Measure {
  kind: "measure";
  variable: Variable;
  holder: TextField | Repeat;
  /** Its function, and the characters that it counts. */
  name: string;
  characters: string;
  take(values: { latest: Kept[]; tables: (Kept | undefined)[][][] }): Int;
  cpp(nameOf: (source: Table | TextField) => string): string;
}

/** A text is its bytes while it is still being drawn. */
export type Kept = Int | string | Uint8Array;

/** What is worked out or noted as an input goes by. */
export type Step = Tally | Table | Measure | Change | { kind: "identify"; field: TextField | WordField };

export type Condition =
  | { kind: "compare"; comparator: Comparator; left: Expression; right: Expression }
  | { kind: "and" | "or"; left: Condition; right: Condition };

/** A number that counts units in the last of `places` decimal places. */
export interface Scaled {
  value: Expression;
  places: number;
  /** It stands for a whole value of this field, or for one of these characters. */
  text?: TextField | WordField;
  characters?: string;
}

interface Declared {
  /** Numbers everything in a format in the order of declaration, so what a block holds is a stretch of slots. */
  slot: number;
  /** For messages and subtasks. Several may share one. */
  name: string;
  at: Position;
}

/** Anything that an expression can name. */
export interface Variable extends Declared {
  low: Expression;
  high: Expression;
  /** It holds every value that any input can give it. */
  hull: Interval;
}

/** How many rounds, values or characters there are. Where the input states that, `low` and `high` are the same. */
export interface Count extends Variable {
  isStated: boolean;
  key: string;
}

export interface Loop {
  count: Count;
  /** From 1. */
  position: Variable;
}

export interface ArrayLoop extends Loop {
  /** They follow each value. */
  checks: (Require | Tally)[];
  /** An expression looks its values up. */
  isIndexed: boolean;
}

interface FieldBase extends Declared {
  /** Names its value, and its shape in a recipe. Only the branches of one choice share one. A fixed word has "". */
  key: string;
  array?: ArrayLoop;
  /** Of an array's values, or else of this value in the rounds of the nearest repeat. */
  order?: (typeof ORDERS)[number];
  /** They follow each value. */
  steps?: Step[];
  /** Those that start with it. */
  changes?: Change[];
  /** The number that stands for a word or a text, where one is compared. */
  identity?: Variable;
}

/** A real counts units in the last of its `places`. */
export interface NumberField extends FieldBase, Variable {
  kind: "number";
  isReal: boolean;
  /** It is written with all its places. */
  isPadded?: boolean;
  places: number;
  only?: "odd" | "even" | "prime";
  /** Set where the bounds come from a structure, and the setter wrote none. */
  role?: "vertex" | "permutation" | "parents" | "member" | "child";
  /** Of a child. */
  vertexNumbers?: VertexNumbers;
}

export interface VertexNumbers {
  first: number;
  /** It stands for no child. */
  none?: number;
}

/** The fields of a repeat that name the children of each round's vertex. */
export interface Children extends VertexNumbers {
  fields: NumberField[];
  /** What counts them, where they are a list and not fixed places. */
  listLength?: Variable;
}

export interface TextField extends FieldBase {
  kind: "text";
  length: Count;
  /** Without one, any character will do. */
  alphabet?: string;
  /** It takes the rest of the line, spaces too. */
  isLine: boolean;
  /** Further characters, each of which it has exactly once. */
  once: string;
  /** The pairs of brackets that must be balanced, as in "()[]". */
  brackets: string;
  match?: Match;
}

export interface WordField extends FieldBase {
  kind: "word";
  words: readonly string[];
}

export type Field = NumberField | TextField | WordField;

export interface Obligation {
  condition: Condition;
  at: Position;
  /** Completes "no input meets …". */
  text: string;
}

/** The reader, as the rules over a repeat's rounds see it. */
export interface RoundSource {
  scanner: Scanner;
  values: { slots: Int[]; arrays: Int[][]; evaluate(expression: Expression): Int };
  fail(describe: () => string, offset?: number): never;
}

/** Hears of each round of a repeat as it ends, with the offset at which it began. */
export interface RoundWatcher {
  see(start: number): void;
  finish?(): void;
}

/** The C++ that stands before a repeat, at the start and the end of each round, and after it. */
export type RoundsCpp = Partial<Record<"before" | "start" | "end" | "after", string[]>>;

/** What a construct adds to the repeat of its rows. */
export interface Structure {
  kind: string;
  rows: Expression;
  /** The fields that each row starts with. */
  columns: (Pick<NumberField, "name" | "low" | "high" | "role"> | { length: Expression; alphabet: string })[];
  /** Sizes that no count on the page shows. */
  sizes: Expression[];
  obligations(repeat: Repeat): Obligation[];
  watch(repeat: Repeat, source: RoundSource): RoundWatcher | undefined;
  /** The file of `data/export` that has the C++ which it calls. */
  header: string;
  /** `own` is a free name, and `columns` are those of its fields. */
  cpp(repeat: Repeat, names: { own: string; columns: string[]; print(value: Expression): string }): RoundsCpp;
}

export interface Repeat extends Loop, Declared {
  kind: "repeat";
  key: string;
  body: Block;
  isDistinct: boolean;
  /** The line that ends the rounds, or "" for the end of the file. */
  until?: string;
  structure?: Structure;
  isMatrix?: boolean;
  children?: Children;
}

/** As a loop, it has one round if it is taken, and otherwise none. */
export interface Branch extends Loop {
  body: Block;
  firstLine: Line;
  /** They stand before that line, and a line is of this kind only if they hold. */
  guards: Require[];
  /** The same, but they name its values, and stand just after it. */
  ownGuards: Require[];
  /** The word that it starts with, if no other branch can. */
  word?: string;
  /** Counts its occurrences, where there must be one. */
  occurrences?: Sum;
}

export interface Choose extends Declared {
  kind: "choose";
  key: string;
  branches: Branch[];
}

export interface Line {
  kind: "line";
  fields: Field[];
  /** What stands between its values, if that is not a space. */
  separator?: string;
}

export interface Require {
  kind: "require";
  at: Position;
  condition: Condition;
  /** As in "l <= r". */
  text: string;
  /** Its comparisons, whose sides are shown when it fails. */
  shown: { left: Scaled; comparator: Comparator; right: Scaled }[];
  /** It is checked with each `position` at each place from 1 to its `count`. */
  over?: { position: Variable; count: Expression }[];
}

/** Adds to a sum. `path` has the loops between the sum's block and here. */
export interface Tally {
  kind: "tally";
  sum: Sum;
  value: Expression;
  /** Otherwise the place is left out, as a neighbour of it does not exist. */
  when?: Condition;
  path: Loop[];
}

/** Any aggregate. The greatest or least of no values is 0. */
export interface Sum {
  kind: "sum" | "count" | "min" | "max" | "distinct" | "copies";
  /** Counts the values, where they are not just added up. */
  seen?: Sum;
  /** Its place among the format's sums. */
  index: number;
  /** As in "sum(n)". */
  name: string;
  places: number;
  tallies: Tally[];
  hull: Interval;
}

/** What stands between the lines of a block, and reads nothing. */
export type Check = Require | Tally | Measure;

export type Statement = Line | Repeat | Choose | Check;

/** Whatever has a value in a round. */
export type Item = Field | Repeat | Choose;

export interface Block {
  statements: Statement[];
  items: Item[];
  /** They start at 0 in each of its rounds. */
  sums: Sum[];
  /** They start empty in each of its rounds. */
  tables: Table[];
  sets: ValueSet[];
  /** The slots of all that it holds; `endSlot` is not one of them. */
  firstSlot: number;
  endSlot: number;
}

export interface FormatSubtask extends SubtaskSyntax {
  /** They are not among its `rules`. */
  answerRules: RequireSyntax[];
  /** The plain bounds among its rules. */
  min?: Record<string, number>;
  max?: Record<string, number>;
  hasOnlyCaps: boolean;
}

/** What the rest of a format is made from. */
export interface FormatSource {
  written: readonly StatementSyntax[];
  /** Those of the subtask that it has been restricted to. */
  rules: readonly RequireSyntax[];
  subtasks: readonly FormatSubtask[];
  answerRules: readonly RequireSyntax[];
}

export interface Format extends FormatSource {
  root: Block;
  sums: Sum[];
  tables: Table[];
  measures: Measure[];
  sets: ValueSet[];
  /** The texts that it compares strings with. Each stands for its place here. */
  quotedTexts: string[];
  /** It names neighbours in a way that the first language could not, so no seed has bytes to keep. */
  needsAim: boolean;
}

/** Tighter bounds by name, as a subtask has them. */
export interface Caps {
  min?: Readonly<Record<string, Int>>;
  max?: Readonly<Record<string, Int>>;
}

export const isField = (item: Item): item is Field => item.kind !== "repeat" && item.kind !== "choose";

/** Without a step, this only has the field's latest value kept. */
export function addStep(field: Field, step?: Step): void {
  field.steps = [...(field.steps ?? []), ...(step ? [step] : [])];
}

export const blocksIn = (item: Item): Block[] =>
  item.kind === "repeat" ? [item.body] : item.kind === "choose" ? item.branches.map(({ body }) => body) : [];

/** Every item at any depth, in the order of declaration. */
export const itemsIn = ({ items }: Block): Item[] =>
  items.flatMap((item) => [item, ...blocksIn(item).flatMap(itemsIn)]);

export const allBlocks = (root: Block): Block[] => [root, ...itemsIn(root).flatMap(blocksIn)];

/** The counts that an item has of its own. */
export function countsOf(item: Item): Count[] {
  if (item.kind === "repeat") return [item.count];
  if (item.kind === "choose") return [];
  return [...(item.array ? [item.array.count] : []), ...(item.kind === "text" ? [item.length] : [])];
}

/** Whether each round is like a test case of its own, and not like a row of a table. */
export const hasCases = ({ body: { statements } }: Repeat): boolean =>
  statements.some(({ kind }) => kind === "repeat") ||
  statements.filter(({ kind }) => kind === "line" || kind === "choose").length > 1;

/** The single values whose order holds over the rounds of the repeat that has this body. */
export function orderedFieldsIn({ items }: Block): Field[] {
  return items.flatMap((item) => {
    if (isField(item)) return item.order && !item.array ? [item] : [];
    return item.kind === "choose" ? blocksIn(item).flatMap(orderedFieldsIn) : [];
  });
}
