import type { Move } from "../../reference/mobile.js";
import { type Mobile, NO_ROD, rodsFrom } from "../../validators/mobile.js";
import { loadsOf } from "./shapes.js";

/** What a shortcut might look at when it decides that a move is not worth trying. */
export interface MoveTraits {
  /** Rods passed going up from the old hook, and then down to the new one, besides the rod it turns on. */
  up: number;
  down: number;
  movesLeaf: boolean;
  landsOnLeaf: boolean;
  landsOnTop: boolean;
  /** It leaves the lighter end of the rod that it hangs from. */
  leavesLightEnd: boolean;
  /** It lands on the heavier end of its new rod. */
  landsOnHeavyEnd: boolean;
  /** On the rod it turns on, it crosses from the lighter end to the heavier. */
  crossesToHeavyEnd: boolean;
  leavesBalancedRod: boolean;
  landsOnBalancedRod: boolean;
  /** The part of the mobile's weight that moves. */
  share: number;
}

export interface MoveKind {
  name: string;
  about: string;
  fits(traits: MoveTraits): boolean;
  /** For a kind that cannot be hidden in a larger mobile. */
  mostRods?: number;
}

const isContrary = (move: MoveTraits): boolean =>
  move.leavesLightEnd && move.landsOnHeavyEnd && move.down > 0;

export const MOVE_KINDS: readonly MoveKind[] = [
  {
    name: "flip",
    about: "a rod goes to the other end of its own parent",
    fits: ({ up, down }) => up === 0 && down === 0,
  },
  {
    name: "up",
    about: "a rod goes to the free end of one of its ancestors",
    fits: ({ up, down, movesLeaf }) => up > 1 && down === 0 && !movesLeaf,
  },
  {
    name: "grandparent",
    about: "a rod goes to the free end of its parent's parent",
    fits: ({ up, down }) => up === 1 && down === 0,
  },
  {
    name: "sibling",
    about: "a rod goes right under its sibling",
    fits: ({ up, down }) => up === 0 && down === 1,
  },
  {
    name: "bulk",
    about: "most of the weight moves",
    mostRods: 12,
    fits: ({ share }) => share > 0.8,
  },
  {
    name: "from-balanced",
    about: "a rod leaves a parent that was in balance",
    fits: ({ leavesBalancedRod }) => leavesBalancedRod,
  },
  {
    name: "onto-balanced",
    about: "a rod lands on a rod that was in balance",
    fits: ({ landsOnBalancedRod }) => landsOnBalancedRod,
  },
  {
    name: "down",
    about: "a rod goes well down, under its sibling",
    fits: ({ up, down }) => up === 0 && down > 1,
  },
  {
    name: "leaf",
    about: "a bottom rod goes under another, far from it",
    fits: ({ up, down, movesLeaf, landsOnLeaf }) => up > 0 && down > 1 && movesLeaf && landsOnLeaf,
  },
  {
    name: "branch",
    about: "a loaded rod goes to a half-loaded rod on another branch",
    fits: ({ up, down, movesLeaf, landsOnLeaf }) => up > 0 && down > 0 && !movesLeaf && !landsOnLeaf,
  },
  {
    name: "to-heavy-side",
    about: "a rod crosses from the lighter side of a rod to the heavier",
    fits: ({ crossesToHeavyEnd }) => crossesToHeavyEnd,
  },
  {
    name: "from-light-end",
    about: "a rod leaves the lighter end of its parent",
    fits: ({ leavesLightEnd }) => leavesLightEnd,
  },
  {
    name: "onto-heavy-end",
    about: "a rod lands on the heavier end of its new parent",
    fits: ({ down, landsOnHeavyEnd }) => down > 0 && landsOnHeavyEnd,
  },
  {
    name: "contrary",
    about: "a loaded rod leaves a lighter end for the heavier end of a half-loaded rod on another branch",
    fits: (move) => isContrary(move) && move.up > 0 && !move.movesLeaf && !move.landsOnLeaf,
  },
  {
    name: "contrary-leaf",
    about: "a bottom rod leaves a lighter end for a heavier end on another branch",
    fits: (move) => isContrary(move) && move.up > 0 && move.movesLeaf,
  },
  {
    name: "contrary-crossing",
    about: "a loaded rod crosses to the heavier side of a rod, and goes on down",
    fits: (move) => move.crossesToHeavyEnd && move.down > 0 && !move.movesLeaf,
  },
  {
    name: "top",
    about: "a rod goes to the free end of rod 1",
    mostRods: 24,
    fits: ({ landsOnTop }) => landsOnTop,
  },
];

export function traitFinder(mobile: Mobile): (move: Move) => MoveTraits {
  const { below } = mobile;
  const order = rodsFrom(mobile);
  const hangsOn = order.map(() => NO_ROD);
  const depth = order.map(() => 0);
  const load = loadsOf(mobile);
  below.forEach((rod, hook) => {
    if (rod !== NO_ROD) hangsOn[rod] = hook;
  });
  for (const rod of order.slice(1)) depth[rod] = depth[hangsOn[rod] >> 1] + 1;

  const isLeaf = (rod: number): boolean => below[2 * rod] === NO_ROD && below[2 * rod + 1] === NO_ROD;
  const isHeavier = (hook: number): boolean => load[hook] > load[hook ^ 1];

  return ({ rod, hook }) => {
    let from = hangsOn[rod];
    let to = hook;
    while (from >> 1 !== to >> 1) {
      if (depth[from >> 1] > depth[to >> 1]) from = hangsOn[from >> 1];
      else to = hangsOn[to >> 1];
    }
    return {
      up: depth[rod] - 1 - depth[from >> 1],
      down: depth[hook >> 1] - depth[to >> 1],
      movesLeaf: isLeaf(rod),
      landsOnLeaf: isLeaf(hook >> 1),
      landsOnTop: hook < 2,
      leavesLightEnd: isHeavier(hangsOn[rod] ^ 1),
      landsOnHeavyEnd: isHeavier(hook),
      crossesToHeavyEnd: isHeavier(to),
      leavesBalancedRod: load[hangsOn[rod]] === load[hangsOn[rod] ^ 1],
      landsOnBalancedRod: load[hook] === load[hook ^ 1],
      share: (load[2 * rod] + load[2 * rod + 1]) / (load[0] + load[1]),
    };
  };
}
