import { defineProblem, tolerance } from "../../problem/definition.js";
import { partFor } from "../../problem/program-part.js";
import { PartFault } from "../../problem/programs/part.js";
import type { Session } from "../../problem/session.js";
import type { Solver, Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { moduleTask } from "../module/task.js";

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

const keepingInput = (solver: Solver): Solver => ({
  ...solver,
  solve: (input, name, options) =>
    solver.solve(input, name, options).catch((error: unknown) => {
      throw error instanceof PartFault ? new ReferenceFault(error.message, input.text()) : error;
    }),
});

/** The task that a reference and a generator make, with nothing written for the toolkit. */
export function looseTask(session: Session, reference: string, generator: string, parts: LooseParts): Task {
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
  const task = moduleTask(problem, session);
  session.hide(process.cwd());
  return { ...task, solver: keepingInput(task.solver) };
}
