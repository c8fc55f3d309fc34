import type { PackageFolder } from "../package/folder.js";

/** A test is a file to copy, or a generator's arguments. Without `generator`, it is the task's only one. */
export interface Line {
  copy?: string;
  generator?: string;
  args?: string[];
}

/** A subtask; or, without `marks`, all the tests of a task that has none. */
export interface Section {
  marks?: number;
  name?: string;
  needs: string[];
  validator?: string;
  lines: Line[];
}

const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Reads a file line by line into sections. `read` is given the last one, and a way to start another. */
function parseSections(
  folder: PackageFolder,
  file: string,
  read: (
    line: string,
    section: Section,
    start: (marks: string) => Section,
    fail: (cause: string) => never,
  ) => void,
): Section[] {
  const sections: Section[] = [{ needs: [], lines: [] }];
  for (const [index, line] of folder.text(file).split("\n").entries()) {
    const fail = (cause: string): never => {
      throw folder.fault(`${file}:${index + 1}`, cause);
    };
    const start = (marks: string): Section => {
      if (!/^\d+(\.\d+)?$/.test(marks))
        fail(`a subtask's marks must be a number, not ${JSON.stringify(marks)}`);
      if (sections[0].lines.length > 0) fail("there are tests before the first subtask");
      sections.push({ marks: Number(marks), needs: [], lines: [] });
      return sections[sections.length - 1];
    };
    read(line.trim(), sections[sections.length - 1], start, fail);
  }
  return sections.length > 1 ? sections.slice(1) : sections;
}

function readGen(folder: PackageFolder): Section[] {
  return parseSections(folder, "gen/GEN", (line, section, start, fail) => {
    const [, args, directive, value = ""] =
      /^([^#]*)(?:#\s*(ST|STNAME|STDEP|COPY):([^#]*))?/.exec(line) ?? [];
    if (args !== "" && directive) fail("a line holds a test or a directive, and not both");
    if (args !== "") section.lines.push({ args: splitWords(args) });
    else if (directive === "ST") start(value.trim());
    else if (directive === "STNAME") section.name = value.trim();
    else if (directive === "STDEP") section.needs.push(...splitWords(value));
    else if (directive === "COPY") section.lines.push({ copy: value.trim() });
  });
}

/** task-maker's richer form, with several generators and validators. Constraints only check the file itself. */
function readCases(folder: PackageFolder): Section[] {
  const declared = { GEN: new Map<string, string>(), VAL: new Map<string, string>() };
  const chosen = new Map<Section, string>();
  const sections = parseSections(folder, "gen/cases.gen", (line, section, start, fail) => {
    const words = (line.match(/"[^"]*"|'[^']*'|#.*|[^\s#]+/g) ?? [])
      .filter((word) => !word.startsWith("#"))
      .map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
    const pathOf = (kind: "GEN" | "VAL", name = "default"): string =>
      declared[kind].get(name) ?? fail(`there is no ${kind} called ${JSON.stringify(name)}`);
    if (!line.startsWith(":"))
      return void (
        words.length > 0 && section.lines.push({ generator: pathOf("GEN", chosen.get(section)), args: words })
      );
    const [command, first = "", ...rest] = [words[0].slice(1), ...words.slice(1)].filter(Boolean);
    if ((command === "GEN" || command === "VAL") && rest.length > 0) {
      if (command === "VAL" && rest.length > 1)
        fail("fario cannot run a validator with arguments of its own");
      declared[command].set(first, rest[0]);
    } else if (command === "GEN") chosen.set(section, first);
    else if (command === "VAL") section.validator = pathOf("VAL", first);
    else if (command === "SUBTASK") start(first).name = rest.at(0);
    else if (command === "STDEP") section.needs.push(first, ...rest);
    else if (command === "COPY") section.lines.push({ copy: first });
    else if (command === "RUN") section.lines.push({ generator: pathOf("GEN", first), args: rest });
    else if (command !== "CONSTRAINT") fail(`unknown command ${JSON.stringify(command)}`);
  });
  return sections.map((section) => ({ validator: declared.VAL.get("default"), ...section }));
}

/** Undefined for a task that has only its files. */
export function readSections(folder: PackageFolder): Section[] | undefined {
  return folder.has("gen/cases.gen")
    ? readCases(folder)
    : folder.has("gen/GEN")
      ? readGen(folder)
      : undefined;
}
