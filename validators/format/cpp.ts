// Writes a format as the C++ that reads it, with the classes of `fario_format.h`.
import { chooseInCpp } from "./constructs/choose.js";
import { patternInCpp } from "./constructs/match.js";
import { distinctInCpp } from "./distinct-rounds.js";
import { partsOf } from "./expressions.js";
import { bitLength, type Int } from "./integers.js";
import { HULLS, intervalOf } from "./intervals.js";
import {
  allBlocks,
  type Block,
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
  type Sum,
  type Tally,
  type Variable,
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

const braced = (head: string, lines: readonly string[]): string[] => [
  `${head} {`.trim(),
  ...indented(lines),
  "}",
];

const countingLoop = (position: string, count: string): string =>
  `for (Int ${position} = 1; ${position} <= ${count}; ${position} += 1)`;

const requiring = (condition: string, text: string): string => `in.require(${condition}, ${quoted(text)});`;

const literal = (value: Int): string => (bitLength(value) <= 63 ? String(value) : `parseInteger("${value}")`);

class CppWriter {
  private readonly names = new Map<Variable | Sum | Field, string>();
  private readonly used = new Set<string>();

  block({ statements, sums }: Block): string[] {
    return [
      ...sums.map((sum) => `Int ${this.nameOf(sum, sum.name)} = 0;`),
      ...statements.flatMap((statement) => this.statement(statement)),
      ...sums.map((sum) => `in.checkCaps(${quoted(sum.name)}, ${this.nameOf(sum)}, ${sum.places});`),
    ];
  }

  /** Each ends in an underscore, which keeps it apart from C++'s keywords and macros. */
  private nameOf(named: Variable | Sum | Field, preferred = named.name): string {
    const known = this.names.get(named);
    if (known !== undefined) return known;
    const stem = preferred.replace(/[\W_]+/g, "_").replace(/^[_\d]+|_$/g, "") || "value";
    let name = `${stem}_`;
    for (let copy = 2; this.used.has(name); copy++) name = `${stem}${copy}_`;
    this.used.add(name);
    this.names.set(named, name);
    return name;
  }

  private expression(expression: Expression, isOperand = false): string {
    if (expression.kind === "constant") return literal(expression.value);
    if (expression.kind === "variable") return this.nameOf(expression.variable);
    if (expression.kind === "sum") return this.nameOf(expression.sum);
    if (expression.kind === "element")
      return `element(${this.nameOf(expression.array)}all, ${this.expression(expression.index)})`;
    const { operator, left, right } = expression;
    const call = FUNCTIONS[operator];
    if (call) return `${call}(${this.expression(left)}, ${this.expression(right)})`;
    const text = `${this.expression(left, true)} ${operator} ${this.expression(right, true)}`;
    return isOperand ? `(${text})` : text;
  }

  private condition(condition: Condition, isOperand = false): string {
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

  private check(check: Require | Tally): string {
    if (check.kind === "tally") return `${this.nameOf(check.sum)} += ${this.expression(check.value)};`;
    const call = requiring(this.condition(check.condition), check.text);
    const { over } = check;
    return over ? `${countingLoop(this.nameOf(over.position), this.expression(over.count))} ${call}` : call;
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
    const label = quoted(field.name);
    if (field.kind === "word") return [`in.word({${field.words.map(quoted).join(", ")}});`];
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
    const columns = body.items
      .slice(0, structure.columns.length)
      .map((column) => this.nameOf(column as Field));
    return structure.cpp(repeat, { own, columns, print: (value) => this.expression(value) });
  }

  private repeat(repeat: Repeat): string[] {
    const { count, until, body } = repeat;
    const position = this.nameOf(repeat.position);
    const { before = [], start = [], end = [], after = [] } = this.roundsCpp(repeat);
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
export function needsBigIntegers({ root, sums }: Format): boolean {
  const items = itemsIn(root);
  const variables = items.flatMap((item) => [...countsOf(item), ...(item.kind === "number" ? [item] : [])]);
  const checks = [
    ...allBlocks(root).flatMap(({ statements }) => statements),
    ...items.filter(isField).flatMap(({ array }) => array?.checks ?? []),
  ];
  const wholes = [
    ...variables.flatMap(({ low, high }) => [low, high]),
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

/** The files of `data/export` that a format's C++ needs, in order. */
export function headersOf(format: Format): string[] {
  const ofConstructs = itemsIn(format.root).flatMap((item) => {
    if (item.kind === "text" && item.match) return "fario_format_match.h";
    return (item.kind === "repeat" && item.structure?.header) || [];
  });
  return [
    ...(needsBigIntegers(format) ? ["fario_big_integer.h"] : []),
    "fario_format.h",
    ...new Set(ofConstructs),
  ];
}

/** The function `validate`. A real is an integer there, which counts units in its last decimal place. */
export const printCpp = ({ root }: Format): string =>
  `${braced("void validate(Input& in)", new CppWriter().block(root)).join("\n")}\n`;
