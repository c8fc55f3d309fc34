// The subtasks that a format declares.
import { assertDeclaredBy, namesIn } from "../context.js";
import { assertChildless, expectEnd, type IndentedLine } from "../indentation.js";
import { hasCases } from "../model.js";
import { parseRequirement } from "../parse-terms.js";
import { addRequire } from "../resolve-requires.js";
import type { Scope } from "../scope.js";
import { conjunctsOf, type RequireSyntax, type SubtaskSyntax, type Term, termsInClaim } from "../syntax.js";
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

/** Puts one rule of a subtask into the blocks that it is about. */
class RulePlacer {
  readonly taken: Scope[] = [];
  readonly mistakes: FormatError[] = [];
  private readonly terms: Term[];

  constructor(private readonly rule: RequireSyntax) {
    this.terms = termsInClaim(rule.claim, true);
  }

  /** Whether it or a block in it has one of the rule's names. */
  concerns(scope: Scope): boolean {
    const names = namesIn(this.terms);
    return [scope, ...scope.descendants].some((each) =>
      names.some((name) => each.owns(name) || each.block.items.some(({ key }) => key === name)),
    );
  }

  add(scope: Scope): void {
    const { claim, text, at } = this.rule;
    try {
      assertDeclaredBy(scope.block.endSlot - 1, this.terms, scope);
      addRequire(claim, text, at, scope);
      this.taken.push(scope);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.mistakes.push(error);
    }
  }

  /** To each of the outermost in which it can stand, unless it has been placed. */
  addToOutermost(scopes: readonly Scope[]): void {
    if (this.taken.length > 0) return;
    for (const scope of scopes) if (!scope.chain.some((each) => this.taken.includes(each))) this.add(scope);
  }
}

/** The blocks that change a set whose size the terms ask for. */
function scopesChangingSizes(terms: readonly Term[], { sets }: Scope): Scope[] {
  const names = terms.flatMap((term) =>
    term.kind === "call" && term.name === "size" ? namesIn(term.args) : [],
  );
  return [...new Set(names.flatMap((name) => sets.get(name)?.changes.map(({ scope }) => scope) ?? []))];
}

/** An aggregate or an element is of the last repeat that has its name, and a subtask would lose sight of the others. */
function assertOneSource(rule: RequireSyntax, scope: Scope): void {
  for (const name of namesIn(termsInClaim(rule.claim, true))) {
    const has = (each: Scope): boolean => each.fields.has(name);
    if (!scope.knows(name) && scope.latestFinished(has).length < scope.descendants.filter(has).length)
      throw new FormatError(
        rule.at,
        `more than one repeat has a value called ${name}`,
        "give them different names, so that the rule can say which it means",
      );
  }
}

/** It holds in each test case if it can, unless it has a sum; or else for the whole input; or else in each round that has its names. */
export function addSubtaskRule(rule: RequireSyntax, root: Scope): void {
  const placer = new RulePlacer(rule);
  const terms = termsInClaim(rule.claim);
  const inner = root.descendants.filter((scope) => placer.concerns(scope));
  const last = root.block.items.at(-1);
  const isCase = ({ block }: Scope): boolean =>
    last?.kind === "repeat" && last.body === block && hasCases(last);
  for (const scope of scopesChangingSizes(terms, root)) placer.add(scope);
  if (!terms.some((term) => term.kind === "call" && term.name === "sum"))
    placer.addToOutermost(inner.filter(isCase));
  placer.addToOutermost([root]);
  placer.addToOutermost(inner);
  const { taken, mistakes } = placer;
  if (taken.length === 0)
    throw mistakes.findLast(({ message }) => !/out of reach|unknown here/.test(message)) ?? mistakes[0];
  for (const scope of taken) assertOneSource(rule, scope);
  // Other blocks may have values of the same name.
  const plainNames = terms.flatMap((term) => (term.kind === "name" ? term.name : []));
  for (const scope of [root, ...inner])
    if (!taken.includes(scope) && plainNames.some((name) => scope.fields.has(name))) placer.add(scope);
}
