import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { printable, shorten } from "../../../validators/quote.js";
import { FarioError } from "../../errors.js";
import { cacheFolder } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { type FileTree, writeTree } from "../../system/write.js";
import { isRoot, NOBODY } from "../sandbox/bubblewrap.js";
import type { Ceilings, Launch, Measurement } from "../sandbox/runner.js";
import type { Made } from "./build-cache.js";
import type { Language } from "./languages.js";
import type { Toolchain } from "./toolchain.js";

const CEILINGS: Ceilings = {
  cpuMs: 30_000,
  wallMs: 120_000,
  memoryKiB: 768 * 1024,
  outputBytes: MIB,
  fileBytes: 64 * MIB,
  tasks: 256,
};

const STOP_MESSAGES = {
  cpu: `the compiler passed its time limit of ${CEILINGS.cpuMs / 1000} s`,
  memory: `the compiler passed its memory limit of ${CEILINGS.memoryKiB / 1024} MiB`,
  output: "the compiler printed too much",
  tasks: "the compiler started too many processes",
  scratch: "the compiler wrote too much",
};

export interface Workshop {
  sandboxed: boolean;
  runOnce(launch: Launch): Promise<Measurement>;
}

/** Editors on Windows save UTF-16 and byte-order marks, and javac refuses stray bytes even in a comment. */
function sourceBytes(language: Language, content: Uint8Array): Uint8Array {
  const hasMark = content[0] === 0xef || content[0] >= 0xfe;
  return hasMark || language.id === "java" ? Buffer.from(decodeText(content).text) : content;
}

function keptFiles(folder: string, keeps: RegExp): FileTree {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => keeps.test(name) && lstatSync(join(folder, name)).isFile())
      .map((name) => [name.replaceAll(sep, "/"), { content: readFileSync(join(folder, name)) }]),
  );
}

function diagnostics({ stdout, stderr, signal, exitCode }: Measurement): string {
  const text = `${stderr}${stdout}`.trim() || `the compiler ended with ${signal ?? `exit code ${exitCode}`}`;
  return shorten(text, 2000)
    .split("\n")
    .map((line) => printable(line.replace(/[\t\r]/g, " ")))
    .join("\n");
}

/** Compiles under limits, in the sandbox if there is one. Only the machine's own faults are thrown. */
export async function compile(
  workshop: Workshop,
  language: Language,
  toolchain: Toolchain,
  content: Uint8Array,
): Promise<Made> {
  const source = sourceBytes(language, content);
  const sourceName = language.sourceName(Buffer.from(source).toString());
  const workFolder = makeTemporaryFolder(cacheFolder());
  try {
    // The package.json keeps Node from taking the module type from some folder above.
    const given: FileTree = new Map([
      [sourceName, { content: source }],
      ["package.json", { content: "{}" }],
    ]);
    writeTree(workFolder, given);
    if (workshop.sandboxed && isRoot()) {
      for (const name of [".", ...given.keys()]) chownSync(join(workFolder, name), NOBODY, NOBODY);
      // bubblewrap enters it as a root without privileges. The cache folder around it is private.
      chmodSync(workFolder, 0o755);
    }
    const command = (): string[] => [toolchain.tool, ...language.build(sourceName)];
    const measured = await workshop.runOnce({ command, toolchain, workFolder, ceilings: CEILINGS });
    const { stopped, startError } = measured;
    if (startError) throw new FarioError(`${toolchain.tool} could not be started (${startError})`);
    if (stopped === "wall") throw new FarioError(`${toolchain.tool} was still compiling after a long wait`);
    if (stopped) return { note: { compileError: STOP_MESSAGES[stopped] }, fleeting: true };
    if (measured.signal || measured.exitCode !== 0) {
      const compileError = diagnostics(measured);
      if (compileError.includes("No space left on device")) throw new FarioError("the disk is full");
      return { note: { compileError } };
    }
    const files = keptFiles(workFolder, language.keeps);
    const entry = language.entry ? language.entry(files, sourceName) : [...files.keys()].at(0);
    return entry ? { note: { entry }, files } : { note: { compileError: "the source has no main program" } };
  } finally {
    removeTemporaryFolder(workFolder);
  }
}
