import { execa } from "execa";
import type { Recipe } from "../generators/family.js";
import { check, generate, loadProblem, type Problem, solve } from "../src/index.js";
import { compile, fario, floorMs, medians, put, report, solutionSource } from "./workbench.js";

const FULL_SIZE = { mobile: ["random", "chain", "complete"], monkey: ["sparse", "clusters", "far-apart"] };
const RIVER_SIZES = [14, 22, 31, 60, 100];

export async function benchReferences(): Promise<void> {
  for (const [id, families] of Object.entries(FULL_SIZE)) {
    const problem = await loadProblem(id);
    const program = await compile(id, solutionSource(id));
    let worst = { ratio: 0, detail: "" };
    for (const family of families) {
      const input = generate(problem, { family });
      const path = put(`${id}.in`, input);
      const solveOnce = (): number => {
        const started = performance.now();
        solve(problem, input);
        return performance.now() - started;
      };
      const [ours, theirs] = await medians(9, solveOnce, async () => (await floorMs(10, path, program)) / 10);
      const command = await fario("solve", id, path);
      const detail = `${family}: ${ours.toFixed(0)} ms, ${theirs.toFixed(0)} ms; as a command ${command.ms.toFixed(0)} ms`;
      if (ours / theirs > worst.ratio) worst = { ratio: ours / theirs, detail };
    }
    report(
      `${id}: solve() / C++ solution, worst of three full inputs`,
      worst.ratio,
      { most: 2 },
      worst.detail,
    );
  }
}

export async function benchRiver(): Promise<void> {
  const river = await loadProblem("river");
  const annealer = await compile("annealer", solutionSource("river", "annealer.cpp"));
  const families = river.families.map(({ name }) => name).filter((name) => !name.startsWith("stubborn"));
  const counts = { above: 0, below: 0, proved: 0, unprovedPromises: 0, cpuSeconds: 0 };
  for (let list = 0; list < 50; list++) {
    const family = families[list % families.length];
    const n = RIVER_SIZES[Math.floor(list / families.length) % RIVER_SIZES.length];
    const input = generate(river, { family, seed: `bench ${list}`, parameters: { n } });
    const before = process.cpuUsage();
    const { value = 0, optimal } = solve(river, input);
    const { user, system } = process.cpuUsage(before);
    const theirs = Number((await execa(annealer, ["1"], { input })).stdout.split("\n").at(-1));
    counts.cpuSeconds += (user + system) / 1e6;
    counts.above += Number(value > theirs);
    counts.below += Number(value < theirs);
    counts.proved += Number(optimal);
    counts.unprovedPromises += Number(!optimal && (n <= 14 || (family === "uniform" && n >= 31)));
  }
  report(
    "river: lists of 50 where the 1 s annealer does better",
    counts.above,
    { most: 0 },
    `it does worse on ${counts.below}`,
  );
  report("river: mean CPU / the annealer's second", counts.cpuSeconds / 50, { most: 1 });
  report("river: lists of 50 proved optimal", counts.proved);
  report("river: unproved with N ≤ 14, or uniform with N ≥ 31", counts.unprovedPromises, { most: 0 });
  reportWorstGap(river);
}

/** Nearly all the gaps are on clusters and powers. */
function reportWorstGap(river: Problem): void {
  const recipes = RIVER_SIZES.slice(1).flatMap((n) =>
    [2, 3, 4, 5, 6].flatMap((count): Recipe[] => [
      { family: "clusters", parameters: { n, clusters: count } },
      { family: "powers", parameters: { n, base: count } },
    ]),
  );
  const gaps = recipes.map((recipe, list) => {
    const input = generate(river, { ...recipe, seed: `gap ${list}` });
    const { output, bound } = solve(river, input);
    return 100 - (check(river, input, output, { best: bound }).score ?? 0);
  });
  const detail = `${gaps.filter((gap) => gap > 0).length} have one`;
  report(
    `river: the worst gap in marks, on ${gaps.length} clusters and powers`,
    Math.max(...gaps),
    { most: 4 },
    detail,
  );
}
