import { definedTask } from "../../problem/defined-task.js";
import { defineProblem, tolerance } from "../../problem/definition.js";
import { withOrigin } from "../../problem/origin.js";
import type { Problem } from "../../problem/problem.js";
import { partFor } from "../../problem/program-part.js";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";

export interface LooseParts {
  /** Programs that speak testlib's protocol. */
  checker?: string;
  validator?: string;
  /** The absolute or relative error that numbers may have. */
  tolerance?: number;
}

/** The reference failed, on an input that nothing else may have kept. */
export class ReferenceFault extends FarioError {
  constructor(
    message: string,
    readonly input: string,
  ) {
    super(message);
  }
}

const keepingInput = (plain: Task): Partial<Task> => ({
  solve: (input, name, options) =>
    plain.solve(input, name, options).catch((error: unknown) => {
      const isItsRun = error instanceof FarioError && error.message.includes(name);
      throw isItsRun ? new ReferenceFault(error.message, input.text()) : error;
    }),
});

/** The problem that a reference and a generator make, with nothing written for the toolkit. */
export function looseProblem(reference: string, generator: string, parts: LooseParts): Problem {
  const { checker, validator, tolerance: epsilon } = parts;
  if (checker !== undefined && epsilon !== undefined)
    throw new FarioError("give a checker or a tolerance, and not both");
  const problem = defineProblem({
    id: "stress",
    limits: { timeSeconds: 2, memoryMiB: 256 },
    families: [{ name: "generator", generate: partFor({ path: generator }) }],
    solve: partFor({ path: reference, role: "reference" }),
    ...(validator !== undefined && { validate: partFor({ path: validator }) }),
    ...(checker !== undefined && { check: partFor({ path: checker }) }),
    ...(epsilon !== undefined && { check: tolerance(epsilon) }),
  });
  return withOrigin(problem, {
    reference,
    folder: process.cwd(),
    open: (session) => definedTask(problem, session, keepingInput),
  });
}
