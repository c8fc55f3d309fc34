import { printNote, writeStderr } from "./print.js";
import { showsBars } from "./style.js";

const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A few of our own words on stderr. They are redrawn on a terminal, and repeated every `seconds` elsewhere. */
export class StatusLine {
  private shownAt = performance.now();

  constructor(private readonly seconds: number) {}

  show(text: string): void {
    if (performance.now() - this.shownAt < (showsBars ? REDRAW_MS : 1000 * this.seconds)) return;
    this.shownAt = performance.now();
    // The cursor is left at the start, so that a warning writes over it.
    if (showsBars) writeStderr(`${ERASE_LINE}${text}\r`);
    else printNote(text);
  }

  clear(): void {
    if (showsBars) writeStderr(ERASE_LINE);
  }
}
