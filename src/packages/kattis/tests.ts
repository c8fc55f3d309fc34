import { posix } from "node:path";
import type { OwnTest } from "../../problem/contents.js";
import { SAMPLE } from "../../problem/problem.js";
import { Data } from "../../system/data.js";
import type { PackageFolder } from "../common/folder.js";
import type { Config } from "./config.js";
import { type Leaf, listTests, type Node, type Settings } from "./tree.js";

/** Where each test that stands in the tree is in the pack. */
export type Places = ReadonlyMap<Leaf, number>;

export const placesIn = (node: Node, places: Places): number[] =>
  listTests(node).map((leaf) => places.get(leaf) ?? 0);

export interface Filing {
  subtaskOf(leaf: Leaf): string;
  /** What the output validator's score is out of. */
  fullPointsOf(leaf: Leaf): number;
}

export const checkerArgsOf = (
  { validatorFlags }: Config,
  { output_validator_args = [] }: Settings,
): string[] => [...validatorFlags, ...output_validator_args];

/** A package may give each of its input validators arguments of its own. */
export function validatorArgsOf({ input_validator_args: args = [] }: Settings, validator = ""): string[] {
  if (Array.isArray(args)) return args;
  const { base, name } = posix.parse(validator);
  return Object.entries(args).find(([key]) => key === base || key === name)?.[1] ?? [];
}

/** A test that several groups hold, as links or as copies, is read once. */
export function readTests(
  folder: PackageFolder,
  config: Config,
  root: Node,
  filing: Filing,
  validator?: string,
): { tests: OwnTest[]; places: Places } {
  const tests: OwnTest[] = [];
  const places = new Map<Leaf, number>();
  const alike = new Map<string, number[]>();
  const read = new Map<string, Data>();
  const readData = (name: string): Data => {
    if (!folder.has(name)) return Data.EMPTY;
    const identity = folder.identityOf(name);
    const data = read.get(identity) ?? folder.data(name);
    read.set(identity, data);
    return data;
  };
  const isSame = (a: Data, b: Data): boolean => a === b || a.hash === b.hash;
  for (const leaf of listTests(root)) {
    const { name, settings } = leaf;
    const subtask = name.startsWith("sample/") ? SAMPLE : filing.subtaskOf(leaf);
    const [input, answer] = [readData(`data/${name}.in`), readData(`data/${name}.ans`)];
    const [checkerArgs, fullPoints] = [checkerArgsOf(config, settings), filing.fullPointsOf(leaf)];
    const key = JSON.stringify([input.size, answer.size, checkerArgs, fullPoints]);
    const others = alike.get(key) ?? [];
    // A copy within one group stays, for an audit to find.
    const twin = others.find(
      (place) =>
        (tests[place].input === input || tests[place].subtask !== subtask) &&
        isSame(tests[place].input, input) &&
        isSame(tests[place].answer, answer),
    );
    places.set(leaf, twin ?? tests.length);
    if (twin !== undefined) tests[twin].alsoIn = [...(tests[twin].alsoIn ?? []), subtask];
    else {
      alike.set(key, [...others, tests.length]);
      tests.push({
        name,
        subtask,
        isSample: name.startsWith("sample/"),
        input,
        answer,
        checkerArgs,
        fullPoints,
        validatorArgs: validatorArgsOf(settings, validator),
      });
    }
  }
  return { tests, places };
}
