import { constant, operation, variable } from "../expressions.js";
import type { NumberField, Repeat, Scaled } from "../model.js";
import type { Scope } from "../scope.js";
import type { Call } from "../syntax.js";
import { FormatError } from "../tokens.js";
import { tableOf } from "./elements.js";
import { isGraph } from "./graph.js";
import { declareMeasure, measureAfter } from "./measures.js";

export const DEGREE = "degree";

/** With the vertices counted from 0. */
type Ends = { from: number[]; to: number[] };

function degreesOf({ from, to }: Ends): Map<number, number> {
  const degrees = new Map<number, number>();
  for (const ends of [from, to]) for (const end of ends) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  return degrees;
}

function greatestDegree(ends: Ends): number {
  let greatest = 0;
  for (const degree of degreesOf(ends).values()) greatest = Math.max(greatest, degree);
  return greatest;
}

/** Edge `k` joins vertex `k + 1` and its parent, in either direction. */
const inOrder =
  (parentOf: (child: number) => number) =>
  ({ from, to }: Ends): boolean =>
    from.every(
      (end, edge) => Math.max(end, to[edge]) === edge + 1 && Math.min(end, to[edge]) === parentOf(edge + 1),
    );

/** By the names that the parser gives the calls for `tree is path` and the like. */
const TREE_TESTS: Readonly<Record<string, { holds(ends: Ends): boolean; cpp: string }>> = {
  "is path": { holds: (ends) => greatestDegree(ends) <= 2, cpp: "isPath()" },
  "is star": { holds: (ends) => greatestDegree(ends) === ends.from.length, cpp: "isStar()" },
  "is binary": {
    holds: (ends) => greatestDegree(ends) <= 3 && (degreesOf(ends).get(0) ?? 0) <= 2,
    cpp: "isBinary()",
  },
  "is path in order": { holds: inOrder((child) => child - 1), cpp: "isInOrder(PATH)" },
  "is star in order": { holds: inOrder(() => 0), cpp: "isInOrder(STAR)" },
  "is binary in order": { holds: inOrder((child) => (child - 1) >> 1), cpp: "isInOrder(BINARY)" },
};

export const isGraphMeasure = (name: string): boolean => name === DEGREE || Object.hasOwn(TREE_TESTS, name);

export function resolveGraphMeasure({ name, args: [named], at }: Call, from: Scope): Scaled {
  const { repeat, scope } = (named.kind === "name" && from.findConstruct(named.name)) || {};
  const structure = repeat?.structure;
  if (!repeat || !scope || !isGraph(structure) || (name !== DEGREE && !structure.isTree))
    throw new FormatError(
      named.at,
      `there is no ${name === DEGREE ? "graph" : "tree"} of this name here`,
      "one without a name is called tree or graph; of parents, write p[i] == i for a path and p[i] == 1 for a star",
    );
  const { vertices, rules } = structure;
  const tables = repeat.body.items
    .slice(0, 2)
    .map((end) => tableOf(end as NumberField, [repeat as Repeat], scope));
  const ends = operation("*", constant(2), variable(repeat.count));
  const average = operation(
    "/",
    operation("+", ends, operation("-", vertices, constant(1))),
    operation("max", vertices, constant(1)),
  );
  const { measure, isNew } = declareMeasure(
    {
      holder: repeat,
      name,
      characters: "",
      take(values) {
        const [from, to] = tables.map(({ index }) =>
          (values.tables[index][0] ?? []).map((end) => Number(end) - rules.first),
        );
        return name === DEGREE ? greatestDegree({ from, to }) : Number(TREE_TESTS[name].holds({ from, to }));
      },
      cpp: (nameOf) =>
        `Edges(${tables.map(nameOf).join(", ")}, ${rules.first}).${TREE_TESTS[name]?.cpp ?? "greatestDegree()"}`,
    },
    name === DEGREE
      ? { low: average, high: rules.loopless ? variable(repeat.count) : ends }
      : { low: constant(0), high: constant(1) },
    scope,
    at,
  );
  if (isNew) measureAfter(repeat, measure, scope);
  return { value: variable(measure.variable), places: 0 };
}
