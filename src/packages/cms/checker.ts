import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { Part } from "../../problem/programs/part.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { languageOf, withFlags } from "../../run/languages/configured.js";
import type { Program } from "../../run/program.js";
import type { Portable } from "../export/portable.js";

export const linkedStatically = async (program: Program): Promise<Program> =>
  takesHeaders(program.kind) ? withFlags(program, ["-static", "-s"]) : program;

/** Python runs a zip, and one may follow a #! line. */
function asOneScript({ files }: Portable): Uint8Array {
  const entries = [...files].map(([name, content], place) => [
    place === 0 ? "__main__.py" : name,
    Buffer.from(content),
  ]);
  return Buffer.concat([
    Buffer.from("#!/usr/bin/env python3\n"),
    zipSync(Object.fromEntries(entries), { mtime: new Date(2005, 4, 8) }),
  ]);
}

/** CMS takes its checker as one executable. Undefined in a language that cannot give one. */
export async function buildExecutable(checker: Portable, part: Part): Promise<Uint8Array | undefined> {
  if (checker.kind === "python") return asOneScript(checker);
  const program = await part.program();
  if (program.kind === "executable") return program.read();
  if (program.kind === "scripted" || (languageOf(program).runtime && program.kind !== "go")) return undefined;
  const { folder, entry = "" } = await (await part.home.session.executor()).build(program);
  return readFileSync(join(folder, entry));
}
