import { planFor, repeated } from "../family.js";

/** The moved rod is the last in two of three, and its new parent in the third. */
const layoutOf = (copy: number): number => 2 * (copy % 4) + (copy % 3 === 2 ? 1 : 0);

/**
 * Marks are summed, so a fault costs only the tests that show it. Most tests are haystacks, which show many faults at once.
 * The kinds of best move that a haystack cannot have get three tests each, and a few tests stay plain.
 */
export const MOBILE_PLAN = [
  ...planFor("small", [
    ["one-rod", "random", { n: 1, maxWeight: 400 }],
    ["two-rods", "move-flip", { n: 2 }],
    ["stay", "stay", { n: 12 }],
    ["stay-many", "stay", { n: 150, shuffle: 1 }],
    ["flip", "move-flip", { n: 120, layout: 3 }],
    ["top", "move-top", { n: 20, layout: 1 }],
    ["bulk", "move-bulk", { n: 9, layout: 2 }],
    ["grandparent", "move-grandparent", { n: 16, layout: 4 }],
    ["sibling", "move-sibling", { n: 200, layout: 7 }],
    ["to-heavy-side", "move-contrary-crossing", { n: 14, layout: 1 }],
    ["from-balanced", "move-from-balanced", { n: 12, layout: 6 }],
    ["onto-heavy-end", "move-contrary", { n: 24, layout: 3 }],
    ["chain", "chain", { n: 200, shuffle: 1 }],
    ["extreme", "extreme", { n: 199 }],
    ["random", "shuffled", { n: 200 }],
    ...repeated(3, "contrary", "move-contrary-leaf", (copy) => ({ n: 200 - 60 * copy, layout: 2 * copy })),
    ...repeated(12, "haystack", "haystack", (copy) => ({
      n: 200 - (copy % 3),
      levels: 7 - (copy % 4 === 3 ? 1 : 0),
      legs: copy % 5 === 4 ? 1 : 0,
      layout: layoutOf(copy),
    })),
  ]),
  ...planFor("full", [
    ["random", "random"],
    ["shuffled", "haystack", { n: 1999, layout: 2 }],
    ["light", "deep", { maxWeight: 2, shuffle: 1 }],
    ["chain", "chain", { minWeight: 600, shuffle: 1 }],
    ["chain-heaviest", "chain", { minWeight: 1000 }],
    ["chain-heavy", "haystack", { levels: 7, layout: 4 }],
    ["caterpillar", "haystack", { levels: 10, legs: 1, layout: 6 }],
    ["complete", "haystack", { levels: 10, layout: 0 }],
    ["bottom-up", "bottom-up"],
    ["extreme", "extreme", { shuffle: 1 }],
    ["balanced", "balanced", { shuffle: 1 }],
    ["displaced", "displaced", { shuffle: 1 }],
    ["stay", "stay", { shuffle: 1 }],
    ["flip", "move-flip", { layout: 1 }],
    ["up", "move-up", { layout: 3 }],
    ["down", "move-down", { layout: 0, coreWeight: 20 }],
    ["leaf", "move-contrary-leaf", { layout: 5 }],
    ["branch", "move-contrary", { layout: 6 }],
    ["to-heavy-side", "move-contrary-crossing", { layout: 6 }],
    ["from-light-end", "move-contrary", { layout: 1 }],
    ["onto-heavy-end", "haystack", { layout: 5 }],
    ["onto-balanced", "move-onto-balanced", { layout: 2 }],
    ...repeated(38, "haystack", "haystack", (copy) => ({ layout: layoutOf(copy) })),
  ]),
];
