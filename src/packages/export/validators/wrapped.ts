// A validator behind a script, for a language that has no adapter or for arguments that the package cannot give it.
import type { Protocol } from "../../../problem/program-part.js";
import { INPUT } from "../../../problem/programs/checker.js";
import { ACCEPTING } from "../../../problem/programs/validator.js";
import { shellCommand } from "../../../system/names.js";
import type { Portable } from "../portable.js";
import { scriptFiles, scriptLines } from "../scripts.js";

/** The arguments of each time that a validator is run on one input. */
export type Runs = readonly (readonly string[])[];

export interface Wrapping {
  speaks: Protocol;
  /** They follow the others in every run. */
  ownArgs: readonly string[];
  /** What the program expects in its working folder, by name. */
  workingFiles: ReadonlyMap<string, Uint8Array>;
  /** By the name that follows `GROUP_FLAG`. The first is also for an input of no group. Without it, arguments are passed on. */
  runsByGroup?: ReadonlyMap<string, Runs>;
}

export const GROUP_FLAG = "--group";

function dispatchScript({ speaks, runsByGroup }: Wrapping): string {
  const file = speaks === "cms" ? [INPUT] : [];
  if (!runsByGroup) return `${["validate", ...file, '"$@"'].join(" ")}\n`;
  const commands = (runs: Runs): string =>
    runs.map((args) => shellCommand(["validate", ...(args.includes(INPUT) ? [] : file), ...args])).join("; ");
  const [[, usual], ...others] = runsByGroup;
  const cases = others.map(([group, runs]) => `  ${shellCommand([group])}) ${commands(runs)} ;;\n`);
  return `# The last argument names the test's group.
for group; do :; done
case $group in
${cases.join("")}  *) ${commands(usual)} ;;
esac
`;
}

/** It speaks Kattis's protocol. It is undefined in a language that a script cannot start. */
export function wrapped({ kind, files }: Portable, wrapping: Wrapping): Portable | undefined {
  const { speaks, ownArgs, workingFiles } = wrapping;
  const own = [...files].map(([name, content]) => [`program/${name}`, content] as const);
  const lines = scriptLines(
    kind,
    own.map(([path]) => path),
    "validator",
  );
  if (!lines) return undefined;
  const run = `work=$(mktemp -d) && cd "$work" || exit 3
trap 'rm -rf "$work"' EXIT
cat >${INPUT}
${workingFiles.size > 0 ? 'cp "$here"/files/* .\n' : ""}validate() {
  ${[lines.run, '"$@"', ...ownArgs.map((arg) => shellCommand([arg]))].join(" ")} <${INPUT}
  case $? in ${ACCEPTING[speaks].join(" | ")}) ;; *) exit 43 ;; esac
}
${dispatchScript(wrapping)}exit 42
`;
  const working = [...workingFiles].map(([name, content]) => [`files/${name}`, content] as const);
  return { kind: "scripted", files: new Map([...scriptFiles(lines.build, run), ...own, ...working]) };
}
