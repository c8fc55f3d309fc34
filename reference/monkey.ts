import type { Forest, Nest } from "../validators/monkey.js";
import { gcd } from "./gcd.js";

/** Says whether one swing covers an offset; it sees dx ≥ 0 and dy ≥ 0 and treats them alike. */
export type SwingRule = (dx: number, dy: number) => boolean;

/** The fewest swings for each offset (|dx|, |dy|), at index |dx| × width + |dy|. */
export interface SwingTable {
  width: number;
  swings: Uint16Array;
}

export interface Tour {
  fatigue: number;
  /** The nests of a winning group, by index. */
  group: number[];
  /** Pairs of nests that join the group, none more than `fatigue` swings apart. */
  links: [number, number][];
}

const UNREACHED = 0xffff;

export function swingRule(reach: number): SwingRule {
  return (dx, dy) => dx * dx + dy * dy <= reach * reach && gcd(dx, dy) === 1;
}

/**
 * Searches breadth-first over offsets, folded by the grid's eight symmetries. The swings of a route can
 * be reordered to stay within two swings of the straight line (Steinitz), so that margin loses nothing.
 */
export function swingTable(side: number, reach: number, rule = swingRule(reach)): SwingTable {
  const steps: number[] = [];
  for (let dx = -reach; dx <= reach; dx++) {
    for (let dy = -reach; dy <= reach; dy++) if (rule(Math.abs(dx), Math.abs(dy))) steps.push(dx, dy);
  }
  const limit = side + 2 * reach;
  // A rim of one swing saves testing steps against the edges: the far rim counts as found already.
  const stride = limit + 2 * reach;
  const origin = reach * stride + reach;
  const jumps = Int32Array.from(
    { length: steps.length / 2 },
    (_, i) => steps[2 * i] * stride + steps[2 * i + 1],
  );
  const found = new Uint16Array(stride * stride);
  for (let row = 0; row < limit + reach; row++)
    found.fill(UNREACHED, row * stride, row * stride + limit + reach);
  const queue = new Int32Array(limit * limit);
  found[origin] = 0;
  queue[0] = origin;
  for (let head = 0, tail = 1; head < tail; head++) {
    const from = queue[head];
    for (let i = 0; i < jumps.length; i++) {
      const to = from + jumps[i];
      if (found[to] !== UNREACHED) continue;
      const x = Math.abs(Math.floor(to / stride) - reach);
      const y = Math.abs((to % stride) - reach);
      const folded = origin + Math.max(x, y) * stride + Math.min(x, y);
      if (found[folded] === UNREACHED) {
        found[folded] = found[from] + 1;
        queue[tail++] = folded;
      }
      found[to] = found[folded];
    }
  }
  const swings = new Uint16Array(side * side);
  for (let x = 0; x < side; x++) {
    for (let y = 0; y <= x; y++) {
      swings[x * side + y] = swings[y * side + x] = found[origin + x * stride + y];
    }
  }
  return { width: side, swings };
}

export function swingsBetween({ width, swings }: SwingTable, a: Nest, b: Nest): number {
  return swings[Math.abs(a.x - b.x) * width + Math.abs(a.y - b.y)];
}

export interface Link {
  from: number;
  to: number;
  swings: number;
}

/** A minimum spanning tree, shortest link first: no other link can be the first to join two groups. */
export function spanningLinks(nests: readonly Nest[], { width, swings }: SwingTable): Link[] {
  const xs = Int32Array.from(nests, (nest) => nest.x);
  const ys = Int32Array.from(nests, (nest) => nest.y);
  const outside = Int32Array.from(nests, (_, index) => index);
  const distance = new Int32Array(nests.length).fill(UNREACHED + 1);
  const nearest = new Int32Array(nests.length);
  const links: Link[] = [];
  for (let left = nests.length - 1, newest = left; left > 0; ) {
    let closest = 0;
    let least = UNREACHED + 1;
    for (let slot = 0; slot < left; slot++) {
      const nest = outside[slot];
      const direct = swings[Math.abs(xs[nest] - xs[newest]) * width + Math.abs(ys[nest] - ys[newest])];
      if (direct < distance[nest]) {
        distance[nest] = direct;
        nearest[nest] = newest;
      }
      if (distance[nest] < least) {
        least = distance[nest];
        closest = slot;
      }
    }
    newest = outside[closest];
    outside[closest] = outside[--left];
    links.push({ from: nearest[newest], to: newest, swings: least });
  }
  return links.sort((a, b) => a.swings - b.swings);
}

/** Joins nests along `links` by union-find until some group has `wanted` of them. */
export function joinNests(links: readonly Link[], wanted: number): Tour {
  const parent = Array.from({ length: links.length + 1 }, (_, nest) => nest);
  const size = parent.map(() => 1);
  const rootOf = (nest: number): number => {
    let root = nest;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  let used = 0;
  let winner = 0;
  while (size[winner] < wanted && used < links.length) {
    const { from, to } = links[used++];
    const absorbed = rootOf(from);
    winner = rootOf(to);
    parent[absorbed] = winner;
    size[winner] += size[absorbed];
  }
  const inGroup = (nest: number): boolean => rootOf(nest) === winner;
  return {
    fatigue: used === 0 ? 0 : links[used - 1].swings,
    group: [...parent.keys()].filter(inGroup),
    links: links
      .slice(0, used)
      .flatMap(({ from, to }): [number, number][] => (inGroup(from) ? [[from, to]] : [])),
  };
}

export function tourForest({ reach, side, nests }: Forest): Tour {
  return joinNests(spanningLinks(nests, swingTable(side, reach)), Math.ceil(nests.length / 2));
}
