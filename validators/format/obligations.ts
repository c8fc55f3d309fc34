// All that a format demands of its numbers, whether it was written as a require or follows from a type.

import type { Position } from "../input-reader.js";
import { both, compare, constant, either, operation, partsOf, variable, variablesIn } from "./expressions.js";
import type { Int } from "./integers.js";
import { alwaysHolds } from "./intervals.js";
import type {
  Block,
  Change,
  Check,
  Condition,
  Count,
  Expression,
  Field,
  Obligation,
  Repeat,
  Statement,
  Variable,
} from "./model.js";
import { isField } from "./model.js";

/** More different values than any input has room for. */
const PLENTY = 2 ** 40;
export const [ZERO, ONE, TWO] = [0, 1, 2].map(constant);

export const atMost = (left: Expression, right: Expression, at: Position, text: string): Obligation => ({
  condition: compare(left, "<=", right),
  at,
  text,
});

const unless = (exemption: Condition, obligations: readonly Obligation[]): Obligation[] =>
  obligations.map((each) => ({ ...each, condition: either(exemption, each.condition) }));

/** What a loop's body demands holds only if there is a round. */
export const ifAnyRound = (count: Count, obligations: readonly Obligation[]): Obligation[] =>
  count.hull.low >= 1 ? [...obligations] : unless(compare(variable(count), "<=", ZERO), obligations);

const ofRange = ({ low, high, name, at }: Variable): Obligation[] =>
  low === high ? [] : [atMost(low, high, at, `the range of ${name || "the vertices"}`)];

const ofCount = (count: Count): Obligation[] => [
  ...ofRange(count),
  atMost(ZERO, count.high, count.at, "a count that is not negative"),
];

/** A bound, if it stays the same while a loop runs, and otherwise `widest`. */
export function fixedBound(
  bound: Expression,
  widest: Int,
  isOutside: (variable: Variable) => boolean,
): Expression {
  const isFixed =
    variablesIn(bound).every(isOutside) &&
    bound.kind !== "element" &&
    !partsOf(bound).some(({ kind }) => kind === "cell" || kind === "size");
  return isFixed ? bound : constant(widest);
}

/** At least as many as the different values that a field can have. `isOutside` says which variables stay fixed meanwhile. */
function varietyOf(field: Field, isOutside: (variable: Variable) => boolean): Expression {
  if (field.kind === "word") return constant(field.words.length);
  const { low, high, hull } = field.kind === "text" ? field.length : field;
  const fixed = (bound: Expression, widest: Int): Expression => fixedBound(bound, widest, isOutside);
  if (field.kind === "number") {
    const span = operation("-", fixed(high, hull.high), fixed(low, hull.low));
    return operation("+", field.only && field.only !== "prime" ? operation("/", span, TWO) : span, ONE);
  }
  const letters = (field.alphabet?.length ?? 256) + field.once.length;
  const capped = operation("min", fixed(high, hull.high), constant(letters > 1 ? 40 : PLENTY));
  const longest = operation("max", ZERO, capped);
  const lengths = operation("+", longest, ONE);
  if (letters === 1) return field.length.isStated ? ONE : lengths;
  if (field.length.isStated && variablesIn(low).every(isOutside))
    return operation("^", constant(letters), longest);
  return operation("/", operation("^", constant(letters), lengths), constant(letters - 1));
}

function ofDistinctValues(field: Field, count: Count): Obligation[] {
  if (!field.order || field.order === "sorted" || field.order === "falling") return [];
  const variety = varietyOf(field, ({ slot }) => slot <= count.slot);
  return ifAnyRound(count, [
    atMost(variable(count), variety, field.at, `enough different values for ${field.name}`),
  ]);
}

function ofOneValue(field: Field): Obligation[] {
  if (field.kind === "word") return [];
  if (field.kind === "number") return ofRange(field);
  const { length, once, brackets, alphabet, name, at } = field;
  const shortest = constant(Math.max(once.length, field.array ? 1 : 0));
  const obligations = [...ofCount(length), atMost(shortest, variable(length), at, `the length of ${name}`)];
  if (!brackets || brackets.length !== alphabet?.length) return obligations;
  const isEven = compare(operation("%", variable(length), TWO), "==", ZERO);
  return [...obligations, { condition: isEven, at, text: `an even length of ${name}` }];
}

/** What each value of an array, or a field's one value, must meet. */
export const ofEachValue = (field: Field): Obligation[] => [
  ...ofOneValue(field),
  ...(field.array?.checks ?? []).flatMap(ofCheck),
];

/** At least as many as the different members that a change can name. */
function varietyOfMembers({ set, fields }: Change, isOutside: (variable: Variable) => boolean): Expression {
  const varieties = fields.map((field) => varietyOf(field, isOutside));
  const all = varieties.reduce((a, b) => operation("min", operation("*", a, b), constant(PLENTY)));
  const isOneRange = fields.every(
    (field, column) =>
      field.kind === "number" &&
      field.hull.low <= set.columns[column].hull.low &&
      field.hull.high >= set.columns[column].hull.high,
  );
  return set.isUnordered && fields.length === 2 && isOneRange
    ? operation("/", operation("+", all, varieties[0]), TWO)
    : all;
}

function ofChange(change: Change, first: Field): Obligation[] {
  const { action, at, set, size, fields } = change;
  const values = first.array ? variable(first.array.count) : ONE;
  if (action === "out of" || action === "in")
    return [
      atMost(
        action === "in" ? operation("min", ONE, values) : values,
        size,
        at,
        `enough values in ${set.name}`,
      ),
    ];
  const takesAnyMember = fields.every((field, column) => {
    const { low, high } = set.columns[column].hull;
    return field.kind === "number" && field.hull.low <= low && field.hull.high >= high;
  });
  if (action === "into" || set.name === "" || !takesAnyMember) return [];
  const variety = varietyOfMembers(
    change,
    ({ slot, name }) => slot < (first.array?.count ?? first).slot && name !== "i",
  );
  return [atMost(operation("+", size, values), variety, at, `a value that is not in ${set.name}`)];
}

/** Where each round adds a new member, and none is ever removed. */
function ofNewMembers({ count, body }: Repeat): Obligation[] {
  const changes = body.items.filter(isField).flatMap((field) => (!field.array && field.changes) || []);
  return changes
    .filter(
      ({ action, set }) =>
        action === "new into" &&
        !body.sets.includes(set) &&
        set.changes.every((each) => each.action !== "out of"),
    )
    .flatMap((change) =>
      ifAnyRound(count, [
        atMost(
          variable(count),
          varietyOfMembers(change, ({ slot }) => slot <= count.slot),
          change.at,
          "enough different values",
        ),
      ]),
    );
}

export const ofField = (field: Field): Obligation[] => [
  ...(field.changes ?? []).flatMap((change) => ofChange(change, field)),
  ...ofValues(field),
];

function ofValues(field: Field): Obligation[] {
  const count = field.array?.count;
  if (!count) return ofEachValue(field);
  return [...ofCount(count), ...ofDistinctValues(field, count), ...ifAnyRound(count, ofEachValue(field))];
}

function ofDistinctRounds({ count, body, at }: Repeat): Obligation[] {
  if (body.items.some((item) => item.kind === "repeat" || item.kind === "choose" || item.array)) return [];
  const variety = body.items
    .filter(isField)
    .map((field) => varietyOf(field, ({ slot }) => slot <= count.slot))
    .reduce((a, b) => operation("min", operation("*", a, b), constant(PLENTY)));
  return ifAnyRound(count, [atMost(variable(count), variety, at, "enough different rounds")]);
}

export function ofRepeat(repeat: Repeat): Obligation[] {
  const { count, body, structure } = repeat;
  return [
    ...ofCount(count),
    ...(structure?.obligations(repeat) ?? []),
    ...ofNewMembers(repeat),
    ...(repeat.isDistinct ? ofDistinctRounds(repeat) : []),
    ...body.items.filter(isField).flatMap((field) => (field.array ? [] : ofDistinctValues(field, count))),
    ...ifAnyRound(count, ofBlock(body)),
  ];
}

function conjuncts(condition: Condition): Condition[] {
  return condition.kind === "and"
    ? [...conjuncts(condition.left), ...conjuncts(condition.right)]
    : [condition];
}

const ofCheck = (check: Check): Obligation[] =>
  check.kind !== "require" || check.over
    ? []
    : conjuncts(check.condition).map((condition) => ({ condition, at: check.at, text: check.text }));

export function ofStatement(statement: Statement): Obligation[] {
  if (statement.kind === "line") return statement.fields.flatMap(ofField);
  if (statement.kind === "repeat") return ofRepeat(statement);
  if (statement.kind !== "choose") return ofCheck(statement);
  const branches = statement.branches.map(({ body }) => ofBlock(body).map(({ condition }) => condition));
  if (branches.some(({ length }) => length === 0)) return [];
  const condition = branches.map((conditions) => conditions.reduce(both)).reduce(either);
  return [{ condition, at: statement.at, text: "any line of this choose" }];
}

export const mayFail = ({ condition }: Obligation): boolean => !alwaysHolds(condition);

export const ofBlock = ({ statements }: Block): Obligation[] =>
  statements.flatMap(ofStatement).filter(mayFail);
