import type { Forest, Nest } from "../validators/monkey.js";
import { swingRule, swingsBetween, swingTable } from "./monkey.js";

const spanBetween = (a: Nest, b: Nest): number => Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));

/** For each pair of nests, the trees of a route with the fewest swings, both ends included. It may leave the territory. */
export function findRoutes({ reach, side }: Omit<Forest, "nests">, pairs: readonly Nest[][]): Nest[][] {
  const span = Math.max(0, ...pairs.map(([from, to]) => spanBetween(from, to)));
  const table = swingTable(span + 1 + 2 * reach, reach);
  const canSwing = swingRule(reach);
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, place) => place - reach);
  const swings = offsets.flatMap((x) =>
    offsets.filter((y) => canSwing(Math.abs(x), Math.abs(y))).map((y) => ({ x, y })),
  );
  const isOutside = ({ x, y }: Nest): boolean => Math.min(x, y) < 0 || Math.max(x, y) >= side;
  return pairs.map(([from, to]) => {
    const detour = (tree: Nest): number =>
      Math.hypot(tree.x - to.x, tree.y - to.y) + (isOutside(tree) ? reach : 0);
    const route = [from];
    for (let left = swingsBetween(table, from, to) - 1; left >= 0; left--) {
      const here = route[route.length - 1];
      const next = swings
        .map(({ x, y }) => ({ x: here.x + x, y: here.y + y }))
        .filter((tree) => spanBetween(tree, to) < table.width && swingsBetween(table, tree, to) === left);
      route.push(next.reduce((best, tree) => (detour(tree) < detour(best) ? tree : best)));
    }
    return route;
  });
}
