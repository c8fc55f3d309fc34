import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Language, type Runtime, residentRoomMiB } from "./language.js";
import { supportPath } from "./own-c.js";
import { asInstalled, askForPath } from "./tools.js";

const SITE = "sitecustomize.py";

const CHECK_SYNTAX = 'import sys\nfor name in sys.argv[1:]: compile(open(name, "rb").read(), name, "exec")';

const runtime: Runtime = {
  command: ({ runner, folder, entry, runFlags }) => [runner, "-s", "-B", ...runFlags, join(folder, entry)],
  takesFlags: true,
  roomMiB: residentRoomMiB,
};

export const PYTHON: Language = {
  id: "python",
  name: "Python",
  extensions: [".py"],
  tools: ["python3"],
  debianPackage: "python3",
  async locate(found) {
    const args = ["-I", "-c", "import sys; print('tool=' + sys.executable)"];
    return asInstalled(await askForPath(found, args, /^tool=(.+)$/m));
  },
  flags: [],
  sourceName: () => "main.py",
  build: (sources) => ["-I", "-c", CHECK_SYNTAX, ...sources],
  runtime: {
    ...runtime,
    // With one seed, a program that walks a set of strings does the same on every run.
    environment: ({ folder }) => ({ PYTHONPATH: folder, PYTHONHASHSEED: "0" }),
    eagerEnvironment: { FARIO_COLLECT_EAGERLY: "1" },
    supplies: async () => new Map([[SITE, { content: readFileSync(supportPath(SITE)) }]]),
  },
  emptyProgram: "import sys\nsys.stdin.read()\nprint(0)\n",
};

/** Chosen by a `#!` line, as it shares Python's extension. */
export const PYPY: Language = {
  ...PYTHON,
  id: "pypy",
  name: "PyPy",
  extensions: [],
  tools: ["pypy3"],
  debianPackage: "pypy3",
  runtime: {
    ...runtime,
    // Left alone, it sizes these by the machine's cache and memory.
    environment: ({ memoryMiB }) => ({
      PYTHONHASHSEED: "0",
      PYPY_GC_NURSERY: `${Math.min(4, Math.ceil(memoryMiB / 16))}MB`,
      PYPY_GC_MIN: `${Math.ceil(memoryMiB / 4)}MB`,
      PYPY_GC_MAX_DELTA: `${Math.ceil(memoryMiB / 5)}MB`,
    }),
  },
};
