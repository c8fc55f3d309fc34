import { checkTokens } from "../../checkers/exact.js";
import type { OutputReader } from "../../checkers/output-reader.js";
import { checkWithin } from "../../checkers/tolerance.js";
import type { NamedValues } from "../../validators/format/rounds.js";
import { FarioError } from "../system/errors.js";
import { findWrongKey } from "./definition-schema.js";
import { findMistake } from "./flaws.js";
import { noParser, type Problem, type ProblemDefinition, UNNAMED } from "./problem.js";

/** `tokens()` is the default too, so only this tells them apart. It outlasts a copy, and is no key of a definition. */
const GAVE_NO_CHECK = Symbol.for("fario-kit.gave-no-check");

export const hasOwnCheck = (problem: Problem): boolean =>
  problem.check !== checkTokens || !(GAVE_NO_CHECK in problem);

/** A checker that compares tokens, and allows numbers an absolute or relative error of `epsilon`. */
export function tolerance(epsilon: number): Problem["check"] {
  if (!(typeof epsilon === "number" && epsilon >= 0 && epsilon < 1)) {
    throw new FarioError(`tolerance: give a number from 0 to under 1, not ${epsilon}`);
  }
  const check = (_: unknown, output: OutputReader, answer: OutputReader): void =>
    checkWithin(epsilon, output, answer);
  return Object.assign(check, { tolerance: epsilon });
}

/** Fills in a problem's defaults, and refuses one that lacks a part. */
export function defineProblem<Input = NamedValues>(
  definition: ProblemDefinition<Input> & { format: string },
): Problem<Input>;
export function defineProblem<Input = string>(definition: ProblemDefinition<Input>): Problem<Input>;
export function defineProblem<Input>(definition: ProblemDefinition<Input>): Problem<Input> {
  const wrongKey = findWrongKey(definition);
  if (wrongKey) throw new FarioError(`defineProblem: ${wrongKey}`);
  const id = definition.id ?? UNNAMED;
  const problem = {
    ...definition,
    id,
    title: definition.title ?? id,
    limits: definition.limits ?? { timeSeconds: 1, memoryMiB: 256 },
    subtasks: definition.subtasks ?? [{ name: "full", marks: 100 }],
    samples: definition.samples ?? [],
    parse: definition.parse ?? noParser,
    families: definition.families ?? [],
    check: definition.check ?? checkTokens,
    ...(definition.check === undefined && { [GAVE_NO_CHECK]: true }),
  };
  const flaw = findMistake(problem);
  if (flaw) throw new FarioError(`defineProblem: ${flaw}`);
  return problem;
}
