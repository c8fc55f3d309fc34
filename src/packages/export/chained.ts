import { posix } from "node:path";
import type { Portable } from "./portable.js";
import { scriptFiles, scriptLines } from "./scripts.js";

/** The interactor speaks testlib's protocol, and the checker has been adapted to Kattis's. */
const runScript = (
  interactor: string,
  checker: string,
): string => `${interactor} "$1" "$3/fario-left" "$2" 2>"$3/judgemessage.txt"
case $? in
  0) ;;
  1 | 2 | 4 | 8) exit 43 ;;
  *) exit 3 ;;
esac
case " $* " in *" await_exit "*) exec >/dev/null; timeout 1 cat ;; esac
: >>"$3/fario-left"
exec ${checker} "$@" <"$3/fario-left" >/dev/null
`;

/** A program's files under names of its own, and the lines that build and start it. */
function place(role: string, { kind, files }: Portable) {
  const [[main, content], ...rest] = files;
  const name = role + posix.extname(main);
  const placed = [[name, content] as const, ...rest];
  const paths = placed.map(([path]) => path);
  const lines = /^(c|cpp|python|pypy)$/.test(kind) && scriptLines(kind, paths, role);
  return lines && { placed, ...lines };
}

/** Kattis runs one output validator, so a script runs the interactor and then the checker. A string says why it cannot. */
export function chain(interactor: Portable, checker: Portable): Portable | string {
  const [first, second] = [place("interactor", interactor), place("checker", checker)];
  if (!first || !second) return "with a checker after it, both must be in C, C++ or Python 3";
  const files = scriptFiles(first.build + second.build, runScript(first.run, second.run));
  for (const [name, content] of [...first.placed, ...second.placed]) {
    if (Buffer.compare(Buffer.from(files.get(name) ?? content), Buffer.from(content)) !== 0)
      return `it and the checker have different files called ${name}`;
    files.set(name, content);
  }
  return { kind: "scripted", files };
}
