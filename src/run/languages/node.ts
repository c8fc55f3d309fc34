import { spawnSync } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { Data } from "../../system/data.js";
import { keyOf } from "../../system/hash.js";
import { cached } from "./build-cache.js";
import type { BuildRecipe, Language, Runtime, Tool } from "./language.js";
import { supplyLibrary } from "./own-c.js";

const METER = "fario-meter.node";

/** As the loader finds them. Some builds of Node, such as conda-forge's, keep theirs outside the system's folders. */
function listLibraries(tool: string): string[] {
  if (process.platform !== "linux") return [];
  const { stdout } = spawnSync(tool, ["--version"], {
    env: { LD_TRACE_LOADED_OBJECTS: "1" },
    encoding: "utf8",
  });
  return [...(stdout ?? "").matchAll(/^\t(?:\S+ => )?(\/.*) \(0x\w+\)$/gm)].map(([, path]) => resolve(path));
}

let located: Tool | undefined;

/** Not its whole installation: global packages live there, perhaps this one with its answers. */
async function thisNode(): Promise<Tool> {
  const tool = realpathSync(process.execPath);
  located ??= { tool, roots: [tool, ...listLibraries(tool)] };
  return located;
}

const runtime: Runtime = {
  command: ({ runner, folder, entry, memoryMiB, runFlags, supplied }) => [
    runner,
    `--stack-size=${Math.floor(memoryMiB * 1000)}`,
    `--max-old-space-size=${Math.ceil(memoryMiB) + 8}`,
    "--max-semi-space-size=1",
    // A collection then comes at the same point of every run, and has freed everything when it ends.
    ...["--single-threaded-gc", "--no-incremental-marking", "--no-concurrent-array-buffer-sweeping"],
    ...(supplied ? ["--require", join(folder, METER)] : []),
    ...runFlags,
    join(folder, entry),
  ],
  takesFlags: true,
  environment: ({ memoryMiB }) => ({ FARIO_MEMORY_MIB: String(memoryMiB) }),
  roomMiB: (memoryMiB) => 48 + memoryMiB / 3,
  runner: thisNode,
  supplies: () => supplyLibrary("node-meter", METER),
};

const checkedAs = (name: string): BuildRecipe => ({
  sourceName: () => name,
  build: ([source]) => ["--check", source],
});

export const JAVASCRIPT: Language = {
  id: "javascript",
  name: "JavaScript",
  extensions: [".js", ".mjs", ".cjs"],
  tools: ["node"],
  find: () => process.execPath,
  locate: thisNode,
  flags: [],
  // Left to detect a module itself, `--check` passes it unread.
  ...checkedAs("main.cjs"),
  otherwise: [{ ...checkedAs("main.mjs"), when: /outside a module|token 'export'|await is only valid/ }],
  runtime,
  emptyProgram: 'console.log(require("node:fs").readFileSync(0).length);\n',
};

function findEsbuild(): string {
  const esbuild = createRequire(import.meta.url).resolve("esbuild");
  const file = process.platform === "win32" ? "esbuild.exe" : "bin/esbuild";
  return createRequire(esbuild).resolve(`@esbuild/${process.platform}-${process.arch}/${file}`);
}

/** It lies within the toolkit, which the sandbox must not show. */
async function copyToCache(found: string): Promise<Tool> {
  const { size, mtimeMs } = statSync(found);
  const name = basename(found);
  const { folder } = await cached(keyOf(found, size, mtimeMs), async () => ({
    note: {},
    files: new Map([[name, { content: Data.at(found) }]]),
  }));
  const tool = join(folder, name);
  return { tool, roots: [tool] };
}

const bundledAs = (name: string, ...options: string[]): BuildRecipe => ({
  sourceName: () => "main.ts",
  build: ([source], flags) => [
    ...[source, "--bundle", "--platform=node", "--target=node20", `--outfile=${name}`, ...options],
    ...["--log-level=error", "--log-override:empty-import-meta=error", "--color=false", ...flags],
  ],
  keeps: /^main\.[cm]js$/,
});

const DEFINE_REQUIRE = 'globalThis.require = (await import("node:module")).createRequire(import.meta.url);';

export const TYPESCRIPT: Language = {
  id: "typescript",
  name: "TypeScript",
  extensions: [".ts", ".mts", ".cts"],
  tools: ["esbuild"],
  find: findEsbuild,
  locate: copyToCache,
  flags: [],
  buildEnvironment: { GOMAXPROCS: "2" },
  ...bundledAs("main.cjs", "--format=cjs"),
  otherwise: [
    {
      ...bundledAs("main.mjs", "--format=esm", `--banner:js=${DEFINE_REQUIRE}`),
      when: /Top-level await|import\.meta/,
    },
  ],
  runtime,
  emptyProgram: JAVASCRIPT.emptyProgram,
};
