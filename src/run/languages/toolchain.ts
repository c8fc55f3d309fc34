import { statSync } from "node:fs";
import { FarioError } from "../../system/errors.js";
import { sha256 } from "../../system/hash.js";
import type { FileTree } from "../../system/write.js";
import type { Language, Tool } from "./language.js";
import { asInstalled, findOnPath } from "./tools.js";

export interface Toolchain {
  builder: Tool;
  /** A compiled program may need its compiler's libraries, so by default it is shown the same. */
  runner: Tool;
  supplies: FileTree;
  /** Changes when the builder or a supply is replaced. */
  identity: string;
}

export const findTool = (language: Language): string | undefined =>
  language.find?.() ?? findOnPath(language.tools);

export function notInstalled(
  tool: string,
  { name, debianPackage }: Pick<Language, "name" | "debianPackage">,
) {
  const cure = debianPackage ? `apt install ${debianPackage}` : "put it on the PATH";
  return new FarioError(`${tool} is not installed, and ${name} needs it (${cure})`);
}

export async function findToolchain(language: Language): Promise<Toolchain> {
  const found = findTool(language);
  if (!found) throw notInstalled(language.tools[0], language);
  const builder = (await language.locate?.(found)) ?? asInstalled(found);
  const runner = (await language.runtime?.runner?.(builder)) ?? builder;
  const supplies: FileTree = (await language.runtime?.supplies?.()) ?? new Map();
  const { size, mtimeMs } = statSync(builder.tool);
  const hashes = [...supplies.values()].map(({ content }) => sha256(content));
  return { builder, runner, supplies, identity: [builder.tool, size, mtimeMs, ...hashes].join(" ") };
}
