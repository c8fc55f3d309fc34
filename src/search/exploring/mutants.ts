// Finds the small inputs that catch a mutant of the solution.
import { createRandom } from "../../../generators/random.js";
import { feelsSlip } from "../../run/probes/sites.js";
import { mapLimited } from "../../system/concurrency.js";
import type { Mutant } from "./examiner.js";
import type { Exploration, Find } from "./exploration.js";
import { featureName } from "./features.js";

const SHARE_OF_RUNS = 0.6;
const FIRST_BATCH = 3;
const MOST_MUTANTS = 300;
const MOST_STEPS = 20_000;
const RUNS_AT_ONCE = 32;

interface Hunt {
  mutant: Mutant;
  /** The finds on which it goes another way, in the order in which they are tried. */
  finds: Find[];
  tried: number;
}

/** Gives the finds that kill a mutant a feature for it. Each mutant that lives gets twice as many tries as before. */
export async function killMutants(exploration: Exploration, finds: readonly Find[]): Promise<void> {
  const { examiner, effort, seed, deadline } = exploration;
  const quick = finds.filter(({ trace }) => trace && trace.steps <= MOST_STEPS);
  let hunts = createRandom(`${seed}/mutants`)
    .shuffle(examiner.mutants)
    .map((mutant): Hunt => {
      const felt = quick.filter(({ trace }) => trace && feelsSlip(trace, mutant.site, mutant.slip));
      return { mutant, finds: felt, tried: 0 };
    })
    .filter((hunt) => hunt.finds.length > 0)
    .slice(0, MOST_MUTANTS);
  let runsLeft = SHARE_OF_RUNS * effort * examiner.runs;
  for (let round = 0; hunts.length > 0 && runsLeft >= hunts.length && !deadline.hasPassed; round++) {
    const batch = Math.min(FIRST_BATCH << round, Math.floor(runsLeft / hunts.length));
    const killed = await mapLimited(hunts, RUNS_AT_ONCE, async (hunt) => {
      const { mutant } = hunt;
      for (const find of hunt.finds.slice(hunt.tried, hunt.tried + batch)) {
        hunt.tried++;
        runsLeft--;
        if (find.trace && (await examiner.kills({ trace: find.trace, ...find }, mutant))) return find;
      }
      return undefined;
    });
    for (const [place, find] of killed.entries()) {
      const { mutant, tried, finds: felt } = hunts[place];
      const { line, slot } = mutant.site;
      // One that most inputs kill needs no test of its own.
      const hardness = Math.log2((tried * quick.length) / felt.length) - 1;
      if (find && hardness > 0)
        find.features[featureName("kills", `mutant-of-line-${line}`, `${slot} ${mutant.slip}`)] = hardness;
    }
    hunts = hunts.filter((hunt, place) => !killed[place] && hunt.tried < hunt.finds.length);
  }
}
