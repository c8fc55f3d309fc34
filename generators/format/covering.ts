import type { Random } from "../random.js";
import type { Factor, Level, Shapes } from "./factors.js";

/** What one level is worth alone, at each scale, beside its meeting with another. */
const ALONE_WORTH = 12;
/** What a level is worth again once it has been used, so that tests stay varied when all pairs have met. */
const AGAIN_WORTH = 2;

export interface Combination {
  labels: string[];
  shapes: Shapes;
}

/** Chooses levels test by test, so that each is used at each scale and as many pairs meet as the tests allow, the weightiest first. */
export class Covering {
  private readonly uses = new Map<string, number>();
  private readonly met = new Set<string>();

  constructor(private readonly random: Random) {}

  /** `fixed` has the shapes that the test must have. */
  next(scale: string, factors: readonly Factor[], fixed: Shapes = {}): Combination {
    const shapes = { ...fixed };
    const chosen: { id: string; level: Level; factor: Factor }[] = [];
    const joint = factors.filter(({ isJoint }) => isJoint);
    for (const factor of [...joint, ...this.random.shuffle(factors.filter(({ isJoint }) => !isJoint))]) {
      const open = factor.levels.filter((level) =>
        Object.entries(level.shapes).every(
          ([key, shape]) => !Object.hasOwn(shapes, key) || shapes[key] === shape,
        ),
      );
      const candidates = open.map((level) => {
        const id = `${factor.name} ${JSON.stringify(level.shapes)}`;
        const uses = this.uses.get(`${scale} ${id}`) ?? 0;
        const meetings = chosen.filter((other) => !this.met.has(pairId(id, other.id)));
        // The more a level has been used, the less its new meetings count, or the weightiest would take every test.
        const worth =
          (uses === 0 ? ALONE_WORTH : AGAIN_WORTH / uses) +
          meetings.reduce((total, other) => total + Math.min(6, other.level.weight), 0) /
            Math.max(1, chosen.length) /
            (1 + uses / level.weight);
        return { id, level, factor, worth: worth * level.weight * (1 + this.random.float() / 8) };
      });
      const [best] = candidates.sort((a, b) => b.worth - a.worth);
      if (!best) continue;
      // What another level or the theme has set is already in the name.
      const isNews = Object.keys(best.level.shapes).some((key) => !Object.hasOwn(shapes, key));
      Object.assign(shapes, best.level.shapes);
      this.uses.set(`${scale} ${best.id}`, (this.uses.get(`${scale} ${best.id}`) ?? 0) + 1);
      for (const other of chosen) this.met.add(pairId(best.id, other.id));
      chosen.push(isNews ? best : { ...best, level: { ...best.level, label: "" } });
    }
    chosen.sort((a, b) => factors.indexOf(a.factor) - factors.indexOf(b.factor));
    return { labels: chosen.map(({ level }) => level.label).filter(Boolean), shapes };
  }
}

const pairId = (a: string, b: string): string => (a < b ? `${a}\n${b}` : `${b}\n${a}`);
