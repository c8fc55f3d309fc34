import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { ROOT } from "./files.js";

export const CLI = join(ROOT, "dist/fario.js");

export function fario(args, options = {}) {
  return execa(process.execPath, [CLI, ...args], {
    reject: false,
    stripFinalNewline: false,
    input: "",
    ...options,
  });
}

export async function farioJson(args, options = {}) {
  const { stdout, stderr, exitCode } = await fario([...args, "--json"], options);
  if (!stdout) throw new Error(`exit ${exitCode} without JSON: ${stderr}`);
  return { ...JSON.parse(stdout), stderr, exitCode };
}

export async function until(condition) {
  for (const end = Date.now() + 120_000; !(await condition()); await sleep(20)) {
    if (Date.now() > end) throw new Error(`gave up waiting for ${condition}`);
  }
}

/** How many processes have given themselves this name. */
export function processesNamed(name) {
  const nameOf = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/comm`, "utf8").trim();
    } catch {
      return undefined;
    }
  };
  return readdirSync("/proc").filter((pid) => /^\d+$/.test(pid) && nameOf(pid) === name).length;
}
