import { posix } from "node:path";
import { shellCommand } from "../../system/names.js";
import type { Portable } from "./portable.js";
import { COMPILERS } from "./portable.js";

/** The interactor speaks testlib's protocol, and the checker has been adapted to Kattis's. */
const runScript = (interactor: string, checker: string): string => `#!/bin/sh
here=$(dirname "$0")
${interactor} "$1" "$3/fario-left" "$2" 2>"$3/judgemessage.txt"
case $? in
  0) ;;
  1 | 2 | 4 | 8) exit 43 ;;
  *) exit 3 ;;
esac
: >>"$3/fario-left"
exec ${checker} "$@" <"$3/fario-left" >/dev/null
`;

/** A program's files under names of its own, and the lines that build and start it. */
function place(role: string, { kind, files }: Portable) {
  const [[main, content], ...rest] = files;
  const name = role + posix.extname(main);
  const placed = [[name, content] as const, ...rest];
  if (kind === "python" || kind === "pypy") return { placed, build: "", run: `python3 "$here/${name}"` };
  if (!Object.hasOwn(COMPILERS, kind)) return undefined;
  const sources = placed.map(([path]) => path).filter((path) => /\.(c|cc|cpp|cxx)$/.test(path));
  return {
    placed,
    build: `${COMPILERS[kind]} -o ${role} ${shellCommand(sources)} -lm\n`,
    run: `"$here/${role}"`,
  };
}

/** Kattis runs one output validator, so a script runs the interactor and then the checker. A string says why it cannot. */
export function chain(interactor: Portable, checker: Portable): Portable | string {
  const [first, second] = [place("interactor", interactor), place("checker", checker)];
  if (!first || !second) return "with a checker after it, both must be in C, C++ or Python 3";
  const files: Portable["files"] = new Map([
    ["run", runScript(first.run, second.run)],
    ["build", `#!/bin/sh\nset -e\n${first.build}${second.build}chmod +x run\n`],
  ]);
  for (const [name, content] of [...first.placed, ...second.placed]) {
    if (Buffer.compare(Buffer.from(files.get(name) ?? content), Buffer.from(content)) !== 0)
      return `it and the checker have different files called ${name}`;
    files.set(name, content);
  }
  return { kind: "scripted", files };
}
