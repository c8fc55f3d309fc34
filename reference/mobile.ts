import { type Mobile, NO_ROD, rodsFrom } from "../validators/mobile.js";

export interface Move {
  rod: number;
  /** The free hook that the rod moves to. */
  hook: number;
}

export interface Balancing {
  /** The total of the differences with nothing moved. */
  before: number;
  best: number;
  /** Absent when no move improves on `before`. */
  move?: Move;
}

/** Is shown each move that totals at most the limit it last returned. */
export type MoveVisitor = (rod: number, hook: number, total: number) => number;

/** The mobile renumbered in preorder, so that each rod's own rods follow it in one run. */
function flatten(mobile: Mobile) {
  const rods = Int32Array.from(rodsFrom(mobile));
  const count = rods.length;
  const placeOf = new Int32Array(count);
  for (let place = 0; place < count; place++) placeOf[rods[place]] = place;
  const hangsOn = new Int32Array(count).fill(2 * count);
  const size = new Int32Array(count).fill(1);
  const levels = new Int32Array(count).fill(1);
  const weight = new Int32Array(count);
  const lean = new Int32Array(count);
  const free = new Uint8Array(2 * count + 1);
  for (let place = count - 1; place >= 0; place--) {
    for (let side = 0; side < 2; side++) {
      const hook = 2 * rods[place] + side;
      let load = mobile.weights[hook];
      if (mobile.below[hook] === NO_ROD) free[2 * place + side] = 1;
      else {
        const child = placeOf[mobile.below[hook]];
        hangsOn[child] = 2 * place + side;
        size[place] += size[child];
        levels[place] = Math.max(levels[place], levels[child] + 1);
        load += weight[child];
      }
      weight[place] += load;
      lean[place] += side === 0 ? load : -load;
    }
  }
  return { rods, hangsOn, size, levels, weight, lean, free };
}

/** Tries every move in O(N²) and returns the total with nothing moved. */
export function visitMoves(mobile: Mobile, visit: MoveVisitor): number {
  const { rods, hangsOn, size, levels, weight, lean, free } = flatten(mobile);
  const count = rods.length;
  const before = lean.reduce((sum, difference) => sum + Math.abs(difference), 0);
  // How the total changes when the moved weight hangs at or under each hook; the last is the ceiling.
  // Depth × weight peaks at 1000 × 2,000,000, which fits 32 bits.
  const change = new Int32Array(2 * count + 1);
  let limit = Number.POSITIVE_INFINITY;

  const leanAtRest = lean.slice();
  const detach = (place: number): number => {
    const load = weight[place];
    let gained = 0;
    for (let hook = hangsOn[place]; hook < 2 * count; hook = hangsOn[hook >> 1]) {
      const old = lean[hook >> 1];
      const now = (hook & 1 ? old + load : old - load) | 0;
      lean[hook >> 1] = now;
      gained += Math.abs(now) - Math.abs(old);
    }
    return gained;
  };
  const tryHooks = (moved: number, detached: number): void => {
    const load = weight[moved];
    let allowed = limit - detached;
    const rodsLeft = count - size[moved];
    for (let place = 0; place < count; place++) {
      // On its way down, the load lowers no rod's difference by more than itself.
      if (place === moved || change[hangsOn[place]] - load * Math.min(levels[place], rodsLeft) > allowed) {
        place += size[place] - 1;
        continue;
      }
      const difference = lean[place];
      const base = (change[hangsOn[place]] - Math.abs(difference)) | 0;
      const left = (base + Math.abs((difference + load) | 0)) | 0;
      const right = (base + Math.abs((difference - load) | 0)) | 0;
      change[2 * place] = left;
      change[2 * place + 1] = right;
      if (left > allowed && right > allowed) continue;
      for (let hook = 2 * place; hook < 2 * place + 2; hook++) {
        if (!free[hook] || change[hook] > allowed) continue;
        limit = visit(rods[moved], 2 * rods[place] + (hook & 1), detached + change[hook]);
        allowed = limit - detached;
      }
    }
  };

  for (let moved = 1; moved < count; moved++) {
    tryHooks(moved, before + detach(moved));
    // Copying is quicker than climbing a deep mobile again.
    lean.set(leanAtRest);
  }
  return before;
}

export function balanceMobile(mobile: Mobile): Balancing {
  let best = Number.POSITIVE_INFINITY;
  let move: Move | undefined;
  const before = visitMoves(mobile, (rod, hook, total) => {
    best = total;
    move = { rod, hook };
    return total - 1;
  });
  return best < before ? { before, best, move } : { before, best: before };
}
