// Writes the tests that a package lacks. docs/auditing.md says how.
import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FOR_A_PACK } from "../../pack/inputs.js";
import type { Pack } from "../../pack/pack.js";
import { SolverFault } from "../../problem/answers.js";
import type { CallOptions } from "../../problem/call-options.js";
import { PartFault } from "../../problem/programs/part.js";
import { isRejected } from "../../problem/submission.js";
import type { Task } from "../../problem/task.js";
import type { RunLimits } from "../../run/executor.js";
import { languageOf } from "../../run/languages/configured.js";
import type { Proposal } from "../../search/exploring/exploration.js";
import { isSearchable } from "../../search/exploring/exploration.js";
import { SMALL_BYTES } from "../../search/exploring/small-inputs.js";
import { testNamer } from "../../search/exploring/test-names.js";
import { QuickRuns } from "../../search/quick-runs.js";
import { findFailure, toTrialInput } from "../../search/subject.js";
import { mapLimited } from "../../system/concurrency.js";
import type { Data } from "../../system/data.js";
import { writingTo } from "../../system/errors.js";
import { nameSome } from "../../system/figures.js";
import { createFolder, type DataTree, writeTree } from "../../system/write.js";
import { wasJudged, wasTried } from "../findings.js";
import type { Trial } from "../trials.js";
import type { AddedTest } from "./added-test.js";
import { endingOf, inferValidLayout } from "./layout.js";
import { learnFormat } from "./learn-format.js";
import { describeReason } from "./reasons.js";
import { proposeTests } from "./search.js";
import { type Trusted, trustValidators } from "./trust.js";
import { cannotStrengthen, type Gate, passes } from "./validators.js";

/** The share of a whole search that fits into about a minute, by the slowest validator's language. */
const EFFORTS = { compiled: 1, python: 0.2, other: 0.05 };

interface Options {
  out: string;
  seed?: string | number;
  limits: RunLimits;
}

type NewTest = AddedTest & { input: Data; answer: Data };

async function effortFor({ runs }: Gate): Promise<number> {
  const programs = await Promise.all(runs.map(({ part }) => part.program()));
  const efforts = programs.map((program) => {
    if (program.kind === "python") return EFFORTS.python;
    return program.kind === "executable" || languageOf(program).runtime ? EFFORTS.other : EFFORTS.compiled;
  });
  return Math.min(...efforts);
}

async function answerTo({ solver, session }: Task, input: Data, name: string): Promise<Data | undefined> {
  try {
    return (await solver.solve(input, `the new test ${name}`, FOR_A_PACK)).output;
  } catch (error) {
    if (!(error instanceof PartFault || error instanceof SolverFault)) throw error;
    session.warn(
      `a valid input is left out, as the accepted solution gives no answer to it: ${error.message}`,
    );
    return undefined;
  }
}

/** Validates and solves each again, in ordinary runs. Nothing that the search said of it is relied on. */
async function confirm(
  task: Task,
  { gates, hasSeveral }: Trusted,
  proposals: readonly Proposal[],
): Promise<NewTest[]> {
  const nameOf = testNamer(task, "", []);
  const confirmed = await mapLimited(proposals, task.session.jobs, async (proposal) => {
    const { input } = proposal;
    const name = nameOf(proposal);
    const fits: string[] = [];
    for (const gate of gates) if (await passes(gate, input)) fits.push(...gate.names);
    if (fits.length === 0) return [];
    const answer = await answerTo(task, input, name);
    if (!answer) return [];
    const reason = describeReason(proposal);
    return [
      { name, reason, fits: hasSeveral ? fits : undefined, catches: [], disputedBy: [], input, answer },
    ];
  });
  return confirmed.flat();
}

/** The tests that a solution fails. One that runs out of time is tried no further. */
async function failedBy(
  task: Task,
  { example }: Trial,
  tests: readonly NewTest[],
  limits: RunLimits,
): Promise<NewTest[]> {
  const program = await task.evaluation.builder.build(example.program);
  if (isRejected(program)) return [];
  const failed: NewTest[] = [];
  for (const test of tests) {
    const failure = await findFailure({ task, program, limits }, toTrialInput(test));
    if (failure) failed.push(test);
    if (failure?.verdict === "TLE") break;
  }
  return failed;
}

function write(out: string, tests: readonly NewTest[]): void {
  const files: DataTree = new Map();
  for (const { name, input, answer } of tests)
    files.set(`${name}.in`, { content: input }).set(`${name}.ans`, { content: answer });
  writingTo(out, () => mkdirSync(dirname(resolve(out)), { recursive: true }));
  createFolder(out, (folder) => writeTree(folder, files));
}

export async function strengthenPackage(
  pack: Pack,
  trials: readonly Trial[],
  { out, seed = "", limits }: Options,
): Promise<AddedTest[]> {
  const { task } = pack;
  const { session } = task;
  if (!isSearchable(task))
    throw cannotStrengthen(
      task,
      "the search learns from a solution's answers, and this kind of task has none of its own",
    );
  const inputs = pack.tests.map(({ input }) => input).sort((a, b) => a.size - b.size);
  const trusted = await trustValidators(task, inputs, endingOf(inputs));
  const layout = await inferValidLayout(inputs, (input) => passes(trusted.widest, input, { cache: true }));
  if (!layout)
    throw cannotStrengthen(
      task,
      "no layout of lines and values fits even its smallest test, so there is nothing to vary",
    );
  if (!layout.fitsAll)
    session.warn(
      "no layout fits all of the package's small tests, so the new ones are varied from only the smallest",
    );

  const quickRuns = new QuickRuns(session);
  const isValid = (input: Data, options?: CallOptions): Promise<boolean> =>
    passes(trusted.widest, input, options ?? (input.size <= SMALL_BYTES ? quickRuns.options : {}));
  const declared = await session.withStatus((say) => {
    say("asking the validators for the bounds");
    return learnFormat(layout, isValid, session.warn);
  });
  const survivors = trials.filter(({ row }) => wasTried(row) && row.score === 100);
  const proposals = await proposeTests(pack, {
    declared,
    isValid,
    wrong: survivors.map(({ example }) => example),
    seed: `package/${seed}`,
    effort: await effortFor(trusted.widest),
  });
  const tests = (await confirm(task, trusted, proposals)).sort((a, b) => a.input.size - b.input.size);

  const accepted = trials.filter(({ row }) => !row.wrong && wasJudged(row));
  const tried = [...accepted, ...survivors];
  const failures = await mapLimited(tried, session.jobs, (trial) => failedBy(task, trial, tests, limits));
  for (const [place, { row }] of tried.entries()) {
    const failed = failures[place];
    for (const test of failed) (row.wrong ? test.catches : test.disputedBy).push(row.name);
    if (!row.wrong && failed.length > 0)
      session.warn(
        `the accepted solution ${row.name} fails ${nameSome(failed.map(({ name }) => name))}, whose answers are the main solution's; find out which is right before you use these tests`,
      );
  }
  write(out, tests);
  return tests.map(({ input, answer, ...added }) => added);
}
