import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { inspectMachine } from "../../src/run/sandbox/machine.js";

const SYSTEM_PYTHON = "/usr/bin/python3";

/** A version manager's Python, with its shim and its packages' hooks, can take five times as long to start. */
function preferSystemPython(folder) {
  if (!existsSync(SYSTEM_PYTHON)) return;
  mkdirSync(folder);
  symlinkSync(SYSTEM_PYTHON, join(folder, "python3"));
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

// Everything that tests write, the compile cache included, goes under one folder.
export default async function setup() {
  const root = mkdtempSync(join(tmpdir(), "fario-tests-"));
  process.env.FARIO_TEST_ROOT = root;
  process.env.XDG_CACHE_HOME = join(root, "cache");
  delete process.env.FARIO_REDIS_URL;
  // Node reads these certificates at every start, which can take longer than a small command does.
  delete process.env.NODE_EXTRA_CA_CERTS;
  preferSystemPython(join(root, "python"));
  // This compiles the supervisor, which `privateCache` then hands to every test that needs a cache of its own.
  await inspectMachine("none", []);
  cpSync(join(root, "cache"), join(root, "bare-cache"), { recursive: true });
  return () => rmSync(root, { recursive: true, force: true });
}
