import { planFor } from "../family.js";
import { searchedTests } from "../searched-plan.js";
import { SEARCHED_RECIPES } from "./searched-recipes.js";

/** A few fixed tests reach the limits and the shortest moves. The rest were chosen for the wrong solutions that they catch together. */
export const MOBILE_PLAN = [
  ...planFor("small", [
    ["one-rod", "random", { n: 1 }],
    ["one-light-rod", "random", { n: 1, maxWeight: 400 }],
    ["one-heavy-rod", "random", { n: 1, minWeight: 600 }],
    ["chain", "chain", { n: 200, minWeight: 990, shuffle: 1 }],
  ]),
  ...searchedTests("small", SEARCHED_RECIPES),
  ...planFor("full", [
    ["random", "random"],
    ["chain", "chain", { minWeight: 600, shuffle: 1 }],
    ["chain-heaviest", "chain", { minWeight: 1000 }],
    ["flip", "move-flip", { layout: 1 }],
    ["sibling", "move-sibling", { layout: 0 }],
  ]),
  ...searchedTests("full", SEARCHED_RECIPES),
];
