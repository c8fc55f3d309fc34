import { basename } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { quote } from "../../../validators/quote.js";
import type { Tool } from "./language.js";
import { findOnPath, withCodeOnly } from "./tools.js";

export const FIRST_LINE_BYTES = 256;

/** The command that a `#!` line names, through `env` if need be. */
function readShebang(start: Uint8Array): string | undefined {
  const line = /^#![ \t]*([^\n\0]*)/.exec(decodeText(start.subarray(0, FIRST_LINE_BYTES)).text)?.[1];
  if (line === undefined) return undefined;
  const [command, ...args] = line.split(/[ \t]+/);
  return basename(command) === "env" ? (args.find((arg) => !/^-|=/.test(arg)) ?? command) : command;
}

/** These run as source, with our flags and the runtime's allowance, wherever the line says they are installed. */
export function languageNamedBy(start: Uint8Array): string | undefined {
  const name = basename(readShebang(start) ?? "");
  if (/^python(3[.\d]*)?$/.test(name)) return "python";
  if (/^pypy(3[.\d]*)?$/.test(name)) return "pypy";
  return /^node(js)?$/.test(name) ? "javascript" : undefined;
}

/** What to add to the message of a program that fails. */
export function remarkOn(start: Uint8Array): string | undefined {
  return /^(python|pypy)2/.test(basename(readShebang(start) ?? ""))
    ? "the #! line asks for Python 2, and only Python 3 is supported"
    : undefined;
}

/** Finds what a script's #! line names; undefined for a file that is not a script. */
export function findInterpreter(start: Uint8Array): Tool | { fault: string } | undefined {
  const name = readShebang(start);
  if (name === undefined) return undefined;
  if (/^[^\n]*\r/.test(Buffer.from(start.subarray(0, FIRST_LINE_BYTES)).toString("latin1"))) {
    return { fault: "the #! line ends in CRLF, so Linux cannot start the script; save it with LF line ends" };
  }
  const tool = name === "" ? undefined : findOnPath([name]);
  if (!tool)
    return { fault: remarkOn(start) ?? `the script's interpreter, ${quote(name)}, is not installed` };
  // The line is the contestant's, so it opens up only what is on the grader's own PATH.
  return tool === findOnPath([basename(name)]) ? withCodeOnly(tool) : { tool, roots: [] };
}
