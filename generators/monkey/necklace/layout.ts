import type { Nest } from "../../../validators/monkey.js";
import type { ParameterValues } from "../../family.js";
import type { Random } from "../../random.js";
import { near, plus, squared } from "../points.js";
import { slipTables } from "../slips.js";
import { Territory } from "../territory.js";
import { Archipelago, type Island } from "./archipelago.js";
import { Exposure } from "./exposure.js";
import { anyWay, canBeHidden, fatigueOf, isTight, offsetsOf, shieldsOf, slantOf } from "./offsets.js";

const TRIES = { start: 40, link: 150, hiddenLink: 200, rival: 200, miss: 30 };
/** So many islands beyond the crowded ones are laid before those grow, so that the string has a way out. */
const TAIL = 4;
/** A link that can be hidden counts as this many wrong rules. */
const HIDDEN_WORTH = 4;
/** And each tenth by which the first link misses its slant counts as this many. */
const SLANT_WORTH = 5;

/** The best of some draws that is allowed, if any is. */
function bestAllowed<Item>(
  tries: number,
  draw: () => Item,
  isAllowed: (item: Item) => boolean,
  merit: (item: Item) => number = () => 0,
): Item | undefined {
  return Array.from({ length: tries }, draw)
    .filter(isAllowed)
    .map((item) => ({ item, merit: merit(item) }))
    .sort((a, b) => b.merit - a.merit)
    .at(0)?.item;
}

/** One try at a necklace: a string of islands that is the group, and a decoy that is one nest short of it. */
export class Layout {
  readonly archipelago: Archipelago;
  readonly islands: Island[] = [];
  readonly links: [Island, Island][] = [];
  private readonly decoy: Island = [];
  private readonly exposure: Exposure;
  private readonly offsets: Record<"any" | "tight" | "straight", Nest[]>;
  private readonly groupSize: number;

  constructor(
    private readonly random: Random,
    private readonly values: ParameterValues,
  ) {
    const { l, s, n, length, misses } = values;
    const [table] = slipTables(l);
    const fatigue = fatigueOf(table, length);
    const any = offsetsOf(table, fatigue);
    const orAny = (some: Nest[]): Nest[] => (some.length > 0 ? some : any);
    const [tight, straight] = [
      any.filter((each) => isTight(table, each)),
      any.filter(({ x, y }) => x * y === 0),
    ];
    this.offsets = { any, tight: orAny(tight), straight: orAny(straight) };
    this.archipelago = new Archipelago(new Territory(s, random), table, fatigue);
    this.exposure = new Exposure(l, fatigue);
    this.groupSize = Math.ceil(n / 2) - (misses > 0 ? 1 : 0);
  }

  /** Lays every nest that it can, and says whether that was all of them. */
  lay(): boolean {
    const { random, archipelago, values, islands, decoy } = this;
    const decoySize = Math.min(Math.ceil(values.n / 2) - 1, values.n - this.groupSize - values.misses);
    this.startDecoy(decoySize - values.rivals);
    this.startString();
    this.extendString(Math.min(values.islands, values.crowded + TAIL));
    if (this.links.length === 0) return false;
    this.addRivals(Math.min(values.rivals, decoySize - decoy.length));
    this.addShields();
    this.share(islands.slice(0, values.crowded), values.islands - islands.length);
    this.extendString(values.islands);
    for (let pass = 0; pass < 3; pass++) this.share(islands, 0);
    if (this.lacking > 0) return false;
    this.addMisses();
    archipelago.grow(random, decoy, decoySize - decoy.length, values.decoySpread);
    while (archipelago.territory.nests.length < values.n) {
      const lone = bestAllowed(
        TRIES.start,
        () => archipelago.territory.anywhere(),
        (nest) => archipelago.isApart(nest),
      );
      if (!lone) return false;
      archipelago.add(lone);
    }
    return true;
  }

  private get lacking(): number {
    return this.islands.reduce((count, island) => count - island.length, this.groupSize);
  }

  private startDecoy(size: number): void {
    const { s, decoy, decoySpread } = this.values;
    const [middle, last] = [(s - 1) >> 1, s - 1];
    this.archipelago.add({ x: decoy === 2 ? last : middle, y: decoy === 0 ? middle : last }, this.decoy);
    this.archipelago.grow(this.random, this.decoy, size - 1, decoySpread);
  }

  private startString(): void {
    const { random, archipelago } = this;
    const { margin } = this.values;
    const draw = (): Nest => near(random, { x: margin, y: margin }, 1 + (margin >> 1));
    const start = bestAllowed(TRIES.start, draw, (nest) => archipelago.isApart(nest));
    if (start) this.islands.push(archipelago.add(start));
  }

  /** Links one new island after another. Where the string is stuck, it branches from further back. */
  private extendString(count: number): void {
    const open = [...this.islands];
    for (let from = open.pop(); from && this.islands.length < count && this.lacking > 0; from = open.pop()) {
      const offset = this.chooseLink(from[0]);
      if (!offset) continue;
      const island = this.archipelago.add(plus(from[0], offset));
      this.exposure.addLink(offset);
      this.islands.push(island);
      this.links.push([from, island]);
      open.push(from, island);
    }
  }

  private chooseLink(end: Nest): Nest | undefined {
    const { random, archipelago, values } = this;
    const number = this.links.length + 1;
    const kind =
      number === values.straight ? "straight" : random.chance(values.tight / 100) ? "tight" : "any";
    // A crowded island needs room behind its end.
    const rim = number > values.crowded ? 0 : values.margin >> 1;
    const isAllowed = (nest: Nest): boolean =>
      Math.min(nest.x, nest.y) >= rim &&
      Math.max(nest.x, nest.y) < values.s - rim &&
      archipelago.isApart(nest, { linked: end });
    return bestAllowed(
      number <= values.hidden ? TRIES.hiddenLink : TRIES.link,
      () => anyWay(random, random.pick(this.offsets[kind])),
      (offset) => isAllowed(plus(end, offset)),
      (offset) => this.meritOfLink(number, end, offset),
    );
  }

  private meritOfLink(number: number, end: Nest, offset: Nest): number {
    const { slant, shun, length, hidden } = this.values;
    // A string that keeps away from the decoy has room for more links.
    const placing =
      number === 1
        ? -SLANT_WORTH * Math.floor(Math.abs(slantOf(offset) - slant) / 10)
        : shun * (Math.sqrt(squared(plus(plus(end, offset), this.decoy[0], -1))) / length);
    const hiding = number <= hidden && canBeHidden(this.archipelago.table, offset) ? HIDDEN_WORTH : 0;
    return placing + this.exposure.withLink(offset) + hiding;
  }

  /** Nests of the decoy that are one swing too far from the group, and as near in metres as that allows. */
  private addRivals(count: number): void {
    const { random, archipelago, decoy } = this;
    const offsets = offsetsOf(archipelago.table, archipelago.fatigue + 1);
    for (let added = 0; added < count && offsets.length > 0; added++) {
      const draw = () => {
        const offset = anyWay(random, random.pick(offsets));
        return { offset, nest: plus(random.pick(this.islands)[0], offset) };
      };
      const merit = ({ offset }: { offset: Nest }): number =>
        this.exposure.withRival(offset) + 1 / squared(offset);
      const rival = bestAllowed(TRIES.rival, draw, ({ nest }) => archipelago.canJoin(nest, decoy), merit);
      if (!rival) return;
      archipelago.add(rival.nest, decoy);
      this.exposure.addRival(rival.offset);
    }
  }

  /** Lone nests that are one swing too far from a group that lacks one. Any that a solution thinks nearer lowers its answer. */
  private addMisses(): void {
    const { random, archipelago, values } = this;
    const offsets = offsetsOf(archipelago.table, archipelago.fatigue + 1).sort(
      (a, b) => squared(a) - squared(b),
    );
    for (
      let tried = 0;
      tried < values.misses && archipelago.territory.nests.length < values.n && offsets.length > 0;
      tried++
    ) {
      const offset = offsets[tried % offsets.length];
      const draw = (): Nest => plus(random.pick(this.islands)[0], anyWay(random, offset));
      const miss = bestAllowed(TRIES.miss, draw, (nest) => archipelago.isApart(nest));
      if (miss) archipelago.add(miss);
    }
  }

  private addShields(): void {
    const { archipelago, values } = this;
    for (const link of this.links) {
      const sides = [link, link.toReversed()].map(([island, [far]]) => ({
        island,
        nests: shieldsOf(archipelago.table, plus(far, island[0], -1)).map((step) => plus(island[0], step)),
      }));
      for (let round = 0; round < values.shields; round++) {
        for (const { island, nests } of sides) {
          const shield =
            this.lacking > 0 ? nests.find((nest) => archipelago.canJoin(nest, island)) : undefined;
          if (shield) archipelago.add(shield, island);
        }
      }
    }
  }

  /** Shares out the nests that the group lacks, but for some that are kept back. */
  private share(islands: readonly Island[], keptBack: number): void {
    for (const [place, island] of islands.entries()) {
      const count = Math.ceil((this.lacking - keptBack) / (islands.length - place));
      this.archipelago.grow(this.random, island, count, this.values.spread);
    }
  }
}
