import { planFor } from "../family.js";

/**
 * Lists whose largest areas tower over the mean separate contestants best, as the score is lost in units
 * of the mean. They are also the hardest to prove optimal, and the plan does not avoid them for that.
 */
export const RIVER_PLAN = [
  ...planFor("small", [
    ["one", "equal", { n: 1 }],
    ["equal", "equal", { n: 99, maxArea: 1 }],
    ["uniform", "uniform"],
    ["uniform-few", "uniform", { n: 9 }],
    ["log-uniform", "log-uniform"],
    ["log-uniform-half", "log-uniform", { n: 50 }],
    ["heavy-tailed", "heavy-tailed"],
    ["heavy-tailed-few", "heavy-tailed", { n: 40 }],
    ["few-giants", "few-giants", { giants: 4, ratio: 12 }],
    ["powers", "powers", { n: 60 }],
  ]),
  ...planFor("full", [
    ["uniform", "uniform"],
    ["uniform-few", "uniform", { n: 20 }],
    ["log-uniform", "log-uniform"],
    ["log-uniform-odd", "log-uniform", { n: 99 }],
    ["log-uniform-half", "log-uniform", { n: 50 }],
    ["log-uniform-few", "log-uniform", { n: 25 }],
    ["heavy-tailed", "heavy-tailed"],
    ["heavy-tailed-odd", "heavy-tailed", { n: 77 }],
    ["heavy-tailed-few", "heavy-tailed", { n: 31 }],
    ["three-giants", "few-giants"],
    ["five-giants", "few-giants", { giants: 5, ratio: 20 }],
    ["six-giants", "few-giants", { n: 60, giants: 6 }],
    ["nine-giants", "few-giants", { giants: 9, ratio: 100 }],
    ["clusters", "clusters"],
    ["clusters-odd", "clusters", { n: 31 }],
    ["few-distinct", "few-distinct", { n: 75 }],
    ["powers", "powers"],
    ["powers-of-three", "powers", { n: 50, base: 3 }],
    ["planted", "planted", { n: 64 }],
    ["equal", "equal"],
  ]),
];
