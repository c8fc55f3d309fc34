// What DOMjudge keeps outside problem.yaml, and what its own export leaves out of it.

import { posix } from "node:path";
import { splitWords } from "../common/command.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown } from "../common/unknown-keys.js";

const INI = "domjudge-problem.ini";
const KEYS = splitWords(
  "name timelimit special_compare special_run special_compare_args short-name probid externalid color points allow_submit allow_judge",
);
/** A value is in either kind of quotes, which may hold several lines, or else it runs to a comment. */
const INI_ENTRY = /^[ \t]*([^\s;#=[]+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|([^;\n]*))/gm;

/** A value as it is written, and where. */
interface Stated {
  place: string;
  text: string;
}

function readIni(folder: PackageFolder): Map<string, Stated> {
  const ini = folder.has(INI) ? folder.text(INI) : "";
  const entries = new Map<string, Stated>();
  let [line, counted] = [1, 0];
  for (const { 1: key, 2: doubled, 3: single, 4: bare, index } of ini.matchAll(INI_ENTRY)) {
    line += ini.slice(counted, index).split("\n").length - 1;
    counted = index;
    const stated = { place: `${INI}:${line}`, text: (doubled ?? single ?? bare).trim() };
    if (!KEYS.includes(key)) folder.warn(stated.place, describeUnknown("key", key, KEYS));
    else if (stated.text !== "") entries.set(key, stated);
  }
  return entries;
}

/** DOMjudge and BAPCtools keep a legacy package's time limit outside problem.yaml. `inYaml` wins. */
function readSeconds(folder: PackageFolder, inYaml?: number, inIni?: Stated): number | undefined {
  const inFile = folder.has(".timelimit") ? splitWords(folder.text(".timelimit")).at(0) : undefined;
  const stated = [
    ...(inFile === undefined ? [] : [{ place: ".timelimit", text: inFile }]),
    ...(inIni ? [inIni] : []),
  ];
  let seconds = inYaml;
  for (const { place, text } of stated) {
    const given = Number(splitWords(text)[0]);
    if (seconds === undefined && !(given > 0))
      throw folder.fault(place, "the time limit must be a number of seconds");
    seconds ??= given;
    if (given !== seconds)
      folder.warn(place, `its time limit is ignored, as the package also states ${seconds} s`);
  }
  return seconds;
}

/** What problem.yaml says. */
interface Declared {
  seconds?: number;
  isInteractive: boolean;
  isMultiPass: boolean;
  validatorFlags?: string[];
}

/**
 * The ini names the programs on the server, and an export holds one of them: the run program of an interactive problem,
 * or else the compare program. Those called "run" and "compare" are the server's defaults.
 */
function readPrograms(
  folder: PackageFolder,
  ini: Map<string, Stated>,
  declared: Declared,
  files: readonly string[],
) {
  const [run, compare] = ["run", "compare"].map((kind) => {
    const stated = ini.get(`special_${kind}`);
    return stated?.text === kind && !folder.has(`output_validators/${kind}`) ? undefined : stated;
  });
  const isInteractive =
    declared.isInteractive || (!!run && !compare && folder.has(`output_validators/${run.text}`));
  const refusal = ({ place }: Stated, key: string) =>
    folder.refusal(
      place,
      `a problem with ${key}, whose program is on the DOMjudge server and not in the package`,
    );
  if (run && !(isInteractive && files.length > 0)) throw refusal(run, "special_run");
  if (compare && files.length === 0) throw refusal(compare, "special_compare");
  return { isInteractive, namesValidator: !!(run ?? compare) };
}

function readFlags(folder: PackageFolder, inYaml?: string[], inIni?: Stated): string[] {
  if (inIni && inYaml && splitWords(inIni.text).join() !== inYaml.join())
    folder.warn(inIni.place, "special_compare_args is ignored, as problem.yaml has other validator_flags");
  return inYaml ?? splitWords(inIni?.text ?? "");
}

export function readDomjudgeFiles(folder: PackageFolder, declared: Declared) {
  const ini = readIni(folder);
  const hasYaml = folder.has("problem.yaml");
  const files =
    ini.has("special_run") || ini.has("special_compare") || (!hasYaml && folder.has(INI))
      ? ["output_validator", "output_validators"].flatMap((home) => folder.walk(home))
      : [];
  const { isInteractive, namesValidator } = readPrograms(folder, ini, declared, files);
  // A shared header may know of passes that this validator never asks for.
  const asksForPasses = (path: string): boolean =>
    !/^\.h(pp)?$/.test(posix.extname(path)) && folder.startOf(path, 1 << 20).includes("nextpass.in");
  const hiddenPasses = namesValidator && !declared.isMultiPass ? files.find(asksForPasses) : undefined;
  if (hiddenPasses)
    folder.warn(
      hiddenPasses,
      "it names nextpass.in, so the problem is judged as multi-pass; DOMjudge's export leaves that type out",
    );
  return {
    isExport: hasYaml && folder.text("problem.yaml").startsWith("# Problem exported by DOMjudge"),
    title: ini.get("name")?.text,
    seconds: readSeconds(folder, declared.seconds, ini.get("timelimit")),
    /** DOMjudge runs a validator that the package holds, whatever problem.yaml says. */
    hasValidator: files.length > 0,
    isInteractive,
    hasUnstatedPasses: hiddenPasses !== undefined,
    validatorFlags: readFlags(folder, declared.validatorFlags, ini.get("special_compare_args")),
  };
}
