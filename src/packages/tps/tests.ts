import { posix } from "node:path";
import { printable } from "../../../validators/quote.js";
import { asPlainText } from "../../problem/line-ends.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { Data } from "../../system/data.js";
import { splitWords } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";
import { filesNamedBy, type TestSource } from "../common/made.js";
import { GEN_DATA, type GenData } from "./gen-data.js";
import { findNamed, findRunnable, ownProgram } from "./programs.js";

const SUMMARY = "tests/gen_summary";

/** Each line of the summary has a test's name, the number of its line and that line. */
function hasSameCommands(folder: PackageFolder, tests: GenData["tests"]): boolean {
  const lines = folder.has(SUMMARY) ? folder.text(SUMMARY).split("\n").map(splitWords) : [];
  const commands = new Map(lines.map(([name, , ...words]) => [name, words.join(" ")]));
  return tests.every(
    ({ name, text }) => !commands.has(name) || commands.get(name) === splitWords(text).join(" "),
  );
}

/** tests/ is what TPS last generated. It is out of date if it does not list the same tests and commands as gen/data. */
function hasCurrentTests(folder: PackageFolder, { tests, subtasks }: GenData): boolean {
  if (!folder.has("tests/mapping")) return false;
  const stored = new Set(folder.text("tests/mapping").trim().split("\n"));
  const listed = [...subtasks].flatMap(([name, members]) =>
    [...members].map((test) => `${name} ${tests[test].name}`),
  );
  const isMapped = listed.length === stored.size && listed.every((line) => stored.has(line));
  const isCurrent = isMapped && hasSameCommands(folder, tests);
  if (!isCurrent)
    folder.warn(
      isMapped ? SUMMARY : "tests/mapping",
      `it does not agree with ${GEN_DATA}, so the tests are made again`,
    );
  return isCurrent;
}

/** A generator runs in gen/, and may open a file there that its source names. */
function generatorAt(
  folder: PackageFolder,
  path: string,
): { generator: ProgramPart; below: Record<string, string> } {
  const source = path.endsWith(".exe") ? "" : folder.text(path).replace(/^\s*#\s*include.*/gm, "");
  const words = [...new Set(source.match(/[\w./-]+/g))].filter((word) => /\w[./]\w/.test(word));
  const named = Object.entries(filesNamedBy(folder, "gen", words)).filter(([, file]) => file !== path);
  const files = named.filter(([name]) => !name.includes("/")).map(([, file]) => file);
  return {
    generator: ownProgram(folder, { path, timeSeconds: 120, files }),
    below: Object.fromEntries(named.filter(([name]) => name.includes("/"))),
  };
}

export function listTestSources(folder: PackageFolder, data: GenData): TestSource[] {
  const isStored = hasCurrentTests(folder, data);
  const [header, footer] = ["gen/input.header", "gen/input.footer"].map((path) =>
    folder.has(path) ? folder.bytes(path) : Buffer.alloc(0),
  );
  const finish = (input: Data): Data =>
    asPlainText(
      header.length + footer.length > 0 ? Data.of(Buffer.concat([header, input.bytes(), footer])) : input,
    ).kept();
  const generators = new Map<string, ReturnType<typeof generatorAt>>();
  return data.tests.map(({ name, line, command, args }): TestSource => {
    const fault = (cause: string) => folder.fault(`${GEN_DATA}:${line}`, printable(cause));
    const [input, answer] = [`tests/${name}.in`, `tests/${name}.out`];
    const stored = isStored && folder.has(input) ? { inputs: [input], answer } : undefined;
    if (command === "manual" || command === "copy") {
      if (args.length !== 1) throw fault(`${command} takes one file`);
      const path = posix.join(command === "manual" ? "gen/manual" : "gen", args[0]);
      return { name, ...(stored ?? { inputs: [path], finish }) };
    }
    const path = findRunnable(folder, `gen/${command}`) ?? findNamed(folder, `gen/${command}`);
    if (!path && !stored) throw fault(`there is no generator ${JSON.stringify(command)} in gen/`);
    if (path && !generators.has(path)) generators.set(path, generatorAt(folder, path));
    const { generator, below } = generators.get(path ?? "") ?? {};
    const files = { ...below, ...filesNamedBy(folder, "gen", args) };
    return { name, generator, args, files, ...(stored ?? { inputs: [], finish }) };
  });
}
