export const WIDTH = 720;
export const MARGIN = 24;
const CAPTION_HEIGHT = 20;

const LIGHT = { paper: "#fff", ink: "#1c2430", faint: "#8792a2", main: "#0b6bcb", other: "#c2410c" };
const DARK = { paper: "#161b22", ink: "#e3e8ef", faint: "#7d8898", main: "#6cb6ff", other: "#ffa657" };

const colours = (palette: typeof LIGHT): string =>
  Object.entries(palette)
    .map(([tone, colour]) => `.fario-picture .${tone}{color:${colour}}`)
    .join("");

// Scoped to the picture, so that it looks the same alone and inside the report. It has no variables, which Typst cannot draw.
const STYLE =
  `.fario-picture{font-size:13px;font-family:system-ui,sans-serif;fill:none;stroke-linecap:round;stroke-linejoin:round}
.fario-picture .paper,.fario-picture text{fill:currentColor}.fario-picture path{stroke:currentColor}
${colours(LIGHT)}@media screen and (prefers-color-scheme:dark){${colours(DARK)}}`.replaceAll("\n", "");

export type Tone = "ink" | "faint" | "main" | "other";

export interface Point {
  x: number;
  y: number;
}

/** Tenths of a pixel are all that shows, and keep a report of many pictures small. */
export const short = (value: number): number => Math.round(value * 10) / 10;

export const at = ({ x, y }: Point): string => `${short(x)} ${short(y)}`;

export function stroke(path: string, tone: Tone, width: number, dashed = false): string {
  const dashes = dashed ? ' stroke-dasharray="5 5"' : "";
  return path && `<path class="${tone}" stroke-width="${short(width)}"${dashes} d="${path}"/>`;
}

/** Round dots, as strokes of no length. */
export function dots(points: readonly Point[], tone: Tone, size: number): string {
  return stroke(points.map((point) => `M${at(point)}h0`).join(""), tone, size);
}

const escaped = (text: string | number): string =>
  String(text).replace(/[&<>"\ufffe\uffff]/g, (character) =>
    character < "\ufffe" ? `&#${character.charCodeAt(0)};` : "\ufffd",
  );

export function label(text: string | number, { x, y }: Point, tone: Tone, anchor = "middle"): string {
  return `<text class="${tone}" x="${short(x)}" y="${short(y)}" text-anchor="${anchor}">${escaped(text)}</text>`;
}

/** A picture of the given height, with captions under it. */
export function frame(height: number, body: readonly string[], captions: readonly [string, Tone][]): string {
  const total = Math.ceil(height + captions.length * CAPTION_HEIGHT + MARGIN / 2);
  const lines = captions.map(([text, tone], line) =>
    label(text, { x: MARGIN, y: height + (line + 0.6) * CAPTION_HEIGHT }, tone, "start"),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="fario-picture" viewBox="0 0 ${WIDTH} ${total}" role="img"`,
    ` aria-label="${captions.map(([text]) => escaped(text)).join(" ")}"><style>${STYLE}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${total}" rx="8"/>`,
    ...body,
    ...lines,
    "</svg>\n",
  ].join("");
}
