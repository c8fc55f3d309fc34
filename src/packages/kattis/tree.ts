import { posix } from "node:path";
import * as z from "zod/mini";
import { ifPossible } from "../../system/errors.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown, harmless } from "../common/unknown-keys.js";
import { fromZero, mapped, maybe, number, readYaml, words } from "../common/yaml.js";
import type { Config } from "./config.js";
import { foreignGroupKeys } from "./versions.js";

const text = maybe(z.string());
/** In `legacy`, flags may be given to one validator by name. */
const named = z.strictObject({ name: z.string(), flags: words });
const validatorArgs = maybe(
  z.union([words, mapped(named, ({ name, flags }) => ({ [name]: flags })), z.record(z.string(), words)]),
);
const most = maybe(z.union([z.literal("unbounded"), fromZero]));
const aggregation = maybe(z.enum(["pass-fail", "sum", "min"]));

const schema = z.object({
  on_reject: maybe(z.enum(["break", "continue"])),
  grading: maybe(z.enum(["default", "custom"])),
  grader_flags: maybe(words),
  accept_score: maybe(number),
  reject_score: maybe(number),
  range: text,
  input_validator_flags: validatorArgs,
  input_validator_args: validatorArgs,
  output_validator_flags: maybe(z.union([words, mapped(named, ({ flags }) => flags)])),
  output_validator_args: maybe(words),
  args: maybe(words),
  max_score: most,
  score_aggregation: aggregation,
  require_pass: maybe(words),
  scoring: maybe(z.object({ score: most, aggregation, require_pass: maybe(words) })),
  static_validation_score: text,
  ...harmless(
    "full_feedback hint description answer_validator_args input_visualizer_args output_visualizer_args static_validator_args",
  ),
});

export type Settings = Partial<z.infer<typeof schema>>;

/** A test where it stands. `name` is its path under data/, without an extension. */
export interface Leaf {
  name: string;
  settings: Settings;
}

export interface Node {
  name: string;
  /** Those of its own file, and those with what it inherits. */
  own: Settings;
  settings: Settings;
  children: (Node | Leaf)[];
}

export const isNode = (child: Node | Leaf): child is Node => "children" in child;
export const listTests = (child: Node | Leaf): Leaf[] =>
  isNode(child) ? child.children.flatMap(listTests) : [child];
export const listGroups = (node: Node): Node[] => [node, ...node.children.filter(isNode).flatMap(listGroups)];

/** The format treats a file with any other name as absent. */
const ALLOWED_NAME = /^\w[\w.-]*$/;
const SETTINGS_FILES = ["test_group.yaml", "testdata.yaml"];

export function readSettings(folder: PackageFolder, config: Config, name: string): Settings {
  const read = Object.entries(
    readYaml(folder, name, schema, {
      edit: config.withConstants,
      foreignKeys: foreignGroupKeys(config.version),
    }),
  );
  const { input_validator_flags, output_validator_flags, ...settings }: Settings = Object.fromEntries(read);
  if (settings.args?.length) throw folder.refusal(name, "tests that give the submission arguments");
  if (settings.static_validation_score) throw folder.refusal(name, "a static validator");
  const merged = {
    ...settings,
    input_validator_args: settings.input_validator_args ?? input_validator_flags,
    output_validator_args: settings.output_validator_args ?? output_validator_flags,
  };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
}

/** Keys that problem.yaml once held, and that win over every group's. */
function readOverrides({ oldGrading: old }: Config): Settings {
  return {
    ...(old?.on_reject === "grade" && { on_reject: "continue" }),
    ...(old?.on_reject === "first_error" && { on_reject: "break" }),
    ...(old?.accept_score && { accept_score: Number(old.accept_score) }),
    ...(old?.reject_score && { reject_score: Number(old.reject_score) }),
    ...(old?.range && { range: old.range }),
  };
}

const GENERATORS = "generators/generators.yaml";

const generatorsSchema = z.looseObject({
  data: maybe(z.looseObject({ secret: maybe(z.looseObject({ data: z.optional(z.unknown()) })) })),
});

/** Whether BAPCtools would generate any secret tests. A file that we cannot follow is taken to list some. */
function listsSecretTests(folder: PackageFolder): boolean {
  if (!folder.has(GENERATORS)) return false;
  const secret = ifPossible(() => readYaml(folder, GENERATORS, generatorsSchema).data?.secret);
  return !secret || Object.values(secret).some((value) => Object.keys(value ?? {}).length > 0);
}

/** The settings of a folder of data/ itself. */
export function readGroupSettings(folder: PackageFolder, config: Config, path: string): Settings {
  const [file = SETTINGS_FILES[0], ignored] = SETTINGS_FILES.filter((name) => folder.has(`${path}/${name}`));
  if (ignored) folder.warn(`${path}/${ignored}`, `it is ignored, as ${file} is beside it`);
  return readSettings(folder, config, `${path}/${file}`);
}

function listEntries(folder: PackageFolder, { isDomjudgeExport }: Config, path: string): string[] {
  if (folder.has(`${path}/.in`))
    folder.warn(`${path}/.in`, "this test has no name, so it is ignored; give it and its answer one");
  return folder.list(path).filter((each) => {
    const name = posix.basename(each);
    const isStray =
      /\.ya?ml$/.test(name) && !SETTINGS_FILES.includes(name) && !folder.has(each.replace(/\.\w+$/, ".in"));
    if (isStray) folder.warn(path, describeUnknown("file", name, SETTINGS_FILES));
    // DOMjudge exports a test under whatever name it was uploaded with.
    const isAllowed = isDomjudgeExport || ALLOWED_NAME.test(name);
    if (!isAllowed) folder.warn(each, "it is ignored, as the format does not allow such a name");
    return isAllowed && (path !== "data" || name === "sample" || name === "secret");
  });
}

/** The groups and tests under data/, each with the settings that it inherits. */
export function readTree(folder: PackageFolder, config: Config): Node {
  const readLeaf = (stem: string, inherited: Settings): Leaf[] => {
    const [hasInput, hasAnswer] = [
      folder.has(`${stem}.in`),
      folder.has(`${stem}.ans`) || config.isInteractive,
    ];
    // Some samples are only for the statement.
    if (!(hasInput && hasAnswer) && config.version !== "legacy" && stem.startsWith("data/sample/")) return [];
    folder.path(`${stem}.in`);
    if (!config.isInteractive) folder.path(`${stem}.ans`);
    if (folder.has(`${stem}.files`))
      throw folder.refusal(`${stem}.files`, "tests that give the submission files");
    const own =
      config.version !== "legacy" && folder.has(`${stem}.yaml`)
        ? readSettings(folder, config, `${stem}.yaml`)
        : {};
    return [{ name: posix.relative("data", stem), settings: { ...inherited, ...own } }];
  };
  const readNode = (path: string, inherited: Settings): Node => {
    const own = readGroupSettings(folder, config, path);
    const settings = { ...inherited, ...own, ...readOverrides(config) };
    const children = listEntries(folder, config, path).flatMap((each): (Node | Leaf)[] => {
      // Tests are in the order of their answers' names.
      const stem = each.replace(/\.(in|ans)$/, "");
      if (stem !== each)
        return each.endsWith(".ans") || !folder.has(`${stem}.ans`) ? readLeaf(stem, settings) : [];
      if (
        /\.(files|yaml|desc|hint|interaction|png|jpe?g|svg|pdf|txt|md|py|sh)$/.test(each) ||
        !folder.isFolder(each)
      )
        return [];
      const node = readNode(each, settings);
      if (node.children.length > 0) return [node];
      if (each !== "data/sample") folder.warn(each, "this group has no tests, so it is left out");
      return [];
    });
    return { name: posix.relative("data", path), own, settings, children };
  };
  const root = readNode("data", {});
  if (root.children.some(({ name }) => name === "secret")) return root;
  if (listsSecretTests(folder))
    throw folder.refusal(
      GENERATORS,
      "this way to generate tests; make them first with BAPCtools' `bt generate`",
    );
  if (root.children.length > 0 && !config.isScored) return root;
  throw folder.fault("data/secret", "there are no tests here");
}
