import { withOrigin } from "../problem/origin.js";
import type { Problem } from "../problem/problem.js";
import { dataPath } from "../system/paths.js";
import { mobile } from "./mobile.js";
import { monkey } from "./monkey.js";
import { FORMER_RIVER_SOLVES, river } from "./river.js";

export const BUILT_IN: readonly Problem[] = [mobile, monkey, river].map((problem: Problem) =>
  withOrigin(problem, {
    reference: problem.id,
    folder: dataPath("problems", problem.id),
    shippedPack: dataPath("packs", problem.id),
    formerSolves: problem === river ? FORMER_RIVER_SOLVES : undefined,
  }),
);
