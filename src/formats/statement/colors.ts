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

/** Undefined for a colour that is not known, whose words are then black. */
export const colorNamed = (name: string): string | undefined =>
  /^#[\da-f]{6}$/i.test(name) ? name : COLORS.get(name.trim().toLowerCase());
