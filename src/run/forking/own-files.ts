import { readFileSync } from "node:fs";
import { join } from "node:path";
import { keyOf } from "../../system/hash.js";
import { PACKAGE_ROOT } from "../../system/paths.js";
import { cached } from "../languages/build-cache.js";
import { buildOwnC } from "../languages/own-c.js";

const FOLDER = join(PACKAGE_ROOT, "src", "run", "forking");
const DESCRIPTORS = join(FOLDER, "..", "sandbox", "supervisor", "descriptors.h");

export const buildForkServer = (): Promise<string> =>
  buildOwnC("fork-server.so", [join(FOLDER, "fork-server.c"), DESCRIPTORS], ["-shared", "-fPIC", "-ldl"]);

export const buildCounters = (): Promise<string> =>
  buildOwnC("counters.o", [join(FOLDER, "counters.c"), DESCRIPTORS], ["-c", "-fPIC"]);

/** The sandbox's user can read the cache's files, but perhaps not the toolkit's. */
export async function copyDriver(): Promise<string> {
  const content = readFileSync(join(FOLDER, "driver.py"), "utf8");
  const files = new Map([["driver.py", { content }]]);
  const { folder } = await cached(keyOf("driver", content), async () => ({ note: {}, files }));
  return join(folder, "driver.py");
}
