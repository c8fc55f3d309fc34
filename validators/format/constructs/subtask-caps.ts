// The plain bounds among the rules of a subtask, such as `n <= 100`.
import { POSITION } from "../context.js";
import type { FormatSubtask } from "../model.js";
import { fieldsIn } from "../notation.js";
import { resolveNumber } from "../resolve-terms.js";
import type { Scope } from "../scope.js";
import {
  type Claim,
  MIRRORED,
  type RequireSyntax,
  type StatementSyntax,
  type Term,
  termsIn,
} from "../syntax.js";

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
