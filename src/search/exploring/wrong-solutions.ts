import { basename } from "node:path";
import type { ExampleSolution } from "../../problem/contents.js";
import { isRejected } from "../../problem/submission.js";
import { mapLimited } from "../../system/concurrency.js";
import type { Source } from "../model.js";
import { failuresOf, firstFailures } from "../observers/failures.js";
import { search } from "../search.js";
import { MADE_BY_SEARCH } from "./examiner.js";
import type { Exploration, Proposal, Solved } from "./exploration.js";

/** By language, for a solution that passes them all. The first three have a fork server. */
const SMALL_TRIES: Readonly<Record<string, number>> = { c: 3000, cpp: 3000, python: 600 };
const SMALL_TRIES_OTHERWISE = 100;

const sourceOf = (tests: readonly Solved[], firstLarge: number): Source => ({
  *next({ index }) {
    if (index >= tests.length) return;
    const { input, answer } = tests[index];
    const trial = { name: MADE_BY_SEARCH, input, answer: { output: answer }, isShared: true };
    yield { kind: "solved", isLarge: index >= firstLarge, make: async () => trial };
  },
});

/** For each wrong solution, the first input that it fails. Slowness does not count, as it differs from machine to machine. */
export async function catchSolutions(
  { task, deadline }: Exploration,
  solutions: readonly ExampleSolution[],
  { small, large }: Record<"small" | "large", readonly Solved[]>,
): Promise<Proposal[]> {
  const limits = { ...task.info.limits, runtimeAllowance: true };
  const caught = await mapLimited(solutions, task.session.jobs, async ({ name, program: source }) => {
    const program = await task.evaluation.builder.build(source);
    if (isRejected(program)) return [];
    const first = small.slice(0, SMALL_TRIES[program.kind] ?? SMALL_TRIES_OTHERWISE);
    const tests = [...first, ...large.toSorted((a, b) => a.input.size - b.input.size)];
    const { pool } = await search(task.session, {
      label: name,
      sources: [sourceOf(tests, first.length)],
      observers: [failuresOf({ task, program, limits })],
      goal: firstFailures(1, ({ flaky }) => !flaky),
      budget: { deadline },
    });
    // A small input that takes too long is an endless loop.
    const counts = ({ failure, index }: (typeof pool.entries)[number]): boolean =>
      failure?.verdict !== "CE" && (failure?.verdict !== "TLE" || index < first.length);
    const reason = `catches-${basename(name).replace(/\.\w+$/, "")}`;
    return pool.entries.filter(counts).map(({ index }) => ({ ...tests[index], reason }));
  });
  return caught.flat();
}
