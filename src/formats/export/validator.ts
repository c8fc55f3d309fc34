import type { Pack, Test } from "../../pack/pack.js";
import { SAMPLE } from "../../problem/problem.js";
import { boundFlags, subtaskArgs } from "../../problem/programs/validator.js";
import type { Group } from "../../problem/scoring.js";
import { crossCheckValidator, firstRefusal } from "./cross-check.js";
import { FORMAT_VALIDATOR, pinningValidator, validatorFor } from "./judges-programs.js";
import type { Material } from "./material.js";
import { canBuild, mainFile } from "./portable.js";

/** The flags with which the problem's own validator is run on a test. */
function flagsOfTest({ task }: Pack, test: Test): readonly string[] {
  const { subtasks } = task.info;
  const { program, declared } = task.validator;
  const protocol = program ? (program.protocol ?? "testlib") : "kattis";
  const subtask = subtasks.find(({ name }) => name === test.subtask);
  if (declared && program) return boundFlags(subtask ?? {});
  // A validator that takes its bounds as arguments needs some for a sample too.
  const forSample = subtasks.at(-1)?.validatorArgs;
  return test.validatorArgs ?? (subtask ? undefined : forSample) ?? subtaskArgs(protocol, subtasks, subtask);
}

/** A group has one set of flags: those of its last test that is its own, which are usually the loosest. */
function flagsOfGroup(pack: Pack, group?: Group): readonly string[] {
  const { task, tests } = pack;
  const members = group
    ? group.tests.map((test) => tests[test])
    : tests.filter(({ subtask }) => subtask === SAMPLE);
  const subtask = task.info.subtasks.find(({ name }) => name === group?.name);
  if (subtask) return flagsOfTest(pack, { ...members[0], subtask: subtask.name, validatorArgs: undefined });
  const order = (test: Test): number => task.info.subtasks.findIndex(({ name }) => name === test.subtask);
  const last = members.toSorted((a, b) => order(a) - order(b)).at(-1);
  if (!last) return [];
  // Tests of several subtasks need not all fit the last one.
  const isMixed = members.some((test) => test.subtask !== last.subtask && test.subtask !== SAMPLE);
  return flagsOfTest(pack, isMixed ? { ...last, subtask: SAMPLE } : last);
}

function noteLostFlags(pack: Pack, groups: readonly Group[], note: Material["note"]): void {
  const kept = new Set<number>();
  for (const group of groups) {
    const flags = flagsOfGroup(pack, group).join(" ");
    for (const test of group.tests)
      if (flagsOfTest(pack, pack.tests[test]).join(" ") === flags) kept.add(test);
  }
  const lost = new Set(pack.tests.filter((_, test) => !kept.has(test)).map(({ subtask }) => subtask));
  lost.delete(SAMPLE);
  if (lost.size > 0)
    note(
      `validator: each exported group has one set of arguments, so some tests lose their own, in: ${[...lost].join(", ")}`,
    );
}

/** The problem's own validator if it holds as it will be run there, and else one that takes just these inputs. */
export async function chooseValidator(
  pack: Pack,
  groups: readonly Group[],
  note: Material["note"],
): Promise<Pick<Material, "validator" | "validatorFlags">> {
  const { task, tests } = pack;
  const validatorFlags = (group?: Group): readonly string[] => flagsOfGroup(pack, group);
  const pinned = (why: string) => {
    note(`${why}, so the validator accepts only the exported inputs`);
    return { validator: pinningValidator(pack), validatorFlags: () => [] };
  };
  const validator = await validatorFor(task);
  if (typeof validator === "string") return pinned(validator);
  if (canBuild(validator)) {
    if (task.tests.kind === "planned")
      await crossCheckValidator(pack, validator, (test) => flagsOfTest(pack, test));
    const samples = [...tests.keys()].filter((test) => tests[test].subtask === SAMPLE);
    const calls = [undefined, ...groups].flatMap((group) => {
      const flags = validatorFlags(group);
      return (group?.tests ?? samples).map((test) => ({ test: tests[test], flags }));
    });
    const refusal = await firstRefusal(task, validator, calls);
    if (refusal !== undefined)
      return pinned(`the problem's validator does not take ${refusal} as the package would run it`);
  }
  noteLostFlags(pack, groups, note);
  const { otherPaths = [], hasRulesBeyondFormat } = task.validator;
  if (hasRulesBeyondFormat && mainFile(validator) === FORMAT_VALIDATOR)
    note(
      "validator: the exported one holds inputs to the format, and not to the further rules of `validate`",
    );
  if (otherPaths.length > 0)
    note(`validator: only one is exported, so these are left out: ${otherPaths.join(", ")}`);
  return { validator, validatorFlags };
}
