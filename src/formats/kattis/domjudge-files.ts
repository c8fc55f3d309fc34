import type { PackageFolder } from "../package/folder.js";
import { describeUnknown } from "../package/unknown-keys.js";

const INI = "domjudge-problem.ini";
/** These name programs that are kept on the DOMjudge server, or say how to call them. */
const SERVER_KEYS = ["special_compare", "special_run", "special_compare_args"];
const HARMLESS_KEYS = "name short-name probid externalid color points allow_submit allow_judge".split(" ");

/** A time limit as it is written, and where. */
interface Stated {
  place: string;
  text: string;
}

export function toSeconds(folder: PackageFolder, stated?: Stated): number | undefined {
  if (stated && !(Number(stated.text) > 0))
    throw folder.fault(stated.place, "the time limit must be a number of seconds");
  return stated && Number(stated.text);
}

function readIni(folder: PackageFolder): Stated | undefined {
  const known = ["timelimit", ...SERVER_KEYS, ...HARMLESS_KEYS];
  let seconds: Stated | undefined;
  for (const [index, line] of folder.text(INI).split("\n").entries()) {
    const [, key, value] = /^\s*([^\s;#=[]+)\s*=\s*["']?([^\s"';]*)/.exec(line) ?? [];
    const place = `${INI}:${index + 1}`;
    if (key === undefined) continue;
    if (SERVER_KEYS.includes(key) && value !== "")
      throw folder.refusal(place, `a problem with ${key}, which is for a program on the DOMjudge server`);
    if (key === "timelimit" && value !== "") seconds = { place, text: value };
    if (!known.includes(key)) folder.warn(place, describeUnknown("key", key, known));
  }
  return seconds;
}

/** DOMjudge and BAPCtools keep a legacy package's time limit outside problem.yaml. */
export function readTimeLimitFiles(folder: PackageFolder): Stated | undefined {
  const inIni = folder.has(INI) ? readIni(folder) : undefined;
  const given = folder.has(".timelimit") ? /\S+/.exec(folder.text(".timelimit"))?.[0] : undefined;
  return given === undefined ? inIni : { place: ".timelimit", text: given };
}
