// Writes a format as the C++ that reads it, with the classes of `fario_format.h`.
import { partsOf } from "./expressions.js";
import { bitLength, type Int } from "./integers.js";
import { HULLS, intervalOf } from "./intervals.js";
import {
  type Block,
  blocksIn,
  type Choose,
  type Condition,
  type Count,
  countsOf,
  type Expression,
  type Field,
  type Format,
  type GraphStructure,
  isField,
  itemsIn,
  type Line,
  type Operator,
  orderedFieldsOf,
  type Repeat,
  type Require,
  type Statement,
  type Sum,
  type Tally,
  type Variable,
} from "./model.js";

const FUNCTIONS: Partial<Record<Operator, string>> = {
  "/": "floorDivide",
  "%": "floorModulo",
  "^": "power",
  min: "minOf",
  max: "maxOf",
};
const GRAPH_RULES = ["directed", "connected", "acyclic", "simple", "loopless", "ordered", "rooted"] as const;
/** What an `__int128` holds, with room to spare for rounding. */
const NATIVE_BITS = 124;

/** A trigraph would change what a string says. */
const quoted = (text: string): string => JSON.stringify(text).replaceAll("??", "?\\?");
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const braced = (head: string, lines: readonly string[]): string[] => [
  `${head} {`.trim(),
  ...indented(lines),
  "}",
];

const countingLoop = (position: string, count: string): string =>
  `for (Int ${position} = 1; ${position} <= ${count}; ${position} += 1)`;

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
  private nameOf(named: Variable | Sum | Field, wished = named.name): string {
    const known = this.names.get(named);
    if (known !== undefined) return known;
    const stem = wished.replace(/[\W_]+/g, "_").replace(/^[_\d]+|_$/g, "") || "value";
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
    return statement.kind === "choose" ? this.choose(statement) : [this.check(statement)];
  }

  private check(check: Require | Tally): string {
    if (check.kind === "tally") return `${this.nameOf(check.sum)} += ${this.expression(check.value)};`;
    const call = `in.require(${this.condition(check.condition)}, ${quoted(check.text)});`;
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
      const tests = {
        odd: `floorModulo(${name}, 2) == 1`,
        even: `floorModulo(${name}, 2) == 0`,
        prime: `isPrime(${name})`,
      };
      const only = field.only
        ? [`in.require(${tests[field.only]}, ${quoted(`${field.name} is ${field.only}`)});`]
        : [];
      return [`const Int ${name} = in.${read}${this.bounds(field)});`, ...only, ...order];
    }
    const { length, once, brackets, alphabet, isLine, array } = field;
    const letters = quoted(alphabet === undefined ? "" : alphabet + once);
    const read = isLine
      ? `restOfLine(${label}, ${letters})`
      : `text(${label}, ${letters}${array ? "" : `, ${this.bounds(length)}`})`;
    return [
      `const std::string ${name} = in.${read};`,
      this.declareCount(length, `characters(${name})`),
      ...(once
        ? [
            `in.require(hasOnce(${name}, ${quoted(once)}), ${quoted(`${field.name} has each of ${once} once`)});`,
          ]
        : []),
      ...(brackets
        ? [`in.require(isBalanced(${name}, ${quoted(brackets)}), ${quoted(`${field.name} is balanced`)});`]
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

  private line({ fields }: Line, isTried: boolean): string[] {
    return [...fields.flatMap((field) => this.field(field, isTried)), "in.endLine();"];
  }

  private choose({ branches }: Choose): string[] {
    const lines = branches.flatMap(({ word, firstLine, body }, place) => {
      const start = `${place === 0 ? "" : "} else "}if (`;
      const head =
        word === undefined
          ? [`${start}in.nextLineFits([&] {`, ...indented(indented(this.line(firstLine, true))), "    })) {"]
          : [`${start}in.nextWordIs(${quoted(word)})) {`];
      return [...head, ...indented(this.block(body))];
    });
    return [...lines, "} else {", '  in.fail("this line is of none of the kinds that may come here");', "}"];
  }

  private graphRules(structure: GraphStructure): string {
    return GRAPH_RULES.flatMap((rule) => (structure[rule] ? rule.toUpperCase() : [])).join(" | ") || "0";
  }

  /** What stands before a repeat, at the end of each round, and after it. */
  private extras({
    structure,
    body,
    isDistinct,
    key,
    position,
  }: Repeat): Record<"before" | "start" | "end" | "after", string[]> {
    const own = `${this.nameOf(position)}${structure?.kind ?? "rounds"}`;
    const none = { before: [], start: [], end: [], after: [] };
    if (structure?.kind === "graph") {
      const ends = body.items.slice(0, 2).map((end) => this.nameOf(end as Field));
      const declared = `Graph ${own}(${this.expression(structure.vertices)}, ${structure.first});`;
      return {
        ...none,
        before: [declared],
        end: [`${own}.add(${ends.join(", ")});`],
        after: [`${own}.check(in, ${this.graphRules(structure)});`],
      };
    }
    if (structure?.kind === "grid" && (structure.once || structure.wall)) {
      const check = `checkGrid(in, ${quoted(key)}, ${own}, ${quoted(structure.once)}, ${quoted(structure.wall ?? "")});`;
      return {
        ...none,
        before: [`std::vector<std::string> ${own};`],
        end: [`${own}.push_back(${this.nameOf(structure.row)});`],
        after: [check],
      };
    }
    if (!isDistinct) return none;
    const hasReals = itemsIn(body).some((item) => item.kind === "number" && item.isReal);
    return {
      ...none,
      before: [`DistinctRounds ${own}(${hasReals});`],
      start: [`${own}.start(in);`],
      end: [`${own}.finish(in);`],
    };
  }

  private repeat(repeat: Repeat): string[] {
    const { count, until, body } = repeat;
    const position = this.nameOf(repeat.position);
    const { before, start, end, after } = this.extras(repeat);
    const orders = orderedFieldsOf(repeat).map((field) => this.declareOrder(field));
    if (until === undefined) {
      const declared = this.declareCount(count);
      const head = countingLoop(position, this.nameOf(count));
      return [
        declared,
        ...before,
        ...orders,
        ...braced(head, [...start, ...this.block(body), ...end]),
        ...after,
      ];
    }
    const atMost = `in.require(${position} <= ${this.expression(count.high)}, "no more rounds");`;
    const head = `for (; !${until === "" ? "in.atEnd()" : `in.takesLine(${quoted(until)})`}; ${position} += 1)`;
    const rounds = braced(head, [atMost, ...start, ...this.block(body), ...end]);
    return [
      `Int ${position} = 1;`,
      ...before,
      ...orders,
      ...rounds,
      this.declareCount(count, `${position} - 1`),
    ];
  }
}

/** Whether some value, or some step of an expression, can be too large for a machine's integers. */
export function needsBigIntegers({ root, sums }: Format): boolean {
  const items = itemsIn(root);
  const variables = items.flatMap((item) => [...countsOf(item), ...(item.kind === "number" ? [item] : [])]);
  const checks = [
    ...[root, ...items.flatMap(blocksIn)].flatMap(({ statements }) => statements),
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

/** The function `validate`. A real is an integer there, which counts units in its last decimal place. */
export const printCpp = ({ root }: Format): string =>
  `${braced("void validate(Input& in)", new CppWriter().block(root)).join("\n")}\n`;
