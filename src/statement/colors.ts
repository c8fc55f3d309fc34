import type { Note } from "./document.js";

const COLORS: ReadonlyMap<string, string> = new Map([
  ["red", "#d00000"],
  ["green", "#008000"],
  ["blue", "#0000e0"],
  ["orange", "#e07000"],
  ["purple", "#800080"],
  ["violet", "#800080"],
  ["magenta", "#c000c0"],
  ["cyan", "#0090b0"],
  ["teal", "#008080"],
  ["brown", "#905020"],
  ["gray", "#707070"],
  ["grey", "#707070"],
]);

const WHITE = /^(?:white(?:!100)?|transparent|#fff|#?f{6}|(?:rgb\()?255,255,255\)?|1,1,1)$/i;

/** Undefined for a colour that is not known, whose words are then black. So are white ones, which may be meant to be hidden. */
export function colorNamed(name: string, note: Note): string | undefined {
  if (!WHITE.test(name.replaceAll(" ", "")))
    return /^#[\da-f]{6}$/i.test(name) ? name : COLORS.get(name.trim().toLowerCase());
  note(
    `the colour ${name} cannot be set, so contestants can read its words; make them a comment to hide them`,
  );
  return undefined;
}
