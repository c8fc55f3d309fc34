// Does one job for every problem of a round, and says of each whether it is ready.

import type { Pack } from "../pack/pack.js";
import { withTask } from "../packages/load.js";
import { isShownToContestants } from "../problem/scoring.js";
import type { SessionOptions } from "../problem/session.js";
import type { Task } from "../problem/task.js";
import { writtenStatements } from "../statement/read.js";
import { FarioError } from "../system/errors.js";
import type { RoundFile } from "./round-file.js";

export interface Readiness {
  problem: string;
  /** Absent where the job broke. */
  tests?: number;
  samples?: number;
  /** The languages of its statements. */
  statements: string[];
  /** What keeps it from being ready. */
  faults: string[];
  error?: string;
}

export interface Checked {
  /** Without its void tests. */
  pack: Pack;
  faults: string[];
}

/** One problem's fault does not keep the others from being tried. */
export async function checkRound(
  { problems }: RoundFile,
  options: SessionOptions,
  check: (task: Task, place: number) => Promise<Checked>,
): Promise<Readiness[]> {
  const rows: Readiness[] = [];
  for (const [place, problem] of problems.entries()) {
    const row: Readiness = { problem: problem.id, statements: [], faults: [] };
    try {
      await withTask(problem, options, async (task) => {
        row.statements = writtenStatements(task).map(({ language }) => language);
        const { pack, faults } = await check(task, place);
        row.samples = pack.tests.filter(isShownToContestants).length;
        row.tests = pack.tests.length - row.samples;
        row.faults = [...faults, ...(row.statements.length === 0 ? ["no statement"] : [])];
      });
    } catch (error) {
      if (!(error instanceof FarioError)) throw error;
      Object.assign(row, { error: error.message, faults: ["error"] });
    }
    rows.push(row);
  }
  return rows;
}

export const isReady = (rows: readonly Readiness[]): boolean =>
  rows.every(({ faults }) => faults.length === 0);
