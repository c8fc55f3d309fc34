import { ifPossible } from "../system/errors.js";
import { childrenOf, hasTag, type Node } from "./document.js";

export type Direction = "ltr" | "rtl";

const RTL_SCRIPTS = ["Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm"];
const RTL_LETTER = new RegExp(`[${RTL_SCRIPTS.map((script) => `\\p{Script=${script}}`).join("")}]`, "u");

/** Code and formulas say nothing of the direction. */
const proseOf = (nodes: readonly Node[]): string =>
  nodes
    .map((node) => (typeof node === "string" ? node : hasTag(node, "code") ? "" : proseOf(childrenOf(node))))
    .join("");

/** The share of the letters that are written from the right. It is NaN if there are none. */
function rtlShare(nodes: readonly Node[]): number {
  const letters = proseOf(nodes).match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => RTL_LETTER.test(letter)).length / letters.length;
}

/** A plain `statement.md` counts as English, whatever it is written in, so its letters have a say too. */
export function directionOf(language: string, text: readonly Node[]): Direction {
  const script = ifPossible(() => new Intl.Locale(language.replace("_", "-")).maximize().script);
  return RTL_SCRIPTS.includes(script ?? "") || rtlShare(text) > 0.5 ? "rtl" : "ltr";
}

/** The direction of a block that is written against that of the text around it. */
export function contraryDirection(block: readonly Node[], around: Direction): Direction | undefined {
  const share = rtlShare(block);
  if (around === "ltr") return share > 0.5 ? "rtl" : undefined;
  return share === 0 ? "ltr" : undefined;
}
