import { FarioError } from "../../system/errors.js";
import type { Program } from "../program.js";
import { EXECUTABLE } from "./compiled.js";
import { JAVA, jvmRunning } from "./java.js";
import { type Language, type Runtime, residentRoomMiB, type Start } from "./language.js";
import { builtInLanguage } from "./languages.js";
import { type Addition, isAddition, type Settings } from "./settings.js";
import { findToolchain, notInstalled } from "./toolchain.js";
import { findOnPath, withCodeOnly } from "./tools.js";

function addedRuntime(name: string, [command, ...args]: readonly string[], addition: Addition): Runtime {
  const fill = (text: string, { folder, entry, memoryMiB }: Start): string =>
    text
      .replaceAll("{source}", () => `{folder}/${entry}`)
      .replaceAll("{memoryMiB}", String(Math.ceil(memoryMiB)))
      .replaceAll("{folder}", () => folder);
  const filled = (start: Start): string[] => args.map((arg) => fill(arg, start));
  const runtime: Runtime =
    command === "java"
      ? { ...jvmRunning(filled), runner: async () => (await findToolchain(JAVA)).runner }
      : {
          command: (start) => [start.runner, ...filled(start)],
          roomMiB: residentRoomMiB,
          async runner() {
            const found = findOnPath([command]);
            if (!found) throw notInstalled(command, { name });
            return withCodeOnly(found);
          },
        };
  const environment = (start: Start) => ({
    ...runtime.environment?.(start),
    ...Object.fromEntries(
      Object.entries(addition.environment ?? {}).map(([key, text]) => [key, fill(text, start)]),
    ),
  });
  return { ...runtime, environment };
}

function addedLanguage(id: string, addition: Addition): Language {
  const { name = id, extensions, compile = ["true"], run, emptyProgram } = addition;
  return {
    id,
    name,
    extensions,
    tools: [compile[0]],
    locate: async (found) => withCodeOnly(found),
    flags: [],
    heavy: true,
    takesAnyBytes: true,
    sourceName: () => `main${extensions[0]}`,
    build: (sources) =>
      compile
        .slice(1)
        .flatMap((arg) => (arg === "{source}" ? sources : arg.replaceAll("{source}", sources[0]))),
    entry: run && ((_, entry) => ({ entry })),
    // Not what compilers cache in their home folder.
    keeps: run ? /^[^.]/ : EXECUTABLE,
    runtime: run && addedRuntime(name, run, addition),
    emptyProgram,
  };
}

/** The language that a program is in, with whatever its settings change. */
export function languageOf({ kind, settings }: { kind: string; settings?: Settings }): Language {
  if (settings && isAddition(settings)) return addedLanguage(kind, settings);
  const language = builtInLanguage(kind);
  if (!language) throw new FarioError(`there is no language "${kind}"`);
  const otherwise: Language["otherwise"] = settings?.olderFlags?.map((older) => ({
    ...language,
    build: (sources, flags) => language.build(sources, [...flags, ...older]),
  }));
  return {
    ...language,
    flags: settings?.flags ?? language.flags,
    runFlags: settings?.runFlags,
    otherwise: otherwise ?? language.otherwise,
  };
}

export const withFlags = (program: Program, flags: readonly string[]): Program => ({
  ...program,
  settings: { ...program.settings, flags: [...languageOf(program).flags, ...flags] },
});
