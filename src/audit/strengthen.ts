import type { Pack } from "../pack/pack.js";
import type { Scoring } from "../problem/problem.js";
import type { RunLimits } from "../run/executor.js";
import type { Progress } from "../system/concurrency.js";
import { Declared } from "./declared.js";
import { wasJudged, wasTried } from "./findings.js";
import type { GrowingPack } from "./growing-pack.js";
import { prepareTarget, scoresOf, Targets } from "./targets.js";
import { TowardsBelow } from "./towards-below.js";
import { TowardsDeclared } from "./towards-declared.js";
import type { Trial } from "./trials.js";

interface Aim {
  limits: RunLimits;
  below: number;
  scoring?: Scoring;
}

function beatsDeclaration({ task, tests }: Pack, trial: Trial, { scoring }: Aim): boolean {
  if (!wasJudged(trial.row)) return false;
  const declared = new Declared(task, trial.example.expected, scoring);
  return declared.subtasksToLose({ tests, scores: scoresOf(trial) }).length > 0;
}

/** Whether some solution gets marks that new tests should take. */
export const needsTests = (pack: Pack, trials: readonly Trial[], aim: Aim): boolean =>
  trials.some(
    (trial) =>
      (wasTried(trial.row) && (trial.row.score ?? 0) >= aim.below) || beatsDeclaration(pack, trial, aim),
  );

/**
 * Adds tests that the solutions fail, until each loses what it declares and scores under `below`, or no test helps.
 * `onProgress` counts searches. Their total grows, as each new test may call for more.
 */
export async function strengthen(
  pack: Pack,
  growing: GrowingPack,
  trials: readonly Trial[],
  aim: Aim,
  onProgress: Progress,
): Promise<void> {
  const chosen = trials.filter((trial) => wasTried(trial.row) || beatsDeclaration(pack, trial, aim));
  const prepared = await Promise.all(chosen.map((trial) => prepareTarget(pack, trial, aim)));
  const targets = new Targets(pack, growing, prepared.flat());
  let searched = 0;
  const onSearch = (left = 0): void => onProgress(++searched, searched + left);
  const declared = new TowardsDeclared(targets, onSearch);
  await declared.addTests();
  const below = new TowardsBelow(pack.task, targets, aim, onSearch);
  await below.addFuzzed();
  await below.addHacked();
  // Those tests may have thinned the ones that held a solution to its declared score.
  await declared.addTests();
}
