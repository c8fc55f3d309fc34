// The last line of a terminal, which says how far the work is. Whatever is printed takes its place, so nothing is written over.
import { ifPossible } from "../../system/errors.js";
import { STDERR_FD, writeAll } from "./standard-streams.js";

const ERASE_LINE = "\r\x1b[K";
/** A line that wrapped could not be erased. */
const [WRAP_OFF, WRAP_ON] = ["\x1b[?7l", "\x1b[?7h"];

let isShown = false;
let isRetired = false;

/** For text that is already safe. */
export function drawStatusLine(text: string): void {
  if (isRetired) return;
  isShown = true;
  ifPossible(() => writeAll(STDERR_FD, `${ERASE_LINE}${WRAP_OFF}${text}${WRAP_ON}\r`));
}

export function eraseStatusLine(): void {
  if (isShown) ifPossible(() => writeAll(STDERR_FD, ERASE_LINE));
  isShown = false;
}

/** Work that is being stopped must not leave its line under the prompt. */
export function retireStatusLine(): void {
  isRetired = true;
  eraseStatusLine();
}
