import type { ExampleSolution, LeftOut, Solutions } from "../../problem/contents.js";
import { languageOf } from "../../run/languages/configured.js";
import { findInterpreter } from "../../run/languages/scripts.js";
import type { SettingsById } from "../../run/languages/settings.js";
import { findToolchain } from "../../run/languages/toolchain.js";
import type { Program } from "../../run/program.js";
import { messageOf } from "../../system/errors.js";
import { UnknownLanguage } from "./programs.js";

/** A solution that the package lists, before it is read. */
export interface Listed extends Omit<ExampleSolution, "program"> {
  load(languages: SettingsById): Promise<Program>;
}

const faults = new Map<string, Promise<string | undefined>>();

/** Why this machine cannot build or run a program's language, if it cannot. */
async function whyUnusable(program: Program): Promise<string | undefined> {
  if (program.kind === "executable") {
    const interpreter = findInterpreter(await program.read());
    return interpreter && "fault" in interpreter ? interpreter.fault : undefined;
  }
  const key = JSON.stringify([program.kind, program.settings]);
  if (!faults.has(key))
    faults.set(
      key,
      findToolchain(languageOf(program)).then(() => undefined, messageOf),
    );
  return faults.get(key);
}

/** The program, or why its language rules it out. One that is not `toRun` here needs no compiler. */
export async function usable(loading: Promise<Program>, toRun = true): Promise<Program | string> {
  try {
    const program = await loading;
    return (toRun && (await whyUnusable(program))) || program;
  } catch (error) {
    if (error instanceof UnknownLanguage) return error.reason;
    throw error;
  }
}

export async function readListed(
  entries: readonly (Listed | LeftOut)[],
  languages: SettingsById,
): Promise<Solutions> {
  const read = await Promise.all(
    entries.map(async (entry): Promise<ExampleSolution | LeftOut> => {
      if ("reason" in entry) return entry;
      const { load, ...solution } = entry;
      const program = await usable(load(languages));
      return typeof program === "string" ? { name: entry.name, reason: program } : { ...solution, program };
    }),
  );
  return {
    solutions: read.filter((each) => "program" in each),
    leftOut: read.filter((each) => "reason" in each),
  };
}
