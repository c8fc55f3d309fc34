import { planFor, repeated } from "../family.js";

/** The score is lost in units of the mean area, so lists whose largest areas tower over it separate contestants best. */
export const RIVER_PLAN = [
  ...planFor("small", [
    ["one", "equal", { n: 1 }],
    ["equal", "equal", { n: 99, maxArea: 1 }],
    ["uniform", "uniform"],
    ["uniform-few", "uniform", { n: 9 }],
    ["log-uniform", "log-uniform"],
    ["log-uniform-half", "log-uniform", { n: 50 }],
    ["heavy-tailed", "stubborn-tail", { tries: 15 }],
    ["heavy-tailed-few", "stubborn-tail", { n: 40, tries: 15 }],
    ["few-giants", "stubborn-tiers", { middling: 3 }],
    ["powers", "powers", { n: 60 }],
    ...repeated(5, "tiers", "stubborn-tiers", (copy) => ({
      n: 100 - 9 * copy,
      giants: 2 + (copy % 2),
      middling: 5 - (copy % 2),
    })),
  ]),
  ...planFor("full", [
    ["uniform", "uniform"],
    ["uniform-few", "uniform", { n: 17 }],
    ["log-uniform", "log-uniform"],
    ["log-uniform-odd", "stubborn-log", { n: 99, tries: 8 }],
    ["log-uniform-half", "stubborn-log", { n: 50, tries: 12 }],
    ["log-uniform-few", "stubborn-log", { n: 25, tries: 12 }],
    ["heavy-tailed", "stubborn-tail", { tries: 15 }],
    ["heavy-tailed-odd", "stubborn-tail", { n: 77, tries: 15 }],
    ["heavy-tailed-few", "stubborn-tail", { n: 31, tries: 15 }],
    ["three-giants", "stubborn-tiers", { giants: 3 }],
    ["five-giants", "stubborn-tiers", { giants: 5, middling: 2 }],
    ["six-giants", "few-giants", { n: 60, giants: 6 }],
    ["nine-giants", "few-giants", { giants: 9, ratio: 100 }],
    ["clusters", "stubborn-clusters", { tries: 6 }],
    ["clusters-odd", "stubborn-clusters", { n: 31, tries: 8 }],
    ["few-distinct", "few-distinct", { n: 75 }],
    ["powers", "stubborn-powers", { tries: 8 }],
    ["powers-of-three", "stubborn-powers", { n: 24, base: 3, tries: 12 }],
    ["planted", "planted", { n: 64 }],
    ["equal", "equal"],
    ...repeated(10, "tiers", "stubborn-tiers", (copy) => ({
      n: 100 - 5 * copy,
      giants: 2 + (copy % 2),
      middling: 3 + (copy % 3),
    })),
  ]),
];
