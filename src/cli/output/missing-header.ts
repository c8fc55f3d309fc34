import { printNote } from "./print.js";

const MISSING_HEADER = /fatal error: .*(No such file or directory|file not found)/;

export function noteMissingHeader(compileError = ""): void {
  if (MISSING_HEADER.test(compileError))
    printNote("note: headers are looked for beside the source; --include DIR adds a folder");
}
