// `require answer != "-1"`, for which a validator has to run the solution.
import { answerMeets } from "../../../validators/format/constructs/answer.js";
import type { RequireSyntax } from "../../../validators/format/syntax.js";
import { quote } from "../../../validators/quote.js";
import type { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import type { CallOptions } from "../call-options.js";
import type { Solver, Validator } from "../task.js";
import { InvalidInput, toValidation } from "../validation.js";

/** The validator itself, unless its format has a rule about the answer. */
export function withAnswerRules(validator: Validator, solver: Solver): Validator {
  const { declared } = validator;
  if (!declared?.hasAnswerRules) return validator;
  const { answerRules, subtasks } = declared.format;
  const rulesOf = (name?: string): readonly RequireSyntax[] =>
    subtasks.find((each) => each.name === name)?.answerRules ?? [];

  /** Those of `fits` whose rules the answer meets too. */
  const judge = async (
    data: Data,
    name: string,
    fits: readonly string[],
    { subtask, cache, inWorker }: CallOptions & { subtask?: string },
  ) => {
    if (answerRules.length + fits.flatMap(rulesOf).length === 0) return [...fits];
    const answer = (await solver.solve(data, name, { cache, inWorker })).output.text();
    const isUnmet = ({ claim }: RequireSyntax): boolean => !answerMeets(claim, answer);
    const unmet = [...answerRules, ...rulesOf(subtask)].find(isUnmet);
    if (!unmet) return fits.filter((each) => !rulesOf(each).some(isUnmet));
    const message = `line ${unmet.at.line} of the format requires ${unmet.text}, and the solution answers ${quote(answer.trim())}`;
    throw new InvalidInput(name, { line: 0, column: 0, message }, !answerRules.includes(unmet));
  };

  return {
    ...validator,
    async accept(data, name, options = {}) {
      const input = await validator.accept(data, name, options);
      // Whoever solves the input next meets the same failure, and knows whom to blame for it.
      const unlessSolverFails = (error: unknown): readonly string[] => {
        if (error instanceof InvalidInput || !(error instanceof FarioError)) throw error;
        return input.fits;
      };
      return { ...input, fits: await judge(input.data, name, input.fits, options).catch(unlessSolverFails) };
    },
    async validate(data, name, subtask) {
      const validation = await validator.validate(data, name, subtask);
      if (!validation.valid) return validation;
      const judged = { ...validation };
      const judging = judge(data, name, validation.subtasks, { subtask }).then((fits) => {
        judged.subtasks = fits;
      });
      return toValidation(judging, judged);
    },
  };
}
