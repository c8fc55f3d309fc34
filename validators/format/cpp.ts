// Writes a format as the C++ that reads it, with the classes of `fario_format.h`.

import { tallyInCpp } from "./constructs/aggregates.js";
import { childrenInCpp } from "./constructs/children.js";
import { chooseInCpp } from "./constructs/choose.js";
import { cellInCpp } from "./constructs/elements.js";
import { patternInCpp } from "./constructs/match.js";
import { changeInCpp } from "./constructs/sets.js";
import { distinctInCpp } from "./distinct-rounds.js";
import { partsOf } from "./expressions.js";
import { restrictFormat } from "./format.js";
import { bitLength, type Int } from "./integers.js";
import { HULLS, intervalOf } from "./intervals.js";
import {
  allBlocks,
  type Block,
  type Cell,
  type Condition,
  type Count,
  countsOf,
  type Expression,
  type Field,
  type Format,
  isField,
  itemsIn,
  type Line,
  type Operator,
  orderedFieldsIn,
  type Repeat,
  type Require,
  type RoundsCpp,
  type Statement,
  type Step,
  type Sum,
  type Table,
  type ValueSet,
  type Variable,
  type WordField,
} from "./model.js";
import { indented, quoted } from "./source-text.js";

const FUNCTIONS: Partial<Record<Operator, string>> = {
  "/": "floorDivide",
  "%": "floorModulo",
  "^": "power",
  min: "minOf",
  max: "maxOf",
};
/** What an `__int128` holds, with room to spare for rounding. */
const NATIVE_BITS = 124;
const ELEMENTS_HEADER = "fario_format_elements.h";

const braced = (head: string, lines: readonly string[]): string[] => [
  `${head} {`.trim(),
  ...indented(lines),
  "}",
];

const countingLoop = (position: string, count: string): string =>
  `for (Int ${position} = 1; ${position} <= ${count}; ${position} += 1)`;

const requiring = (condition: string, text: string): string => `in.require(${condition}, ${quoted(text)});`;

const literal = (value: Int): string => (bitLength(value) <= 63 ? String(value) : `parseInteger("${value}")`);

const wordList = ({ words }: WordField): string => `{${words.map(quoted).join(", ")}}`;

class CppWriter {
  private readonly names = new Map<Variable | Sum | Field | ValueSet, string>();
  private readonly used = new Set<string>();

  /** The files of `data/export` that it has used. */
  readonly headers = new Set(["fario_format.h"]);

  block({ statements, sums, tables, sets }: Block): string[] {
    return [
      ...sets.map((set) => `Bag ${this.nameOfSet(set)}(${set.isUnordered});`),
      ...tables.map(
        (table) =>
          `Table<${table.field.kind === "text" ? "std::string" : "Int"}> ${this.nameOfTable(table)};`,
      ),
      ...sums.map((sum) => `Int ${this.nameOf(sum, sum.name)} = 0;`),
      ...sums.flatMap((sum) =>
        sum.kind === "distinct" || sum.kind === "copies"
          ? `std::map<Int, long long> ${this.nameOf(sum)}copies;`
          : [],
      ),
      ...statements.flatMap((statement) => this.statement(statement)),
      ...sums.map((sum) => `in.checkCaps(${quoted(sum.name)}, ${this.nameOf(sum)}, ${sum.places});`),
    ];
  }

  /** Each ends in an underscore, which keeps it apart from C++'s keywords and macros. */
  private nameOf(named: Variable | Sum | Field | ValueSet, preferred = named.name): string {
    const known = this.names.get(named);
    if (known !== undefined) return known;
    const stem = preferred.replace(/[\W_]+/g, "_").replace(/^[_\d]+|_$/g, "") || "value";
    let name = `${stem}_`;
    for (let copy = 2; this.used.has(name); copy++) name = `${stem}${copy}_`;
    this.used.add(name);
    this.names.set(named, name);
    return name;
  }

  private nameOfTable({ field, loops }: Table): string {
    this.headers.add(ELEMENTS_HEADER);
    return `${this.nameOf(field)}by${this.nameOf(loops[0].position)}`;
  }

  private nameOfSet(set: ValueSet): string {
    this.headers.add("fario_format_sets.h");
    return this.nameOf(set, set.name || "rounds");
  }

  private cell(cell: Cell): string {
    this.headers.add(ELEMENTS_HEADER);
    const holder = cell.table ? this.nameOfTable(cell.table) : this.nameOf(cell.field);
    return cellInCpp(cell, holder, (index) => this.expression(index));
  }

  private step(step: Step, isTried = false): string {
    if (step.kind === "tally") {
      const { sum, value, when } = step;
      const taking = tallyInCpp(sum, this.nameOf(sum), this.expression(value), this.nameOf(sum.seen ?? sum));
      return when ? `if (${this.condition(when)}) ${taking}` : taking;
    }
    if (step.kind === "change") {
      const members = step.fields.map((field) =>
        field.kind === "number" ? this.nameOf(field) : `in.identify(${this.nameOf(field)})`,
      );
      return changeInCpp(step, this.nameOfSet(step.set), members, isTried);
    }
    if (step.kind === "measure") {
      this.headers.add(ELEMENTS_HEADER).add("fario_format_measures.h");
      const value = step.cpp((source) =>
        source.kind === "table" ? this.nameOfTable(source) : this.nameOf(source),
      );
      return `const Int ${this.nameOf(step.variable)} = ${value};`;
    }
    const { field } = step;
    const name = this.nameOf(field);
    const identity = field.identity && this.nameOf(field.identity);
    if (step.kind === "table") {
      const positions = step.loops.map(({ position }) => this.nameOf(position));
      const place = [...(positions.length === 1 ? ["1"] : []), ...positions].join(", ");
      return `${this.nameOfTable(step)}.keep(${place}, ${field.kind === "word" ? identity : name});`;
    }
    this.headers.add(ELEMENTS_HEADER);
    const number = field.kind === "word" ? `placeOf(${name}, ${wordList(field)})` : `in.identify(${name})`;
    return `const Int ${identity} = ${number};`;
  }

  private expression(expression: Expression, isOperand = false): string {
    if (expression.kind === "constant") return literal(expression.value);
    if (expression.kind === "variable") return this.nameOf(expression.variable);
    if (expression.kind === "sum") return this.nameOf(expression.sum);
    if (expression.kind === "test") return `Int(${this.condition(expression.condition)})`;
    if (expression.kind === "size") return `${this.nameOfSet(expression.set)}.size()`;
    if (expression.kind === "cell") return this.cell(expression);
    if (expression.kind === "element")
      return `element(${this.nameOf(expression.array)}all, ${this.expression(expression.index)})`;
    const { operator, left, right } = expression;
    const call = FUNCTIONS[operator];
    if (call) return `${call}(${this.expression(left)}, ${this.expression(right)})`;
    const text = `${this.expression(left, true)} ${operator} ${this.expression(right, true)}`;
    return isOperand ? `(${text})` : text;
  }

  condition(condition: Condition, isOperand = false): string {
    if (condition.kind === "compare")
      return `${this.expression(condition.left)} ${condition.comparator} ${this.expression(condition.right)}`;
    const text = [condition.left, condition.right]
      .map((side) => this.condition(side, true))
      .join(condition.kind === "and" ? " && " : " || ");
    return isOperand ? `(${text})` : text;
  }

  private bounds({ low, high }: Variable): string {
    return `${this.expression(low)}, ${this.expression(high)}`;
  }

  private statement(statement: Statement): string[] {
    if (statement.kind === "line") return this.line(statement, false);
    if (statement.kind === "repeat") return this.repeat(statement);
    return statement.kind === "choose" ? chooseInCpp(statement, this) : [this.check(statement)];
  }

  private check(check: Require | Step): string {
    if (check.kind !== "require") return this.step(check);
    const call = requiring(this.condition(check.condition), check.text);
    const loops = (check.over ?? []).map(({ position, count }) =>
      countingLoop(this.nameOf(position), this.expression(count)),
    );
    return [...loops, call].join(" ");
  }

  /** `found` is what was counted in the input, where that does not simply state it. */
  private declareCount(count: Count, found?: string): string {
    const value = found === undefined ? this.expression(count.low) : `${found}, ${this.bounds(count)}`;
    return `const Int ${this.nameOf(count, count.name || "count")} = in.count(${quoted(count.name)}, ${value});`;
  }

  private declareOrder(field: Field): string {
    const type = field.kind === "number" ? "Int" : "std::string";
    return `Order<${type}> ${this.nameOf(field)}order(${quoted(field.name)}, ${field.order?.toUpperCase()});`;
  }

  /** While a line `isTried`, only its types and bounds count. */
  private value(field: Field, isTried: boolean): string[] {
    const steps = (field.steps ?? []).filter(({ kind }) => !isTried || kind !== "table");
    return [...this.reading(field, isTried), ...steps.map((step) => this.step(step, isTried))];
  }

  private reading(field: Field, isTried: boolean): string[] {
    const label = quoted(field.name);
    if (field.kind === "word")
      return [
        `${field.steps ? `const std::string ${this.nameOf(field)} = ` : ""}in.word(${wordList(field)});`,
      ];
    const name = this.nameOf(field);
    const order = field.order && !isTried ? [`${name}order.add(in, ${name});`] : [];
    if (field.kind === "number") {
      const read = field.isReal
        ? `real(${label}, ${field.places}, `
        : `integer(${field.role === "vertex" ? '"a vertex"' : label}, `;
      const isSo =
        field.only === "prime"
          ? `isPrime(${name})`
          : `floorModulo(${name}, 2) == ${field.only === "odd" ? 1 : 0}`;
      const only = field.only ? [requiring(isSo, `${field.name} is ${field.only}`)] : [];
      const padded = field.isPadded ? ", true" : "";
      return [`const Int ${name} = in.${read}${this.bounds(field)}${padded});`, ...only, ...order];
    }
    const { length, once, brackets, alphabet, isLine, array, match } = field;
    if (match) this.headers.add("fario_format_match.h");
    const letters = quoted(alphabet === undefined ? "" : alphabet + once);
    const read = isLine
      ? `restOfLine(${label}, ${letters})`
      : `text(${label}, ${letters}${array ? "" : `, ${this.bounds(length)}`})`;
    return [
      `const std::string ${name} = in.${read};`,
      this.declareCount(length, `characters(${name})`),
      ...(once
        ? [requiring(`hasOnce(${name}, ${quoted(once)})`, `${field.name} has each of ${once} once`)]
        : []),
      ...(brackets
        ? [requiring(`isBalanced(${name}, ${quoted(brackets)})`, `${field.name} is balanced`)]
        : []),
      ...(match
        ? [
            `static const Pattern ${name}pattern = ${patternInCpp(match.pattern)};`,
            requiring(`${name}pattern.fits(${name})`, `${field.name} fits ${match.source}`),
          ]
        : []),
      ...order,
    ];
  }

  private field(field: Field, isTried: boolean): string[] {
    const { array } = field;
    if (!array) return this.value(field, isTried);
    const [name, position] = [this.nameOf(field), this.nameOf(array.position)];
    return [
      this.declareCount(array.count, array.count.isStated ? undefined : "in.tokensLeft()"),
      ...(array.isIndexed ? [`std::vector<Int> ${name}all;`] : []),
      ...(field.order && !isTried ? [this.declareOrder(field)] : []),
      ...braced(countingLoop(position, this.nameOf(array.count)), [
        ...this.value(field, isTried),
        ...(array.isIndexed ? [`${name}all.push_back(${name});`] : []),
        ...(isTried ? [] : array.checks.map((check) => this.check(check))),
      ]),
    ];
  }

  line({ fields, separator }: Line, isTried: boolean): string[] {
    const start = separator ? [`in.separator = ${quoted(separator)};`] : [];
    return [...start, ...fields.flatMap((field) => this.field(field, isTried)), "in.endLine();"];
  }

  private roundsCpp(repeat: Repeat): RoundsCpp {
    const { structure, body, position, isDistinct } = repeat;
    const own = `${this.nameOf(position)}${structure?.kind ?? "rounds"}`;
    if (!structure) return isDistinct ? distinctInCpp(repeat, own) : {};
    this.headers.add(structure.header);
    const columns = body.items
      .slice(0, structure.columns.length)
      .map((column) => this.nameOf(column as Field));
    return structure.cpp(repeat, { own, columns, print: (value) => this.expression(value) });
  }

  private childrenCpp({ children, count, position }: Repeat): RoundsCpp {
    if (!children) return {};
    this.headers.add("fario_format_graph.h");
    const place = this.nameOf(position);
    const names = { own: `${place}children`, count: this.expression(count.high), position: place };
    return childrenInCpp(children, { ...names, of: (field) => this.nameOf(field) });
  }

  private repeat(repeat: Repeat): string[] {
    const { count, until, body } = repeat;
    const position = this.nameOf(repeat.position);
    const parts = [this.roundsCpp(repeat), this.childrenCpp(repeat)];
    const [before, start, end, after] = (["before", "start", "end", "after"] as const).map((when) =>
      parts.flatMap((part) => part[when] ?? []),
    );
    const setUp = [...before, ...orderedFieldsIn(body).map((field) => this.declareOrder(field))];
    const round = (): string[] => [...start, ...this.block(body), ...end];
    if (until === undefined)
      return [
        this.declareCount(count),
        ...setUp,
        ...braced(countingLoop(position, this.nameOf(count)), round()),
        ...after,
      ];
    const atMost = requiring(`${position} <= ${this.expression(count.high)}`, "no more rounds");
    const head = `for (; !${until === "" ? "in.atEnd()" : `in.takesLine(${quoted(until)})`}; ${position} += 1)`;
    const rounds = braced(head, [atMost, ...round()]);
    return [`Int ${position} = 1;`, ...setUp, ...rounds, this.declareCount(count, `${position} - 1`)];
  }
}

/** Whether some value, or some step of an expression, can be too large for a machine's integers. */
export function needsBigIntegers({ root, sums, measures }: Format): boolean {
  const items = itemsIn(root);
  const variables = items.flatMap((item) => [...countsOf(item), ...(item.kind === "number" ? [item] : [])]);
  const checks = [
    ...allBlocks(root).flatMap(({ statements }) => statements),
    ...items.filter(isField).flatMap(({ array }) => array?.checks ?? []),
  ];
  const wholes = [
    ...[...variables, ...measures.map(({ variable }) => variable)].flatMap(({ low, high }) => [low, high]),
    ...checks.flatMap((each): (Expression | Condition)[] =>
      each.kind === "require" ? [each.condition] : each.kind === "tally" ? [each.value] : [],
    ),
  ];
  const hulls = [
    ...wholes.flatMap(partsOf).map((part) => intervalOf(part, HULLS)),
    ...sums.map(({ hull }) => hull),
  ];
  return hulls.some(({ low, high }) => Math.max(bitLength(low), bitLength(high)) > NATIVE_BITS);
}

/** The format, and then one for each subtask that has rules. */
const variantsOf = (format: Format): { subtask?: string; format: Format }[] => [
  { format },
  ...format.subtasks.flatMap(({ name, rules }) =>
    rules.length > 0 ? { subtask: name, format: restrictFormat(format, {}, rules) } : [],
  ),
];

/** The files of `data/export` that a format's C++ needs, in order. */
export function headersOf(whole: Format): string[] {
  const formats = variantsOf(whole).map(({ format }) => format);
  const writer = new CppWriter();
  for (const { root } of formats) writer.block(root);
  return [...(formats.some(needsBigIntegers) ? ["fario_big_integer.h"] : []), ...writer.headers];
}

const bodyOf = ({ root, quotedTexts }: Format): string[] => [
  ...quotedTexts.map((text) => `in.identify(${quoted(text)});`),
  ...new CppWriter().block(root),
];

/** The argument that makes the validator hold an input to a subtask's rules, if it has any. */
export const subtaskFlags = ({ subtasks }: Format, name?: string): string[] =>
  subtasks.some((each) => each.name === name && each.rules.length > 0) ? [`subtask:${name}`] : [];

/** The function `validate`. A real is an integer there, which counts units in its last decimal place. */
export function printCpp(whole: Format): string {
  const [, ...subtasks] = variantsOf(whole);
  const functions = subtasks.map(({ format }, place) =>
    braced(`void validateSubtask${place + 1}(Input& in)`, bodyOf(format)),
  );
  const calls = subtasks.map(
    ({ subtask = "" }, place) =>
      `if (in.subtask == ${quoted(subtask)}) return validateSubtask${place + 1}(in);`,
  );
  const refusal =
    subtasks.length > 0
      ? ['if (!in.subtask.empty()) in.fail("the format has no rules for subtask " + in.subtask);']
      : [];
  const main = braced("void validate(Input& in)", [...calls, ...refusal, ...bodyOf(whole)]);
  return [...functions, main].map((lines) => `${lines.join("\n")}\n`).join("\n");
}
