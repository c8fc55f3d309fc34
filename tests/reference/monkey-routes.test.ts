import { expect, test } from "vitest";
import { swingRule, swingsBetween, swingTable } from "../../reference/monkey.js";
import { findRoutes } from "../../reference/monkey-routes.js";
import { createRandom } from "../../src/index.js";

test("a route is made of legal swings, and of the fewest", () => {
  const random = createRandom("routes");
  for (let reach = 1; reach <= 15; reach++) {
    for (const side of [2, 9, 200]) {
      const table = swingTable(side, reach);
      const anyNest = () => ({
        x: random.pick([0, side - 1, random.int(0, side - 1)]),
        y: random.int(0, side - 1),
      });
      const pairs = Array.from({ length: 20 }, () => [anyNest(), anyNest()]);
      for (const [pair, route] of findRoutes({ reach, side }, pairs).entries()) {
        const [from, to] = pairs[pair];
        expect([route[0], route.at(-1), route.length - 1]).toEqual([
          from,
          to,
          swingsBetween(table, from, to),
        ]);
        const isLegal = ({ x, y }, place) =>
          swingRule(reach)(Math.abs(x - route[place].x), Math.abs(y - route[place].y));
        expect(route.slice(1).every(isLegal)).toBe(true);
      }
    }
  }
});
