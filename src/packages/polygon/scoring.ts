import { quote } from "../../../validators/quote.js";
import type { Subtask } from "../../../validators/subtask.js";
import { SAMPLE } from "../../problem/problem.js";
import { type Group, passFailGroup, tidy } from "../../problem/scoring.js";
import { groupBy } from "../../system/group.js";
import { type PackageFolder, safeName, uniqueName } from "../common/folder.js";
import { DESCRIPTOR, type Testset } from "./descriptor.js";

export interface Marking {
  isScored: boolean;
  subtasks: Subtask[];
  groups: Group[];
  tests: { subtask: string; fullPoints: number; validatorArgs: string[] }[];
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The tests of every group that this one depends on, directly or not. */
function requiredTests(
  folder: PackageFolder,
  declared: Testset["groups"]["group"],
  members: ReadonlyMap<string, number[]>,
  name: string,
): number[] {
  const names = new Set([name]);
  for (const each of names) {
    for (const { group } of declared.find((other) => other.name === each)?.dependencies.dependency ?? []) {
      if (!members.has(group))
        throw folder.fault(
          DESCRIPTOR,
          `group ${JSON.stringify(each)} depends on ${JSON.stringify(group)}, which has no tests`,
        );
      names.add(group);
    }
  }
  return [...names].slice(1).flatMap((each) => members.get(each) ?? []);
}

/** Without points, a problem is passed or failed as a whole. */
export function readMarking(
  folder: PackageFolder,
  { name: testset = "tests", tests: { test: tests }, groups: { group: declared } }: Testset,
): Marking {
  const argsOf = (group?: string): string[] => ["--testset", testset, ...(group ? ["--group", group] : [])];
  const members = groupBy(tests.keys(), (test) => tests[test].group ?? "");
  const found = [...members].map(([name, own]) => {
    const stated = declared.find((each) => each.name === name);
    const isWhole = stated?.["points-policy"] === "complete-group";
    const each = own.map((test) => tests[test].points ?? 0);
    return { name, own, each, isWhole, points: (isWhole && stated.points) || sum(each) };
  });
  for (const { name, points } of declared)
    if (!members.has(name))
      folder.warn(
        DESCRIPTOR,
        `group ${quote(name)} has no tests${points ? `, so its ${points} points are left out` : ""}`,
      );
  for (const { name, each, points } of found) {
    const isDeclared = name === "" || declared.length === 0 || declared.some((group) => group.name === name);
    if (!isDeclared)
      folder.warn(
        DESCRIPTOR,
        `group ${quote(name)} is not among the groups, so its tests are scored one by one`,
      );
    if (sum(each) > 0 && tidy(sum(each)) !== tidy(points))
      folder.warn(
        DESCRIPTOR,
        `group ${quote(name)} is worth ${points} points, though its tests total ${tidy(sum(each))}`,
      );
  }
  const total = sum(found.map(({ points }) => points));
  if (total === 0) {
    return {
      isScored: false,
      subtasks: [{ name: "tests", marks: 100, validatorArgs: argsOf() }],
      groups: [passFailGroup(tests.keys())],
      tests: tests.map(({ sample, group }) => ({
        subtask: sample === "true" ? SAMPLE : "tests",
        fullPoints: 100,
        validatorArgs: argsOf(group),
      })),
    };
  }
  const taken = new Set([SAMPLE]);
  const groups = found.map(({ name: given, own, each, isWhole, points }): Group => {
    const name = uniqueName(safeName(given, "tests"), taken);
    const requires = requiredTests(folder, declared, members, given);
    return {
      name: points === 0 && own.every((test) => tests[test].sample === "true") ? SAMPLE : name,
      marks: (100 * points) / total,
      scoring: isWhole ? "min" : "sum",
      tests: own,
      shares:
        isWhole || each.every((worth) => worth === each[0]) ? undefined : each.map((worth) => worth / points),
      requires: requires.length > 0 ? requires : undefined,
    };
  });
  return {
    isScored: true,
    groups,
    subtasks: groups.flatMap(({ name, marks }, place) =>
      name === SAMPLE
        ? []
        : {
            name,
            marks,
            scoring: found[place].isWhole ? "min" : "sum",
            validatorArgs: argsOf(found[place].name),
          },
    ),
    tests: tests.map(({ group = "", points, sample }) => {
      const place = found.findIndex(({ name }) => name === group);
      const isIdleSample = sample === "true" && !points && !found[place].isWhole;
      return {
        subtask: isIdleSample ? SAMPLE : groups[place].name,
        isSample: sample === "true",
        fullPoints: found[place].isWhole ? found[place].points : (points ?? 0),
        validatorArgs: argsOf(group),
      };
    }),
  };
}
