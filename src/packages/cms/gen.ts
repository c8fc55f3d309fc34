import { nearestName } from "../../../validators/nearest-name.js";
import { quote } from "../../../validators/quote.js";
import { splitCommand, splitWords } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";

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
  /** `args` may have the variables of `VALIDATOR_VARIABLES`. */
  validator?: Declared;
  lines: Line[];
}

export interface Declared {
  path: string;
  args: string[];
}

const DIRECTIVES = ["ST", "STNAME", "STDEP", "COPY"];
const VALIDATOR_VARIABLES = ["INPUT", "ST_NUM", "ST_NAME"];

/** Reads a file line by line into sections. `read` is given the last one, and a way to start another. */
function parseSections(
  folder: PackageFolder,
  file: string,
  read: (
    line: string,
    section: Section,
    start: (marks: string) => Section,
    fail: (cause: string) => never,
    warn: (cause: string) => void,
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
    read(line.trim(), sections[sections.length - 1], start, fail, (cause) =>
      folder.warn(`${file}:${index + 1}`, cause),
    );
  }
  return sections.length > 1 ? sections.slice(1) : sections;
}

/** The directive that a comment was probably meant to be, as in "#ST 70" or "#st: 70". */
function findIntendedDirective(line: string): string | undefined {
  const [, space, word, mark] = /^#(\s*)([A-Za-z_]+)(\s*:|\s+[\w./-]+$)?/.exec(line) ?? [];
  if (word === undefined) return undefined;
  const isLikeOne = word === word.toUpperCase() ? space === "" || mark : mark?.endsWith(":");
  return isLikeOne ? nearestName(word, DIRECTIVES) : undefined;
}

function readGen(folder: PackageFolder): Section[] {
  return parseSections(folder, "gen/GEN", (line, section, start, fail, warn) => {
    const [, args, directive, value = ""] =
      /^([^#]*)(?:#\s*(ST|STNAME|STDEP|COPY):([^#]*))?/.exec(line) ?? [];
    if (args !== "" && directive) fail("a line holds a test or a directive, and not both");
    if (args !== "") section.lines.push({ args: splitWords(args) });
    else if (directive === "ST") start(value.trim());
    else if (directive === "STNAME") section.name = value.trim();
    else if (directive === "STDEP") section.needs.push(...splitWords(value));
    else if (directive === "COPY") section.lines.push({ copy: value.trim() });
    else if (findIntendedDirective(line))
      warn(`${quote(line)} is taken as a comment; did you mean "#${findIntendedDirective(line)}:"?`);
  });
}

/** The generators or the validators of gen/cases.gen. The default is the one called so, or else the first. */
class Declarations {
  private readonly byName = new Map<string, Declared>();

  constructor(private readonly kind: string) {}

  get usual(): Declared | undefined {
    return this.byName.get("default") ?? [...this.byName.values()].at(0);
  }

  add(name: string, declared: Declared, fail: (cause: string) => never): void {
    if (this.byName.has(name)) fail(`there are two of ${this.kind} called ${JSON.stringify(name)}`);
    this.byName.set(name, declared);
  }

  find(name: string, fail: (cause: string) => never): Declared {
    return this.byName.get(name) ?? fail(`there is no ${this.kind} called ${JSON.stringify(name)}`);
  }
}

/** task-maker's richer form, with several generators and validators. Constraints only check the file itself. */
function readCases(folder: PackageFolder): Section[] {
  const generators = new Declarations("GEN");
  const validators = new Declarations("VAL");
  let chosen: Declared | undefined;
  return parseSections(folder, "gen/cases.gen", (line, section, start, fail) => {
    const text = line.replace(/^:|#.*/g, "").trim();
    const words = splitWords(text);
    // Only a generator's arguments may have quotes.
    const argsIn = (part: string): string[] => splitCommand(part, "shell", fail);
    if (!line.startsWith(":")) {
      if (words.length === 0) return;
      const generator = chosen ?? generators.usual ?? fail("there is no GEN to make this test");
      return void section.lines.push({ generator: generator.path, args: argsIn(text) });
    }
    const [command = "", first = "", ...rest] = words;
    const [path, ...args] = rest;
    if (command === "GEN" && path) generators.add(first, { path, args }, fail);
    else if (command === "GEN") chosen = generators.find(first, fail);
    else if (command === "VAL" && path) {
      const variables = args.map((arg) => arg.replace(/^\$/, ""));
      const unknown = variables.find((name) => !VALIDATOR_VARIABLES.includes(name));
      if (unknown)
        fail(
          `a validator's arguments may be $${VALIDATOR_VARIABLES.join(", $")}, and not ${JSON.stringify(unknown)}`,
        );
      validators.add(first, { path, args: variables.length > 0 ? variables : ["INPUT", "ST_NUM"] }, fail);
    } else if (command === "VAL") section.validator = validators.find(first, fail);
    else if (command === "SUBTASK") {
      Object.assign(start(first), { name: rest.join("") || undefined, validator: validators.usual });
      chosen = undefined;
    } else if (command === "STDEP") section.needs.push(...words.slice(1));
    else if (command === "COPY") section.lines.push({ copy: text.replace(/^COPY\s*/, "") });
    else if (command === "RUN")
      section.lines.push({
        generator: generators.find(first, fail).path,
        args: argsIn(text.replace(/^RUN\s+\S+/, "")),
      });
    else if (command !== "CONSTRAINT") fail(`unknown command ${JSON.stringify(command)}`);
  });
}

/** Undefined for a task that has only its files. */
export function readSections(folder: PackageFolder): Section[] | undefined {
  if (folder.has("gen/gen.toml") && !folder.has("gen/GEN"))
    throw folder.refusal(
      "gen/gen.toml",
      "this way to generate tests; run task-maker once, which writes gen/GEN",
    );
  if (folder.has("gen/cases.gen")) return readCases(folder);
  return folder.has("gen/GEN") ? readGen(folder) : undefined;
}
