// The kinds of a line. A field of several words is mixed in the same ways.

import { HULLS } from "../../../validators/format/intervals.js";
import type { Branch, Choose, WordField } from "../../../validators/format/model.js";
import type { Random } from "../../random.js";
import { DeadEnd, type DrawState, type Run } from "../draw-state.js";
import type { Outline } from "../outline.js";
import { type ShapeSet, shapeSet } from "../shapes.js";

const MOST_OF_THE_TIME = 0.95;
const MOST_WEIGHTED_KINDS = 8;

/** Which of so many kinds comes at this place of a run. */
export type Mix = (random: Random, kinds: number, run: Run) => number;

export const anyKind: Mix = (random, kinds) => random.int(0, kinds - 1);
const inTurn: Mix = (_, kinds, { place, count }) => Math.floor((place * kinds) / count);

/** The last line is as likely as not to be of another kind, which shows what the others have done. */
function favouring(kind: number, isOnly: boolean): Mix {
  return (random, kinds, run) => {
    const share = isOnly ? 1 : run.place === run.count - 1 ? 0 : MOST_OF_THE_TIME;
    return random.chance(share) ? kind : anyKind(random, kinds, run);
  };
}

/** The names by which shapes refer to them. */
export const kindsOf = (item: Choose | WordField): readonly string[] =>
  item.kind === "word" ? item.words : item.branches.map(({ word }, place) => word ?? String(place + 1));

/** Not those of which a require allows none. */
export const possibleKinds = (item: Choose | WordField, { branchQuotas }: Outline): readonly string[] =>
  kindsOf(item).filter(
    (_, place) =>
      item.kind === "word" ||
      branchQuotas.get(item.branches[place])?.every(({ narrow }) => narrow(HULLS).high >= 1),
  );

export function mixShapes(item: Choose | WordField, outline: Outline): ShapeSet<Mix> {
  const mixes: Record<string, Mix> = {
    random: anyKind,
    alternating: (_, kinds, { place }) => place % kinds,
    "in-turn": inTurn,
    "in-reverse-turn": (random, kinds, run) => kinds - 1 - inTurn(random, kinds, run),
  };
  const weights: Record<string, number> = { random: 6, alternating: 2, "in-turn": 2, "in-reverse-turn": 2 };
  const [kinds, possible] = [kindsOf(item), possibleKinds(item, outline)];
  for (const [place, kind] of kinds.entries()) {
    Object.assign(mixes, {
      [`only-${kind}`]: favouring(place, true),
      [`mostly-${kind}`]: favouring(place, false),
    });
    if (place < MOST_WEIGHTED_KINDS && possible.includes(kind))
      Object.assign(weights, { [`only-${kind}`]: 3 / kinds.length, [`mostly-${kind}`]: 4 / kinds.length });
  }
  const shapes = shapeSet(item.key, mixes, { weights });
  // To keep every seed's bytes, "random" is as good as no request, and a namesake's favourite leaves this one uniform.
  const find = (name: string) =>
    name === "random"
      ? undefined
      : (shapes.find(name) ?? (/^(only|mostly)-/.test(name) ? shapes.usual : undefined));
  return { ...shapes, find };
}

/** The branch that `chooseKind` asks for, or else the next that leaves the input possible. One that must still occur comes first. */
export function takeBranch(
  { lookahead, outline, quotas, random, run }: DrawState,
  { branches, at }: Choose,
  chooseKind: () => number,
): Branch {
  const missing = branches.filter(
    ({ occurrences }) => occurrences && lookahead.values.sums[occurrences.index] === 0,
  );
  const isUrgent = missing.length > 0 && missing.length >= run.count - run.place;
  let first = isUrgent ? branches.indexOf(missing[0]) : chooseKind();
  if (outline.aims && !isUrgent) {
    const verdicts = branches.map((branch) =>
      (outline.branchQuotas.get(branch) ?? []).map((quota) => quotas.verdict(quota, run.place, run.count)),
    );
    const wanted = verdicts.findIndex((own) => own.includes("more"));
    if (wanted >= 0) first = wanted;
    else if (verdicts[first].includes("fewer"))
      first = (first + random.int(1, Math.max(1, branches.length - 1))) % branches.length;
  }
  for (let step = 0; step < branches.length; step++) {
    const taken = branches[(first + step) % branches.length];
    for (const branch of branches) {
      lookahead.set(branch.count, branch === taken ? 1 : 0);
      lookahead.set(branch.position, 1);
    }
    const conditions = outline.branchConditions.get(taken) ?? [];
    if (conditions.length === 0 || lookahead.allows(conditions, taken.body.firstSlot)) return taken;
  }
  throw new DeadEnd({ at, text: "any line of this choose" });
}
