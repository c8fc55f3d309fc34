// What drawing needs to know of a format, worked out once.

import { compare, either, influencesOn, sumsIn, variablesIn } from "../../validators/format/expressions.js";
import type { Int } from "../../validators/format/integers.js";
import {
  type Block,
  type Branch,
  type Change,
  type Condition,
  type Expression,
  type Field,
  type Format,
  hasCases,
  type Interval,
  type Item,
  isField,
  type Loop,
  type NumberField,
  type Obligation,
  type Repeat,
  type Require,
  type Statement,
  type TextField,
  type Variable,
} from "../../validators/format/model.js";
import { mayFail, ofBlock, ofEachValue, ofField, ofStatement } from "../../validators/format/obligations.js";
import { isAllowed } from "../../validators/format/value-reader.js";
import type { Position } from "../../validators/input-reader.js";
import { type Chain, findChains, roomFor } from "./chains.js";
import { type Quota, quotasOfKind, quotasOfValue } from "./constructs/aggregates.js";
import { charactersIn, type LetterRules } from "./constructs/letters.js";
import { Lookahead } from "./lookahead.js";
import { type Narrowing, narrowing } from "./narrowing.js";
import { findNearest } from "./nearest.js";
import { pinnedIndices } from "./pins.js";
import { findSizes } from "./sizes.js";
import { findRequiresOnArrays, isInFirstLanguage } from "./stable-draws.js";

/** A variable whose value is chosen, and what bears on that choice. */
export interface Choice {
  variable: Variable;
  key: string;
  only?: NumberField["only"];
  /** The field or repeat that it is, or belongs to, and the block of that. */
  item: Item;
  block: Block;
  /** The repeats around it, the outermost first. */
  repeats: Repeat[];
  obligations: Obligation[];
  conditions: Condition[];
  narrow: Narrowing;
  quotas: Quota[];
  /** The sides of an `or` that it can meet by itself, where a later value could meet another. */
  sides: { condition: Condition; narrow: Narrowing }[];
  /** The changes that it completes, and for which it must make a new member. */
  additions: Change[];
  /** The conditions that a smaller value makes easier to meet. */
  ceilings: Condition[];
  /** Its bounds leave something to choose. */
  isOpen: boolean;
  /** The length of the input depends on it. */
  isSize: boolean;
  /** Its range grows with a size, as that of a position does. */
  isIndex: boolean;
}

export interface Outline {
  format: Format;
  /** By slot. */
  choices: Choice[];
  sizes: Choice[];
  /** What must stay possible for each branch to be taken. */
  branchConditions: Map<Branch, Condition[]>;
  branchQuotas: Map<Branch, Quota[]>;
  /** By the slot of a string, or of a grid's rows, whose characters a require is about. */
  letterRules: (LetterRules | undefined)[];
  narrowed: (Interval | undefined)[];
  /** Set if drawing paces chains, aims at single elements, and draws within what conditions leave. */
  aims?: { chains: Chain[] };
  /** Without `aims`, this takes over where one of these `requires` costs a size. See stable-draws.ts. */
  fallback?: { requires: Set<Position>; outline(): Outline };
}

/** Whether it has many values that belong together, as an array or a column of rows does. */
export function isSequence({ item, repeats }: Choice): boolean {
  const nearest = repeats.at(-1);
  return (isField(item) && item.array !== undefined) || (nearest !== undefined && !hasCases(nearest));
}

export const isInMatrix = ({ repeats }: Choice): boolean => repeats.at(-1)?.isMatrix === true;

function ceilingOf(condition: Condition, chosen: Variable): Condition | undefined {
  if (condition.kind !== "compare") {
    const right = condition.kind === "or" ? ceilingOf(condition.right, chosen) : undefined;
    return right && either(condition.left, right);
  }
  const { comparator, left, right } = condition;
  const isBelow = (lower: Expression, upper: Expression): boolean =>
    influencesOn(lower).has(chosen) && !influencesOn(upper).has(chosen);
  if (["<", "<=", "=="].includes(comparator) && isBelow(left, right))
    return compare(left, comparator === "<" ? "<" : "<=", right);
  if ([">", ">=", "=="].includes(comparator) && isBelow(right, left))
    return compare(right, comparator === ">" ? "<" : "<=", left);
  return undefined;
}

const sidesOf = (condition: Condition): Condition[] =>
  condition.kind === "or" ? [...sidesOf(condition.left), ...sidesOf(condition.right)] : [condition];

function ownSidesOf(condition: Condition, chosen: Variable): Condition[] {
  const sides = sidesOf(condition).filter((side) => sumsIn(side).length === 0);
  const isLater = (side: Condition): boolean =>
    variablesIn(side).some((each) => each.slot > chosen.slot && "kind" in each);
  return sides.some(isLater)
    ? sides.filter((side) => !isLater(side) && variablesIn(side).includes(chosen))
    : [];
}

/** A smaller value need not make any other aggregate smaller. */
const hasOnlyPlainSums = (condition: Condition): boolean =>
  sumsIn(condition).every(({ kind }) => kind === "sum");

export const additionsOf = ({ steps = [] }: Field): Change[] =>
  steps.filter((step): step is Change => step.kind === "change" && step.action === "new into");

type Home = Pick<Choice, "item" | "block" | "repeats">;

class Outliner {
  readonly choices: Choice[] = [];
  readonly branchConditions = new Map<Branch, Condition[]>();
  readonly branchQuotas = new Map<Branch, Quota[]>();
  readonly letterRules: LetterRules[] = [];
  private readonly sizes: Set<Variable>;

  constructor(
    private readonly format: Format,
    private readonly aims: Outline["aims"],
  ) {
    this.sizes = findSizes(format);
    this.visit(format.root, [], []);
  }

  /** `after` has what is demanded once the block has ended. */
  private visit(block: Block, repeats: Repeat[], after: readonly Obligation[]): void {
    const own = block.statements.map((statement) =>
      [...ofStatement(statement), ...this.roomIn(statement)].filter(mayFail),
    );
    for (const [place, statement] of block.statements.entries()) {
      const later = [...own.slice(place + 1).flat(), ...after];
      if (statement.kind === "line") {
        for (const [column, field] of statement.fields.entries()) {
          const rest = [...statement.fields.slice(column + 1).flatMap(ofField), ...later];
          this.visitField(field, { item: field, block, repeats }, rest);
        }
      } else if (statement.kind === "repeat") {
        const { count, body } = statement;
        this.add(count, count.key, { item: statement, block, repeats }, [...own[place], ...later]);
        this.visit(body, [...repeats, statement], later);
        this.visitWhole(statement, { item: statement, block, repeats }, later);
      } else if (statement.kind === "choose") {
        for (const branch of statement.branches) {
          const bySums = later.filter(({ condition }) => sumsIn(condition).length > 0);
          const conditions = [...ofBlock(branch.body), ...bySums].map(({ condition }) => condition);
          this.branchConditions.set(branch, conditions);
          this.branchQuotas.set(branch, quotasOfKind(branch.count, this.format.sums, conditions));
          this.visit(branch.body, repeats, later);
        }
      }
    }
  }

  /** For the chains that start in it. */
  private roomIn(statement: Statement): Obligation[] {
    const loops: (Loop | undefined)[] =
      statement.kind === "line"
        ? statement.fields.map(({ array }) => array)
        : statement.kind === "repeat"
          ? [statement]
          : [];
    return this.aims?.chains.filter(({ loop }) => loops.includes(loop)).map(roomFor) ?? [];
  }

  private visitField(field: Field, home: Home, later: readonly Obligation[]): void {
    const { array } = field;
    if (array) this.add(array.count, array.count.key, home, [...ofField(field), ...later]);
    const demands = [...ofEachValue(field), ...later];
    if (field.kind === "number") this.add(field, field.key, home, demands);
    if (field.identity) this.add(field.identity, "", home, demands);
    if (field.kind !== "text") return;
    this.add(field.length, field.length.key, home, demands);
    if (field.key !== "") this.visitWhole(field, home, demands);
  }

  /** What is measured of a string or a construct, and what is demanded of its characters. */
  private visitWhole(holder: TextField | Repeat, home: Home, demands: readonly Obligation[]): void {
    const measures = this.format.measures
      .filter((measure) => measure.holder === holder)
      .map((measure) => ({ measure, conditions: this.add(measure.variable, "", home, demands).conditions }));
    const field = holder.kind === "text" ? holder : holder.structure && holder.body.items[0];
    if (field?.kind !== "text") return;
    const namesCharacter = ({ condition }: { condition: Condition }): boolean =>
      charactersIn(condition, field).some(({ table }) => holder !== field || !table);
    const conditions = demands.filter(namesCharacter).map(({ condition }) => condition);
    const traversals = home.block.statements.filter(
      (each): each is Require => each.kind === "require" && !!each.over && namesCharacter(each),
    );
    if (measures.length + conditions.length + traversals.length > 0)
      this.letterRules[field.slot] = { field, measures, conditions, traversals };
  }

  private add(chosen: Variable, key: string, home: Home, demands: readonly Obligation[]): Choice {
    const array = this.aims && home.item.kind === "number" ? home.item.array : undefined;
    const bearsOn = ({ condition }: Obligation): boolean =>
      influencesOn(condition).has(chosen) ||
      (array !== undefined && pinnedIndices(condition, chosen, array).length > 0);
    const obligations = demands.filter((each) => bearsOn(each) && mayFail(each));
    const conditions = obligations.map(({ condition }) => condition);
    const isSize = this.sizes.has(chosen);
    const isChosen = (part: Expression): boolean => part.kind === "variable" && part.variable === chosen;
    this.choices[chosen.slot] = {
      ...home,
      variable: chosen,
      key,
      only: home.item === chosen && home.item.kind === "number" ? home.item.only : undefined,
      obligations,
      conditions,
      narrow: narrowing(conditions, isChosen),
      sides: (this.aims && !isSize ? conditions : [])
        .flatMap((condition) => ownSidesOf(condition, chosen))
        .map((condition) => ({ condition, narrow: narrowing([condition], isChosen) })),
      additions: home.item === chosen && home.item.kind === "number" ? additionsOf(home.item) : [],
      quotas: quotasOfValue(chosen, this.format.sums, conditions),
      ceilings: conditions
        .filter(hasOnlyPlainSums)
        .flatMap((condition) => ceilingOf(condition, chosen) ?? []),
      isOpen: chosen.low !== chosen.high && !("isStated" in chosen && chosen.isStated),
      isSize,
      isIndex: !isSize && [...influencesOn(chosen.high)].some((each) => this.sizes.has(each)),
    };
    return this.choices[chosen.slot];
  }
}

/** Whether a range may hold a value for this choice that meets the conditions. */
export function mayFit(
  lookahead: Lookahead,
  choice: Choice,
  conditions: readonly Condition[],
  low: Int,
  high: Int,
): boolean {
  if (choice.only && low === high && !isAllowed(choice.only, low)) return false;
  if (conditions.length === 0) return true;
  return lookahead.supposing(choice.variable, { low, high }, () => lookahead.mayMeet(conditions));
}

/** Trims each variable's range by what follows it. Sums are left out, as they would take one round's value for all. */
function narrowRanges(format: Format, choices: readonly Choice[]): (Interval | undefined)[] {
  const lookahead = new Lookahead(format);
  for (const choice of choices.filter(Boolean)) {
    const conditions = choice.conditions.filter((condition) => sumsIn(condition).length === 0);
    const range = lookahead.rangeOf(choice.variable);
    const fits = (from: Int, to: Int): boolean => mayFit(lookahead, choice, conditions, from, to);
    const nearest = (end: Int): Int => findNearest(end, range.low, range.high, fits) ?? end;
    lookahead.narrowed[choice.variable.slot] = { low: nearest(range.low), high: nearest(range.high) };
  }
  return lookahead.narrowed;
}

/** Whether a size is the number of test cases, which are all that follows it, and which have sizes of their own. */
export function countsCases({ variable }: Choice, { format: { root }, sizes }: Outline): boolean {
  const last = root.items[root.items.length - 1];
  if (last.kind !== "repeat" || root.items.length !== (last.count === variable ? 1 : 2)) return false;
  const isCount = last.count === variable || variablesIn(last.count.high).includes(variable);
  return isCount && sizes.some(({ repeats }) => repeats[0] === last) && hasCases(last);
}

function outlineWith(format: Format, aims?: Outline["aims"]): Outline {
  const { choices, branchConditions, branchQuotas, letterRules } = new Outliner(format, aims);
  const sizes = choices.filter((choice) => choice.isSize && choice.isOpen && choice.key !== "");
  return {
    format,
    choices,
    sizes,
    branchConditions,
    branchQuotas,
    letterRules,
    narrowed: narrowRanges(format, choices),
    aims,
  };
}

export function outlineFormat(format: Format): Outline {
  const outlineAimed = (): Outline => outlineWith(format, { chains: findChains(format) });
  if (!isInFirstLanguage(format)) return outlineAimed();
  const requires = new Set(findRequiresOnArrays(format));
  let aimed: Outline | undefined;
  const outline = (): Outline => {
    aimed ??= outlineAimed();
    return aimed;
  };
  return { ...outlineWith(format), fallback: requires.size > 0 ? { requires, outline } : undefined };
}
