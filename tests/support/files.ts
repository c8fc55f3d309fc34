import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import which from "which";

export const ROOT = resolve(import.meta.dirname, "../..");

export const solutionPath = (problem, name) => join(ROOT, "data/problems", problem, "solutions", name);

export const read = (...parts) => readFileSync(join(...parts), "utf8");

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

/** A new folder that holds these files. */
export const folderWith = (files = {}) => write(mkdtempSync(join(process.env.FARIO_TEST_ROOT, "t-")), files);

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** A folder for XDG_CACHE_HOME that holds only the supervisor, which takes over a second to compile. */
export function privateCache() {
  const folder = folderWith();
  cpSync(join(process.env.FARIO_TEST_ROOT, "bare-cache"), folder, { recursive: true });
  return folder;
}

/** Every file under a folder, with its text. */
export function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.sort().map((name) => [name, read(folder, name)]));
}

/** A PATH on which only these tools exist. */
export function pathWithOnly(...tools) {
  const folder = folderWith();
  for (const tool of tools) symlinkSync(which.sync(tool), join(folder, tool));
  return folder;
}

export const fixture = (...parts) => join(ROOT, "tests/fixtures", ...parts);
