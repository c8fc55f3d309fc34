import { chooseScheme } from "../../grade/test-result.js";
import type { Pack } from "../../pack/pack.js";
import { SAMPLE, type Scoring } from "../../problem/problem.js";
import { type Group, isShownToContestants } from "../../problem/scoring.js";
import { FarioError } from "../../system/errors.js";
import { groupBy } from "../../system/group.js";

/** Neither Kattis nor CMS has dependencies or uneven sums, so each becomes groups that they do have. */
function simplified({ shares, requires, ...group }: Group): Group[] {
  const { name, marks, scoring, tests } = group;
  const needed = (own: readonly number[]): number[] =>
    [...new Set([...(requires ?? []), ...own])].sort((a, b) => a - b);
  if (scoring !== "sum") return [requires ? { ...group, tests: needed(tests) } : group];
  const worth = (place: number): number => marks * (shares?.[place] ?? 1 / tests.length);
  const parts = [...groupBy(tests.keys(), (place) => (requires ? place : worth(place))).values()];
  if (parts.length === 1 && !requires) return [group];
  return parts.map((places, part) => ({
    name: `${name}-${part + 1}`,
    marks: places.length * worth(places[0]),
    scoring: requires ? "min" : "sum",
    tests: needed(places.map((place) => tests[place])),
  }));
}

/** The pack's scoring as groups that any scoring judge can say. */
export function exportedGroups(pack: Pack, scoring?: Scoring): Group[] {
  const { groups, plain = groups } = chooseScheme(pack, scoring);
  if (typeof plain === "string")
    throw new FarioError(
      `${pack.task.info.id}: its scoring cannot be carried to another judge, as ${plain}; --scoring replaces it`,
    );
  const onlySamples = ({ marks, tests }: Group): boolean =>
    marks === 0 && tests.every((test) => pack.tests[test].subtask === SAMPLE);
  return plain
    .filter((group) => !onlySamples(group))
    .flatMap(simplified)
    .filter((group) => !onlySamples(group));
}

/** Kattis keeps each test among the samples or in a group, so secret ones that earn nothing get a group of their own. */
export function withUnscoredGroup({ tests }: Pack, groups: readonly Group[]): Group[] {
  const grouped = new Set(groups.flatMap((group) => group.tests));
  const rest = [...tests.keys()].filter((test) => !grouped.has(test) && !isShownToContestants(tests[test]));
  return rest.length === 0
    ? [...groups]
    : [...groups, { name: "unscored", marks: 0, scoring: "min", tests: rest }];
}

export const isPassFail = (groups: readonly Group[]): boolean =>
  groups.length === 1 && groups[0].name === "all" && groups[0].scoring === "pass-fail";
