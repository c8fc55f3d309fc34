import { relative, resolve } from "node:path";
import { readTrace, stepLimitArgument } from "../run/probes/sites.js";
import { probeSolution, runProbed } from "../search/exploring/probing.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { keyOf } from "../system/hash.js";
import type { Pack } from "./pack.js";

/** In runs of a small input. Probes make a program several times slower, so this much is all that the answer is worth. */
const MOST_COST = 30_000;

/** The lines of the solution on which a statement starts that no test runs. */
export interface UnreachedLines {
  solution: string;
  lines: number[];
  /** The largest tests, which may reach some of them, took too long to try. */
  untriedTests: number;
}

async function findLines({ task, tests }: Pack, solution: string): Promise<UnreachedLines | undefined> {
  const probing = await probeSolution(task);
  if (!probing) return undefined;
  let unreached = probing.sites.filter(({ kind }) => kind === "statement");
  const left = tests.toSorted((a, b) => a.input.size - b.input.size);
  let stepsLeft = MOST_COST * probing.stepsPerRun;
  let untried = 0;
  while (left.length > 0 && unreached.length > 0 && stepsLeft > 0) {
    const argument = stepLimitArgument(Math.ceil(stepsLeft / 2));
    const runs = await Promise.all(
      left.splice(0, 2).map(({ input }) => runProbed(task, probing, input, argument)),
    );
    for (const { counters = new Map(), failure, output } of runs) {
      const { statements, steps } = readTrace(probing.sites, counters);
      unreached = unreached.filter(({ slot }) => !statements.has(slot));
      stepsLeft -= steps;
      if (failure) untried++;
      output.discard();
    }
  }
  if (untried === tests.length) return undefined;
  const lines = [...new Set(unreached.map(({ line }) => line))].sort((a, b) => a - b);
  return { solution, lines, untriedTests: lines.length > 0 ? untried + left.length : 0 };
}

/** Undefined for a solution that cannot be probed. */
export async function findUnreachedLines(pack: Pack): Promise<UnreachedLines | undefined> {
  const { solver } = pack.task;
  if (!solver.program) return undefined;
  const { spec, home } = solver.program;
  const solution = relative(home.folder, resolve(home.folder, spec.path));
  const hashes = pack.tests.map(({ input }) => input.hash);
  const key = keyOf("unreached lines", solution, await solver.program.keyOf({}), hashes);
  const known = readNote(key);
  if (known !== undefined) return JSON.parse(known) ?? undefined;
  const found = await findLines(pack, solution);
  writeNote(key, JSON.stringify(found ?? null));
  return found;
}
