// The group is a string of islands, and every link between two of them decides the answer.

import type { Nest } from "../../../validators/monkey.js";
import type { ParameterValues } from "../../family.js";
import type { Random } from "../../random.js";
import { slipTables } from "../slips.js";
import { Layout } from "./layout.js";
import { fatigueOf } from "./offsets.js";

/** The first few tries have links of the length asked for, and each later one has them shorter. */
const TRIES = { atLength: 4, all: 12 };

const FEW_SWINGS = 4;

interface Parts {
  /** The ends of the first link, if there is one. */
  ends: Nest[];
  group: Nest[];
  others: Nest[];
}

const alternately = (first: readonly Nest[], second: readonly Nest[]): Nest[] =>
  Array.from({ length: Math.max(first.length, second.length) }, (_, place) => [
    ...first.slice(place, place + 1),
    ...second.slice(place, place + 1),
  ]).flat();

/** Faults at the start of the input and at its end want opposite things, so no one order shows them all. */
export const ORDERS: readonly { name: string; list(parts: Parts): Nest[] }[] = [
  { name: "the group last", list: ({ ends, group, others }) => [...others, ...group, ...ends] },
  { name: "the group first", list: ({ ends, group, others }) => [...ends, ...group, ...others] },
  {
    name: "one link's ends first and last",
    list: ({ ends, group, others }) => [...ends.slice(1), ...others, ...group, ...ends.slice(0, 1)],
  },
  {
    name: "the group at every second place",
    list: ({ ends, group, others }) => alternately(others, [...ends.slice(1), ...group, ...ends.slice(0, 1)]),
  },
  {
    name: "the group in two runs, which miss the first, middle and last places",
    list({ ends, group, others }) {
      const [half, last] = [group.length >> 1, Math.max(1, others.length - 1)];
      const [before, between, after] = [others.slice(0, 1), others.slice(1, last), others.slice(last)];
      return [...before, ...group.slice(0, half), ...between, ...group.slice(half), ...ends, ...after];
    },
  },
];

/** The length decides the answer, which a recipe must not give away. Its parity is kept, as some mistakes show only at one. */
function drawLength(random: Random, { l, s, length }: ParameterValues): number {
  const wanted = Math.min(length, s - 1);
  const [table] = slipTables(l);
  const parityOf = (each: number): number => fatigueOf(table, each) % 2;
  // Links of a few swings are asked for because they are so few. Others may have two swings more or fewer.
  const leeway = Math.min(
    wanted - 1,
    Math.max(Math.floor(wanted / 7), fatigueOf(table, wanted) > FEW_SWINGS ? 2 * l : 0),
  );
  const lengths = Array.from({ length: 2 * leeway + 1 }, (_, place) => wanted - leeway + place);
  return random.pick(lengths.filter((each) => each < s && parityOf(each) === parityOf(wanted)));
}

function layOut(random: Random, values: ParameterValues): Layout {
  let length = drawLength(random, values);
  for (let attempt = 1; ; attempt++) {
    const layout = new Layout(random, { ...values, length });
    if (layout.lay() || attempt === TRIES.all) return layout;
    if (attempt >= TRIES.atLength) length = Math.max(1, Math.floor(0.85 * length));
  }
}

/** Where there is no room for it, the nests that are left over are scattered. */
export function necklace(random: Random, values: ParameterValues): Nest[] {
  const { archipelago, islands, links } = layOut(random, values);
  const { territory } = archipelago;
  territory.scatterUpTo(values.n);
  const ends = random.shuffle(links.at(0) ?? []).map(([end]) => end);
  const inGroup = new Set(islands.flat());
  const nests = random.shuffle(territory.nests).filter((nest) => !ends.includes(nest));
  const [group, others] = [true, false].map((wanted) => nests.filter((nest) => inGroup.has(nest) === wanted));
  return territory.turned(ORDERS[values.order].list({ ends, group, others }));
}
