import { posix } from "node:path";
import type { Subtask } from "../../../validators/subtask.js";
import type { Scheme } from "../../problem/contents.js";
import { SAMPLE, type Scoring } from "../../problem/problem.js";
import type { Part } from "../../problem/programs/part.js";
import { type Group, passFailGroup } from "../../problem/scoring.js";
import { showScore } from "../../system/figures.js";
import { type PackageFolder, safeName, uniqueName } from "../common/folder.js";
import type { Config } from "./config.js";
import { type Filing, type Places, placesIn } from "./tests.js";
import { isNode, type Leaf, listTests, type Node } from "./tree.js";

/** One of the two ways in which Kattis packages are scored. */
export interface KattisScoring extends Filing {
  subtasks: (Subtask & { node: Node })[];
  /** The package's own score that is our 100. */
  full: number;
  schemeOf(places: Places, grader?: Part): Scheme;
}

export const secretGroup = (root: Node): Node =>
  root.children.filter(isNode).find(({ name }) => name === "secret") ?? root;

/** Each node with a name that a subtask may have, and that no other has. */
export function nameSubtasks(nodes: readonly Node[]): { name: string; node: Node }[] {
  const taken = new Set([SAMPLE]);
  return nodes.map((node) => ({
    name: uniqueName(safeName(posix.basename(node.name), "secret"), taken),
    node,
  }));
}

export function subtaskFinder(subtasks: KattisScoring["subtasks"]): Filing["subtaskOf"] {
  const names = new Map(
    subtasks.flatMap(({ name, node }) => listTests(node).map((leaf) => [leaf, name] as const)),
  );
  return (leaf) => names.get(leaf) ?? SAMPLE;
}

const statedMost = ({ own }: Node) => own.max_score ?? own.scoring?.score;
const aggregationOf = ({ own }: Node, usual: Scoring): Scoring =>
  own.score_aggregation ?? own.scoring?.aggregation ?? usual;
const requiredBy = ({ own }: Node): string[] => own.require_pass ?? own.scoring?.require_pass ?? [];

/** The groups that must be passed before this one earns anything, directly or not. */
function requiredGroups(folder: PackageFolder, node: Node, secret: Node, everyNode: readonly Node[]): Node[] {
  const needed = new Set([node, secret]);
  for (const each of needed) {
    for (const name of requiredBy(each)) {
      const found = everyNode.find((other) => other.name === name || other.name === `secret/${name}`);
      if (found) needed.add(found);
      else if (name !== SAMPLE)
        throw folder.fault(
          `data/${each.name}`,
          `require_pass names ${JSON.stringify(name)}, which is no group`,
        );
    }
  }
  return [...needed].filter((each) => each !== node && each !== secret);
}

function checkTotal(folder: PackageFolder, subtasks: readonly { marks: number }[], full: number): void {
  const total = subtasks.reduce((sum, { marks }) => sum + marks, 0);
  if (total > 100 + 1e-6) throw folder.fault("data/secret", `its groups' max_score total more than ${full}`);
  if (total < 100 - 1e-6)
    folder.warn(
      "data/secret",
      `its groups' max_score total less than ${full}, so no solution can score more than ${showScore(total)}`,
    );
}

/** The scoring of `2025-09`, which plain groups can say. */
export function plainScorer(folder: PackageFolder, { isScored, version }: Config, root: Node): KattisScoring {
  const secret = secretGroup(root);
  const full = statedMost(secret) ?? 100;
  const unbounded = (node: Node) =>
    folder.refusal(`data/${node.name}`, "a problem whose score is unbounded; give this group a max_score");
  if (full === "unbounded" || full === 0) throw unbounded(secret);
  const whole = isScored ? aggregationOf(secret, "sum") : "pass-fail";
  const isGroup = (child: Node | Leaf): boolean =>
    isNode(child) &&
    (version === "draft" ||
      ["test_group", "testdata"].some((name) => folder.has(`data/${child.name}/${name}.yaml`)));
  const hasGroups = whole !== "pass-fail" && secret.children.some(isGroup);
  const stray = hasGroups && secret.children.find((child) => !isGroup(child));
  if (stray)
    throw folder.fault(
      `data/${stray.name}`,
      "beside groups, everything must be a group with a test_group.yaml",
    );
  if (hasGroups && whole === "min")
    throw folder.refusal("data/secret", "a score that is the least of its groups'");
  const nodes = hasGroups ? secret.children.filter(isNode) : [secret];
  const stated = nodes.map((node) => (hasGroups ? statedMost(node) : full));
  // The draft shares what is left among the groups that state nothing.
  const share =
    stated.reduce<number>((left, most) => left - (typeof most === "number" ? most : 0), full) /
    stated.filter((most) => most === undefined).length;
  const subtasks = nameSubtasks(nodes).map(({ name, node }, place) => {
    const most = stated[place] ?? (version === "draft" ? share : "unbounded");
    if (most === "unbounded") throw unbounded(node);
    const way = hasGroups ? aggregationOf(node, "pass-fail") : whole;
    return {
      name,
      node,
      most,
      way,
      marks: (100 * most) / full,
      scoring: way === "sum" ? ("sum" as const) : ("min" as const),
    };
  });
  checkTotal(folder, subtasks, full);
  const everyNode = [...root.children.filter(isNode), ...nodes];
  const needs = nodes.map((node) => requiredGroups(folder, node, secret, everyNode));
  const points = new Map(
    subtasks.flatMap(({ node, most, way }) =>
      listTests(node).map(
        (leaf, _, all) =>
          [
            leaf,
            way === "pass-fail" ? Number.POSITIVE_INFINITY : way === "sum" ? most / all.length : most,
          ] as const,
      ),
    ),
  );
  return {
    subtasks: subtasks.map(({ name, node, marks, scoring }) => ({ name, node, marks, scoring })),
    full,
    subtaskOf: subtaskFinder(subtasks),
    fullPointsOf: (leaf) => points.get(leaf) ?? (isScored ? 0 : Number.POSITIVE_INFINITY),
    schemeOf(places) {
      const groups = subtasks.map(({ name, node, marks, way }, place): Group => {
        const requires = needs[place].flatMap((each) => placesIn(each, places));
        return {
          name,
          marks,
          scoring: way,
          tests: placesIn(node, places),
          requires: requires.length > 0 ? requires : undefined,
        };
      });
      return { groups: isScored ? groups : [passFailGroup(places.values())] };
    },
  };
}
