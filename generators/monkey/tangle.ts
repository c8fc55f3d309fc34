import { type SwingTable, swingRule, swingsBetween } from "../../reference/monkey.js";
import type { Nest } from "../../validators/monkey.js";
import type { ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { near, ORIGIN, plus, squared } from "./points.js";
import { bestOf } from "./search.js";
import { slipTables } from "./slips.js";
import { Territory } from "./territory.js";

const LINKS_TRIED = 300;
/** How far from an end of the link a nest that hides it is looked for. */
const SHIELD_RADIUS = 9;

/** Sixteenths of the compass, so that nests in the same one share an eighth however those are drawn. */
const sectorOf = ({ x, y }: Nest): number => (y <= 0 || y >= x ? -1 : 12 * y < 5 * x ? 0 : 1);

/** The steps towards the far end of `link` that leave it more swings away, the most deceptive first. */
function shieldsOf(table: SwingTable, link: Nest): Nest[] {
  const swings = swingsBetween(table, ORIGIN, link);
  const steps: Nest[] = [];
  for (let x = -SHIELD_RADIUS; x <= SHIELD_RADIUS; x++) {
    for (let y = -SHIELD_RADIUS; y <= SHIELD_RADIUS; y++) {
      const step = { x, y };
      const isNearer = squared(plus(link, step, -1)) < squared(link) && squared(step) < squared(link);
      if (
        isNearer &&
        swingsBetween(table, step, link) > swings &&
        swingsBetween(table, ORIGIN, step) <= swings
      )
        steps.push(step);
    }
  }
  const isAhead = (step: Nest): number => Number(sectorOf(step) >= 0 && sectorOf(step) === sectorOf(link));
  return steps.sort((a, b) => isAhead(b) - isAhead(a));
}

/** An offset that many wrong rules miscount, and that nearer nests can hide. */
function chooseLink(random: Random, { l, s, gap, straight }: ParameterValues): Nest {
  const [truth, ...slipped] = slipTables(l);
  const longest = Math.max(1, Math.floor((s * gap) / 100));
  const draw = (): Nest => {
    const x = random.int(Math.ceil(longest * 0.6), longest);
    return {
      x,
      y: random.int(
        0,
        Math.min(straight ? Math.floor(x / l / 2) : x, Math.floor(Math.sqrt(longest * longest - x * x))),
      ),
    };
  };
  const merit = (link: Nest): number => {
    const swings = swingsBetween(truth, ORIGIN, link);
    const [shield] = shieldsOf(truth, link);
    const isHidden = shield !== undefined && sectorOf(shield) >= 0 && sectorOf(shield) === sectorOf(link);
    const fools = [
      ...slipped.map((table) => swingsBetween(table, ORIGIN, link)),
      Math.ceil(Math.sqrt(squared(link)) / l),
    ];
    return (
      fools.filter((count) => count !== swings).length +
      (shield ? 2 : 0) +
      (isHidden ? 8 : 0) +
      (swingRule(l)(link.x, link.y) && isHidden ? 20 : 0)
    );
  };
  return bestOf(Math.min(LINKS_TRIED, longest * longest), draw, merit);
}

/** Islands of nests, each joined within itself and kept apart from the others. */
export class Islands {
  readonly all: Nest[][] = [[], [], [], []];

  constructor(
    private readonly territory: Territory,
    private readonly table: SwingTable,
    /** The swings of the link that joins the first two. */
    private readonly fatigue: number,
  ) {}

  /** The other two islands are a swing further still, so that a wrong rule does not bring them in instead. */
  add(island: number, nest: Nest, mostSwings = Math.max(1, this.fatigue - 1)): boolean {
    if (!this.territory.isFree(nest)) return false;
    const swingsTo = (other: Nest): number => swingsBetween(this.table, nest, other);
    const isApart = this.all.every(
      (nests, place) =>
        place === island ||
        nests.every((other) => swingsTo(other) > this.fatigue + (place + island > 1 ? 1 : 0)),
    );
    const own = this.all[island];
    if (!isApart || (own.length > 0 && own.every((other) => swingsTo(other) > mostSwings))) return false;
    own.push(nest);
    return this.territory.add(nest);
  }

  /** Walks towards `goal` in strides, each a rest, and then fills the island up to `size`. */
  grow(random: Random, island: number, goal: Nest, size: number, stride: number): void {
    const own = this.all[island];
    const towards = (from: number, to: number): number =>
      from + Math.max(-stride, Math.min(stride, to - from));
    const path = own.slice(0, 1);
    for (let tries = 0; tries < 40 && own.length < size; tries++) {
      const last = path.at(-1) ?? goal;
      const next = near(random, { x: towards(last.x, goal.x), y: towards(last.y, goal.y) }, 1);
      if (squared(plus(last, goal, -1)) > 2 || path.length === 0) if (this.add(island, next)) path.push(next);
    }
    for (let misses = 0; own.length > 0 && own.length < size && misses < 40 * size; ) {
      if (!this.add(island, near(random, random.pick(own), 2 + Math.floor(misses / size)))) misses++;
    }
  }
}

/**
 * Two islands that together are exactly the group, and one pair of nests that joins them. The rest are listed first, and
 * lie further off: as one island just short of the group if N is odd, and as two if it is even. One end of the link is last.
 */
export function tangle(random: Random, values: ParameterValues): Nest[] {
  const { l, s, n } = values;
  const [table] = slipTables(l);
  const link = chooseLink(random, values);
  const territory = new Territory(s, random);
  const islands = new Islands(territory, table, swingsBetween(table, ORIGIN, link));
  const [group, last] = [Math.ceil(n / 2), s - 1];
  const first = group < 8 ? group >> 1 : random.int(Math.ceil(group * 0.35), Math.floor(group * 0.65));
  const sizes = [
    first,
    group - first,
    n % 2 ? n - group : (n - group) >> 1,
    n % 2 ? 0 : Math.ceil((n - group) / 2),
  ];
  const start = { x: s >> 2, y: s >> 4 };
  const ends = [start, plus(start, link)];
  for (const [island, end] of ends.entries())
    if (sizes[island] > 0 && territory.add(end)) islands.all[island].push(end);
  const shields = shieldsOf(table, link);
  for (const [island, end] of ends.entries()) {
    if (islands.all[island].length === 1 && sizes[island] > 1)
      shields.some((step) => islands.add(island, plus(end, step, island ? -1 : 1), Number.POSITIVE_INFINITY));
  }
  const goals = [ORIGIN, { x: last, y: 0 }, { x: 0, y: last }, { x: last, y: last }];
  for (const [island, goal] of goals.entries())
    islands.grow(random, island, goal, sizes[island], Math.max(1, link.x >> 2));
  territory.scatterUpTo(n);
  const deciding = islands.all[random.int(0, 1)].slice(0, 1);
  const inGroup = new Set([...islands.all[0], ...islands.all[1]]);
  const others = territory.nests.filter((nest) => !inGroup.has(nest));
  const [one, other, ...nests] = territory.turned([
    ...ends,
    ...random.shuffle(others),
    ...random.shuffle([...inGroup].filter((nest) => nest !== deciding[0])),
    ...deciding,
  ]);
  const axis = Math.abs(one.x - other.x) > Math.abs(one.y - other.y) ? 1 : 2;
  return values.straight === 0 || values.straight === axis
    ? nests
    : nests.map(({ x, y }) => ({ x: y, y: x }));
}
