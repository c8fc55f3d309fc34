// Starts the command line from one script, with the code that V8 compiled for this command the last time.
// Loading modules and compiling them would take longer than grading a small pack does.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { ifPossible } from "../../system/errors.js";

/** A hash of that script, which the bundler fills in. */
declare const SCRIPT_HASH: string;

const CHECKSUM_BYTES = 4;

const { XDG_CACHE_HOME: base = "", HOME: home = "" } = process.env;
const folder = join(isAbsolute(base) ? base : join(home, ".cache"), "fario-kit");
const command = /^[a-z]{1,12}$/.exec(process.argv[2] ?? "")?.[0] ?? "help";
const kept = join(folder, `made-code-${SCRIPT_HASH}-${process.version}-${process.arch}-${command}`);

/** V8 runs cached code without looking at it, so damage would crash the process. */
function readCode(): Buffer | undefined {
  const stored = readFileSync(kept);
  const code = stored.subarray(CHECKSUM_BYTES);
  return code.length > 0 && stored.readUInt32LE() === crc32(code) ? code : undefined;
}

function keepCode(code: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(code));
  const fresh = `${kept}.${process.pid}`;
  try {
    writeFileSync(fresh, Buffer.concat([checksum, code]));
    renameSync(fresh, kept);
  } finally {
    rmSync(fresh, { force: true });
  }
}

const filename = join(__dirname, "cli.js");
const cachedData = isAbsolute(folder) ? ifPossible(readCode) : undefined;
const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
if (isAbsolute(folder) && (!cachedData || script.cachedDataRejected))
  process.on("exit", () => ifPossible(() => keepCode(script.createCachedData())));
script.runInThisContext()(require, { url: pathToFileURL(filename).href });
