import { posix } from "node:path";
import { printable } from "../../../validators/quote.js";
import { asPlainText } from "../../problem/line-ends.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { Data } from "../../system/data.js";
import type { PackageFolder } from "../package/folder.js";
import type { TestSource } from "../package/made.js";
import { GEN_DATA, type GenData } from "./gen-data.js";
import { findSource, ownProgram } from "./programs.js";

/** tests/ is what TPS last generated. It is out of date if it does not list the same tests as gen/data. */
function hasCurrentTests(folder: PackageFolder, { tests, subtasks }: GenData): boolean {
  if (!folder.has("tests/mapping")) return false;
  const stored = new Set(folder.text("tests/mapping").trim().split("\n"));
  const listed = [...subtasks].flatMap(([name, members]) =>
    [...members].map((test) => `${name} ${tests[test].name}`),
  );
  const isCurrent = listed.length === stored.size && listed.every((line) => stored.has(line));
  if (!isCurrent)
    folder.warn("tests/mapping", `it does not agree with ${GEN_DATA}, so the tests are made again`);
  return isCurrent;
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
  const generators = new Map<string, ProgramPart>();
  return data.tests.map(({ name, line, command, args }): TestSource => {
    const fault = (cause: string) => folder.fault(`${GEN_DATA}:${line}`, printable(cause));
    const [input, answer] = [`tests/${name}.in`, `tests/${name}.out`];
    const stored = isStored && folder.has(input) ? { inputs: [input], answer } : undefined;
    if (command === "manual" || command === "copy") {
      if (args.length !== 1) throw fault(`${command} takes one file`);
      const path = posix.join(command === "manual" ? "gen/manual" : "gen", args[0]);
      return { name, ...(stored ?? { inputs: [path], finish }) };
    }
    const path = findSource(folder, `gen/${command}`);
    if (!path && !stored) throw fault(`there is no generator ${JSON.stringify(command)} in gen/`);
    if (path && !generators.has(path)) generators.set(path, ownProgram(folder, { path, timeSeconds: 120 }));
    return { name, generator: generators.get(path ?? ""), args, ...(stored ?? { inputs: [], finish }) };
  });
}
