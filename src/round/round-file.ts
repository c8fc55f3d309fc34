import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import * as z from "zod/mini";
import { printable } from "../../validators/quote.js";
import { BUILT_IN } from "../builtin/builtin.js";
import { chooseColumns } from "../contest/public-columns.js";
import { type Round, unknownName } from "../contest/round.js";
import { maybe, number, type PlacedYaml, readPlacedYaml, truth } from "../packages/common/yaml.js";
import type { Problem } from "../problem/problem.js";
import { FarioError } from "../system/errors.js";
import { MIB, readUnicodeText } from "../system/read.js";
import { readRoster } from "./roster.js";

const within = (least: number, most: number) =>
  number.check(
    z.refine((value) => value >= least && value <= most, `expected a number from ${least} to ${most}`),
  );

const problemSchema = z.object({
  problem: z.string(),
  timeSeconds: maybe(within(0.001, 3600)),
  memoryMiB: maybe(within(1, 65_536)),
  void: maybe(z.array(z.string())),
});

const rulingSchema = z.object({
  contestant: z.string(),
  problem: maybe(z.string()),
  score: maybe(within(0, 100)),
  disqualified: maybe(truth),
  reason: maybe(z.string()),
});

const roundSchema = z.object({
  title: maybe(z.string()),
  problems: z
    .array(problemSchema)
    .check(z.refine(({ length }) => length > 0, "expected at least one problem")),
  pack: maybe(z.string()),
  roster: maybe(z.string()),
  publish: maybe(z.array(z.string())),
  rulings: maybe(z.array(rulingSchema)),
});

type RoundYaml = PlacedYaml<z.infer<typeof roundSchema>>;

export interface RoundFile {
  round: Round;
  problems: readonly Problem[];
  /** The folder of packs that it names. */
  pack?: string;
}

const fault = (place: string, cause: string): FarioError => new FarioError(`${printable(place)}: ${cause}`);

function readRoundYaml(path: string): RoundYaml {
  const text = readUnicodeText(path, MIB);
  const source = {
    has: () => true,
    text: () => text,
    fault,
    // A misspelt key would leave a ruling or a limit out of the results.
    warn(place: string, cause: string): never {
      throw fault(place, printable(cause.replace(", and is ignored", "")));
    },
  };
  return readPlacedYaml(source, path, roundSchema, { uniqueKeys: true });
}

function readRulings(
  { value, placeOf }: RoundYaml,
  ids: readonly string[],
): Pick<Round, "rulings" | "disqualifications"> {
  const rulings: Round["rulings"][number][] = [];
  const disqualifications: Round["disqualifications"][number][] = [];
  for (const [index, { problem, score, disqualified, ...given }] of (value.rulings ?? []).entries()) {
    const place = placeOf(["rulings", index]);
    const contestant = { name: given.contestant, place: placeOf(["rulings", index, "contestant"]) };
    const reason = given.reason?.replace(/\s+/g, " ").trim();
    if (!reason) throw fault(place, "a ruling needs a reason, which the results show");
    if (disqualified && problem === undefined && score === undefined) {
      disqualifications.push({ contestant, reason });
      continue;
    }
    if (disqualified || problem === undefined || score === undefined)
      throw fault(place, "a ruling has either a problem and a score, or disqualified: true");
    const named = ids.includes(problem)
      ? problem
      : ids[value.problems.findIndex((each) => each.problem === problem)];
    if (named === undefined)
      throw unknownName({ name: problem, place: placeOf(["rulings", index, "problem"]) }, "problem", ids);
    rulings.push({ contestant, problem: named, score, reason });
  }
  return { rulings, disqualifications };
}

/** Reads a round file and its roster, and opens its problems with `load`. */
export async function readRoundFile(
  path: string,
  load: (reference: string) => Promise<Problem>,
  warn: (message: string) => void,
): Promise<RoundFile> {
  const yaml = readRoundYaml(path);
  const { value, placeOf } = yaml;
  const beside = (given: string): string => (isAbsolute(given) ? given : join(dirname(path), given));
  const problems: Problem[] = [];
  for (const [index, { problem: reference }] of value.problems.entries()) {
    const place = placeOf(["problems", index, "problem"]);
    const isBuiltIn = BUILT_IN.some(({ id }) => id === reference.toLowerCase());
    if (!isBuiltIn && !existsSync(beside(reference)))
      throw unknownName(
        { name: reference, place },
        "problem, file or folder",
        BUILT_IN.map(({ id }) => id),
      );
    // A path must not be taken for a built-in problem of the same name.
    const problem = await load(
      isBuiltIn ? reference : beside(reference).replace(/^(?=[^./\\]+$)/, "./"),
    ).catch((error: unknown) =>
      Promise.reject(error instanceof FarioError ? fault(place, error.message) : error),
    );
    if (problems.some(({ id }) => id === problem.id))
      throw fault(place, `the problem ${problem.id} is named twice`);
    problems.push(problem);
  }
  if (value.roster !== undefined && !existsSync(beside(value.roster)))
    throw fault(placeOf(["roster"]), printable(`there is no file ${beside(value.roster)}`));
  const rules = value.problems.map(({ timeSeconds, memoryMiB, void: voided }, index) => ({
    timeSeconds,
    memoryMiB,
    void: (voided ?? []).map((name, at) => ({ name, place: placeOf(["problems", index, "void", at]) })),
  }));
  const roster = value.roster === undefined ? undefined : readRoster(beside(value.roster), warn);
  const publish = value.publish?.map((name, at) => ({ name, place: placeOf(["publish", at]) }));
  if (publish?.length && !roster)
    throw fault(placeOf(["publish"]), "there is no roster to publish columns of");
  const round = {
    title: value.title,
    rules,
    roster,
    rosterColumns: roster && chooseColumns(roster, publish),
    ...readRulings(
      yaml,
      problems.map(({ id }) => id),
    ),
  };
  return { round, problems, pack: value.pack === undefined ? undefined : beside(value.pack) };
}
