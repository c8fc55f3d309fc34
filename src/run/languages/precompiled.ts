import { basename, join } from "node:path";
import { readNote, writeNote } from "../../system/cache-notes.js";
import { Data } from "../../system/data.js";
import { hasRoomFor } from "../../system/disk.js";
import { keyOf } from "../../system/hash.js";
import { cacheFolder, makeCacheWorkFolder } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import { type DataTree, writeTree } from "../../system/write.js";
import { cached, findCached } from "./build-cache.js";
import { type BuildHost, handOver } from "./build-host.js";
import { GCC_FLAGS } from "./compiled.js";
import type { Language } from "./language.js";
import type { Toolchain } from "./toolchain.js";

const HEADER = "bits/stdc++.h";
/** What a source gets that includes the header twice, or whose compiler turns the precompiled one down. */
const STAND_IN = `#include_next <${HEADER}>\n`;
/** Making it takes about as long as it saves on this many compiles. */
const COMPILES_BEFORE_IT_PAYS = 3;
const CEILINGS = { cpuMs: 90_000, wallMs: 180_000, memoryKiB: 2048 * 1024, fileBytes: 256 * MIB, tasks: 256 };

/** A macro or pragma before the header could change what it means, so only comments may come first. */
function startsWithHeader(source: Uint8Array): boolean {
  const code = Buffer.from(source)
    .toString("latin1")
    .replace(/^(?:\s|\/\/.*(?<!\\\s*)\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*/, "");
  return /^#[ \t]*include[ \t]*[<"]bits\/stdc\+\+\.h[>"]/.test(code);
}

const beingMade = new Set<string>();

async function make(
  key: string,
  host: BuildHost,
  { flags }: Language,
  { builder }: Toolchain,
): Promise<void> {
  const workFolder = makeCacheWorkFolder();
  try {
    await cached(key, async () => {
      writeTree(workFolder, new Map([["all.h", { content: `#include <${HEADER}>\n` }]]));
      handOver(host, workFolder);
      const { exitCode, signal, stopped, startError } = await host.runOnce({
        command: () => [builder.tool, ...GCC_FLAGS, "-xc++-header", "-c", "all.h", "-o", "all.gch", ...flags],
        toolchain: builder,
        workFolder,
        ceilings: CEILINGS,
      });
      if (exitCode !== 0 || signal || stopped || startError)
        return { note: { compileError: "it cannot be precompiled" } };
      const files: DataTree = new Map([[HEADER, { content: STAND_IN }]]);
      return {
        note: {},
        files: files.set(`${HEADER}.gch`, { content: Data.at(join(workFolder, "all.gch")) }),
      };
    });
  } finally {
    removeTemporaryFolder(workFolder);
  }
}

/** The folder of a precompiled header that suits this source, if there is one or the time has come to make it. */
export async function precompiledFor(
  source: Uint8Array,
  host: BuildHost,
  language: Language,
  toolchain: Toolchain,
): Promise<string | undefined> {
  const isGcc = /(?<!clan)g\+\+/.test(basename(toolchain.builder.tool)) && process.platform === "linux";
  if (language.id !== "cpp" || !isGcc || !startsWithHeader(source.subarray(0, 1 << 14))) return undefined;
  const key = keyOf("precompiled", toolchain.identity, language.flags, host.sandboxed);
  if (!findCached(key) && !beingMade.has(key)) {
    const compiles = Number(readNote(key) ?? 0) + 1;
    writeNote(key, String(compiles));
    if (compiles < COMPILES_BEFORE_IT_PAYS || !hasRoomFor(2 * CEILINGS.fileBytes, cacheFolder()))
      return undefined;
    beingMade.add(key);
    await make(key, host, language, toolchain).finally(() => beingMade.delete(key));
  }
  const found = findCached(key);
  return found?.compileError === undefined ? found?.folder : undefined;
}
