import { planFor } from "../family.js";
import { searchedTests } from "../searched-plan.js";
import { SEARCHED_RECIPES } from "./searched-recipes.js";

/** The search favours a few values of L, but a mistake that it does not know may show at any. */
const OTHER_REACHES = [6, 7, 8, 9, 10, 11, 12, 14];
const LONG_LINKS = { length: 108, islands: 4, decoy: 2, shields: 7, spread: 4 };

/** A few fixed tests reach the limits. The rest were chosen for the wrong solutions that they catch together. */
export const MONKEY_PLAN = [
  ...planFor("small", [
    ["two-nests", "corners", { l: 2, s: 100, n: 2 }],
    ["two-near-nests", "sparse", { l: 1, s: 2, n: 2 }],
    ["two-nests-anywhere", "sparse", { l: 3, s: 40, n: 2 }],
    ["chain", "chain", { l: 1, s: 100, n: 9 }],
  ]),
  ...searchedTests("small", SEARCHED_RECIPES),
  ...planFor("full", [
    ["sparse", "sparse", { l: 1 }],
    ["chain", "chain", { l: 2, n: 900 }],
    ["far-apart", "far-apart", { l: 1, n: 3 }],
    ["three-corners", "corners", { l: 13, n: 3 }],
    ["four-corners", "corners", { l: 5, n: 4 }],
    ["cramped", "collinear", { l: 15, s: 14, n: 3, runs: 3 }],
    ...OTHER_REACHES.map(
      (l) => [`reach-l${l}`, "necklace", { ...LONG_LINKS, l, n: 1000 - (l % 2), order: l % 4 }] as const,
    ),
  ]),
  ...searchedTests("full", SEARCHED_RECIPES),
];
