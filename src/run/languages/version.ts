import { basename } from "node:path";
import { printable, shorten } from "../../../validators/quote.js";
import { readNote, writeNote } from "../../system/cache-notes.js";
import { keyOf } from "../../system/hash.js";
import type { Toolchain } from "./toolchain.js";

const VERSION_ARGUMENTS: Readonly<Record<string, string>> = { fpc: "-iV", go: "version" };

/** What a compiler or an interpreter calls itself. It is asked once for each installation. */
export async function versionOf({ builder: { tool }, identity }: Toolchain): Promise<string> {
  const key = keyOf("version", identity);
  const known = readNote(key);
  if (known !== undefined) return known;
  const { execa } = await import("execa");
  const name = basename(tool);
  const { all, failed } = await execa(tool, [VERSION_ARGUMENTS[name] ?? "--version"], {
    all: true,
    reject: false,
    timeout: 10_000,
    stdin: "ignore",
  });
  if (failed) return name;
  const said = printable(shorten(all.trim().split("\n")[0].trim(), 100));
  const version = /^v?\d|^$/.test(said) ? `${name} ${said}`.trim() : said;
  writeNote(key, version);
  return version;
}
