import { printable } from "../../validators/quote.js";
import type { Pack } from "../pack/pack.js";
import { type Group, groupTests, weigh } from "../problem/scoring.js";
import { FarioError } from "../system/errors.js";
import { type Placed, unknownName } from "./round.js";

/** `placeOf` gives a test's new place, or −1 if it is void. */
function narrowGroup(group: Group, placeOf: (test: number) => number): Group {
  const keep = (tests: readonly number[]): number[] => tests.map(placeOf).filter((place) => place >= 0);
  const shares = group.shares?.filter((_, at) => placeOf(group.tests[at]) >= 0);
  const sum = (some: readonly number[] = []): number => some.reduce((a, b) => a + b, 0);
  return {
    ...group,
    tests: keep(group.tests),
    requires: group.requires && keep(group.requires),
    shares: shares?.map((share) => (share * sum(group.shares)) / sum(shares)),
  };
}

const canBeEarned = ({ tests, shares }: Group): boolean =>
  tests.length > 0 && (shares?.every(Number.isFinite) ?? true);

/** The pack without these tests. The marks of each go to the rest of its subtask. */
export function withoutVoidTests(pack: Pack, voided: readonly Placed[]): Pack {
  if (voided.length === 0) return pack;
  const { task, scheme } = pack;
  const names = pack.tests.map(({ name }) => name);
  const unknown = voided.find(({ name }) => !names.includes(name));
  if (unknown) throw unknownName(unknown, `test of ${task.info.id} called`, names);
  const refuse = ({ place }: Placed, why: string): FarioError =>
    new FarioError(printable(`${place}: ${why}`));

  const groups = scheme?.totals ? scheme.plain : (scheme?.groups ?? groupTests(task.info, pack.tests));
  if (!Array.isArray(groups))
    throw refuse(voided[0], `no test of ${task.info.id} can be void, as its own grader scores it: ${groups}`);
  const kept = pack.tests.filter((test) => voided.every(({ name }) => name !== test.name));
  const newPlaces = new Map(kept.map((test, place) => [test, place]));
  const narrowed = groups.map((group) => narrowGroup(group, (test) => newPlaces.get(pack.tests[test]) ?? -1));
  const emptied = groups.find((group, place) => group.marks > 0 && !canBeEarned(narrowed[place]));
  if (emptied) {
    const last = voided.findLast(({ name }) => emptied.tests.includes(names.indexOf(name))) ?? voided[0];
    throw refuse(
      last,
      `with ${last.name} void, no test is left to take the marks of ${emptied.name}; mend it instead`,
    );
  }
  return {
    ...pack,
    tests: weigh(task.info, kept),
    scheme: scheme && { groups: narrowed.filter(canBeEarned) },
  };
}
