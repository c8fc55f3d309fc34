// Explores a package's inputs, and chooses the finds that its own tests lack.
import { repeatOfCases, splitCases } from "../../../generators/format/mutation/test-cases.js";
import { BYTES } from "../../../generators/format/shapes.js";
import type { Format } from "../../../validators/format/model.js";
import { readInput } from "../../../validators/format/read.js";
import type { Pack } from "../../pack/pack.js";
import type { CallOptions } from "../../problem/call-options.js";
import type { ExampleSolution } from "../../problem/contents.js";
import type { DeclaredFormat } from "../../problem/format/declared.js";
import { drawRecipe } from "../../problem/format/draw-recipe.js";
import type { Task } from "../../problem/task.js";
import { answerClassifier, solverSource } from "../../search/answer-classes.js";
import { Deadline } from "../../search/deadline.js";
import { coverFeatures } from "../../search/exploring/cover.js";
import { Examiner } from "../../search/exploring/examiner.js";
import {
  formatRecipe,
  type InputSpace,
  type Proposal,
  type Solved,
  toOption,
} from "../../search/exploring/exploration.js";
import { type Discoveries, explore, isLargeAmong } from "../../search/exploring/explore.js";
import { reasonFor } from "../../search/exploring/features.js";
import { SMALL_BYTES } from "../../search/exploring/small-inputs.js";
import { select } from "../../search/select.js";
import { Refusal } from "../../search/tally.js";
import { Data } from "../../system/data.js";

const MOST = { tests: 50, bytes: 48e6 };
const SHARES = {
  catching: 1000,
  everyInput: 1,
  found: 6,
  foundCase: 2,
  caseFiles: 4,
  enlarged: 1,
  thresholds: 1,
};
/** Of the package's tests, those that the search starts from. */
const KNOWN = { small: 200, large: 4, bytes: 8e6 };
const CASES_OF_A_TEST = 100;
/** A search is bounded by its runs. This is for programs that are far slower than their language suggests. */
const MOST_SECONDS = 150;

export interface Setting {
  declared: DeclaredFormat;
  isValid(input: Data, options?: CallOptions): Promise<boolean>;
  wrong: readonly ExampleSolution[];
  seed: string;
  effort: number;
}

function spaceOf(task: Task, { declared, isValid }: Setting): InputSpace {
  const accept: InputSpace["accept"] = async (input, options) => {
    if (!(await isValid(input, options))) throw new Refusal("the validators refuse it");
  };
  const problem = { id: task.info.id, families: [declared.family], subtasks: [{ name: "all", marks: 100 }] };
  return {
    task,
    outline: declared.outline(),
    accept,
    recipeOf: (args, n) =>
      formatRecipe(
        declared,
        args.some((arg) => arg.startsWith(`${BYTES}=`)) ? args : [...args, `${BYTES}=${KNOWN.bytes}`],
        n,
      ),
    async generate(recipe, seed, options) {
      const input = Data.of(drawRecipe(problem, declared, recipe, seed));
      await accept(input, options);
      return input;
    },
  };
}

/** The smallest and the largest of those that the format can read. */
function startingPoints(format: Format, tests: readonly Solved[]): Solved[] {
  const bySize = tests
    .filter(({ input }) => input.size <= KNOWN.bytes)
    .sort((a, b) => a.input.size - b.input.size);
  const small = bySize.filter(({ input }) => input.size <= 100 * SMALL_BYTES).slice(0, KNOWN.small);
  return [...new Set([...small, ...bySize.slice(-KNOWN.large)])].filter(
    ({ input }) => !readInput(format, input.bytes()).fault,
  );
}

/** The small finds with a feature that none of the `known` tests has, nor any case in them. */
function newFinds(format: Format, { tried, notable }: Discoveries, known: readonly Solved[]): Proposal[] {
  const texts = known.filter(({ input }) => input.size <= 100 * SMALL_BYTES).map(({ input }) => input.text());
  const cases = repeatOfCases(format)
    ? texts.flatMap((text) => splitCases(format, text, CASES_OF_A_TEST))
    : [];
  const own = new Set([...texts, ...cases]);
  const theirs = tried.filter(({ text }) => own.has(text));
  const shown = new Set(theirs.flatMap(({ features }) => Object.keys(features).map(reasonFor)));
  return coverFeatures(
    notable.filter(({ text }) => !own.has(text)),
    3 * MOST.tests,
    theirs,
  )
    .filter(({ isNew, reason }) => isNew || !shown.has(reason))
    .map(({ find, reason }) => ({ ...find, reason }));
}

/** The best come first. Their answers may be from probed or forked runs. */
export async function proposeTests({ task, tests }: Pack, setting: Setting): Promise<Proposal[]> {
  const {
    declared: { format },
    wrong,
    seed,
    effort,
  } = setting;
  const { session } = task;
  const classify = answerClassifier(
    solverSource(task),
    tests.map(({ answer }) => answer),
  );
  const given = tests.map(({ input, answer }) => ({ input, answer, answerClass: classify(answer) }));
  const known = startingPoints(format, given);
  const examiner = await Examiner.open(task, known);
  const deadline = Deadline.in(session, MOST_SECONDS);
  const found = await explore(
    { ...spaceOf(task, setting), seed, effort, mostBytes: MOST.bytes, examiner, classify, deadline },
    { known, wrong, count: MOST.tests },
  );
  if (deadline.hasPassed)
    session.warn(
      `the search was stopped after ${MOST_SECONDS} s, so the same seed may give other tests next time`,
    );
  if (examiner.fault)
    session.warn(
      `the accepted solution fails an input that the validators accept, which is left out: ${examiner.fault.message}\nThe input starts ${JSON.stringify(examiner.fault.input.slice(0, 200))}`,
    );

  const isLarge = isLargeAmong(given.map(({ input }) => input));
  const largeClasses = new Set(
    given.filter(({ input }) => isLarge(input)).map(({ answerClass }) => answerClass.name),
  );
  const isLacking = ({ answerClass }: Solved): boolean => !largeClasses.has(answerClass.name);
  const listOf = (share: number, proposals: readonly Proposal[]) => ({
    share,
    options: proposals.map((proposal) => ({ ...toOption(proposal, isLarge), proposal })),
  });
  const { everyInput, caseFiles, enlarged, thresholds, catching } = found;
  const small = newFinds(format, found, known);
  const lists = [
    listOf(SHARES.everyInput, everyInput),
    listOf(SHARES.catching, catching),
    listOf(caseFiles.length > 0 ? SHARES.foundCase : SHARES.found, small),
    listOf(SHARES.caseFiles, small.length > 0 ? caseFiles : []),
    listOf(SHARES.enlarged, enlarged.filter(isLacking)),
    // The two sides of a threshold are worth most together.
    listOf(SHARES.thresholds, thresholds.some(isLacking) ? thresholds : []),
  ];
  const taken = new Set(given.map(({ input }) => input.hash));
  return select(lists, { count: MOST.tests, bytes: MOST.bytes, given: [], taken }).map(
    ({ proposal }) => proposal,
  );
}
