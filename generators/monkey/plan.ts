import { planFor, repeated } from "../family.js";

/** Where wrong rules differ most from the true one. At 5 and 13 a swing can be exactly L long. */
const REACHES = [5, 13, 15, 5, 10, 14, 13, 6, 5, 9, 15, 7];
/** Mostly odd, as rounding the half down is the commoner fault. */
const COUNTS = [999, 1000, 997, 999, 1000, 801, 995];

/** The longer the link, the less room the islands have. */
const SPANS = [
  { gap: 76, n: 999 },
  { gap: 90, n: 201 },
  { gap: 76, n: 1000 },
  { gap: 82, n: 601 },
  { gap: 100, n: 7 },
];

/** Marks are summed, so a fault costs only the tests that show it. Most tests are tangles, which show many faults at once. */
export const MONKEY_PLAN = [
  ...planFor("small", [
    ["two-nests", "corners", { l: 2, s: 100, n: 2 }],
    ["tiny-grid", "grid", { l: 1, s: 2, n: 4 }],
    ["far-apart", "far-apart", { l: 1, s: 100, n: 3 }],
    ["corners", "corners", { l: 3, s: 100, n: 4 }],
    ["collinear", "collinear", { l: 3, s: 100, n: 7, runs: 7 }],
    ["diagonal", "collinear", { l: 2, s: 97, n: 6, runs: 4, diagonal: 1 }],
    ["chain", "chain", { l: 1, s: 100, n: 9 }],
    ["sparse", "sparse", { l: 2, s: 40, n: 65 }],
    ["threshold-even", "tangle", { l: 1, s: 100, n: 64, gap: 30 }],
    ["threshold-odd", "tangle", { l: 2, s: 100, n: 65 }],
    ["bridge", "bridge", { l: 3, s: 100, n: 65, slip: 9 }],
    ["bridge-short", "bridge", { l: 2, s: 90, n: 10, slip: 1 }],
    ["cramped", "far-apart", { l: 3, s: 3, n: 3 }],
    ...repeated(8, "span", "span", (copy) => ({
      l: copy % 4 === 3 ? 2 : 3,
      s: 100,
      n: copy % 4 === 1 ? 64 : 65,
      gap: 86 - copy,
    })),
    ...repeated(15, "tangle", "tangle", (copy) => ({
      l: copy % 3 ? 3 : 2,
      s: 100,
      n: copy % 4 < 3 ? 65 : 64,
      gap: 50 - 2 * copy,
      straight: copy % 2 ? 1 + (copy % 3 === 0 ? 1 : 0) : 0,
    })),
  ]),
  ...planFor("full", [
    ["far-apart", "far-apart", { l: 1, n: 3 }],
    ["far-apart-few", "far-apart", { l: 1, s: 199, n: 9 }],
    ["far-islands", "far-apart", { l: 1 }],
    ["sparse", "sparse", { l: 1 }],
    ["bridge-greedy", "bridge", { l: 4, n: 600, slip: 11 }],
    ["chain", "chain", { l: 2, n: 900 }],
    ["clusters", "tangle", { l: 2, n: 999 }],
    ["threshold", "tangle", { l: 3, gap: 35 }],
    ["threshold-odd", "tangle", { l: 4, n: 999, gap: 50 }],
    ["bridge-l5", "tangle", { l: 5 }],
    ["bridge-l6", "bridge", { l: 6, n: 501, slip: 7, gap: 45 }],
    ["bridge-l7", "bridge", { l: 7, n: 999, slip: 8, gap: 30 }],
    ["corners", "corners", { l: 8 }],
    ["bridge-l9", "tangle", { l: 9, n: 999, gap: 17 }],
    ["bridge-l10", "bridge", { l: 10, n: 251, slip: 12, gap: 45 }],
    ["collinear", "collinear", { l: 11, n: 132 }],
    ["lattice-l12", "lattice", { l: 12, n: 150, slip: 7 }],
    ["bridge-l13", "tangle", { l: 13, n: 999, gap: 45 }],
    ["lattice-l13", "lattice", { l: 13, n: 100, slip: 2 }],
    ["far-apart-l14", "far-apart", { l: 14, n: 998 }],
    ["bridge-l15", "tangle", { l: 15, gap: 45 }],
    ["far-apart-l15", "far-apart", { l: 15, n: 150 }],
    ["cramped", "far-apart", { l: 15, s: 14, n: 3 }],
    ["grid", "grid", { l: 15, s: 200 }],
    // Only single steps can add up to more than 255, and only between three small islands.
    ...repeated(6, "exhausting", "far-apart", (copy) => ({ l: 1, n: [5, 7, 8, 11, 13, 15][copy] })),
    ...repeated(4, "span-steps", "span", (copy) => ({ l: 1, n: 999 - 200 * copy, gap: 70 + 5 * copy })),
    ...repeated(30, "span", "span", (copy) => ({
      l: REACHES[copy % REACHES.length],
      ...SPANS[copy % SPANS.length],
      straight: copy % 7 === 6 ? 0 : 1,
    })),
    // One swing decides these, which is where nearer nests hide a link best.
    ...repeated(3, "hidden", "tangle", (copy) => ({ l: 15 - copy, n: 301 + 150 * copy, gap: 7 })),
    // Only the longest swings along an axis show a list of swings that is cut short.
    ...repeated(6, "axis", "tangle", (copy) => ({
      l: 15,
      n: 999,
      gap: 50 - 3 * copy,
      straight: 1 + (copy % 2),
    })),
    ...repeated(30, "tangle", "tangle", (copy) => ({
      l: REACHES[copy % REACHES.length],
      n: COUNTS[copy % COUNTS.length],
      gap: 50 - 2 * (copy % 11),
      straight: copy % 5 < 2 ? 1 + (copy % 5) : 0,
    })),
  ]),
];
