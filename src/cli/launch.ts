#!/usr/bin/env node
// Starts the command line from one script, with the code that V8 compiled for this command the last time.
// Loading modules and compiling them would take longer than grading a small pack does.

/** A hash of that script, which the bundler fills in. */
declare const SCRIPT_HASH: string;

const { readFileSync, renameSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { isAbsolute, join } = process.getBuiltinModule("node:path");
const { Script } = process.getBuiltinModule("node:vm");

const { XDG_CACHE_HOME: base = "", HOME: home = "" } = process.env;
const folder = join(isAbsolute(base) ? base : join(home, ".cache"), "fario-kit");
const command = /^[a-z]{1,12}$/.exec(process.argv[2] ?? "")?.[0] ?? "help";
const kept = join(folder, `made-code-${SCRIPT_HASH}-${process.version}-${process.arch}-${command}`);

/** Without the cache, a start is only slower. */
function ifPossible<Result>(useCache: () => Result): Result | undefined {
  try {
    return isAbsolute(folder) ? useCache() : undefined;
  } catch {
    return undefined;
  }
}

const filename = join(import.meta.dirname, "cli.js");
const cachedData = ifPossible(() => readFileSync(kept));
const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
if (!cachedData || script.cachedDataRejected) {
  process.on("exit", () =>
    ifPossible(() => {
      writeFileSync(`${kept}.${process.pid}`, script.createCachedData(), { flush: true });
      renameSync(`${kept}.${process.pid}`, kept);
    }),
  );
}
script.runInThisContext()(createRequire(import.meta.url), import.meta, (name: string) => import(name));
