import { MONKEY, type Nest, printForest } from "../../validators/monkey.js";
import { type Family, ImpossibleParameters, type Parameter, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { necklace, ORDERS } from "./necklace/necklace.js";
import { bridge, lattice, threshold } from "./search.js";
import { SLIPS } from "./slips.js";
import { span } from "./span.js";
import { tangle } from "./tangle.js";
import { sharesOf, Territory } from "./territory.js";

const l: Parameter = { about: "longest swing", min: 1, max: MONKEY.maxReach, governs: "L" };
const s: Parameter = { about: "side of the territory", min: 2, max: MONKEY.maxSide, governs: "S" };
const n: Parameter = {
  about: "nests",
  min: 2,
  max: MONKEY.maxNests,
  governs: "N",
  default: ({ s: side = MONKEY.maxSide }) => side * side,
};
const slip: Parameter = {
  about: `the wrong rule to aim at: 0 any, ${SLIPS.map(({ name }, index) => `${index + 1} ${name}`).join(", ")}`,
  min: 0,
  max: SLIPS.length,
  default: 0,
};

type Placer = (random: Random, values: ParameterValues) => Nest[];

function family(name: string, about: string, place: Placer, more: Family["parameters"] = {}): Family {
  return {
    name,
    about,
    parameters: { l, s, n, ...more },
    generate(random, values) {
      if (values.n > values.s * values.s) {
        throw new ImpossibleParameters(`${values.n} distinct nests do not fit a side of ${values.s}`);
      }
      return printForest({ reach: values.l, side: values.s, nests: place(random, values) });
    },
  };
}

/** Lets `build` place what it can, scatters the rest, and hides the order of building. */
function filling(build: (territory: Territory, random: Random, values: ParameterValues) => void): Placer {
  return (random, values) => {
    const territory = new Territory(values.s, random);
    build(territory, random, values);
    territory.scatterUpTo(values.n);
    return territory.turned(random.shuffle(territory.nests));
  };
}

function islandsAt(centres: (last: number) => Nest[]): Placer {
  return filling((territory, _, values) => {
    const places = centres(values.s - 1);
    for (const [island, size] of sharesOf(values.n, places.length).entries()) {
      territory.addAround(places[island], size);
    }
  });
}

const clusters = filling((territory, random, values) => {
  const main = Math.ceil(values.n / 2) + values.surplus;
  for (const size of [main, ...sharesOf(values.n - main, values.clusters - 1)]) {
    territory.addAround(territory.anywhere(), size, random.int(0, values.s >> 4));
  }
});

/** Rows joined at alternate ends, with nests evenly along them: the group is long, thin and needs rests. */
const chain = filling((territory, random, values) => {
  const last = values.s - 1;
  const step = Math.max(1, Math.floor(values.s / Math.sqrt(3 * values.n)));
  let heading = 1;
  for (let x = 0, y = 0, descent = 0; y <= last && territory.nests.length < values.n; ) {
    territory.add({ x, y });
    const stride = step + random.int(0, step >> 2);
    if (descent === 0 && (x + heading * stride < 0 || x + heading * stride > last)) {
      [descent, heading] = [2, -heading];
    }
    if (descent > 0) [y, descent] = [y + stride, descent - 1];
    else x += heading * stride;
  }
});

const collinear = filling((territory, random, values) => {
  const lines = Math.ceil(values.n / values.s);
  const slope = lines === 1 ? values.diagonal : 0;
  const gap = Math.floor(values.s / lines);
  for (const [line, size] of sharesOf(values.n, lines).entries()) {
    // The trees without nests fall into a few gaps, so that the runs between them are far apart.
    const cuts = Array.from({ length: values.runs - 1 }, (_, cut) =>
      Math.round(((cut + 1) * size) / values.runs),
    );
    const gaps = sharesOf(values.s - size, cuts.length).map((width) => width - random.int(0, width >> 3));
    const along = Array.from({ length: size }, (_, nest) =>
      cuts.reduce((x, cut, index) => (nest >= cut ? x + gaps[index] : x), nest),
    );
    for (const x of along) territory.add({ x, y: line * gap + slope * x });
  }
});

const grid: Placer = (random, values) => {
  const width = Math.ceil(Math.sqrt(values.n));
  const spacing = Math.floor((values.s - 1) / (width - 1));
  const nests = Array.from({ length: values.n }, (_, index) => ({
    x: (index % width) * spacing,
    y: Math.floor(index / width) * spacing,
  }));
  return random.shuffle(nests);
};

export const MONKEY_FAMILIES: readonly Family[] = [
  family(
    "sparse",
    "nests anywhere",
    filling((territory, _, values) => territory.scatterUpTo(values.n)),
  ),
  family("clusters", "one cluster of about ⌈N/2⌉ nests, and smaller ones", clusters, {
    clusters: { about: "clusters", min: 2, max: 20, default: 4 },
    surplus: { about: "the main cluster's nests beyond ⌈N/2⌉", min: -1, max: 1, default: -1 },
  }),
  family("chain", "a winding line of nests", chain),
  family("collinear", "nests on one line, or on as few as hold them", collinear, {
    runs: { about: "runs of neighbouring nests on each line", min: 1, max: 200, default: 3 },
    diagonal: { about: "1 lays a single line along the diagonal", min: 0, max: 1, default: 0 },
  }),
  family(
    "corners",
    "an island in each corner",
    islandsAt((last) => [0, last].flatMap((x) => [0, last].map((y) => ({ x, y })))),
  ),
  family(
    "far-apart",
    "three islands as far apart as can be: the largest answers",
    islandsAt((last) => [
      { x: 0, y: 0 },
      { x: last, y: Math.floor(last / 3) },
      { x: Math.floor(last / 3), y: last },
    ]),
  ),
  family("grid", "a full grid, spread evenly when s leaves room", grid, {
    s: {
      ...s,
      default: ({ n: nests }) => (nests ? Math.ceil(Math.sqrt(nests)) : Math.floor(Math.sqrt(n.max))),
    },
  }),
  family("threshold", "searched: a group of one nest more or fewer gives another answer", threshold),
  family("bridge", "searched: one long crossing decides, and wrong swing rules miscount it", bridge, {
    slip,
    gap: { about: "the crossing, as a percentage of the free side", min: 1, max: 45, default: 40 },
  }),
  family("lattice", "searched: every nest is the same short step from the next", lattice, { slip }),
  family(
    "tangle",
    "searched: one link among dense clusters decides, which wrong rules miscount and nearer nests hide",
    tangle,
    {
      gap: { about: "the link, as a percentage of the side", min: 1, max: 50, default: 40 },
      straight: {
        about: "1 lays the link so near the x axis that its route must zigzag, and 2 the y axis",
        min: 0,
        max: 2,
        default: 0,
      },
    },
  ),
  family(
    "span",
    "searched: the deciding link runs from corner to corner along an edge, and wrong rules miscount it",
    span,
    {
      gap: { about: "the link, as a percentage of the side", min: 50, max: 100, default: 80 },
      straight: {
        about: "1 lays the link so near an axis that its route must zigzag",
        min: 0,
        max: 1,
        default: 1,
      },
    },
  ),
  family(
    "necklace",
    "searched: the group is a string of islands that needs every link, beside a crowd that is one nest short",
    necklace,
    {
      length: { about: "about how long a link is, as far as there is room", min: 1, max: 199, default: 60 },
      islands: { about: "islands, as far as there is room", min: 2, max: 500, default: 6 },
      crowded: { about: "how many of them share the group's other nests", min: 1, max: 50, default: 3 },
      spread: { about: "how far apart an island's nests are", min: 1, max: 40, default: 2 },
      margin: { about: "about how far from a corner the string starts", min: 0, max: 60, default: 10 },
      tight: {
        about: "the percentage of links that are as long as their swings allow",
        min: 0,
        max: 100,
        default: 80,
      },
      straight: { about: "which link lies along an axis; 0 for none", min: 0, max: 4, default: 2 },
      slant: { about: "about the slope of the first link, as a percentage", min: 0, max: 100, default: 35 },
      hidden: {
        about: "how many of the first links should have room for a nest right in their way",
        min: 0,
        max: 4,
        default: 1,
      },
      shields: { about: "nests that hide each end of the first few links", min: 0, max: 12, default: 3 },
      decoy: {
        about: "the crowd is 0 in the middle, 1 at an edge or 2 in a corner",
        min: 0,
        max: 2,
        default: 0,
      },
      shun: { about: "how hard the string keeps away from the crowd", min: 0, max: 100, default: 5 },
      decoySpread: { about: "how far apart the crowd's nests are", min: 1, max: 20, default: 1 },
      rivals: { about: "nests of the crowd that miss the group by one swing", min: 0, max: 20, default: 4 },
      misses: {
        about: "lone nests that miss it by one swing; with any, the string is one nest short",
        min: 0,
        max: 400,
        default: 0,
      },
      order: {
        about: `how the nests are listed: ${ORDERS.map(({ name }, index) => `${index} ${name}`).join(", ")}`,
        min: 0,
        max: ORDERS.length - 1,
        default: 0,
      },
    },
  ),
];
