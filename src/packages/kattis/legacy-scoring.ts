import type { Scheme } from "../../problem/contents.js";
import type { Part } from "../../problem/programs/part.js";
import type { Scored } from "../../problem/results.js";
import { type Group, passFailGroup, tidy } from "../../problem/scoring.js";
import type { Verdict } from "../../run/executor.js";
import type { PackageFolder } from "../common/folder.js";
import type { Config } from "./config.js";
import { aggregate, aggregatorOf, customGrader, type Grade, gradeByDefault } from "./graders.js";
import { type KattisScoring, nameSubtasks, secretGroup, subtaskFinder } from "./scoring.js";
import { type Places, placesIn } from "./tests.js";
import { isNode, type Leaf, listGroups, type Node } from "./tree.js";

const UNKNOWN = Number.POSITIVE_INFINITY;

const flagsOf = ({ settings }: Node): string[] => settings.grader_flags ?? [];
const isCustom = ({ settings }: Node): boolean => settings.grading === "custom";
const breaks = ({ settings }: Node): boolean => settings.on_reject !== "continue";
const forgives = (node: Node): boolean =>
  flagsOf(node).some((flag) => /^(accept_if_any_accepted|always_accept)$/.test(flag));

function topOfRange({ settings }: Node): number {
  const top = Number(settings.range?.trim().split(/\s+/)[1]);
  return Number.isNaN(top) ? UNKNOWN : top;
}

/** The most that a group can score. What a validator or a grader of the package may give is known only by `range`. */
function highestScore(node: Node, validatorScores: boolean): number {
  if (isCustom(node)) return topOfRange(node);
  const scores = node.children.map((child) =>
    isNode(child)
      ? highestScore(child, validatorScores)
      : validatorScores
        ? UNKNOWN
        : (node.settings.accept_score ?? 1),
  );
  return Math.min(topOfRange(node), aggregate(flagsOf(node), scores));
}

/** Which tests may be skipped. Where the order of failures can change a score, none are. */
function skippingGroups(root: Node, subtasks: KattisScoring["subtasks"], places: Places): Group[] {
  return listGroups(root).flatMap((node): Group[] => {
    const tests = placesIn({ ...node, children: node.children.filter((child) => !isNode(child)) }, places);
    const isInOrder = tests.every((test, place) => place === 0 || tests[place - 1] <= test);
    const isLostAtOnce =
      !isCustom(node) &&
      !forgives(node) &&
      aggregatorOf(flagsOf(node)) === "min" &&
      !node.settings.reject_score;
    const marks = subtasks.find((subtask) => listGroups(subtask.node).includes(node))?.marks ?? 0;
    return tests.length === 0
      ? []
      : [
          {
            name: node.name,
            marks,
            scoring: breaks(node) && (isInOrder || isLostAtOnce) ? "min" : "sum",
            tests,
          },
        ];
  });
}

/** The same scoring as plain groups, or why it has no such form. */
function plainGroups(root: Node, subtasks: KattisScoring["subtasks"], places: Places): Group[] | string {
  if (listGroups(root).some(isCustom)) return "it has a grader of its own";
  const secret = secretGroup(root);
  const adds = (node: Node): boolean =>
    aggregatorOf(flagsOf(node)) === "sum" && !breaks(node) && forgives(node);
  const countsSecretAlone =
    root.children.length === 1 || (flagsOf(root).includes("ignore_sample") && !breaks(root));
  if (!countsSecretAlone || (subtasks[0].node !== secret && !adds(secret)))
    return "its groups' scores are not simply added";
  const groups: Group[] = [];
  for (const { name, marks, node } of subtasks) {
    const way = aggregatorOf(flagsOf(node));
    const scoring =
      way === "min" || node.children.length === 1
        ? "min"
        : way !== "max" && !breaks(node) && forgives(node)
          ? "sum"
          : undefined;
    if (!scoring || node.children.some(isNode) || node.settings.reject_score)
      return `${node.name} is scored neither by its worst test nor by a sum`;
    groups.push({ name, marks, scoring, tests: placesIn(node, places) });
  }
  return groups;
}

function evaluator(places: Places, takesScores: boolean, grader?: Part) {
  const gradeByProgram = grader && customGrader(grader);
  const gradeTest = (leaf: Leaf, { verdict, points, score }: Scored): Grade => {
    const { accept_score = 1, reject_score = 0 } = leaf.settings;
    if (verdict === "AC")
      return {
        verdict,
        score: takesScores ? (points ?? (accept_score * (score ?? 100)) / 100) : accept_score,
      };
    return { verdict: verdict === "RE" || verdict === "MLE" ? "RTE" : verdict, score: reject_score };
  };
  return async function evaluate(
    node: Node,
    tests: readonly Scored[],
    graded: Map<Node, Grade>,
  ): Promise<Grade> {
    const grades: Grade[] = [];
    for (const child of node.children) {
      const grade = isNode(child)
        ? await evaluate(child, tests, graded)
        : gradeTest(child, tests[places.get(child) ?? 0]);
      if (grade.verdict !== "SKIP") grades.push(grade);
      if (grade.verdict !== "AC" && grade.verdict !== "SKIP" && breaks(node)) break;
    }
    if (grades.length === 0) return { verdict: "SKIP", score: 0 };
    const grade =
      isCustom(node) && gradeByProgram
        ? await gradeByProgram(flagsOf(node), grades, `data/${node.name}`)
        : gradeByDefault(flagsOf(node), grades);
    graded.set(node, grade);
    return grade;
  };
}

/** problemtools calls this an error of the package. */
function warnOfScoresOutOfRange(folder: PackageFolder, graded: ReadonlyMap<Node, Grade>): void {
  for (const [{ name, settings }, { verdict, score }] of graded) {
    const [least, most] = settings.range?.trim().split(/\s+/).map(Number) ?? [];
    if (score > most + 1e-6 || (verdict === "AC" && score < least - 1e-6))
      folder.warn(
        `data/${name}`,
        `a solution scores ${tidy(score)} here, which is outside the range "${settings.range}"`,
      );
  }
}

/** The most that a validator's score can be worth, where the group's range tells. */
function fullPointsByTest(root: Node): Map<Leaf | Node, number> {
  const points = new Map<Leaf | Node, number>();
  for (const node of listGroups(root)) {
    const way = aggregatorOf(flagsOf(node));
    const sharers = way === "sum" ? node.children.length : 1;
    const each = isCustom(node) || way === "max" ? UNKNOWN : topOfRange(node) / sharers;
    for (const child of node.children) points.set(child, each);
  }
  return points;
}

const VERDICTS: Readonly<Record<string, Verdict>> = {
  AC: "AC",
  WA: "WA",
  TLE: "TLE",
  MLE: "MLE",
  OLE: "OLE",
  RTE: "RE",
};

/** The scoring of `legacy`: a tree of groups, each graded from its children's verdicts and scores. */
export function legacyScorer(
  folder: PackageFolder,
  { isScored, takesScores: stated }: Config,
  root: Node,
  hasValidator: boolean,
): KattisScoring {
  const takesScores = isScored && (stated ?? hasValidator);
  const validatorScores = takesScores && (stated === true || Number.isFinite(highestScore(root, true)));
  const full = isScored ? highestScore(root, validatorScores) : 1;
  if (!(full > 0 && Number.isFinite(full)))
    throw folder.refusal("data/testdata.yaml", "a problem whose score is unbounded; give it a range");
  const secret = secretGroup(root);
  const groups = secret.children.filter(isNode);
  const hasGroups =
    isScored &&
    groups.length === secret.children.length &&
    groups.every((node) => Number.isFinite(highestScore(node, validatorScores)));
  const subtasks = nameSubtasks(hasGroups ? groups : [secret]).map(({ name, node }) => ({
    name,
    node,
    marks: hasGroups ? tidy((100 * highestScore(node, validatorScores)) / full) : 100,
    scoring: breaks(node) ? ("min" as const) : ("sum" as const),
  }));
  const points = takesScores ? fullPointsByTest(root) : undefined;
  const schemeOf = (places: Places, grader?: Part): Scheme => {
    const evaluate = evaluator(places, takesScores, grader);
    const all = [passFailGroup(places.values())];
    const isStrict =
      !isScored &&
      listGroups(root).every(
        (node) => !isCustom(node) && !forgives(node) && !flagsOf(node).includes("ignore_sample"),
      );
    return {
      groups: isStrict ? all : skippingGroups(root, subtasks, places),
      plain: isStrict
        ? all
        : isScored
          ? plainGroups(root, subtasks, places)
          : "it accepts some submissions that fail a test",
      async totals(tests) {
        const fatal =
          tests.find(({ verdict }) => verdict === "JE") ?? tests.find(({ verdict }) => verdict === "CE");
        const graded = new Map<Node, Grade>();
        const judgeVerdict = fatal?.verdict ?? VERDICTS[(await evaluate(root, tests, graded)).verdict];
        if (isScored) warnOfScoresOutOfRange(folder, graded);
        const scoreOf = (node: Node): number => {
          if (isScored) return tidy((100 * (graded.get(node)?.score ?? 0)) / full);
          return judgeVerdict === "AC" ? 100 : 0;
        };
        // Kattis gives no score with any other verdict.
        const earned = judgeVerdict === "AC" ? Math.max(0, Math.min(100, scoreOf(root))) : 0;
        const score = judgeVerdict === "JE" ? null : earned;
        return {
          score,
          judgeVerdict,
          subtasks: subtasks.map(({ name, marks, node }) => ({
            name,
            marks,
            score: hasGroups && score !== null ? scoreOf(node) : score,
          })),
        };
      },
    };
  };
  return {
    subtasks,
    full,
    subtaskOf: subtaskFinder(subtasks),
    fullPointsOf: (leaf) => points?.get(leaf) ?? UNKNOWN,
    schemeOf,
  };
}
