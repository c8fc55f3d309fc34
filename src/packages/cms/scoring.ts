import { SAMPLE } from "../../problem/problem.js";
import { type Group, tidy } from "../../problem/scoring.js";
import { ifPossible } from "../../system/errors.js";
import { type PackageFolder, safeName, uniqueName } from "../common/folder.js";
import type { Section } from "./gen.js";
import type { Settings } from "./settings.js";

/** `stated` is its name as the task has it. */
export type CmsSubtask = Group & { stated?: string };
type Unnamed = Omit<CmsSubtask, "name">;

export const codename = (test: number): string => String(test).padStart(3, "0");
const run = (from: number, count: number): number[] =>
  Array.from({ length: count }, (_, place) => from + place);

/** The tests whose names a pattern or a list gives. A list that has a wrong name gives none. */
function findNamed(given: string | string[], count: number): number[] {
  const names = run(0, count).map(codename);
  if (Array.isArray(given)) return given.every((name) => names.includes(name)) ? given.map(Number) : [];
  const pattern = ifPossible(() => new RegExp(`^(?:${given})`));
  return run(0, count).filter((test) => pattern?.test(names[test]));
}

function fromParameters(
  folder: PackageFolder,
  { file, score_type: type, score_type_parameters: parameters }: Settings,
  count: number,
): Unnamed[] {
  if (type === "Sum") return [{ marks: 100, scoring: "sum", tests: run(0, count) }];
  if (type !== "GroupMin" && type !== "GroupMul")
    throw folder.refusal(file, `the score type ${JSON.stringify(type)}`);
  if (!Array.isArray(parameters))
    throw folder.fault(file, `${type} takes a list of marks, each with its tests`);
  if (new Set(parameters.map(({ tests }) => typeof tests)).size > 1)
    throw folder.fault(
      file,
      "score_type_parameters: every subtask must give its tests in the same way: a count, a pattern or a list",
    );
  let next = 0;
  const selectTests = (given: number | string | string[]): number[] => {
    if (typeof given !== "number") return findNamed(given, count);
    next += given;
    return Number.isInteger(given) && given > 0 && next <= count ? run(next - given, given) : [];
  };
  const groups: Unnamed[] = [];
  for (const { marks, tests: given } of parameters) {
    const tests = selectTests(given);
    if (tests.length === 0)
      throw folder.fault(
        file,
        `score_type_parameters: ${JSON.stringify(given)} does not name tests that the task has`,
      );
    const last = groups.at(-1);
    // Single tests of equal worth are how a sum is said.
    if (
      tests.length === 1 &&
      last?.scoring === "sum" &&
      Math.abs(last.marks / last.tests.length - marks) < 1e-9
    ) {
      last.marks += marks;
      last.tests.push(...tests);
    } else
      groups.push({
        marks,
        tests,
        scoring: tests.length === 1 ? "sum" : type === "GroupMin" ? "min" : "product",
      });
  }
  const used = new Set(groups.flatMap(({ tests }) => tests));
  const unused = run(0, count).find((test) => !used.has(test));
  if (unused !== undefined)
    folder.warn(
      file,
      `score_type_parameters: test ${codename(unused)} is in no subtask, so it is worth nothing`,
    );
  return groups;
}

/** Whether the tests of gen/ are summed. Otherwise each subtask earns what its worst test does. */
function isSummed(folder: PackageFolder, settings: Settings, sections: readonly Section[]): boolean {
  const { file, isTaskMakers, score_type: type, score_type_parameters: parameters } = settings;
  if (!isTaskMakers) {
    if (type !== undefined || parameters !== undefined)
      folder.warn(
        file,
        "score_type is ignored, as it is by CMS, unless score_type, score_type_parameters and n_input are all given",
      );
    return sections[0].marks === undefined;
  }
  if (parameters !== undefined)
    folder.warn(file, "score_type_parameters is ignored, as task-maker takes the marks from gen/");
  if (type === undefined) return sections.length === 1;
  if (!/^(sum|min|groupmin)$/i.test(type))
    throw folder.refusal(file, `the score type ${JSON.stringify(type)}`);
  return /^sum$/i.test(type);
}

function fromSections(folder: PackageFolder, settings: Settings, sections: readonly Section[]): Unnamed[] {
  const scoring = isSummed(folder, settings, sections) ? "sum" : "min";
  const total = tidy(sections.reduce((sum, { marks = 100 }) => sum + marks, 0));
  if (total !== 100) folder.warn("gen", `the subtasks' marks total ${total}, and are scaled to 100`);
  const starts = sections.map((_, place) =>
    sections.slice(0, place).reduce((sum, { lines }) => sum + lines.length, 0),
  );
  return sections.map((section) => {
    const included = new Set([section]);
    for (const name of iterateNeeds(included)) {
      const found = sections.filter((each) => name === "*" || each.name === name);
      if (found.length === 0)
        throw folder.fault("gen", `a subtask depends on ${JSON.stringify(name)}, which is no subtask's name`);
      for (const each of found) included.add(each);
    }
    const tests = sections.flatMap((each, place) =>
      included.has(each) ? run(starts[place], each.lines.length) : [],
    );
    return { stated: section.name, marks: section.marks ?? 100, scoring, tests };
  });
}

/** Goes on to the sections that are added meanwhile. */
function* iterateNeeds(sections: ReadonlySet<Section>): Generator<string> {
  for (const { needs } of sections) yield* needs;
}

export const hasOwnScoring = ({
  isTaskMakers,
  score_type,
  score_type_parameters,
  n_input,
}: Settings): boolean =>
  !isTaskMakers && [score_type, score_type_parameters, n_input].every((value) => value !== undefined);

/** As CMS's loader has it: task.yaml's own parameters, else the subtasks of gen/, else an even sum. Marks total 100. */
export function readSubtasks(
  folder: PackageFolder,
  settings: Settings,
  sections: readonly Section[] | undefined,
  count: number,
): CmsSubtask[] {
  const groups = hasOwnScoring(settings)
    ? fromParameters(folder, settings, count)
    : fromSections(folder, settings, sections ?? [{ needs: [], lines: run(0, count).map(() => ({})) }]);
  const total = groups.reduce((sum, { marks }) => sum + marks, 0);
  if (!(total > 0)) throw folder.fault(settings.file, "the task has no marks to give");
  const taken = new Set([SAMPLE]);
  return groups.map((group, place) => {
    if (group.tests.length === 0) throw folder.fault("gen", `subtask ${place + 1} has no tests`);
    const stated = group.stated ?? (sections?.length === groups.length ? sections[place].name : undefined);
    const name = uniqueName(
      groups.length === 1 ? "all" : safeName(stated ?? "", `subtask-${place + 1}`),
      taken,
    );
    return {
      ...group,
      stated,
      name: place === 0 && group.marks === 0 ? SAMPLE : name,
      marks: (100 * group.marks) / total,
    };
  });
}
