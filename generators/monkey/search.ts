import { joinNests, spanningLinks, swingsBetween } from "../../reference/monkey.js";
import type { Nest } from "../../validators/monkey.js";
import type { ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { slipTables } from "./slips.js";
import { Territory } from "./territory.js";

/** How many slips get the swings from `from` to the nearest of `to` wrong; slip `aim` outweighs the rest. */
function slipsExposed(reach: number, aim: number, from: Nest, to: readonly Nest[]): number {
  const [truth, ...slipped] = slipTables(reach).map((table) =>
    to.reduce((least, nest) => Math.min(least, swingsBetween(table, from, nest)), Number.POSITIVE_INFINITY),
  );
  return slipped.reduce((sum, swings, slip) => sum + (swings === truth ? 0 : slip + 1 === aim ? 100 : 1), 0);
}

export function bestOf<Item>(tries: number, draw: () => Item, merit: (item: Item) => number): Item {
  let best = draw();
  let bestMerit = merit(best);
  for (let attempt = 1; attempt < tries; attempt++) {
    const item = draw();
    const itemMerit = merit(item);
    if (itemMerit > bestMerit) [best, bestMerit] = [item, itemMerit];
  }
  return best;
}

/**
 * An island one nest short of the group, and one nest that completes it across a searched gap. The others
 * are further still, so a group one smaller or one larger gives another answer. The deciding nest is
 * listed last, and the first nest is outside the group.
 */
export function bridge(random: Random, { l, s, n, slip, gap }: ParameterValues): Nest[] {
  const territory = new Territory(s, random);
  const group = Math.ceil(n / 2);
  territory.addAround({ x: 0, y: 0 }, group - 1);
  const island = [...territory.nests];
  const shore = Math.max(0, ...island.map((nest) => nest.x));
  const x = Math.min(s - 1, shore + Math.ceil(((s - shore) * gap) / 100));
  const draw = (): Nest => ({
    x: random.int(Math.ceil(x * 0.85), x),
    y: random.pick([random.int(0, shore), random.int(0, x), random.int(Math.ceil(x * 0.85), x)]),
  });
  const merit = (nest: Nest): number => (territory.isFree(nest) ? slipsExposed(l, slip, nest, island) : -1);
  territory.addAround(bestOf(Math.min(400, 4 * s), draw, merit), 1);
  const deciding = territory.nests[group - 1];
  territory.addAround({ x: 0, y: s - 1 }, 1);
  territory.addAround({ x: s - 1, y: s - 1 }, n - group - 1);
  const [outsider, ...others] = territory.nests.slice(group);
  return territory.turned([outsider, ...random.shuffle([...island, ...others]), deciding]);
}

/** A square lattice whose step, chosen to expose slips, is the only way from nest to nest. */
export function lattice(random: Random, { l, s, n, slip }: ParameterValues): Nest[] {
  const longest = Math.max(1, Math.floor(s / Math.sqrt(n)) - 1);
  const draw = (): Nest => ({ x: random.int(1, longest), y: random.int(0, longest) });
  const merit = (step: Nest): number =>
    step.x * step.x + step.y * step.y > longest * longest
      ? -1
      : slipsExposed(l, slip, step, [{ x: 0, y: 0 }]);
  const step = bestOf(Math.min(200, 2 * longest * longest), draw, merit);
  const territory = new Territory(s, random);
  territory.add({ x: s >> 1, y: s >> 1 });
  for (const { x, y } of territory.nests) {
    for (const sign of [1, -1]) {
      if (territory.nests.length < n) territory.add({ x: x + sign * step.x, y: y + sign * step.y });
      if (territory.nests.length < n) territory.add({ x: x - sign * step.y, y: y + sign * step.x });
    }
  }
  territory.scatterUpTo(n);
  return territory.turned(random.shuffle(territory.nests));
}

/** Clusters, drawn until a group one smaller and a group one larger both give other answers. */
export function threshold(random: Random, { l, s, n }: ParameterValues): Nest[] {
  const group = Math.ceil(n / 2);
  const draw = (): Nest[] => {
    const territory = new Territory(s, random);
    const larger = random.int(1, Math.max(1, group - 1));
    const lone = Math.min(1, group - larger);
    const apart = random.int(0, n - group);
    for (const size of [larger, group - larger - lone, lone, apart, n - group - apart]) {
      territory.addAround(territory.anywhere(), size);
    }
    return random.shuffle(territory.nests);
  };
  const isTelling = (nests: Nest[]): boolean => {
    const links = spanningLinks(nests, slipTables(l)[0]);
    return new Set([-1, 0, 1].map((off) => joinNests(links, group + off).fatigue)).size === 3;
  };
  let nests = draw();
  for (let attempt = 1; attempt < Math.min(200, 2 * n) && !isTelling(nests); attempt++) nests = draw();
  return nests;
}
