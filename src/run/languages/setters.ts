import type { Language } from "./language.js";
import { PYTHON } from "./python.js";
import { asInstalled, askForPath } from "./tools.js";

// These are for the programs in a package, and never for submissions.

const WHERE = ["-c", "import sys; print('tool=' + sys.executable)"];

export const PYTHON2: Language = {
  ...PYTHON,
  id: "python2",
  name: "Python 2",
  tools: ["python2", "python2.7"],
  debianPackage: undefined,
  // pyenv keeps its shim on the path even while no Python 2 is selected.
  locate: async (found) =>
    asInstalled(await askForPath(found, WHERE, /^tool=(.+)$/m, { PYENV_VERSION: "2.7" })),
  takesAnyBytes: true,
  build: (sources) => PYTHON.build(sources, []).slice(1),
  runtime: PYTHON.runtime && { ...PYTHON.runtime, supplies: undefined, eagerEnvironment: undefined },
};

/** A folder with a `build` script, a `run` script, or both. */
export const SCRIPTED: Language = {
  id: "scripted",
  name: "a build script",
  extensions: [],
  tools: ["sh"],
  flags: [],
  heavy: true,
  takesAnyBytes: true,
  sourceName: () => "run",
  build: () => [
    "-c",
    'if [ -f build ]; then chmod +x build && ./build || exit; fi; [ -f run ] || { echo "error: there is no run" >&2; exit 1; }',
  ],
  keeps: /^[^.]/,
  entry: () => ({ entry: "run" }),
  emptyProgram: "#!/bin/sh\n",
};
