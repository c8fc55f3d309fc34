import { readSchedule, riverScore } from "../../checkers/river.js";
import { RIVER_FAMILIES } from "../../generators/river/families.js";
import { RIVER_PLAN } from "../../generators/river/plan.js";
import { shrinkAreas } from "../../generators/river/shrink.js";
import { FORMER_PLANNERS, planRiver } from "../../reference/river.js";
import { bruteRiver } from "../../reference/river-brute.js";
import { type Areas, parseAreas, printSchedule, RIVER_SUBTASKS, taxOf } from "../../validators/river.js";
import { defineProblem } from "../problem/definition.js";
import { drawRiver } from "./pictures/river.js";

export const FORMER_RIVER_SOLVES = FORMER_PLANNERS.map(
  (plan) =>
    (areas: Areas, effort: number): string =>
      printSchedule(plan(areas, effort).schedule),
);

export const river = defineProblem({
  id: "river",
  title: "River",
  source: "FARIO 2005",
  limits: { timeSeconds: 1, memoryMiB: 10, inputMiB: 1 },
  subtasks: RIVER_SUBTASKS,
  samples: ["3\n2\n3\n4\n"],
  parse: parseAreas,
  families: RIVER_FAMILIES,
  plan: RIVER_PLAN,
  solve(areas, effort) {
    const { schedule, lowerBound } = planRiver(areas, effort);
    return { output: printSchedule(schedule), bound: lowerBound };
  },
  brute: (areas) => printSchedule(bruteRiver(areas)),
  relative: {
    name: "tax",
    prefer: "lower",
    measure: (areas, output) => taxOf(readSchedule(areas, output)),
    score: riverScore,
  },
  shrink: shrinkAreas,
  draw: drawRiver,
});
