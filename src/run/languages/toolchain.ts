import { existsSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { execa } from "execa";
import which from "which";
import { FarioError } from "../../errors.js";
import { isWithin } from "../../system/paths.js";
import type { Language, LanguageId } from "./languages.js";

export interface Toolchain {
  tool: string;
  /** What a sandbox must show, beyond the system, for the tool to work. */
  roots: string[];
  /** Changes when the tool is replaced. */
  identity: string;
}

export function findOnPath(names: readonly string[]): string | undefined {
  return names
    .flatMap((name) => which.sync(name, { all: true, nothrow: true }) ?? [])
    .find((path) => basename(realpathSync(path)) !== "ccache");
}

/** The installation that a tool belongs to; only the tool itself where that would open up the home folder. */
function installationOf(tool: string): string {
  const prefix = dirname(dirname(tool));
  const isShared = isWithin(prefix, homedir()) || prefix === join(homedir(), ".local");
  return basename(dirname(tool)) === "bin" && !isShared ? prefix : tool;
}

async function ask(command: string, args: string[]): Promise<string> {
  const { all, failed } = await execa(command, args, {
    all: true,
    reject: false,
    timeout: 60_000,
    stdin: "ignore",
  });
  if (failed) throw new FarioError(`${command} does not work: ${all.trim().split("\n")[0]}`);
  return all;
}

type Located = Pick<Toolchain, "tool" | "roots">;

function asInstalled(found: string): Located {
  const real = realpathSync(found);
  // clang++ is a link to clang, which tells C from C++ by the name that it was started under.
  const sibling = join(dirname(real), basename(found));
  return { tool: existsSync(sibling) ? sibling : real, roots: [installationOf(real)] };
}

function labelled(text: string, pattern: RegExp, command: string): string {
  const value = pattern.exec(text)?.[1];
  if (!value) throw new FarioError(`${command} does not say where it is installed`);
  return value.trim();
}

/** pyenv, rustup and their like put a shim on the path, so these tools are asked where they really are. */
const LOCATORS: Partial<Record<LanguageId, (found: string) => Promise<Located>>> = {
  async python(found) {
    const said = await ask(found, ["-I", "-c", "import sys; print('tool=' + sys.executable)"]);
    return asInstalled(labelled(said, /^tool=(.+)$/m, found));
  },
  async rust(found) {
    const sysroot = labelled(await ask(found, ["--print", "sysroot"]), /^(\/.*|\w:\\.*)$/m, found);
    return asInstalled(which.sync("rustc", { path: join(sysroot, "bin"), nothrow: true }) ?? found);
  },
  async java(found) {
    const direct = asInstalled(found);
    if (existsSync(join(dirname(direct.tool), "..", "release"))) return direct;
    const home = labelled(
      await ask(found, ["-J-XshowSettings:properties", "-version"]),
      /java\.home = (.+)/,
      found,
    );
    return asInstalled(which.sync("javac", { path: join(home, "bin"), nothrow: true }) ?? found);
  },
  // Not its whole installation: global packages live there, perhaps this one with its answers.
  async javascript(found) {
    const tool = realpathSync(found);
    return { tool, roots: [tool] };
  },
};

export function findTool(language: Language): string | undefined {
  return language.id === "javascript" ? process.execPath : findOnPath(language.tools);
}

export async function findToolchain(language: Language): Promise<Toolchain> {
  const found = findTool(language);
  if (!found) {
    throw new FarioError(
      `${language.tools[0]} is not installed, and ${language.name} needs it (apt install ${language.debianPackage})`,
    );
  }
  const located = (await LOCATORS[language.id]?.(found)) ?? asInstalled(found);
  const { size, mtimeMs } = statSync(located.tool);
  return { ...located, identity: `${located.tool} ${size} ${mtimeMs}` };
}

/** Finds what a script's #! line names; undefined for a file that is not a script. */
export function findInterpreter(start: Uint8Array): Located | undefined {
  const line = /^#![ \t]*([^\n]*)/.exec(Buffer.from(start.subarray(0, 256)).toString())?.[1];
  if (line === undefined) return undefined;
  const [command, ...args] = line.split(/[ \t]+/);
  const name = basename(command) === "env" ? (args.find((arg) => !/^-|=/.test(arg)) ?? command) : command;
  const tool = findOnPath([name]);
  if (!tool) throw new FarioError(`the script's interpreter, ${JSON.stringify(name)}, is not installed`);
  // The line is the contestant's, so it opens up only the code of what is on the grader's own PATH:
  // beside that, as in ~/.cargo, there may be credentials.
  if (tool !== findOnPath([basename(name)])) return { tool, roots: [] };
  const roots = [tool, realpathSync(tool)].flatMap((path) => {
    const installation = installationOf(path);
    return installation === path ? [path] : ["bin", "lib", "libexec"].map((part) => join(installation, part));
  });
  return { tool, roots: roots.filter((root) => existsSync(root)) };
}
