import { balanceMobile, visitMoves } from "../../reference/mobile.js";
import type { Mobile } from "../../validators/mobile.js";
import { clamp } from "../family.js";
import type { Random } from "../random.js";
import { type MoveKind, traitFinder } from "./move-kinds.js";
import {
  deepShape,
  displaceRod,
  frame,
  growShape,
  loadsOf,
  renumber,
  shuffledOrder,
  swapEnds,
} from "./shapes.js";

/** Positive once a mobile has the wanted property; below that, nearer to zero is nearer to it. */
type Margin = (mobile: Mobile) => number;

/** Mobiles up to this size are searched whole; larger ones hide a searched core in a balanced frame. */
const LARGEST_UNFRAMED = 24;
const MOST_FRAMES = 30;
const UNREACHABLE = 1e12;

/** By how much the best move of this kind beats every other choice, moving nothing included. */
export function uniqueMoveMargin(kind: MoveKind): Margin {
  return (mobile) => {
    const traitsOf = traitFinder(mobile);
    let wanted = UNREACHABLE;
    let rival = UNREACHABLE;
    const before = visitMoves(mobile, (rod, hook, total) => {
      if (total < wanted && kind.fits(traitsOf({ rod, hook }))) {
        rival = Math.min(rival, wanted);
        wanted = total;
      } else rival = Math.min(rival, total);
      return Math.max(wanted, rival) - 1;
    });
    return Math.min(rival, before) - wanted;
  };
}

/** By how much moving nothing beats every move. */
export function stayMargin(mobile: Mobile): number {
  let best = UNREACHABLE;
  const before = visitMoves(mobile, (_rod, _hook, total) => {
    best = total;
    return total - 1;
  });
  return best - before;
}

function mutate(random: Random, mobile: Mobile, heaviest: number): Mobile {
  if (random.chance(0.3)) return displaceRod(random, mobile);
  const hook = random.int(0, mobile.weights.length - 1);
  const loads = loadsOf(mobile);
  // A nudge would hardly ever bring a rod exactly into balance.
  const change = random.chance(0.2)
    ? loads[hook ^ 1] - loads[hook]
    : random.pick([-1, 1]) * random.logInt(1, heaviest);
  return { ...mobile, weights: mobile.weights.with(hook, clamp(mobile.weights[hook] + change, 1, heaviest)) };
}

interface Quest {
  margin: Margin;
  /** The greatest weight in the searched part. The lighter that is, the deeper the frame can hide it. */
  coreWeight: number;
}

function climb(random: Random, rods: number, { margin, coreWeight }: Quest, steps: number): [Mobile, number] {
  // Deep shapes give most kinds of move, but only bushy ones leave no move worth making.
  const below = random.chance(0.3) ? growShape(rods, () => 0) : deepShape(random, rods, random.int(3, 12));
  let mobile: Mobile = {
    below,
    weights: below.map(() => random.logInt(Math.ceil(coreWeight / 50), coreWeight)),
  };
  let reached = margin(mobile);
  for (let step = 0; step < steps && reached <= 0; step++) {
    const next = mutate(random, mobile, coreWeight);
    const nextMargin = margin(next);
    if (nextMargin >= reached) [mobile, reached] = [next, nextMargin];
  }
  return [mobile, reached];
}

/** Searches for a bounded number of steps. With too few rods for the property, the last try stands. */
export function searchMobile(random: Random, rods: number, quest: Quest): Mobile {
  // Tiny mobiles are the fuzzer's, which gains more from many inputs than from each being hard.
  const [tries, steps] = rods <= 8 ? [rods === 2 ? 12 : 1, 4] : [80, 300];
  let framesLeft = MOST_FRAMES;
  for (let attempt = 1; ; attempt++) {
    const coreRods = rods <= LARGEST_UNFRAMED ? rods : random.int(9, 14);
    const [core, reached] = climb(random, coreRods, quest, steps);
    if (reached <= 0 && attempt < tries) continue;
    const mobile = frame(random, core, rods);
    if (attempt === tries || --framesLeft === 0 || quest.margin(mobile) > 0) return mobile;
  }
}

/**
 * Puts the best move where loops that are off by one miss it. Bit 0 of `layout` makes the moved rod the
 * last and its new parent rod 2, or the reverse; bits 1 and 2 choose the ends it leaves and lands on.
 */
export function arrangeBestMove(random: Random, found: Mobile, layout: number): Mobile {
  const { move } = balanceMobile(found);
  if (!move) return renumber(found, shuffledOrder(random, found));
  let mobile = found;
  const from = found.below.indexOf(move.rod);
  const target = move.hook >> 1;
  if ((from & 1) !== ((layout >> 1) & 1)) mobile = swapEnds(mobile, from >> 1);
  if (target !== from >> 1 && (move.hook & 1) !== ((layout >> 2) & 1)) mobile = swapEnds(mobile, target);
  const [second, last] = layout & 1 ? [move.rod, target] : [target, move.rod];
  const others = shuffledOrder(random, mobile).filter((rod) => rod !== second && rod !== last);
  const order = [...new Set([0, second, ...others, last])];
  return renumber(mobile, order);
}
