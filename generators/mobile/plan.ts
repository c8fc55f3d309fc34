import { planFor, repeated } from "../family.js";

/** The moved rod is the last in two of three, and its new parent in the third. */
const layoutOf = (copy: number): number => 2 * (copy % 4) + (copy % 3 === 2 ? 1 : 0);

/** Each of the eight in turn, in an order that is out of step with the other parameters. */
const anyLayout = (copy: number): number => (3 * copy + (copy >> 3)) % 8;

/** Moves within a few rods, which a mobile that has any great imbalance never makes. */
const LOCAL_KINDS = [
  "flip",
  "sibling",
  "flip",
  "grandparent",
  "flip",
  "to-heavy-side",
  "flip",
  "onto-heavy-end",
];

/**
 * Marks are summed, so a fault costs only the tests that show it. A mobile has one best move, so no test shows every fault. The tests
 * are shared among kinds of move that are each unusual in several ways at once, and a few stay plain.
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
    ...repeated(8, "from-top", "from-top", (copy) => ({
      n: 200 - copy,
      rods: copy % 4 === 3 ? 3 : 1,
      heavy: copy % 4 === 3 ? 0 : 1,
      layout: anyLayout(copy),
    })),
    ...repeated(3, "to-top", "deep-move", (copy) => ({
      n: 200,
      depth: 55 + 20 * copy,
      layout: anyLayout(copy),
    })),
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
    ...repeated(12, "haystack", "haystack", (copy) => ({ layout: layoutOf(copy) })),
    ...repeated(20, "deep-haystack", "deep-move", (copy) => ({
      levels: copy % 2 ? 8 : 7,
      depth: 59 + (copy % 5),
      layout: layoutOf(copy),
    })),
    ...repeated(8, "to-top", "deep-move", (copy) => ({
      depth: copy < 6 ? 52 + copy : 97,
      layout: anyLayout(copy),
    })),
    ...repeated(24, "from-top", "from-top", (copy) => ({
      rods: copy % 6 === 5 ? 7 : 1,
      heavy: copy % 6 < 4 ? 1 : 0,
      layout: anyLayout(copy),
    })),
    ...LOCAL_KINDS.map(
      (kind, copy) => [`local-${kind}-${copy + 1}`, `move-${kind}`, { layout: anyLayout(copy) }] as const,
    ),
  ]),
];
