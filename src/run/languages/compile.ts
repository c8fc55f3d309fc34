import { isUtf8 } from "node:buffer";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { printable, shorten } from "../../../validators/quote.js";
import { DiskFull, hasRoomFor } from "../../system/disk.js";
import { FarioError } from "../../system/errors.js";
import { cacheFolder, makeCacheWorkFolder } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import { type FileTree, writeTree } from "../../system/write.js";
import type { Ceilings, Measurement } from "../sandbox/runner.js";
import type { BuildResult } from "./build-cache.js";
import { type BuildHost, handOver } from "./build-host.js";
import type { Bundle } from "./bundle.js";
import type { BuildRecipe, Language } from "./language.js";
import { precompiledFor } from "./precompiled.js";
import type { Toolchain } from "./toolchain.js";

const FILE_BYTES = 64 * MIB;

function compilerCeilings({ heavy }: Language): Ceilings {
  const [cpuMs, memoryKiB] = heavy ? [90_000, 2048 * 1024] : [30_000, 768 * 1024];
  return { cpuMs, wallMs: cpuMs + 90_000, memoryKiB, fileBytes: FILE_BYTES, tasks: 256 };
}

const stopMessages = ({ cpuMs, wallMs, memoryKiB }: Ceilings) => ({
  cpu: `the compiler passed its time limit of ${cpuMs / 1000} s`,
  wall: `the compiler was still waiting after ${wallMs / 1000} s`,
  memory: `the compiler passed its memory limit of ${memoryKiB / 1024} MiB`,
  output: "the compiler printed too much",
  tasks: "the compiler started too many processes",
  scratch: "the compiler wrote too much",
});

const FILE_TOO_LARGE = /File size limit exceeded|File too large|SIGXFSZ/i;
const OVER_FILE_LIMIT =
  `error: the compiler passed the size limit of ${FILE_BYTES / MIB} MiB on the files that it writes. ` +
  "A large array with an initialiser is stored whole; fill it when the program starts";

/** Editors on Windows save UTF-16, byte-order marks and code pages, which most compilers refuse. */
function sourceBytes(language: Language, content: Uint8Array): Uint8Array {
  const isWide = content[0] >= 0xfe || content[0] === 0 || content[1] === 0;
  if (isWide || content[0] === 0xef) return Buffer.from(decodeText(content).text);
  if (language.takesAnyBytes || isUtf8(content)) return content;
  const text = Buffer.from(content).toString("latin1");
  const declaresEncoding = /^(.*\n)?[ \t]*#.*coding[:=][ \t]*(?!utf)[\w-]/i.test(text);
  return declaresEncoding ? content : Buffer.from(text);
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
  const text =
    `${stderr}${stdout.head(4000)}`.trim() || `the compiler ended with ${signal ?? `exit code ${exitCode}`}`;
  return shorten(text, 2000)
    .split("\n")
    .map((line) => printable(line.replace(/[\t\r]/g, " ")))
    .join("\n");
}

const NO_SPACE = /No space left on device|Disk (quota exceeded|full)/i;
const NAMES_A_LINE = /[:(]\d+[:,)]/;
const KILLED_FROM_OUTSIDE = /^[\w+.-]+: fatal error: Killed signal/m;

/** A compiler may fail for want of disk or memory, which says nothing of the source. */
function assertNotMachineFault(measured: Measurement, tool: string, workFolder: string): void {
  const said = `${measured.stderr}${measured.stdout.head(4000)}`;
  if (!hasRoomFor(FILE_BYTES, workFolder) && (NO_SPACE.test(said) || !NAMES_A_LINE.test(said)))
    throw new DiskFull(cacheFolder());
  if (measured.signal === "SIGKILL" || KILLED_FROM_OUTSIDE.test(said))
    throw new FarioError(`${tool} was killed from outside; is the machine short of memory?`);
}

interface Order {
  host: BuildHost;
  language: Language;
  toolchain: Toolchain;
  /** One file, which the recipe names, or several under their own names. */
  source: Uint8Array | Bundle;
  /** The folder of a precompiled header. */
  precompiled?: string;
}

function alone(recipe: BuildRecipe, source: Uint8Array): Bundle {
  const name = recipe.sourceName(Buffer.from(source).toString());
  return { files: new Map([[name, source]]), sources: [name], includes: [] };
}

async function follow(
  recipe: BuildRecipe,
  { host, language, toolchain, source, precompiled }: Order,
): Promise<BuildResult> {
  const {
    files: contents,
    sources,
    includes,
  } = source instanceof Uint8Array ? alone(recipe, source) : source;
  const workFolder = makeCacheWorkFolder();
  try {
    const given: FileTree = new Map([...contents].map(([name, content]) => [name, { content }]));
    writeTree(workFolder, given);
    handOver(host, workFolder);
    const { builder, runner, supplies } = toolchain;
    const ceilings = compilerCeilings(language);
    const measured = await host.runOnce({
      folder: precompiled,
      command: (seen) => [
        builder.tool,
        ...recipe.build(sources, [
          ...language.flags,
          // A local header must not stand in for the system's one of that name.
          ...includes.flatMap((folder) => ["-iquote", folder, "-idirafter", folder]),
          ...(precompiled ? [`-I${seen}`] : []),
        ]),
      ],
      environment: () => language.buildEnvironment ?? {},
      toolchain: { tool: builder.tool, roots: [...builder.roots, ...runner.roots] },
      workFolder,
      ceilings,
    });
    const { stopped, startError, signal, stderr } = measured;
    if (startError) throw new FarioError(`${builder.tool} could not be started (${startError})`);
    if (stopped === "wall" && (measured.waitedMs ?? 0) > measured.wallMs / 2)
      throw new FarioError(`the machine is too busy for ${builder.tool} to finish`);
    if (stopped) return { note: { compileError: stopMessages(ceilings)[stopped] }, isTransient: true };
    if (signal || measured.exitCode !== 0) {
      assertNotMachineFault(measured, builder.tool, workFolder);
      const tooLarge = FILE_TOO_LARGE.test(`${signal} ${stderr}`);
      return { note: { compileError: tooLarge ? OVER_FILE_LIMIT : diagnostics(measured) } };
    }
    const files = recipe.keeps ? keptFiles(workFolder, recipe.keeps) : given;
    const [entry] = recipe.keeps ? files.keys() : sources;
    const note =
      language.entry?.(files, sources[0]) ??
      (entry ? { entry } : { compileError: "the source has no main program" });
    return { note, files: new Map([...files, ...supplies]) };
  } finally {
    removeTemporaryFolder(workFolder);
  }
}

/** Compiles under limits, in the sandbox if there is one. Only the machine's own faults are thrown. */
export async function compile(
  host: BuildHost,
  language: Language,
  toolchain: Toolchain,
  content: Uint8Array | Bundle,
): Promise<BuildResult> {
  const readable = ([name, bytes]: [string, Uint8Array]): [string, Uint8Array] => [
    name,
    language.extensions.includes(extname(name)) ? sourceBytes(language, bytes) : bytes,
  ];
  const source =
    content instanceof Uint8Array
      ? sourceBytes(language, content)
      : { ...content, files: new Map([...content.files].map(readable)) };
  const order = { host, language, toolchain, source };
  const isSingle = source instanceof Uint8Array || source.sources.length === 1;
  const main = source instanceof Uint8Array ? source : source.files.get(source.sources[0]);
  const precompiled = isSingle && main ? await precompiledFor(main, host, language, toolchain) : undefined;
  const quick = precompiled && (await follow(language, { ...order, precompiled }));
  // An error counts only if it comes without the precompiled header too.
  if (quick && quick.note.compileError === undefined) return quick;
  const first = await follow(language, order);
  const { compileError } = first.note;
  if (compileError === undefined || first.isTransient) return first;
  for (const recipe of language.otherwise ?? []) {
    const next = await follow(recipe, order);
    if (next.note.compileError === undefined || recipe.when?.test(compileError)) return next;
  }
  return first;
}
