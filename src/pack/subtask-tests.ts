// Chooses one subtask's automatic tests, from the plan's and from what a search finds.
import { bytesNeeded } from "../../generators/format/limits.js";
import type { Outline } from "../../generators/format/outline.js";
import type { ExampleSolution } from "../problem/contents.js";
import type { AutomaticTests } from "../problem/format/automatic-tests.js";
import type { DeclaredFormat } from "../problem/format/declared.js";
import { subtaskNamed } from "../problem/lookup.js";
import { SAMPLE } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import { answerClassifier, type Classify, solverSource } from "../search/answer-classes.js";
import type { Deadline } from "../search/deadline.js";
import { coverFeatures } from "../search/exploring/cover.js";
import { Examiner, MADE_BY_SEARCH } from "../search/exploring/examiner.js";
import {
  byAnswerClass,
  formatRecipe,
  type InputSpace,
  isSearchable,
  type Proposal,
  type Solved,
  toOption,
} from "../search/exploring/exploration.js";
import { type Discoveries, explore, isLargeAmong } from "../search/exploring/explore.js";
import { testNamer } from "../search/exploring/test-names.js";
import type { JuryFault } from "../search/jury-fault.js";
import { type Option, type OptionList, select } from "../search/select.js";
import { blamingJury } from "../search/subject.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FOR_A_PACK, type Unanswered } from "./inputs.js";
import { drawPlannedTests, MOST_SHARE_OF_ONE } from "./planned-draws.js";
import { scoutPlan } from "./scouted-plan.js";
import { warnOfShortfalls } from "./shortfall.js";
import { solveTest } from "./solve-test.js";
import { storeInput } from "./stored-input.js";

/** Of the tests, while each kind has some left. Single cases add little to files that hold them all, and small draws add little where their answer is always the same. */
const SHARES = {
  catching: 1000,
  bounds: 500,
  planned: 5,
  everyInput: 1,
  plainSmall: 1,
  found: 4,
  foundWhereRare: 8,
  foundCase: 1,
  caseFiles: 4,
  enlarged: 3,
  thresholds: 2,
};
/** A planned test of at most this many bytes, if it is only a random one, is seldom better than one that was searched for. */
const TINY_BYTES = 120;
const TESTS_IN_A_WHOLE_SEARCH = 100;
const LEAST_EFFORT = 0.1;
/** The first has everything at its greatest. The second has a deep structure too, but not the same query over and over. */
const IN_EVERY_SUBTASK = ["largest-all-max", "largest-long-random-values"];
const TESTS_FOR_BOTH = 4;
const BYTES_IN_MANIFEST = 700;

interface PackSoFar {
  seed: string;
  mostBytes: number;
  /** The tests that the pack has already, and the names that are taken. */
  earlier: readonly Unanswered[];
  names: readonly string[];
  wrong: readonly ExampleSolution[];
  deadline: Deadline;
}

export interface SubtaskTests {
  tests: Unanswered[];
  /** With their answers. */
  bytes: number;
  fault?: JuryFault;
}

type TestOption = Option & { make(): Unanswered };

const isPlainSmall = ({ name, input }: Unanswered): boolean =>
  input.size <= TINY_BYTES && /\bsmall-random\b/.test(name);

function spaceOf(task: Task, declared: DeclaredFormat, outline: Outline, subtask: string): InputSpace {
  return {
    task,
    outline,
    accept: (input, options) => task.validator.accept(input, MADE_BY_SEARCH, { subtask, ...options }),
    recipeOf: (args, n) => ({ ...formatRecipe(declared, args, n), subtask }),
    generate: async (recipe, seed, options) =>
      (await task.generators.generate(recipe, seed, recipe.parameters ? options : FOR_A_PACK)).data,
  };
}

async function solveAll(
  task: Task,
  tests: readonly Unanswered[],
): Promise<{ solved: Solved[]; classify: Classify }> {
  const answers = await mapLimited(tests, task.session.jobs + 1, async (test) =>
    isSearchable(task)
      ? (await solveTest(task, test).catch(test.recipe && blamingJury(test.input))).answer
      : Data.EMPTY,
  );
  const classify = answerClassifier(solverSource(task), answers);
  const solved = tests.map(({ input, recipe, seed = "" }, place) => ({
    input,
    answer: answers[place],
    answerClass: classify(answers[place]),
    base: recipe && { recipe, seed, input },
  }));
  return { solved, classify };
}

function withManifestEntry(option: Option, packedBytes = 0): Option {
  return { ...option, bytes: option.bytes + BYTES_IN_MANIFEST + packedBytes };
}

/** As few as will do, since a subtask may have only a handful of tests. Those in `first` are taken in any case. */
function touchingEveryBound(options: readonly TestOption[], first: readonly TestOption[]): TestOption[] {
  const touched = new Set(first.flatMap(({ make }) => make().read?.bounds ?? []));
  const newIn = ({ make }: TestOption): string[] =>
    make().read?.bounds.filter((bound) => !touched.has(bound)) ?? [];
  const chosen = [...first];
  for (;;) {
    const [best] = options.toSorted((a, b) => newIn(b).length - newIn(a).length);
    if (!best || newIn(best).length === 0) return chosen;
    for (const bound of newIn(best)) touched.add(bound);
    chosen.push(best);
  }
}

function proposalLists(
  found: Discoveries,
  count: number,
  isRare: boolean,
): { share: number; proposals: readonly Proposal[] }[] {
  const { everyInput, notable, tried, caseFiles, enlarged, thresholds, catching } = found;
  // The others are there in case the notable ones have too few of a rare answer.
  const finds = [...new Set([...notable, ...tried.slice(0, 4 * count)])];
  const cover = coverFeatures(finds, finds.length).map(({ find, reason }) => ({ ...find, reason }));
  const byClass = byAnswerClass(cover);
  const best = new Set(byClass.flatMap((proposals) => proposals.slice(0, count)));
  return [
    {
      share: caseFiles.length > 0 ? SHARES.foundCase : isRare ? SHARES.foundWhereRare : SHARES.found,
      proposals: cover.filter((each) => best.has(each)),
    },
    { share: SHARES.everyInput, proposals: everyInput },
    { share: SHARES.catching, proposals: catching },
    { share: SHARES.caseFiles, proposals: caseFiles },
    { share: SHARES.enlarged, proposals: enlarged },
    { share: SHARES.thresholds, proposals: thresholds },
  ];
}

const warnOfLostSize = ({ session, info }: Task, subtask: string): void =>
  session.warn(
    `${info.id}: the largest tests of subtask ${subtask} do not fit in the pack, so it may not reach its bounds; give a higher --max-size`,
  );

export async function chooseSubtaskTests(
  task: Task,
  declared: DeclaredFormat,
  automatic: AutomaticTests,
  { seed, mostBytes, earlier, names, wrong, deadline }: PackSoFar,
): Promise<SubtaskTests> {
  const { subtask, wanted: count } = automatic;
  const outline = declared.outline(subtaskNamed(task.info, subtask));
  const seen = new Set(earlier.map(({ input }) => input.hash));
  const draws = await drawPlannedTests(task, outline, await scoutPlan(task, declared, automatic), {
    seed,
    mostBytes,
    seen,
  });
  const samples = earlier.filter((test) => test.subtask === SAMPLE);
  const planned = draws.flatMap(({ name, sizes }) => sizes.map((test) => ({ key: name, test })));
  const { solved, classify } = await solveAll(task, [...samples, ...planned.map(({ test }) => test)]);
  const isLarge = isLargeAmong(solved.map(({ input }) => input));

  const examiner = isSearchable(task) ? await Examiner.open(task, solved) : undefined;
  const effort = Math.min(1, Math.max(LEAST_EFFORT, count / TESTS_IN_A_WHOLE_SEARCH));
  const found =
    examiner &&
    (await explore(
      {
        ...spaceOf(task, declared, outline, subtask),
        seed: `${seed}/${subtask}`,
        effort,
        mostBytes,
        examiner,
        classify,
        deadline,
      },
      { known: solved, wrong, count: count + samples.length },
    ));

  const ofPlan = planned.map(({ key, test }, place): TestOption => {
    const option = withManifestEntry(toOption(solved[samples.length + place], isLarge));
    return { ...option, keys: [...option.keys, key], make: () => test };
  });
  const read = { names: [...new Set(planned.flatMap(({ test }) => test.read?.names ?? []))], bounds: [] };
  const prefix = task.info.subtasks.length > 1 ? `${subtask}-` : "";
  const nameOf = testNamer(task, prefix, [...names, ...planned.map(({ test }) => test.name)]);
  const ofSearch = (proposal: Proposal): TestOption => {
    const { input, base } = proposal;
    const stored = storeInput(input, base);
    const make = (): Unanswered => ({ name: nameOf(proposal), subtask, input, stored, read });
    return { ...withManifestEntry(toOption(proposal, isLarge), stored.packed.length), make };
  };
  // The plan starts with a large random input.
  const usual = ofPlan.at(0)?.answerClass;
  const isPlain = ({ make, answerClass }: TestOption): boolean =>
    isPlainSmall(make()) ||
    (answerClass.isFixed && answerClass.name === usual?.name && /\bsmall-/.test(make().name));
  // A subtask's few tests could otherwise touch each bound in turn, and never have all of them at once.
  const needed =
    task.info.subtasks.length > 1 ? IN_EVERY_SUBTASK.slice(0, count < TESTS_FOR_BOTH ? 1 : 2) : [];
  const extreme = ofPlan.filter(({ make }) => needed.some((label) => make().name.endsWith(label)));
  const lists: OptionList<TestOption>[] = [
    { share: SHARES.bounds, options: touchingEveryBound(ofPlan, extreme) },
    { share: SHARES.planned, options: ofPlan.filter((option) => !isPlain(option)) },
    { share: SHARES.plainSmall, options: ofPlan.filter(isPlain) },
    ...(found ? proposalLists(found, count, usual?.isFixed ?? false) : []).map(({ share, proposals }) => ({
      share,
      options: proposals.map(ofSearch),
    })),
  ];
  const given = solved.slice(0, samples.length).map((sample) => toOption(sample, isLarge));
  const chosen = select(lists, {
    count,
    bytes: mostBytes,
    given,
    taken: seen,
    usual,
  });
  const isTooLarge = ({ bytes }: Pick<Option, "bytes">): boolean => bytes > MOST_SHARE_OF_ONE * mostBytes;
  const tests = chosen.map(({ make }) => make()).sort((a, b) => a.input.size - b.input.size);
  const lacksRoom =
    isTooLarge({ bytes: bytesNeeded(outline) }) ||
    ofPlan.some((option) => isTooLarge(option) && !chosen.includes(option));
  if (lacksRoom) warnOfLostSize(task, subtask);
  else await warnOfShortfalls(task, subtask, outline, tests);
  return {
    tests,
    bytes: chosen.reduce((sum, { bytes }) => sum + bytes, 0),
    fault: examiner?.fault,
  };
}
