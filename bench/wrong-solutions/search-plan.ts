// npm run plan -- mobile|monkey RUNS: improves the problem's searched recipes against its pool, and writes them back.
import { join } from "node:path";
import { SEARCHED_RECIPES as MOBILE_RECIPES } from "../../generators/mobile/searched-recipes.js";
import { SEARCHED_RECIPES as MONKEY_RECIPES } from "../../generators/monkey/searched-recipes.js";
import { createRandom } from "../../generators/random.js";
import { type SearchedRecipe, searchedTests } from "../../generators/searched-plan.js";
import { loadProblem } from "../../src/index.js";
import { PACKAGE_ROOT } from "../../src/system/paths.js";
import { writeAtomically } from "../../src/system/write.js";
import { Candidate, crossed, type FullRecipe, varied } from "./candidate.js";
import { lossesOf, raterFor, type Slot } from "./choice.js";
import { compileSet } from "./solution-set.js";

const SEARCHED: Record<string, readonly SearchedRecipe[]> = {
  mobile: MOBILE_RECIPES,
  monkey: MONKEY_RECIPES,
};
/** A recipe enters the plan only when it has held for this many seeds, and gets more the more tests it makes. */
const SEEDS = { toEnter: 4, perTest: 3 };
/** Mistakes that the pool lacks are better met by many recipes than by the one that suits the pool. */
const MOST_TESTS_OF_A_RECIPE = 3;

const [id, runsText] = process.argv.slice(2);
const runs = Number(runsText);
if (!Object.hasOwn(SEARCHED, id) || !Number.isInteger(runs)) {
  console.error("usage: npm run plan -- mobile|monkey RUNS");
  process.exit(2);
}
const problem = await loadProblem(id);
const pool = await compileSet(id, "pool");
const random = createRandom(JSON.stringify(problem.plan));
const plan = (problem.plan ?? []).flatMap((test) =>
  "family" in test && test.subtask ? { ...test, subtask: test.subtask } : [],
);
const marksOf = (subtask: string): number =>
  problem.subtasks.find(({ name }) => name === subtask)?.marks ?? 0;
const candidates = new Map<string, Candidate>();
let runsLeft = runs;

function run(candidate: Candidate): Promise<boolean> {
  runsLeft--;
  return candidate.run(problem, pool, `search ${random.int(0, 2 ** 40)}`);
}

async function candidateFor(recipe: FullRecipe): Promise<Candidate | undefined> {
  const key = JSON.stringify(recipe);
  const candidate = candidates.get(key) ?? new Candidate(recipe);
  if (candidate.runs === 0 && !(await run(candidate))) return undefined;
  candidates.set(key, candidate);
  return candidate;
}

async function slotsOfPlan(): Promise<Slot[]> {
  const slots: Slot[] = [];
  for (const { name, family, parameters = {}, subtask } of plan) {
    const candidate = await candidateFor({ subtask, family, parameters });
    if (!candidate) throw new Error(`${name} is impossible`);
    const marks = marksOf(subtask) / plan.filter((test) => test.subtask === subtask).length;
    slots.push({
      marks,
      candidate,
      fixed: !searchedTests(subtask, SEARCHED[id]).some((test) => test.name === name),
    });
  }
  return slots;
}

/** Tries one new recipe, and then gives the slot to the best known, once more seeds have confirmed it. */
async function improve(slots: readonly Slot[], slot: Slot): Promise<void> {
  const rate = raterFor(slots, slot);
  const { subtask } = slot.candidate.recipe;
  const others = slots.filter((each) => each !== slot).map(({ candidate }) => candidate);
  const testsOf = (candidate: Candidate): number => others.filter((each) => each === candidate).length;
  const full = new Set(others.filter((candidate) => testsOf(candidate) >= MOST_TESTS_OF_A_RECIPE));
  const ranked = (): Candidate[] =>
    [...candidates.values()]
      .filter((candidate) => candidate.recipe.subtask === subtask && !full.has(candidate))
      .map((candidate) => ({ candidate, rating: rate(candidate) }))
      .sort((a, b) => b.rating - a.rating)
      .map(({ candidate }) => candidate);
  const known = ranked();
  const parent = random.pick([
    known[random.logInt(1, Math.min(30, known.length)) - 1].recipe,
    known[random.logInt(1, known.length) - 1].recipe,
    slot.candidate.recipe,
    random.pick(slots).candidate.recipe,
  ]);
  const fresh = { family: random.pick(problem.families).name, parameters: {} };
  const mates = others.map(({ recipe }) => recipe).filter(({ family }) => family === parent.family);
  const child = mates.length > 0 && random.chance(0.4) ? crossed(random, parent, random.pick(mates)) : parent;
  await candidateFor(varied(random, problem, { ...(random.chance(0.1) ? fresh : child), subtask }));
  for (;;) {
    const [best] = ranked();
    if (best.runs >= Math.max(SEEDS.toEnter, SEEDS.perTest * (testsOf(best) + 1))) {
      slot.candidate = best;
      return;
    }
    await run(best);
  }
}

function save(slots: readonly Slot[]): void {
  const tests = new Map<Candidate, number>();
  for (const { candidate, fixed } of slots) if (!fixed) tests.set(candidate, (tests.get(candidate) ?? 0) + 1);
  const lines = [...tests].map(([{ recipe }, count]) => {
    const values = Object.entries(recipe.parameters).map(([name, value]) => `${name}: ${value}`);
    return `  { subtask: "${recipe.subtask}", family: "${recipe.family}", tests: ${count}, parameters: { ${values.join(", ")} } },\n`;
  });
  const text = `// Written by \`npm run plan\`.
import type { SearchedRecipe } from "../searched-plan.js";

// biome-ignore format: one recipe a line
export const SEARCHED_RECIPES: readonly SearchedRecipe[] = [
${lines.sort().join("")}];
`;
  writeAtomically(join(PACKAGE_ROOT, "generators", id, "searched-recipes.ts"), text);
}

const slots = await slotsOfPlan();
const free = slots.filter(({ fixed }) => !fixed);
for (let round = 1; runsLeft > 0; round++) {
  await improve(slots, random.pick(free));
  // A long search can be stopped and taken up again.
  if (round % free.length === 0) save(slots);
}
save(slots);
const scores = [...lossesOf(slots)].map((loss, solution) => ({
  name: pool.names[solution],
  score: 100 - loss,
}));
scores.sort((a, b) => b.score - a.score);
console.log(scores.map(({ name, score }) => `${score.toFixed(1).padStart(6)}  ${name}`).join("\n"));
console.log(`median ${scores[scores.length >> 1].score.toFixed(1)}`);
