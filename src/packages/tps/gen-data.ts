import { printable } from "../../../validators/quote.js";
import { splitCommand, splitWords } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";

export const GEN_DATA = "gen/data";

export interface GenData {
  /** Each test's line is a command with its arguments. */
  tests: { name: string; line: number; text: string; command: string; args: string[] }[];
  /** By subtask, the places of its tests, with those that it includes. */
  subtasks: Map<string, Set<number>>;
}

const twoDigits = (count: number): string => String(count).padStart(2, "0");

export function readGenData(folder: PackageFolder, isOutputOnly: boolean): GenData {
  const data: GenData = { tests: [], subtasks: new Map() };
  const testsets = new Map<string, Set<number>>();
  let subtaskCount = 0;
  let current: { prefix: string; members: Set<number>; count: number } | undefined;
  for (const [index, text] of folder.text(GEN_DATA).split("\n").entries()) {
    const fault = (cause: string) => folder.fault(`${GEN_DATA}:${index + 1}`, printable(cause));
    const [command, ...args] = splitWords(text);
    if (command === undefined || command.startsWith("#")) continue;
    if (command === "@subtask" || command === "@testset") {
      const [name] = args;
      if (name === undefined) throw fault(`${command} needs a name`);
      if (testsets.has(name) && command === "@testset")
        throw fault(`there are two testsets called ${JSON.stringify(name)}`);
      if (testsets.has(name))
        folder.warn(
          `${GEN_DATA}:${index + 1}`,
          `${JSON.stringify(name)} starts again here, so it loses its earlier tests, as it does in TPS`,
        );
      const members = new Set<number>();
      testsets.set(name, members);
      current = { prefix: command === "@subtask" ? String(subtaskCount++) : name, members, count: 0 };
      if (command === "@subtask") data.subtasks.set(name, members);
    } else if (!current) throw fault("this line comes before the first @subtask or @testset");
    else if (command === "@include") {
      for (const name of args) {
        const included = testsets.get(name);
        if (!included) throw fault(`there is no testset ${JSON.stringify(name)} before this line`);
        for (const test of included) current.members.add(test);
      }
    } else if (command.startsWith("@")) throw fault(`unknown command ${JSON.stringify(command)}`);
    else {
      const name = isOutputOnly
        ? twoDigits(data.tests.length + 1)
        : `${current.prefix}-${twoDigits(++current.count)}`;
      current.members.add(data.tests.length);
      const [program, ...given] = splitCommand(text, "shlex", (cause) => {
        throw fault(cause);
      });
      data.tests.push({ name, line: index + 1, text, command: program, args: given });
    }
  }
  if (data.tests.length === 0) throw folder.fault(GEN_DATA, "it lists no tests");
  return data;
}
