// Learns from the right solution which inputs matter. docs/automatic-packs.md says how.
import { smallestInputs } from "../../../generators/format/enumerate.js";
import { repeatOfCases, splitCases } from "../../../generators/format/mutation/test-cases.js";
import { createRandom } from "../../../generators/random.js";
import type { ExampleSolution } from "../../problem/contents.js";
import { mapLimited } from "../../system/concurrency.js";
import { Data } from "../../system/data.js";
import { interleaved } from "../../system/group.js";
import { Deadline } from "../deadline.js";
import { fillCaseFiles, hasTestCases } from "./case-files.js";
import { coverFeatures } from "./cover.js";
import { enlargeFinds } from "./enlarge.js";
import {
  byAnswerClass,
  type Exploration,
  type Find,
  type Proposal,
  type Solved,
  trySolving,
} from "./exploration.js";
import { killMutants } from "./mutants.js";
import { findSmallInputs, SMALL_BYTES } from "./small-inputs.js";
import { findLargeThresholds, findSmallThresholds } from "./thresholds.js";
import { catchSolutions } from "./wrong-solutions.js";

/** Of a search's runs, the most that go to listing the smallest inputs. */
const LISTED_SHARE = 1 / 12;
const CASES_FROM_ONE_INPUT = 8;
/** An input is large if it is at least this share of the largest. */
const LARGE_SHARE = 1 / 8;

export interface Start {
  /** The tests that there are already, those to learn from most first. */
  known: readonly Solved[];
  wrong: readonly ExampleSolution[];
  /** The most tests that can be taken. */
  count: number;
}

export interface Discoveries {
  /** Empty unless there are no more inputs in all than can be taken. Everything else is then empty. */
  everyInput: Proposal[];
  /** Every small input that was tried. */
  tried: Find[];
  /** Those that may be worth a test of their own. */
  notable: Find[];
  caseFiles: Proposal[];
  enlarged: Proposal[];
  thresholds: Proposal[];
  /** One for each wrong solution that any input catches. */
  catching: Proposal[];
}

export function isLargeAmong(inputs: readonly Data[]): (input: Data) => boolean {
  const least = Math.max(SMALL_BYTES, LARGE_SHARE * Math.max(...inputs.map(({ size }) => size)));
  return ({ size }) => size >= least;
}

/** In an order that gives each class of answer its turn, and the novel finds theirs first. */
function inTurns(seed: string, novel: readonly Find[], all: readonly Find[]): Find[] {
  const random = createRandom(`${seed}/turns`);
  const finds = new Set([...random.shuffle(novel), ...random.shuffle(all)]);
  return interleaved(byAnswerClass([...finds]));
}

export async function explore(
  setting: Omit<Exploration, "hasCases">,
  { known, wrong, count }: Start,
): Promise<Discoveries> {
  const { outline, examiner, effort, seed } = setting;
  const { format } = outline;
  const textsUpTo = (bytes: number): string[] =>
    known.flatMap(({ input }) => (input.size <= bytes ? input.text() : []));
  const whole = smallestInputs(format, count);
  const hasCases = !whole.isEveryInput && (await hasTestCases(setting, examiner, textsUpTo(SMALL_BYTES)));
  const exploration = { ...setting, hasCases };
  if (whole.isEveryInput) {
    const unhurried = { ...exploration, deadline: Deadline.in(setting.task.session) };
    const solved = await mapLimited(whole.inputs, setting.task.session.jobs, (text) =>
      trySolving(unhurried, Data.of(text), "large"),
    );
    const everyInput = solved.flatMap((each) => (each ? { ...each, reason: "every-input" } : []));
    return { everyInput, tried: [], notable: [], caseFiles: [], enlarged: [], thresholds: [], catching: [] };
  }
  const listed = smallestInputs(
    format,
    Math.ceil(LISTED_SHARE * effort * examiner.runs),
    hasCases ? repeatOfCases(format) : undefined,
  );
  const given = hasCases
    ? textsUpTo(100 * SMALL_BYTES).flatMap((text) => splitCases(format, text, CASES_FROM_ONE_INPUT))
    : textsUpTo(SMALL_BYTES);
  const seeds = given
    .filter(({ length }) => length <= SMALL_BYTES)
    .slice(0, Math.ceil(LISTED_SHARE * examiner.runs));
  const { all, novel } = await findSmallInputs(
    exploration,
    [...seeds, ...listed.inputs],
    listed.isEveryInput,
  );
  const edges = await findSmallThresholds(exploration, novel);
  const tried = inTurns(seed, [...novel, ...edges], all);
  await killMutants(exploration, tried);
  const killers = tried.filter(({ features }) =>
    Object.keys(features).some((name) => name.startsWith("kills:")),
  );
  const notable = [...new Set([...novel, ...edges, ...killers])];

  const best = coverFeatures(notable, 2 * count).map(({ find }) => find);
  const isLarge = isLargeAmong(known.map(({ input }) => input));
  const large = known.filter(({ input }) => isLarge(input));
  const caseFiles = hasCases ? await fillCaseFiles(exploration, best, tried) : [];
  const enlarged = await enlargeFinds(exploration, [...new Set([...best, ...novel])], large);
  const thresholds = await findLargeThresholds(exploration, interleaved([large, enlarged]));
  const catching = await catchSolutions(exploration, wrong, {
    small: [...new Set([...best, ...all.slice(0, listed.inputs.length + seeds.length), ...tried])],
    large: [...known, ...caseFiles, ...enlarged, ...thresholds],
  });
  return { everyInput: [], tried, notable, caseFiles, enlarged, thresholds, catching };
}
