import { type SwingTable, swingsBetween } from "../../../reference/monkey.js";
import type { Nest } from "../../../validators/monkey.js";
import type { Random } from "../../random.js";
import { near } from "../points.js";
import type { Territory } from "../territory.js";

/** Nests that are joined without a link. The first is the one that links start from. */
export type Island = Nest[];

const MOST_MISSES = 80;

/** Islands in a territory. No two nests of different islands are within `fatigue` swings, but for the ends of a link. */
export class Archipelago {
  private readonly islandOf: Island[] = [];

  constructor(
    readonly territory: Territory,
    readonly table: SwingTable,
    readonly fatigue: number,
  ) {}

  isApart(nest: Nest, { own, linked }: { own?: Island; linked?: Nest } = {}): boolean {
    const { territory, table, fatigue, islandOf } = this;
    if (!territory.isFree(nest)) return false;
    // The newest are the likeliest to be near.
    for (let index = islandOf.length - 1; index >= 0; index--) {
      const other = territory.nests[index];
      if (islandOf[index] !== own && other !== linked && swingsBetween(table, nest, other) <= fatigue)
        return false;
    }
    return true;
  }

  /** It is apart from the other islands, and nearer to this one than a link is long. */
  canJoin(nest: Nest, own: Island): boolean {
    const reach = Math.max(1, this.fatigue - 1);
    return (
      this.isApart(nest, { own }) && own.some((other) => swingsBetween(this.table, nest, other) <= reach)
    );
  }

  /** Builds on a free tree, and returns the island, which is a new one unless it was given. */
  add(nest: Nest, island: Island = []): Island {
    island.push(nest);
    this.islandOf.push(island);
    this.territory.add(nest);
    return island;
  }

  /** Adds up to `count` nests to an island, each within about `spread` of one that it has. */
  grow(random: Random, island: Island, count: number, spread: number): void {
    const size = island.length + count;
    for (let misses = 0; island.length < size && misses < MOST_MISSES; misses++) {
      const nest = near(random, random.pick(island), spread + (misses >> 2));
      if (!this.canJoin(nest, island)) continue;
      this.add(nest, island);
      misses = 0;
    }
  }
}
