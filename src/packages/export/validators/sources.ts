// Each validator that a problem has, in the form that an export needs.
import { readFileSync } from "node:fs";
import { basename, posix, resolve } from "node:path";
import { subtaskFlags } from "../../../../validators/format/cpp.js";
import { Parser } from "../../../problem/functions/parser.js";
import { subtaskNamed } from "../../../problem/lookup.js";
import { type ProgramSpec, specOf } from "../../../problem/program-part.js";
import { Part, toPartContext } from "../../../problem/programs/part.js";
import { boundFlags, validateWith } from "../../../problem/programs/validator.js";
import type { Task } from "../../../problem/task.js";
import { languageOf } from "../../../run/languages/configured.js";
import type { Data } from "../../../system/data.js";
import { FarioError } from "../../../system/errors.js";
import { MIB, readLimited } from "../../../system/read.js";
import { besideProblem } from "../../module/statement.js";
import { asPart } from "../cross-check.js";
import { loadSources } from "../judges-programs.js";
import { fileName } from "../material.js";
import { adapted, canBuild, type Portable, standAlone } from "../portable.js";
import { validatorOfFormat } from "./generated.js";
import { type Runs, wrapped } from "./wrapped.js";

export interface Source {
  /** What notes call it. */
  label: string;
  /** For its file or folder in the package. */
  stem: string;
  /** One of `bounds` reads `N=5` and `min:N=2`, and passes over any other argument. */
  takes: "bounds" | "arguments" | "nothing";
  /** It speaks Kattis's protocol, and is run once with the arguments that it is given. */
  direct: Portable;
  /** The same, but it is told a group, and knows that group's runs. It is undefined where no script can start it. */
  routed?(runsByGroup: ReadonlyMap<string, Runs>): Portable | undefined;
  /** The ways in which an input of a subtask is validated, or a sample without one. */
  waysFor(subtask?: string): Runs[];
  /** Why the problem's own refuses an input, if it does. It is undefined where that cannot be run here. */
  refusal?(data: Data, name: string, args: readonly string[]): Promise<string | undefined>;
  /** For one that stands for the parser: whether the parser takes an input, within a subtask's bounds. */
  parses?(data: Data, name: string, subtask?: string): boolean;
  /** The setter wrote it again in C++, and so can mend it. */
  isTwin?: boolean;
}

export const refusalBy =
  (part: Part): NonNullable<Source["refusal"]> =>
  (data, name, args) =>
    validateWith(part, data, name, args, { cache: true }).then(
      () => undefined,
      (error: unknown) => (error instanceof FarioError ? error.message : Promise.reject(error)),
    );

/** A subtask's `accepts` is no part of a validator in C++, and only a twin can hold the rules of `validate`. */
function parserSource(task: Task, { rules }: Parser, direct: Portable, isTwin: boolean): Source {
  const parser = new Parser({
    ...rules,
    subtasks: rules.subtasks.map(({ accepts, ...subtask }) => subtask),
    validate: isTwin ? rules.validate : undefined,
  });
  const format = task.validator.declared?.format;
  return {
    label: isTwin ? "validator.cpp" : "the format's validator",
    stem: isTwin ? "validator" : "format_validator",
    takes: "bounds",
    direct,
    waysFor: (subtask) => [
      [[...boundFlags(subtaskNamed(rules, subtask) ?? {}), ...(format ? subtaskFlags(format, subtask) : [])]],
    ],
    refusal: canBuild(direct) ? refusalBy(asPart(task, direct, { protocol: "kattis" })) : undefined,
    parses: (data, name, subtask) => parser.validate(data, name, subtask).valid,
    isTwin,
  };
}

function findTwin({ info, validator: { program } }: Task): Portable | undefined {
  const path = besideProblem(info, "validator.cpp");
  if (path === undefined || (program && resolve(info.folder ?? "", program.path) === path)) return undefined;
  const source = readLimited(path, MIB).toString();
  // Beside a program, it may be just another one that the module does not use.
  return program && !source.includes('"fario_input.h"') ? undefined : standAlone("validator.cpp", source);
}

/** The format's validator and the parser's twin, where there are such. Functions that they lack are noted. */
function parserSources(task: Task, note: (message: string) => void): Source[] {
  const { parser, hasParser, declared } = task.validator;
  if (!parser || !hasParser) return [];
  const twin = findTwin(task);
  const { validate } = parser.rules;
  if (!twin && !declared)
    note("validator: `parse` is a function, and there is no validator.cpp beside the module to stand for it");
  if (!twin && validate && !specOf(validate))
    note(
      "validator: the exported one holds inputs to the format, and not to the further rules of `validate`",
    );
  if (declared?.hasAnswerRules)
    note(
      "validator: the exported one cannot run the solution, so it leaves out the format's rules about the answer",
    );
  return [
    ...(declared ? [parserSource(task, parser, validatorOfFormat(declared), false)] : []),
    ...(twin ? [parserSource(task, parser, twin, true)] : []),
  ];
}

const identityOf = ({ protocol, path }: ProgramSpec): string => `${protocol} ${path}`;

/** A string says why it cannot be carried. */
async function programSource(task: Task, spec: ProgramSpec): Promise<Source | string> {
  const { path, protocol: speaks = "testlib", args: ownArgs = [], files = [] } = spec;
  const home = toPartContext(task.info, task.session);
  const read = (name: string): Buffer => readFileSync(resolve(home.folder, name));
  const named = { label: path, stem: fileName(posix.parse(path).name).replaceAll(".", "_") || "validator" };
  // Kattis's tools know these two languages. A constant in one would not be filled in.
  if (speaks === "kattis" && /\.(ctd|viva)$/.test(path) && !read(path).includes("{{")) {
    const direct = { kind: "description", files: new Map([[basename(path), read(path)]]) };
    return { ...named, takes: "nothing", direct, waysFor: () => [[[]]] };
  }
  const original = await loadSources(task, spec);
  if (typeof original === "string") return original;
  const wrapping = {
    speaks,
    ownArgs,
    workingFiles: new Map(files.map((name) => [basename(name), read(name)])),
  };
  const withAdapter = (): Portable | undefined =>
    speaks === "kattis" && ownArgs.length === 0
      ? original
      : adapted(original, { role: "validator", speaks, judge: "kattis", args: ownArgs });
  const needsScript = files.length > 0 || original.kind === "executable";
  const direct = (needsScript ? undefined : withAdapter()) ?? wrapped(original, wrapping);
  if (!direct)
    return `${path} is in ${languageOf(original).name}, in which only a validator of Kattis's protocol can be carried`;
  return {
    ...named,
    takes: "arguments",
    direct,
    routed: (runsByGroup) => wrapped(original, { ...wrapping, runsByGroup }),
    waysFor: (subtask) =>
      task.validator
        .callsFor(subtask)
        .map((calls) =>
          calls.filter(({ program }) => identityOf(program) === identityOf(spec)).map(({ args }) => args),
        ),
    refusal: canBuild(original) ? refusalBy(new Part("validator", spec, home)) : undefined,
  };
}

/** Every validator that can go into a package. Each rule that cannot is noted. */
export async function listSources(task: Task, note: (message: string) => void): Promise<Source[]> {
  const { subtasks } = task.info;
  const calls = [undefined, ...subtasks].flatMap((each) => task.validator.callsFor(each?.name).flat());
  const sources = parserSources(task, note);
  for (const spec of new Map(calls.map(({ program }) => [identityOf(program), program])).values()) {
    const source = await programSource(task, spec);
    if (typeof source === "string") note(`validator: one is left out, as ${source}`);
    else sources.push(source);
  }
  const isToldBounds =
    sources.some(({ takes }) => takes === "bounds") || task.validator.program?.protocol === "kattis";
  for (const { name, accepts, min, max } of subtasks) {
    if (accepts) note(`validator: \`accepts\` of subtask ${name} is a function, so its rule is not exported`);
    if ((min || max) && !isToldBounds)
      note(`validator: no exported one is told the bounds of subtask ${name}`);
  }
  return sources;
}
