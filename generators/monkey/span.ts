import { swingsBetween } from "../../reference/monkey.js";
import type { Nest } from "../../validators/monkey.js";
import type { ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { ORIGIN } from "./points.js";
import { bestOf } from "./search.js";
import { slipTables } from "./slips.js";
import { Islands } from "./tangle.js";
import { Territory } from "./territory.js";

const LINKS_TRIED = 200;

/** A long offset near the x axis that many wrong rules miscount. With `straight` it is so near that its route must zigzag. */
function chooseLongLink(random: Random, { l, s, gap, straight }: ParameterValues): Nest {
  const [truth, ...slipped] = slipTables(l);
  const longest = Math.max(1, Math.floor(((s - 1) * gap) / 100));
  const draw = (): Nest => {
    const x = random.int(Math.ceil(longest * 0.92), longest);
    return { x, y: random.int(0, Math.floor(straight ? x / l / 3 : x / 5) * (l > 1 ? 1 : 0)) };
  };
  const merit = (link: Nest): number => {
    const counts = [
      ...slipped.map((table) => swingsBetween(table, ORIGIN, link)),
      Math.ceil(Math.sqrt(link.x * link.x + link.y * link.y) / l),
    ];
    return counts.filter((count) => count !== swingsBetween(truth, ORIGIN, link)).length;
  };
  return bestOf(Math.min(LINKS_TRIED, longest), draw, merit);
}

/**
 * The group is two islands in two corners, and their one link runs nearly the whole way along an edge. The other nests are at the far
 * edge, and come first. One end of the link is last.
 */
export function span(random: Random, values: ParameterValues): Nest[] {
  const { l, s, n } = values;
  const [table] = slipTables(l);
  const link = chooseLongLink(random, values);
  const territory = new Territory(s, random);
  const islands = new Islands(territory, table, swingsBetween(table, ORIGIN, link));
  const [group, last] = [Math.ceil(n / 2), s - 1];
  const start = { x: (last - link.x) >> 1, y: 0 };
  const ends = [start, { x: start.x + link.x, y: link.y }];
  // With an even N, the others would be a group by themselves, so they are one fewer.
  const outside = Math.min(n - group, group - 1);
  const sizes = [(n - outside + 1) >> 1, (n - outside) >> 1, outside];
  for (const [island, end] of ends.entries()) if (territory.add(end)) islands.all[island].push(end);
  const trees = random.shuffle(
    Array.from({ length: s * s }, (_, tree) => ({ x: tree % s, y: Math.floor(tree / s) })),
  );
  for (const [island, home] of [ORIGIN, { x: last, y: 0 }, { x: last >> 1, y: last }].entries()) {
    const distance = ({ x, y }: Nest): number => Math.abs(x - home.x) + Math.abs(y - home.y);
    for (const tree of trees
      .filter((each) => 3 * distance(each) <= s)
      .sort((a, b) => distance(a) - distance(b))) {
      if (islands.all[island].length >= sizes[island]) break;
      islands.add(island, tree);
    }
  }
  territory.scatterUpTo(n);
  const deciding = ends[random.int(0, 1)];
  const inGroup = new Set([...islands.all[0], ...islands.all[1]]);
  const others = territory.nests.filter((nest) => !inGroup.has(nest));
  return territory.turned([
    ...random.shuffle(others),
    ...random.shuffle([...inGroup].filter((nest) => nest !== deciding)),
    deciding,
  ]);
}
