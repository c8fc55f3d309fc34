import { LINE_PIXELS } from "./document.js";

const UNIT_PIXELS: ReadonlyMap<string, number> = new Map(
  Object.entries({ px: 1, pt: 4 / 3, bp: 4 / 3, mm: 3.78, cm: 37.8, in: 96, em: 15, ex: 7, textheight: 950 }),
);

/** A length as HTML or LaTeX gives it, such as `200`, `50%`, `3cm` or `0.5\linewidth`. */
export function pixels(length: string, lineWidth = LINE_PIXELS): number | undefined {
  const [, amount, unit] = /^([\d.]*) *\\?([a-z]*|%)$/.exec(length.trim()) ?? [];
  if (!amount && !unit) return undefined;
  const share = unit === "%" ? 0.01 : /width$|^hsize$/.test(unit) ? 1 : undefined;
  const size = share ? share * lineWidth : (UNIT_PIXELS.get(unit || "px") ?? 0);
  return Math.round(Number(amount || 1) * size) || undefined;
}
