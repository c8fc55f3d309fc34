// Finds out whether a package's validators can decide what is valid.
import type { Task } from "../../problem/task.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import type { Ending } from "./layout.js";
import { cannotStrengthen, type Gate, listGates, passes } from "./validators.js";

const WORDS = "Zebra ~quilt? 7x %% marble\n{ox} -- 3.1.4 Lantern_\n\n@@ fjord\n";
const TESTS_CUT = 3;
const TESTS_COMPARED = 12;

export interface Trusted {
  /** Those that accept a test of the package's and refuse garbage. */
  gates: Gate[];
  /** The one of them that accepts most of the tests. The search keeps to it. */
  widest: Gate;
  /** Whether the package has groups that are validated differently. */
  hasSeveral: boolean;
}

const withoutLastLine = (input: Data): Data =>
  Data.of(
    input
      .text()
      .trimEnd()
      .replace(/[^\n]*$/, ""),
  );

/** Where a test may end in free text, it is still valid without its last line, but hardly without all after its first. */
function cutShort(tests: readonly Data[], ending: Ending): { about: string; input: Data }[] {
  if (ending === "stated")
    return tests.map((test) => ({
      about: "a test with its last line cut off",
      input: withoutLastLine(test),
    }));
  const lines = tests.map((test) => test.text().trimEnd().split("\n"));
  if (ending === "anywhere" || lines.some(({ length }) => length === 1)) return [];
  return lines.map(([first]) => ({ about: "the first line of a test alone", input: Data.of(`${first}\n`) }));
}

/** `valid` are inputs that it accepts, the smallest first. */
async function garbageTakenBy(
  gate: Gate,
  valid: readonly Data[],
  ending: Ending,
): Promise<string | undefined> {
  const garbage = [
    ...(valid[0].size > 0 ? [{ about: "an empty input", input: Data.EMPTY }] : []),
    { about: "random words", input: Data.of(WORDS) },
    ...cutShort(valid.slice(0, TESTS_CUT), ending),
  ];
  for (const { about, input } of garbage) if (await passes(gate, input)) return about;
  return undefined;
}

/** Each is run once by itself, as a gate stops at its first refusal. */
async function assertRunnable(task: Task, gates: readonly Gate[], input: Data): Promise<void> {
  for (const run of new Map(
    gates.flatMap(({ runs }) => runs.map((each) => [each.part, each] as const)),
  ).values())
    await passes({ names: [], runs: [run] }, input).catch((error: unknown) => {
      if (!(error instanceof FarioError)) throw error;
      throw cannotStrengthen(
        task,
        `a new test must pass ${run.part.label}, which cannot run here: ${error.message}`,
      );
    });
}

/** `inputs` are the package's, the smallest first. */
export async function trustValidators(task: Task, inputs: readonly Data[], ending: Ending): Promise<Trusted> {
  const all = listGates(task);
  if (all.length === 0)
    throw cannotStrengthen(task, "it has no input validator, so nothing can say whether a new test is valid");
  await assertRunnable(task, all, inputs[0]);
  const step = Math.ceil(inputs.length / TESTS_COMPARED);
  const compared = inputs.filter((_, place) => place % step === 0 || place === inputs.length - 1);
  const tried = await mapLimited(all, task.session.jobs, async (gate) => {
    const valid: Data[] = [];
    for (const input of compared) if (await passes(gate, input, { cache: true })) valid.push(input);
    const garbage = valid.length > 0 ? await garbageTakenBy(gate, valid, ending) : undefined;
    return { gate, count: valid.length, garbage };
  });
  const lax = tried.find(({ garbage }) => garbage !== undefined);
  if (lax) {
    const labels = [...new Set(lax.gate.runs.map(({ part }) => part.label))];
    const who = `${labels.join(" and ")} ${labels.length > 1 ? "accept" : "accepts"}`;
    const where = all.length > 1 ? ` in ${lax.gate.names.join(", ")}` : "";
    throw cannotStrengthen(
      task,
      `${who} ${lax.garbage}${where}, so nothing can say whether a new test is valid`,
    );
  }
  const useful = tried.filter(({ count }) => count > 0);
  const widest = useful.toSorted((a, b) => a.count - b.count).at(-1)?.gate;
  if (!widest) throw cannotStrengthen(task, "its validators refuse its own tests; `fario audit` says why");
  return { gates: useful.map(({ gate }) => gate), widest, hasSeveral: all.length > 1 };
}
