import { posix } from "node:path";
import { quote } from "../../../validators/quote.js";
import type { LeftOut } from "../../problem/contents.js";
import type { Verdict } from "../../run/executor.js";
import { withFlags } from "../../run/languages/configured.js";
import type { SettingsById } from "../../run/languages/settings.js";
import type { Program } from "../../run/program.js";
import type { PackageFolder } from "../common/folder.js";
import { type Assembly, loadOwn } from "../common/programs.js";
import { FAILURES, type Rule, toExpectation } from "../common/rules.js";
import type { Listed } from "../common/solutions.js";
import type { Descriptor, Source } from "./descriptor.js";

const TAGS: Readonly<Record<string, Rule>> = {
  main: { permitted: ["AC"] },
  accepted: { permitted: ["AC"] },
  rejected: { required: FAILURES },
  "time-limit-exceeded-or-accepted": { permitted: ["AC", "TLE"] },
  ...Object.fromEntries(
    Object.entries<Verdict[]>({
      "wrong-answer": ["WA"],
      "presentation-error": ["WA"],
      "time-limit-exceeded": ["TLE"],
      "memory-limit-exceeded": ["MLE"],
      "time-limit-exceeded-or-memory-limit-exceeded": ["TLE", "MLE"],
    }).map(([tag, required]) => [tag, { required }]),
  ),
};

/** Our id for a type such as "cpp.g++17" or "python.pypy3", where it says more than the extension does. */
function kindOfType(type = ""): string | undefined {
  if (/^python\.(pypy)?2/.test(type)) return "python2";
  if (/^python\./.test(type)) return type.includes("pypy") ? "pypy" : "python";
  return /^pas\.(fpc|dpr)/.test(type) ? "pascal" : undefined;
}

/** Polygon's compilers are for Windows, where %I64d prints a long long. */
const forLinux = (text: string): string => text.replace(/%(\d*)I64(?=[dux])/g, "%$1ll");

export async function loadSource(
  folder: PackageFolder,
  { path, type = "" }: Source,
  languages: SettingsById,
  takes: Assembly["takes"],
): Promise<Program> {
  const program = await loadOwn(folder, path, languages, {
    kind: kindOfType(type),
    takes,
    searched: ["files"],
    edit: forLinux,
  });
  // Older compilers know C++23 only by its draft name.
  const standard = /^cpp\..*(?:\+\+|20(?=17))(11|14|17|23)/.exec(type)?.[1].replace("23", "2b");
  return standard && program.kind === "cpp" && !languages.has("cpp")
    ? withFlags(program, [`-std=gnu++${standard}`])
    : program;
}

export function listSolutions(folder: PackageFolder, { assets }: Descriptor): (Listed | LeftOut)[] {
  return assets.solutions.solution.map(({ tag, source }) => {
    const name = posix.basename(source.path);
    if (!Object.hasOwn(TAGS, tag)) return { name, reason: `its tag is ${tag}` };
    return {
      name,
      expected: toExpectation(tag, [TAGS[tag]]),
      load: (languages) => loadSource(folder, source, languages, "headers"),
    };
  });
}

/** By language id, the resources that Polygon builds with each solution. */
export function findGraders(folder: PackageFolder, { files }: Descriptor): Record<string, string[]> {
  const graders: Record<string, string[]> = {};
  for (const { path, "for-types": types = "", assets } of files.resources.file) {
    if (!assets.asset.some(({ name }) => name === "solution")) continue;
    folder.path(path);
    const kinds = types
      .split(/[;,\s]+/)
      .map((type) => /^[a-z]+/.exec(type)?.[0].replace(/^pas$/, "pascal") ?? "");
    const known = new Set(
      kinds.filter((kind) => ["c", "cpp", "java", "python", "pascal", "go", "rust"].includes(kind)),
    );
    if (known.size === 0)
      folder.warn(path, `it is built only with solutions of the types ${quote(types)}, so it is ignored`);
    for (const kind of known) graders[kind] = [...(graders[kind] ?? []), path];
  }
  return graders;
}
