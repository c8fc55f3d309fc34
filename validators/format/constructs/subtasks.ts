// The subtasks that a format declares.
import { assertDeclaredBy, namesIn, POSITION } from "../context.js";
import { assertChildless, expectEnd, type IndentedLine } from "../indentation.js";
import { type FormatSubtask, hasCases } from "../model.js";
import { fieldsIn } from "../notation.js";
import { parseRequirement } from "../parse-terms.js";
import { addRequire } from "../resolve-requires.js";
import { resolveNumber } from "../resolve-terms.js";
import type { Scope } from "../scope.js";
import {
  type Claim,
  conjunctsOf,
  MIRRORED,
  type RequireSyntax,
  type StatementSyntax,
  type SubtaskSyntax,
  type Term,
  termsIn,
  termsInClaim,
} from "../syntax.js";
import { FormatError } from "../tokens.js";

const HINT = "write it as in subtask small 20: n <= 100";
/** The name of the subtask that gets the marks which are left. */
const REST = "full";

export function parseSubtask(node: IndentedLine): SubtaskSyntax {
  const { line } = node;
  const at = line.next();
  const start = line.peek();
  const endsHead = (ahead: number): boolean => line.sees(":", ahead) || line.peek(ahead).kind === "end";
  while (!endsHead(0) && !endsHead(1)) line.next();
  const name = line.textFrom(start);
  if (!/^[A-Za-z0-9][\w-]*$/.test(name) || name === "sample")
    throw new FormatError(
      start,
      "a subtask needs a name of letters, digits, - and _, other than sample, and then its marks",
      HINT,
    );
  const marks = Number(line.expectKind("number", "its marks", HINT).text);
  const rule = line.sees(":") ? parseRequirement(line) : undefined;
  expectEnd(line, HINT);
  assertChildless(node);
  if (Number.isNaN(marks)) throw new FormatError(start, "these marks are not a plain number", HINT);
  return {
    at,
    name,
    marks,
    rules: rule ? conjunctsOf(rule.claim).map((claim) => ({ ...rule, at, claim })) : [],
  };
}

/** With a last one for the marks that are left, if any are. */
export function completeSubtasks(written: readonly SubtaskSyntax[]): SubtaskSyntax[] {
  const last = written.at(-1);
  if (!last) return [];
  const left = Math.round(written.reduce((rest, { marks }) => rest - marks, 100) * 1e9) / 1e9;
  if (left < 0)
    throw new FormatError(last.at, `the subtasks' marks total ${100 - left}`, "they may total at most 100");
  const all = [...written, ...(left > 0 ? [{ at: last.at, name: REST, marks: left, rules: [] }] : [])];
  const twice = all.find(({ name }, place) => all.findIndex((other) => other.name === name) < place);
  if (twice)
    throw new FormatError(
      twice.at,
      `there are two subtasks called ${twice.name}`,
      `marks that are left go to one called ${REST}`,
    );
  return all;
}

/** Adds a rule to each of the outermost of these blocks in which it can stand, and gives the mistakes of those in which it cannot. */
function addWherePossible(
  { claim, text, at }: RequireSyntax,
  scopes: readonly Scope[],
): { added: number; mistakes: FormatError[] } {
  const terms = termsInClaim(claim, true);
  const names = namesIn(terms);
  const taken: Scope[] = [];
  const mistakes: FormatError[] = [];
  for (const scope of scopes) {
    const hasName = [scope, ...scope.descendants].some((each) =>
      names.some((name) => each.owns(name) || each.block.sets.some((set) => set.name === name)),
    );
    if (scope.outer && (!hasName || scope.chain.some((each) => taken.includes(each)))) continue;
    try {
      assertDeclaredBy(scope.block.endSlot - 1, terms, scope);
      addRequire(claim, text, at, scope);
      taken.push(scope);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      mistakes.push(error);
    }
  }
  return { added: taken.length, mistakes };
}

/** It holds in each test case if it can, unless it has a sum; or else for the whole input; or else in each round that has its names. */
export function addSubtaskRule(rule: RequireSyntax, root: Scope): void {
  const last = root.block.items.at(-1);
  const isCase = ({ block }: Scope): boolean =>
    last?.kind === "repeat" && last.body === block && hasCases(last);
  const hasSum = termsInClaim(rule.claim).some((term) => term.kind === "call" && term.name === "sum");
  const cases = hasSum ? [] : root.descendants.filter(isCase);
  const mistakes: FormatError[] = [];
  for (const scopes of [cases, [root], root.descendants]) {
    const tried = addWherePossible(rule, scopes);
    if (tried.added > 0) return;
    mistakes.push(...tried.mistakes);
  }
  throw mistakes.findLast(({ message }) => !/out of reach|unknown here/.test(message)) ?? mistakes[0];
}

/** The name whose every value a term stands for, as an upper bound on it or as a lower one. */
function boundedName(
  term: Term,
  end: "min" | "max",
  written: readonly StatementSyntax[],
): string | undefined {
  const fields = fieldsIn(written);
  const isOf = (name: string, ...kinds: string[]): boolean =>
    fields.some((field) => field.name === name) &&
    fields.every((field) => field.name !== name || kinds.includes(field.type.kind));
  if (term.kind === "element") {
    const isRunning = term.index.kind === "name" && term.index.name === POSITION && !term.column;
    return isRunning && !fields.some(({ name }) => name === POSITION) && isOf(term.name, "integer")
      ? term.name
      : undefined;
  }
  if (term.kind === "name") return isOf(term.name, "integer") ? term.name : undefined;
  if (term.kind !== "call" || term.args.length > 1) return undefined;
  const [inner] = term.args;
  if (term.name === "len")
    return inner.kind === "name" && isOf(inner.name, "string", "line") ? term.text : undefined;
  return term.name === end && inner.kind === "name" ? boundedName(inner, end, written) : undefined;
}

function constantOf(term: Term, empty: Scope): number | undefined {
  if ([...termsIn(term, true)].some(({ kind }) => kind === "name" || kind === "element" || kind === "text"))
    return undefined;
  const { value, places } = resolveNumber(term, { scope: empty });
  return value.kind === "constant" && typeof value.value === "number" && places === 0
    ? value.value
    : undefined;
}

function capsOf(
  claim: Claim,
  written: readonly StatementSyntax[],
  empty: Scope,
): { end: "min" | "max"; name: string; cap: number }[] {
  if (claim.kind !== "compare") return [];
  const isTurned = constantOf(claim.left, empty) !== undefined;
  const [term, other] = isTurned ? [claim.right, claim.left] : [claim.left, claim.right];
  const comparator = isTurned ? MIRRORED[claim.comparator] : claim.comparator;
  const bound = constantOf(other, empty);
  if (bound === undefined || comparator === "!=") return [];
  const ends =
    comparator === "=="
      ? (["min", "max"] as const)
      : comparator[0] === "<"
        ? (["max"] as const)
        : (["min"] as const);
  const cap = bound + (comparator === "<" ? -1 : comparator === ">" ? 1 : 0);
  const caps = ends.flatMap((end) => {
    const name = boundedName(term, end, written);
    return name === undefined ? [] : [{ end, name, cap }];
  });
  return caps.length === ends.length ? caps : [];
}

/** The plain bounds among a subtask's rules, which the rest of fario can use, and whether they are all that it has. `empty` has no names. */
export function findCaps(
  rules: readonly RequireSyntax[],
  written: readonly StatementSyntax[],
  empty: Scope,
): Pick<FormatSubtask, "min" | "max" | "hasOnlyCaps"> {
  const found = rules.map(({ claim }) => capsOf(claim, written, empty));
  const caps: { min?: Record<string, number>; max?: Record<string, number> } = {};
  for (const { end, name, cap } of found.flat()) {
    const earlier = caps[end] && Object.hasOwn(caps[end], name) ? caps[end][name] : cap;
    caps[end] = { ...caps[end], [name]: end === "max" ? Math.min(earlier, cap) : Math.max(earlier, cap) };
  }
  return { ...caps, hasOnlyCaps: found.every(({ length }) => length > 0) };
}
