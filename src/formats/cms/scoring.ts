import { SAMPLE } from "../../problem/problem.js";
import type { Group } from "../../problem/scoring.js";
import { type PackageFolder, safeName } from "../package/folder.js";
import type { Section } from "./gen.js";
import type { Settings } from "./settings.js";

/** `stated` is its name as the task has it. */
export type CmsSubtask = Group & { stated?: string };
type Unnamed = Omit<CmsSubtask, "name">;

export const codename = (test: number): string => String(test).padStart(3, "0");
const run = (from: number, count: number): number[] =>
  Array.from({ length: count }, (_, place) => from + place);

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
  const areCounts = parameters.every(([, tests]) => /^\d+$/.test(tests));
  let next = 0;
  const selectTests = (given: string): number[] => {
    if (areCounts) {
      next += Number(given);
      return next <= count ? run(next - Number(given), Number(given)) : [];
    }
    try {
      const pattern = new RegExp(`^(?:${given})`);
      return run(0, count).filter((test) => pattern.test(codename(test)));
    } catch {
      return [];
    }
  };
  const groups: Unnamed[] = [];
  for (const [marks, given] of parameters) {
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
  return groups;
}

function fromSections(
  folder: PackageFolder,
  { score_type: type }: Settings,
  sections: readonly Section[],
): Unnamed[] {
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
    const isSummed = /^sum$/i.test(type ?? "") || (section.marks === undefined && !/min$/i.test(type ?? ""));
    return { stated: section.name, marks: section.marks ?? 100, scoring: isSummed ? "sum" : "min", tests };
  });
}

/** Goes on to the sections that are added meanwhile. */
function* iterateNeeds(sections: ReadonlySet<Section>): Generator<string> {
  for (const { needs } of sections) yield* needs;
}

/** As CMS's loader has it: task.yaml's own parameters, else the subtasks of gen/, else an even sum. Marks total 100. */
export function readSubtasks(
  folder: PackageFolder,
  settings: Settings,
  sections: readonly Section[] | undefined,
  count: number,
): CmsSubtask[] {
  const isOverridden =
    settings.score_type !== undefined &&
    settings.score_type_parameters !== undefined &&
    settings.n_input !== undefined;
  const groups = isOverridden
    ? fromParameters(folder, settings, count)
    : fromSections(folder, settings, sections ?? [{ needs: [], lines: run(0, count).map(() => ({})) }]);
  const total = groups.reduce((sum, { marks }) => sum + marks, 0);
  if (!(total > 0)) throw folder.fault(settings.file, "the task has no marks to give");
  const taken = new Set([SAMPLE]);
  return groups.map((group, place) => {
    if (group.tests.length === 0) throw folder.fault("gen", `subtask ${place + 1} has no tests`);
    const stated = group.stated ?? (sections?.length === groups.length ? sections[place].name : undefined);
    let name = groups.length === 1 ? "all" : safeName(stated ?? "", `subtask-${place + 1}`);
    while (taken.has(name)) name += "_";
    taken.add(name);
    return {
      ...group,
      stated,
      name: place === 0 && group.marks === 0 ? SAMPLE : name,
      marks: (100 * group.marks) / total,
    };
  });
}
